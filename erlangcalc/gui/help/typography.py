"""Sets a page that Qt has read from Markdown in the theme's type sizes, spacing and colours."""

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)

from erlangcalc.gui import theme

# Type sizes as multiples of the text's, by the heading's level.
_HEADINGS = {1: theme.HEADLINE * theme.TITLE, 2: theme.TITLE**2, 3: theme.TITLE}
_CODE = 1 / theme.TITLE**0.5
_LINE_PERCENT = 125
CODE_PADDING = theme.MARGIN


def text_font() -> QFont:
    return theme.scaled_font(theme.TITLE)


def blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def runs(block: QTextBlock) -> list[tuple[QTextCursor, QTextCharFormat]]:
    """Return each stretch of a block that has one format, as a cursor that selects it."""
    found = []
    stretches: list[Any] = block.textFormats()  # Qt's stubs lack their members
    for run in stretches:
        cursor = QTextCursor(block)
        cursor.setPosition(block.position() + run.start)
        cursor.setPosition(cursor.position() + run.length, QTextCursor.MoveMode.KeepAnchor)
        found.append((cursor, QTextCharFormat(run.format)))
    return found


def listings(document: QTextDocument) -> list[list[QTextBlock]]:
    """Return the lines of each block of code or formulas."""
    return [list(lines) for is_code, lines in groupby(blocks(document), _is_code) if is_code]


def set_in_type(document: QTextDocument, leads_somewhere: Callable[[QUrl], bool]) -> None:
    """Style a whole page. A link that does not lead somewhere becomes plain text."""
    document.setIndentWidth(2 * theme.MARGIN)
    for block in blocks(document):
        _space(block)
        for cursor, style in runs(block):
            if not style.isImageFormat():
                _letter(style, block, document.defaultFont())
                _colour_link(style, leads_somewhere)
                cursor.setCharFormat(style)
    for lines in listings(document):
        edge = QTextBlockFormat()
        edge.setTopMargin(CODE_PADDING + theme.MARGIN)
        QTextCursor(lines[0]).mergeBlockFormat(edge)
        edge = QTextBlockFormat()
        edge.setBottomMargin(CODE_PADDING + theme.MARGIN)
        QTextCursor(lines[-1]).mergeBlockFormat(edge)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _rule(frame)


def _is_code(block: QTextBlock) -> bool:
    return block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeLanguage)


def _space(block: QTextBlock) -> None:
    style, cursor = block.blockFormat(), QTextCursor(block)
    above, below, line = 0, theme.GAP + 2, _LINE_PERCENT
    if style.headingLevel():
        above, line = (3 if style.headingLevel() < 3 else 2) * theme.GAP, 100
        above += CODE_PADDING * _is_code(block.previous())
    elif _is_code(block):
        below, line = 0, 110
        style.setLeftMargin(CODE_PADDING)
        style.setRightMargin(CODE_PADDING)
        style.setNonBreakableLines(False)
    elif cursor.currentTable():
        below, line = 0, 105
    elif block.textList() and block.next().textList():
        below = theme.TIGHT
    elif any(letters.isImageFormat() for _, letters in runs(block)):
        above, below, line = theme.GAP, 2 * theme.GAP, 100
    style.setTopMargin(above if block.position() else 0)
    style.setBottomMargin(below)
    style.setLineHeight(line, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
    cursor.setBlockFormat(style)


def _letter(style: QTextCharFormat, block: QTextBlock, font: QFont) -> None:
    level = block.blockFormat().headingLevel()
    size = font.pointSizeF() * _HEADINGS.get(level, 1)
    if _is_code(block) or style.fontFixedPitch():
        size *= _CODE
        fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        style.setFontFamilies([fixed.family()])
        if not _is_code(block) and not level:
            style.setBackground(QColor(theme.colours().ground))
    style.clearProperty(QTextFormat.Property.FontSizeAdjustment)
    style.clearProperty(QTextFormat.Property.FontPixelSize)
    style.setFontPointSize(size)


def _colour_link(style: QTextCharFormat, leads_somewhere: Callable[[QUrl], bool]) -> None:
    if not style.anchorHref():
        return
    is_live = leads_somewhere(QUrl(style.anchorHref()))
    style.setAnchor(is_live)
    style.setFontUnderline(is_live)
    if is_live:
        style.setForeground(QColor(theme.colours().accent))
    else:
        style.clearProperty(QTextFormat.Property.AnchorHref)
        style.clearForeground()


def _rule(table: QTextTable) -> None:
    """Give a table the text's width, a tinted header and a hairline under each row."""
    colours, style = theme.colours(), table.format()
    style.setBorder(0)
    style.setBorderCollapse(True)
    style.setCellSpacing(0)
    style.setCellPadding(theme.TIGHT + 2)
    style.setTopMargin(theme.MARGIN)
    style.setBottomMargin(theme.GAP)
    style.setWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
    table.setFormat(style)
    for row in range(table.rows()):
        for column in range(table.columns()):
            cell = table.cellAt(row, column)
            look = cell.format().toTableCellFormat()
            look.setBottomBorder(1)
            look.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            look.setBottomBorderBrush(QColor(colours.grid))
            if row == 0:
                look.setBackground(QColor(colours.ground))
                left = QTextBlockFormat()
                left.setAlignment(Qt.AlignmentFlag.AlignLeft)
                cell.firstCursorPosition().mergeBlockFormat(left)
            cell.setFormat(look)
