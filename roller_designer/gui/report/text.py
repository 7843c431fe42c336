"""Plain text on a printed page: measured, wrapped and drawn. Lengths are in 1/96 inch."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption
from PySide6.QtWidgets import QApplication

from ..theme import LIGHT

# Text is laid out this many times too large and scaled down, so that no width is rounded to a screen's pixel.
_FINE = 8
_WINDOW_TEXT = 13  # pixels
_CAUTION_COLOUR = "#9a5b00"


class Lettering:
    """One size and weight. Characters that no installed font has are noted, and spelt out."""

    def __init__(self, size: float, colour: str, missing: set[str], bold: bool = False) -> None:
        self.colour, self._missing = QColor(colour), missing
        self._font = QFont(QApplication.font())
        self._font.setPixelSize(round(size * _FINE))
        self._font.setBold(bold)
        self._font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        self._font.setFeature(QFont.Tag("liga"), 0)  # so that "profile" can be searched for
        self._metrics = QFontMetricsF(self._font)
        self.line_height = size * 1.4
        self._baseline = size * 1.05
        self.width = cache(self._width)
        self._has_glyph = cache(self._find_glyph)

    def _width(self, text: str) -> float:
        return self._metrics.horizontalAdvance(text) / _FINE

    def _find_glyph(self, char: str) -> bool:
        if char.isspace() or unicodedata.category(char) == "Cf" or "VARIATION" in unicodedata.name(char, ""):
            return True
        return all(all(run.glyphIndexes()) for run in self._layout(char, 1e4).glyphRuns())

    def printable(self, text: str) -> str:
        text = re.sub(r"[\x00-\x20\x7f-\x9f\u2028\u2029]+", " ", text).strip()
        absent = {char for char in set(text) if not char.isascii() and not self._has_glyph(char)}
        self._missing |= absent
        return "".join(f"[U+{ord(char):04X}]" if char in absent else char for char in text)

    def _layout(self, text: str, width: float) -> QTextLayout:
        layout, option = QTextLayout(text, self._font), QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width * _FINE)
        layout.endLayout()
        return layout

    def lines(self, text: str, width: float) -> list[str]:
        text = self.printable(text)
        if self.width(text) <= width + 0.01:
            return [text]
        layout, units = self._layout(text, width), text.encode("utf-16-le")  # Qt counts in UTF-16
        spans = ((line.textStart(), line.textLength()) for line in map(layout.lineAt, range(layout.lineCount())))
        return [
            units[2 * start : 2 * (start + length)].decode("utf-16-le", "ignore").rstrip() for start, length in spans
        ]

    def elided(self, text: str, width: float) -> str:
        first, *more = self.lines(text, width - self.width("…"))
        return f"{first}…" if more else first

    def lend_to(self, paint: Callable[[QPainter, QRectF], None], painter: QPainter, place: QRectF) -> None:
        """Run a drawing that letters itself in the painter's font, as it would in a window."""
        font = QFont(self._font)
        font.setPixelSize(_WINDOW_TEXT)
        scale = self._font.pixelSize() / _FINE / _WINDOW_TEXT
        painter.save()
        painter.setFont(font)
        painter.translate(place.topLeft())
        painter.scale(scale, scale)
        paint(painter, QRectF(QPointF(), place.size() / scale))
        painter.restore()

    def draw(self, painter: QPainter, x: float, top: float, line: str, to_the_left: bool = False) -> None:
        if not line:
            return
        painter.save()
        painter.setFont(self._font)
        painter.setPen(self.colour)
        painter.translate(x - self.width(line) if to_the_left else x, top + self._baseline)
        painter.scale(1 / _FINE, 1 / _FINE)
        painter.drawText(QPointF(), line)
        painter.restore()


class Styles:
    """The letterings of one document."""

    def __init__(self) -> None:
        self.missing: set[str] = set()  # the characters that no installed font has

        def lettering(size: float, colour: str = LIGHT.ink, bold: bool = False) -> Lettering:
            return Lettering(size, colour, self.missing, bold)

        self.title, self.chapter = lettering(24, bold=True), lettering(17, LIGHT.series[0], bold=True)
        self.section, self.caption = lettering(13, bold=True), lettering(11, LIGHT.series[0], bold=True)
        self.body, self.cell, self.head = lettering(11), lettering(10), lettering(10, bold=True)
        self.faint, self.caution = lettering(10, LIGHT.faint), lettering(10, _CAUTION_COLOUR, bold=True)
