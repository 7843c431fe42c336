"""Light and dark colours. Curves use Okabe and Ito's colour-blind-safe set."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPainter, QPalette
from PySide6.QtWidgets import QApplication, QProxyStyle, QStyle, QStyleOption, QTabWidget, QWidget

_REGIME_COLOURS = {
    "contact": "#56b4e9",
    "partial_uplift": "#3fbf95",
    "double_jump": "#f0d442",
    "multi_jump": "#f0913a",
    "irregular": "#d98cb8",
    "rocking": "#9a8fe0",
}


@dataclass(frozen=True)
class Theme:
    window: str
    paper: str
    ink: str
    faint: str
    line: str
    error: str
    caution: str
    soil: str
    series: tuple[str, ...]
    on_regime: str = "#1c2128"  # the regimes' colours are light in both themes

    def colour(self, name: int | str, alpha: int = 255) -> QColor:
        """A curve's colour by number, a regime's by name, or one of the fields above."""
        if isinstance(name, int):
            colour = QColor(self.series[name % len(self.series)])
        else:
            colour = QColor(_REGIME_COLOURS.get(name) or getattr(self, name))
        colour.setAlpha(alpha)
        return colour


LIGHT = Theme(
    window="#f3f4f6",
    paper="#ffffff",
    ink="#1c2128",
    faint="#5d6673",
    line="#d3d7dd",
    error="#b3261e",
    caution="#fff1c7",
    soil="#d9c6a3",
    series=("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#c98a00", "#3a9fd8", "#555555"),
)
DARK = Theme(
    window="#262a30",
    paper="#1a1d21",
    ink="#e4e7eb",
    faint="#9ba4b0",
    line="#41474f",
    error="#ff8a80",
    caution="#4d4116",
    soil="#5c5039",
    series=("#56b4e9", "#f0883e", "#2fc79b", "#e39bc4", "#f0e442", "#8f9cff", "#bbbbbb"),
)

SYSTEM_THEME, LIGHT_THEME, DARK_THEME = "System", "Light", "Dark"  # keys in the settings file, never shown
THEME_TITLES = {SYSTEM_THEME: "As the system", LIGHT_THEME: "Light", DARK_THEME: "Dark"}


class Style(QProxyStyle):
    """Fusion outlines a check box in a darker shade of the window, which cannot be seen in the dark theme."""

    def drawPrimitive(
        self, element: QStyle.PrimitiveElement, option: QStyleOption, painter: QPainter, widget: QWidget | None = None
    ) -> None:
        super().drawPrimitive(element, option, painter, widget)
        if element in (self.PrimitiveElement.PE_IndicatorCheckBox, self.PrimitiveElement.PE_IndicatorItemViewItemCheck):
            painter.save()
            painter.setPen(option.palette.placeholderText().color())
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(option.rect.adjusted(0, 0, -1, -1))
            painter.restore()


def theme_named(name: str) -> Theme:
    follows_dark = name != LIGHT_THEME and QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    return DARK if name == DARK_THEME or follows_dark else LIGHT


def apply_theme(theme: Theme) -> None:
    role, palette = QPalette.ColorRole, QPalette(QColor(theme.window), QColor(theme.window))
    for roles, colour in (
        ((role.Base, role.ToolTipBase, role.HighlightedText), theme.paper),
        ((role.AlternateBase,), theme.window),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), theme.ink),
        ((role.PlaceholderText,), theme.faint),
        ((role.Mid,), theme.line),
        ((role.BrightText,), theme.error),
        ((role.Highlight, role.Link, role.Accent), theme.series[0]),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, theme.colour("faint", 170))
    QApplication.setPalette(palette)
    for widget in QApplication.allWidgets():
        if isinstance(widget, QTabWidget):  # some miss the change, and hand the old colours down to their pages
            widget.setPalette(palette)
        if sheet := widget.styleSheet():  # such a widget keeps the colours that it had until it is styled again
            widget.setStyleSheet(sheet)
