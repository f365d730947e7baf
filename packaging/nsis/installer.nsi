; The Windows installer: per user, so it never asks for an administrator.
; windows.py defines TARGET, VERSION, NUMERIC_VERSION, OLDEST_BUILD, OLDEST_NAME, BUNDLE, ICON,
; CONTENTS and OUTPUT.

Target ${TARGET}
SetCompressor /SOLID lzma
SetCompressorDictSize 32
RequestExecutionLevel user
ManifestDPIAware true
; A skipped file would leave a program that fails later, at some other step.
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

!define NAME "erlangcalc"
!define WINDOW_PROGRAM "erlangcalc-gui.exe"
!define COMMAND_PROGRAM "erlangcalc.exe"
; Named so that it cannot be taken for another program's in the same folder.
!define UNINSTALLER "uninstall-erlangcalc.exe"
!define APPS_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\${NAME}"
!define SUFFIX_KEY "Software\Classes\.ecalc"
!define PROJECT_TYPE "erlangcalc.project"
!define TYPE_KEY "Software\Classes\${PROJECT_TYPE}"

; Exit codes, for silent runs. NSIS itself uses 1 (cancelled) and 2 (failed).
!define STILL_RUNNING 3
!define FOLDER_REFUSED 4
!define NOT_REMOVED 5
!define WINDOWS_TOO_OLD 6

Name "${NAME}"
Caption "${NAME} ${VERSION} Setup"
BrandingText "${NAME} ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${APPS_KEY}" "InstallLocation"

; Defines SIZE_KB, and the macros RemoveFiles and RemoveFolders, which name all that is installed.
!include /CHARSET=UTF8 "${CONTENTS}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_DIRECTORYPAGE_TEXT_TOP "${NAME} will be installed for you alone, in the folder below. \
    That needs no administrator rights. An earlier version is replaced, and your settings are kept."
!define MUI_FINISHPAGE_RUN "$INSTDIR\${WINDOW_PROGRAM}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "${NAME} will be removed from the folder below. \
    Your settings and your own files are kept."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

VIProductVersion "${NUMERIC_VERSION}"
VIAddVersionKey "ProductName" "${NAME}"
VIAddVersionKey "ProductVersion" "${VERSION}"
VIAddVersionKey "FileVersion" "${VERSION}"
VIAddVersionKey "FileDescription" "${NAME} Setup"
VIAddVersionKey "LegalCopyright" "The ${NAME} authors, MIT licence"

; Everything outside the program's folder. What Register adds (a file association would go here,
; under HKCU\Software\Classes), Unregister takes away.
; Explorer keeps file types cached until it is told of a change.
!macro AnnounceFileTypes
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

!macro Register
    CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "$INSTDIR\${WINDOW_PROGRAM}" "" "" "" "" "" \
        "Size lines and staff with Erlang's formulas"
    WriteRegStr HKCU "${APPS_KEY}" "DisplayName" "${NAME}"
    WriteRegStr HKCU "${APPS_KEY}" "DisplayVersion" "${VERSION}"
    WriteRegStr HKCU "${APPS_KEY}" "DisplayIcon" "$INSTDIR\${WINDOW_PROGRAM}"
    WriteRegStr HKCU "${APPS_KEY}" "Publisher" "The ${NAME} authors"
    WriteRegStr HKCU "${APPS_KEY}" "InstallLocation" "$INSTDIR"
    WriteRegStr HKCU "${APPS_KEY}" "UninstallString" '"$INSTDIR\${UNINSTALLER}"'
    WriteRegStr HKCU "${APPS_KEY}" "QuietUninstallString" '"$INSTDIR\${UNINSTALLER}" /S'
    WriteRegDWORD HKCU "${APPS_KEY}" "EstimatedSize" ${SIZE_KB}
    WriteRegDWORD HKCU "${APPS_KEY}" "NoModify" 1
    WriteRegDWORD HKCU "${APPS_KEY}" "NoRepair" 1
    WriteRegStr HKCU "${SUFFIX_KEY}" "" "${PROJECT_TYPE}"
    WriteRegStr HKCU "${TYPE_KEY}" "" "${NAME} project"
    WriteRegStr HKCU "${TYPE_KEY}\DefaultIcon" "" "$INSTDIR\${WINDOW_PROGRAM},0"
    WriteRegStr HKCU "${TYPE_KEY}\shell\open\command" "" '"$INSTDIR\${WINDOW_PROGRAM}" "%1"'
    !insertmacro AnnounceFileTypes
!macroend

!macro Unregister
    Delete "$SMPROGRAMS\${NAME}.lnk"
    DeleteRegKey HKCU "${APPS_KEY}"
    DeleteRegKey HKCU "${TYPE_KEY}"
    ; Another program may have taken the suffix since.
    ReadRegStr $0 HKCU "${SUFFIX_KEY}" ""
    ${If} $0 == "${PROJECT_TYPE}"
        DeleteRegKey HKCU "${SUFFIX_KEY}"
    ${EndIf}
    !insertmacro AnnounceFileTypes
!macroend

!macro Refuse STATUS REASON
    MessageBox MB_OK|MB_ICONEXCLAMATION "${REASON}" /SD IDOK
    SetErrorLevel ${STATUS}
    Abort "${REASON}"
!macroend

; Windows lets nobody write to a running program. The test changes nothing in the file.
!macro WaitUntilClosed PROGRAM
    ${DoWhile} ${FileExists} "${PROGRAM}"
        StrCpy $R1 "${PROGRAM}"
        System::Call 'kernel32::CreateFileW(w R1, i 0x40000000, i 7, p 0, i 3, i 0, p 0) p .R0 ?e'
        Pop $R1
        ${If} $R0 <> -1
            System::Call 'kernel32::CloseHandle(p R0)'
            ${Break}
        ${EndIf}
        ${IfThen} $R1 <> 32 ${|} ${Break} ${|} ; ERROR_SHARING_VIOLATION
        ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONINFORMATION \
            "${NAME} is still running. Please close it, then choose Retry." /SD IDCANCEL IDCANCEL`
            SetErrorLevel ${STILL_RUNNING}
            Abort "${NAME} is still running, so nothing was changed."
        ${EndIf}
    ${Loop}
!macroend

!macro RequireClosed FOLDER
    !insertmacro WaitUntilClosed "${FOLDER}\${WINDOW_PROGRAM}"
    !insertmacro WaitUntilClosed "${FOLDER}\${COMMAND_PROGRAM}"
!macroend

Function RequireWritableFolder
    ClearErrors
    CreateDirectory "$INSTDIR"
    FileOpen $0 "$INSTDIR\${NAME}.probe" w
    ${If} ${Errors}
        !insertmacro Refuse ${FOLDER_REFUSED} "You cannot write to $INSTDIR, so nothing was \
            changed. Start Setup again and choose a folder of your own."
    ${EndIf}
    FileClose $0
    Delete "$INSTDIR\${NAME}.probe"
FunctionEnd

; Only a version's own uninstaller knows its files. "_?=" makes it run in place, so that it can be
; waited for; it then cannot delete itself.
!macro RemoveVersionIn FOLDER
    ${If} ${FileExists} "${FOLDER}\${UNINSTALLER}"
        DetailPrint "Removing the version in ${FOLDER}"
        ClearErrors
        ExecWait '"${FOLDER}\${UNINSTALLER}" /S _?=${FOLDER}' $0
        ${If} ${Errors}
        ${OrIf} $0 <> 0
            !insertmacro Refuse ${NOT_REMOVED} "The version in ${FOLDER} could not be \
                removed. Restart the computer and run Setup again."
        ${EndIf}
        Delete "${FOLDER}\${UNINSTALLER}"
        RMDir "${FOLDER}"
    ${EndIf}
!macroend

Function .onInit
    ${IfNot} ${RunningX64}
    ${OrIfNot} ${AtLeastWin10}
    ${OrIfNot} ${AtLeastBuild} ${OLDEST_BUILD}
        !insertmacro Refuse ${WINDOWS_TOO_OLD} "${NAME} needs 64-bit ${OLDEST_NAME} or later, \
            so nothing was installed."
    ${EndIf}
FunctionEnd

Var Previous

Section "Install"
    ReadRegStr $Previous HKCU "${APPS_KEY}" "InstallLocation"
    !insertmacro RequireClosed "$INSTDIR"
    ${If} $Previous != ""
        !insertmacro RequireClosed "$Previous"
    ${EndIf}
    Call RequireWritableFolder
    ${If} $Previous != ""
        !insertmacro RemoveVersionIn "$Previous"
    ${EndIf}
    !insertmacro RemoveVersionIn "$INSTDIR"

    SetOutPath "$INSTDIR"
    ; First, so that an installation cut short can still be removed.
    WriteUninstaller "$INSTDIR\${UNINSTALLER}"
    File /r "${BUNDLE}"
    !insertmacro Register
SectionEnd

Section "Uninstall"
    !insertmacro RequireClosed "$INSTDIR"
    ; A folder cannot be removed while it is the current one.
    SetOutPath "$TEMP"
    ClearErrors
    !insertmacro RemoveFiles
    ${If} ${Errors}
        !insertmacro Refuse ${NOT_REMOVED} "Some files in $INSTDIR could not be removed. \
            Restart the computer and uninstall again."
    ${EndIf}
    ; A folder that still holds someone's file stays.
    !insertmacro RemoveFolders
    Delete "$INSTDIR\${UNINSTALLER}"
    RMDir "$INSTDIR"
    ; The entries may by now belong to a copy in another folder.
    ReadRegStr $0 HKCU "${APPS_KEY}" "InstallLocation"
    ${If} $0 == $INSTDIR
        !insertmacro Unregister
    ${EndIf}
SectionEnd
