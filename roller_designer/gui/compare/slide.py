"""A picture with its own title, conditions and legend. It paints alike in the window, a file and a page."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from ...files.saving import write_whole
from ...files.tables.writer import Cell
from ..theme import LIGHT, Theme

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter
PICTURE_FORMATS = {".png": "PNG image", ".svg": "SVG drawing"}
OWN, OTHER = 1, 0  # the colours of the selected machine and of the rest
FRAME_LINES = 9  # that the title, the conditions, the verdict and the legend usually take
_SLIDE, _LETTER = QSize(1280, 720), 17  # pixels
_WRAPPED = int(Qt.TextFlag.TextWordWrap)
_MOST_PIXELS = 16_000  # of a saved image's height


class Hit(NamedTuple):
    """Where a machine is drawn."""

    place: QRectF
    number: int
    hint: str


class Pen:
    """Writes plain text in a theme's colours, in sizes that follow the painter's own font."""

    def __init__(self, painter: QPainter, theme: Theme) -> None:
        self.painter, self.theme, self._font = painter, theme, painter.font()
        self.line = self._metrics().height()

    def _metrics(self, size: float = 1.0, bold: bool = False) -> QFontMetricsF:
        font = QFont(self._font)
        font.setBold(bold)
        if font.pixelSize() > 0:
            font.setPixelSize(round(size * font.pixelSize()))
        else:
            font.setPointSizeF(size * font.pointSizeF())
        self.painter.setFont(font)
        return QFontMetricsF(self.painter.fontMetrics())

    def width(self, text: str, bold: bool = False) -> float:
        return self._metrics(bold=bold).horizontalAdvance(text) + 2

    def write(
        self, place: QRectF, text: str, align: Qt.AlignmentFlag = LEFT, colour: str | int = "ink", bold: bool = False
    ) -> None:
        shown = self._metrics(bold=bold).elidedText(text, Qt.TextElideMode.ElideRight, place.width() + 1)
        self.painter.setPen(self.theme.colour(colour))
        self.painter.drawText(place, int(align) | int(Qt.TextFlag.TextDontClip), shown)

    def paragraph(self, room: QRectF, text: str, colour: str = "ink", size: float = 1.0, at_top: bool = True) -> None:
        """At the top of `room` or at its bottom, which it takes away from it."""
        if not text:
            return
        height = self._metrics(size, bold=size > 1).boundingRect(room, _WRAPPED, text).height()
        self.painter.setPen(self.theme.colour(colour))
        top, taken = room.top() if at_top else room.bottom() - height, height + 0.25 * self.line
        self.painter.drawText(QRectF(room.left(), top, room.width(), height + 2), _WRAPPED, text)
        room.adjust(0, taken if at_top else 0, 0, 0 if at_top else -taken)


class Slide(ABC):
    title: str
    conditions: str
    verdict: str = ""
    key: Sequence[tuple[str, int]] = ()  # the legend's labels and colours
    note: str = ""

    @property
    @abstractmethod
    def lines(self) -> float:
        """The least height of its body, in lines of text."""

    @abstractmethod
    def paint_body(self, pen: Pen, room: QRectF) -> list[Hit]: ...

    @abstractmethod
    def rows(self) -> Sequence[Sequence[Cell]]:
        """Its data, with a header."""

    def paint(self, painter: QPainter, place: QRectF, theme: Theme = LIGHT) -> list[Hit]:
        painter.save()
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        painter.fillRect(place, theme.colour("paper"))
        pen = Pen(painter, theme)
        room = place.adjusted(pen.line, 0.6 * pen.line, -pen.line, -0.5 * pen.line)
        pen.paragraph(room, self.title, size=1.35)
        pen.paragraph(room, self.conditions, "faint")
        pen.paragraph(room, self.verdict)
        pen.paragraph(room, self.note, "faint", at_top=False)
        self._paint_key(pen, room)
        hits = self.paint_body(pen, room.adjusted(0, 0.4 * pen.line, 0, 0))
        painter.restore()
        return hits

    def _paint_key(self, pen: Pen, room: QRectF) -> None:
        left, line = room.left(), pen.line
        for label, colour in self.key:
            width = min(pen.width(label), room.width() / len(self.key) - 1.5 * line)
            swatch = QRectF(left, room.bottom() - 0.8 * line, 0.6 * line, 0.6 * line)
            pen.painter.fillRect(swatch, pen.theme.colour(colour))
            pen.write(QRectF(left + 0.8 * line, room.bottom() - line, width, line), label)
            left += width + 1.5 * line
        room.adjust(0, 0, 0, -1.3 * line if self.key else 0)

    def _size(self) -> QSize:
        return QSize(_SLIDE.width(), max(_SLIDE.height(), math.ceil((self.lines + FRAME_LINES) * 1.2 * _LETTER)))

    def _paint_whole(self, painter: QPainter) -> None:
        font = QApplication.font()
        font.setPixelSize(_LETTER)
        painter.setFont(font)
        self.paint(painter, QRectF(QPointF(), self._size().toSizeF()))

    def image(self) -> QImage:
        scale = min(2.0, _MOST_PIXELS / self._size().height())
        image = QImage(self._size() * scale, QImage.Format.Format_RGB32)
        image.fill(QColor(LIGHT.paper))
        with QPainter(image) as painter:
            painter.scale(scale, scale)
            self._paint_whole(painter)
        return image

    def save(self, path: Path, suffix: str = "") -> None:
        """In the light theme, and in the format of the path's suffix, or else of `suffix`."""
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        if (path.suffix.lower() if path.suffix.lower() in PICTURE_FORMATS else suffix) == ".svg":
            svg = QSvgGenerator()
            svg.setOutputDevice(buffer)
            svg.setTitle(self.title)
            svg.setSize(self._size())
            svg.setViewBox(QRectF(QPointF(), self._size().toSizeF()))
            with QPainter(svg) as painter:
                self._paint_whole(painter)
        else:
            self.image().save(buffer, "PNG")  # type: ignore[call-overload]
        write_whole(path, bytes(buffer.data().data()))


def ticks(low: float, high: float, about: int = 6) -> list[float]:
    """Round numbers between the two."""
    power = 10 ** math.floor(math.log10((high - low) / about))
    step = next(each * power for each in (1, 2, 5, 10) if each * power * about >= high - low)
    return [number * step for number in range(math.ceil(low / step), math.floor(high / step) + 1)]
