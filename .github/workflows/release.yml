# A tag such as v1.2.3 builds each installer on its own system, tries it, and drafts a release.
# Started by hand on a branch, it does all but the last.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  version:
    runs-on: ubuntu-24.04
    outputs:
      prerelease: ${{ steps.version.outputs.prerelease }}
    steps:
      - uses: actions/checkout@v6
      - name: The version is well formed, and the tag names it
        id: version
        env:
          TAG: ${{ github.ref_type == 'tag' && github.ref_name || '' }}
        run: python3 packaging/versions.py "$TAG" >> "$GITHUB_OUTPUT"

  linux:
    needs: version
    runs-on: ubuntu-24.04
    # A bundle needs a C library as new as the one it was built with, and the runner's is too new.
    # packaging/check_workflow.py runs this job's steps on any Linux machine.
    container: python:3.11-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - run: python packaging/linux_needs.py
      - run: python packaging/build.py linux
      - uses: actions/upload-artifact@v7
        with:
          name: dist-linux
          path: dist
          if-no-files-found: error

  check-linux:
    needs: linux
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        # Ubuntu 22.04 and 24.04, and Debian 12 and 13.
        suite: [jammy, noble, bookworm, trixie]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with:
          name: dist-linux
          path: dist
      - run: |
          sudo apt-get update
          sudo apt-get install -y debootstrap debian-archive-keyring xvfb xdotool imagemagick
      - run: sudo python3 packaging/check_linux.py --suite ${{ matrix.suite }}
      - uses: actions/upload-artifact@v7
        with:
          name: screenshots-${{ matrix.suite }}
          path: build/screenshots

  windows:
    needs: version
    runs-on: windows-2025
    timeout-minutes: 30
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: choco install nsis --yes --no-progress
      - run: python packaging/build.py windows
      - name: Install, and run selftest
        run: |
          $setup = Start-Process (Get-Item dist/*.exe).FullName -ArgumentList /S -Wait -PassThru
          if ($setup.ExitCode) { throw "The installer ended with status $($setup.ExitCode)." }
          & "$env:LOCALAPPDATA/Programs/erlangcalc/erlangcalc.exe" selftest --screenshots screenshots
      - name: Unpack the portable zip, and run selftest
        run: |
          $stick = "$env:RUNNER_TEMP/Clé USB"
          Expand-Archive (Get-Item dist/*.zip).FullName $stick
          & (Get-Item "$stick/*/erlangcalc.exe").FullName selftest
      - uses: actions/upload-artifact@v7
        with:
          name: dist-windows
          path: dist
          if-no-files-found: error
      - uses: actions/upload-artifact@v7
        with:
          name: screenshots-windows
          path: screenshots

  macos:
    needs: version
    strategy:
      fail-fast: false
      matrix:
        runner: [macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python packaging/build.py macos
      - name: Mount the image, and run selftest
        run: |
          volume="$RUNNER_TEMP/volume"
          hdiutil attach -readonly -nobrowse -mountpoint "$volume" dist/*.dmg
          codesign --verify --deep --strict "$volume/erlangcalc.app"
          "$volume/erlangcalc.app/Contents/MacOS/erlangcalc" selftest --screenshots screenshots
      - uses: actions/upload-artifact@v7
        with:
          name: dist-${{ matrix.runner }}
          path: dist
          if-no-files-found: error
      - uses: actions/upload-artifact@v7
        with:
          name: screenshots-${{ matrix.runner }}
          path: screenshots

  release:
    if: github.ref_type == 'tag'
    needs: [version, check-linux, windows, macos]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: dist-*
          merge-multiple: true
      - run: sha256sum --check ./*.sha256
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          PRERELEASE: ${{ needs.version.outputs.prerelease }}
        run: >-
          gh release create "$GITHUB_REF_NAME" ./* --draft --verify-tag --generate-notes
          --prerelease="$PRERELEASE" --title "erlangcalc ${GITHUB_REF_NAME#v}"
