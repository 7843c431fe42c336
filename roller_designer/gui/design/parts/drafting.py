"""Outlines, dimensions and captions of an engineering drawing, on any painter. Sizes follow the painter's font."""

import math
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF

from ....core import units as u
from ...theme import Theme

_ARROW, _GAP = 0.5, 1.3  # in lines of text: an arrowhead, and from an outline to its dimension


class View(NamedTuple):
    """Places metres on the page. y points down, as on the page."""

    origin: QPointF
    scale: float

    def at(self, x: float, y: float) -> QPointF:
        return self.origin + QPointF(x, y) * self.scale

    def polar(self, radius: float, angle: float) -> QPointF:
        """The angle is anticlockwise from straight down."""
        return self.at(radius * math.sin(angle), radius * math.cos(angle))

    def box(self, left: float, top: float, right: float, bottom: float) -> QPainterPath:
        path = QPainterPath()
        path.addRect(QRectF(self.at(left, top), self.at(right, bottom)).normalized())
        return path

    def ring(self, outer: float, inner: float = 0.0) -> QPainterPath:
        path = QPainterPath()
        for radius in (outer, inner):
            path.addEllipse(self.origin, radius * self.scale, radius * self.scale)
        return path

    def sector(self, outer: float, inner: float, middle: float, angle: float) -> QPainterPath:
        steps = [middle + angle * (step / 60 - 0.5) for step in range(61)]
        return polygon(*(self.polar(outer, at) for at in steps), *(self.polar(inner, at) for at in steps[::-1]))


def polygon(*corners: QPointF) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(QPolygonF(list(corners)))
    path.closeSubpath()
    return path


class Sheet:
    def __init__(self, painter: QPainter, area: QRectF, units: u.UnitSystem, theme: Theme) -> None:
        self._painter, self.area, self.units, self._theme = painter, area, units, theme
        self._metrics = QFontMetricsF(painter.font(), painter.device())
        self.line = self._metrics.height()

    def size(self, metres: float) -> str:
        return u.SIZE.text(metres, self.units, 4 if metres >= 0.1 else 3)

    def width_of(self, text: str) -> float:
        return self._metrics.horizontalAdvance(text)

    def _pen(self, colour: int | str, weight: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> None:
        self._painter.setPen(QPen(self._theme.colour(colour), weight * self.line / 16, style))

    def shape(self, path: QPainterPath, colour: int | str, alpha: int = 90) -> None:
        self._painter.fillPath(path, self._theme.colour("paper"))
        self._pen(colour, 1.3)
        self._painter.setBrush(self._theme.colour(colour, alpha))
        self._painter.drawPath(path)

    def hidden(self, path: QPainterPath, colour: int | str = "faint", weight: float = 1.0) -> None:
        self._pen(colour, weight, Qt.PenStyle.DashLine)
        self._painter.setBrush(Qt.BrushStyle.NoBrush)
        self._painter.drawPath(path)

    def axis(self, start: QPointF, end: QPointF) -> None:
        self._pen("faint", 0.7, Qt.PenStyle.DashDotLine)
        self._painter.drawLine(start, end)

    def text(self, at: QPointF, text: str, along: float = 0.5, colour: int | str = "ink") -> None:
        """`along` is the share of the text that lies left of `at`. It is kept within the sheet."""
        width = self.width_of(text)
        left = max(self.area.left(), min(at.x() - along * width, self.area.right() - width))
        self._pen(colour)
        self._painter.drawText(QPointF(left, at.y() - self.line / 2 + self._metrics.ascent()), text)

    def captions(self, middle: float, *lines: str) -> None:
        """At the foot of the sheet, in at most two lines."""
        for index, line in enumerate(lines):
            at = QPointF(middle, self.area.bottom() - (1.7 - index) * self.line)
            self.text(at, line, colour="faint" if index else "ink")

    def _arrow(self, tail: QPointF, tip: QPointF) -> None:
        self._pen("ink", 0.7)
        self._painter.drawLine(tail, tip)
        shaft = QLineF(tip, tail)
        if shaft.length():
            back = (tail - tip) * (_ARROW * self.line / shaft.length())
            side = QPointF(-back.y(), back.x()) / 4
            self._painter.fillPath(polygon(tip, tip + back + side, tip + back - side), self._theme.colour("ink"))

    def _span(self, ends: tuple[QPointF, QPointF], shift: QPointF) -> QPointF:
        start, end = (each + shift for each in ends)
        self._pen("faint", 0.6)
        for each in ends:
            self._painter.drawLine(each, each + shift * 1.15)
        middle, length = (start + end) / 2, QLineF(start, end).length()
        if length > 3 * _ARROW * self.line:
            self._arrow(middle, start)
            self._arrow(middle, end)
        elif length:  # too tight for the heads, which then point inward
            outward = (end - start) * (self.line / length)
            self._arrow(start - outward, start)
            self._arrow(end + outward, end)
        return middle

    def across(self, left: QPointF, right: QPointF, text: str, is_below: bool = False) -> None:
        """A horizontal dimension."""
        down = QPointF(0, self.line if is_below else -self.line)
        self.text(self._span((left, right), down * _GAP * 0.8) + down * 0.6, text)

    def upright(self, top: QPointF, bottom: QPointF, text: str) -> None:
        """A vertical dimension, to the right."""
        middle = self._span((top, bottom), QPointF(_GAP * self.line, 0))
        self.text(middle + QPointF(0.4 * self.line, 0), text, along=0)

    def leader(self, tip: QPointF, tail: QPointF, text: str) -> None:
        self._arrow(tail, tip)
        is_left = tail.x() < tip.x()
        self.text(tail + QPointF((-0.2 if is_left else 0.2) * self.line, 0), text, along=float(is_left))
