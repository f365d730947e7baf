"""The window's design: colours for light, dark and print, spacing and type sizes.

Our own widgets ask for these, and resources/theme/window.qss puts them on Qt's.
"""

from dataclasses import dataclass, replace
from string import Template

from PySide6.QtCore import QDir, Qt
from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtWidgets import QApplication

from erlangcalc.shipped import RESOURCES

_FOLDER = RESOURCES / "theme"
SCHEMES = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}


# Spacing, in pixels: within a control, between controls, and between the parts of a tab.
TIGHT, GAP, MARGIN = 4, 8, 12
RADIUS = 6
# Type sizes, as multiples of the system's.
HEADLINE, FIGURE, TITLE = 1.5, 1.45, 1.15


@dataclass(frozen=True)
class Colours:
    """One scheme's colours. Cards, plots and fields are `paper`, and lie on the `ground`."""

    ground: str
    paper: str
    ink: str
    muted: str
    # Hairlines: a plot's grid, and the edge of a card.
    grid: str
    # The edge of a control.
    outline: str
    accent: str
    good: str
    error: str
    warning: str
    # What a warning or an error is written on.
    warning_wash: str
    error_wash: str
    current_row: str
    series: tuple[str, ...]
    # Multiplies the width of a plot's lines.
    stroke: float = 1


LIGHT = Colours(
    ground="#f2f5f9",
    paper="#ffffff",
    ink="#1c2127",
    muted="#565f6b",
    grid="#e0e5ec",
    outline="#818b99",
    accent="#0b62c4",
    good="#0f7148",
    error="#b3261e",
    warning="#8f4400",
    warning_wash="#fff1d6",
    error_wash="#fde9e7",
    current_row="#dcebfa",
    series=("#0b62c4", "#c8560a", "#12806a", "#9349b8", "#8a6d00", "#c2356f"),
)
DARK = Colours(
    ground="#14171c",
    paper="#1f242b",
    ink="#e8eaed",
    muted="#a8b0ba",
    grid="#343b45",
    outline="#737e8d",
    accent="#66b0ff",
    good="#5fd39f",
    error="#ff8f86",
    warning="#ffc27a",
    warning_wash="#3a2c14",
    error_wash="#43211f",
    current_row="#24415f",
    series=("#66b0ff", "#ffa15c", "#4fd1b0", "#cf9bf0", "#e3c94f", "#ff8ab5"),
)
PRINT = LIGHT
_THICK = {usual: replace(usual, stroke=2) for usual in (LIGHT, DARK)}
# The most that leaves every tab whole at 1280 × 720.
_LARGE_TYPE = 1.4
_usual_font: QFont | None = None  # kept while the type is large
_scheme, _colours = "system", LIGHT


def colours() -> Colours:
    return _colours if _usual_font is None else _THICK[_colours]


def usual_font() -> QFont:
    """Return the font without presentation mode's enlargement, for what leaves the window."""
    return QApplication.font() if _usual_font is None else QFont(_usual_font)


def enlarge(large: bool) -> None:
    global _usual_font
    font = usual_font()
    _usual_font = QFont(font) if large else None
    font.setPointSizeF(font.pointSizeF() * (_LARGE_TYPE if large else 1))
    QApplication.setFont(font)


def scaled_font(factor: float, *, bold: bool = False) -> QFont:
    """Return the application's font, enlarged by a factor.

    Type that is large already stands out by less, to leave room for the plot.
    """
    font = QApplication.font()
    font.setPointSizeF(font.pointSizeF() * (factor if _usual_font is None else factor**0.6))
    font.setBold(bold)
    return font


def apply_scheme(scheme: str) -> None:
    """Take up the light or the dark scheme, or whichever of them the system has."""
    global _scheme
    _scheme = scheme
    schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
    # This is for the title bar and the system's own dialogs. Not every desktop acts on it.
    QApplication.styleHints().setColorScheme(schemes.get(scheme, Qt.ColorScheme.Unknown))
    follow_system()


def follow_system() -> None:
    """Apply the scheme's colours, as at the start and when the system turns light or dark."""
    global _colours
    is_dark = _system_is_dark() if _scheme == "system" else _scheme == "dark"
    _colours = DARK if is_dark else LIGHT
    QApplication.setPalette(_palette(_colours))
    app, sheet = QApplication.instance(), _style_sheet(_colours)
    if isinstance(app, QApplication) and app.styleSheet() != sheet:
        QDir.setSearchPaths("theme", [str(_FOLDER)])
        app.setStyleSheet(sheet)


def _system_is_dark() -> bool:
    if (told := QApplication.styleHints().colorScheme()) != Qt.ColorScheme.Unknown:
        return told == Qt.ColorScheme.Dark
    QApplication.setPalette(QPalette())
    return QApplication.palette().window().color().lightness() < 128


def _style_sheet(wanted: Colours) -> str:
    template = Template((_FOLDER / "window.qss").read_text(encoding="utf-8"))
    scheme = "dark" if wanted is DARK else "light"
    return template.substitute(vars(wanted), scheme=scheme, radius=RADIUS)


def _palette(wanted: Colours) -> QPalette:
    palette, role = QPalette(QColor(wanted.paper), QColor(wanted.ground)), QPalette.ColorRole
    for roles, colour in (
        ((role.Base, role.HighlightedText, role.ToolTipBase), wanted.paper),
        ((role.AlternateBase,), wanted.ground),
        ((role.Highlight, role.Accent, role.Link), wanted.accent),
        ((role.PlaceholderText,), wanted.muted),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), wanted.ink),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for text in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, text, QColor(wanted.outline))
    return palette
