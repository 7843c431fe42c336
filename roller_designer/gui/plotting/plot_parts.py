"""What is painted here and not by pyqtgraph: a map's cells, markers, the regime strip and the crosshair."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetricsF, QPainter, QPen, QPolygonF
from PySide6.QtWidgets import QApplication

from ...core.arrays import Array
from ..theme import LIGHT
from .chart import Marker, Zone

STRIP_HEIGHT = 17
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


def polygon_of(x: Array, y: Array) -> QPolygonF:
    polygon: QPolygonF = pg.functions.create_qpolygonf(len(x))
    pg.functions.ndarray_from_qpolygonf(polygon)[:] = np.column_stack([x, y])
    return polygon


class Line(pg.PlotCurveItem):
    """Takes the whole view for its bounds, which spares measuring the curve whenever it changes."""

    def boundingRect(self) -> QRectF:
        view = self.getViewBox()
        return QRectF(view.viewRect() if isinstance(view, pg.ViewBox) else QRectF())


@lru_cache(maxsize=64)
def dot_style(rgba: int) -> dict[str, QPen | QBrush]:
    """The same objects each time, since pyqtgraph renders a dot anew for any that it has not met."""
    return {"pen": QPen(Qt.PenStyle.NoPen), "brush": QBrush(QColor.fromRgba(rgba))}


class Cells(pg.ImageItem):
    """Printed as rectangles, since a PDF reader would blur an image's cells."""

    _OVERLAP = 0.2  # of a cell, so that no seam shows between them

    def paint(self, painter: QPainter, *others: Any) -> None:
        if self._exportOpts is False or self.image is None:
            super().paint(painter, *others)
            return
        whole = self.boundingRect()
        for row, pixels in enumerate(self.image.transpose(1, 0, 2).tolist()):
            start = 0
            for colour, run in groupby(pixels):
                length = len(list(run))
                place = QRectF(start, row, length + self._OVERLAP, 1 + self._OVERLAP)
                painter.fillRect(place.intersected(whole), QColor(*colour))
                start += length


class Overlay(pg.GraphicsWidget):
    """Painted over a view box, in its pixels. Values are in the shown units."""

    def __init__(self, view: Any) -> None:
        super().__init__(view)
        self._view = view
        self.theme = LIGHT
        self._metrics = QFontMetricsF(QApplication.font())
        self.markers: Sequence[Marker] = ()
        self.zones: Sequence[Zone] = ()
        self.note = ""
        self.crosshair: float | None = None
        self.readings: Sequence[tuple[str, QColor]] = ()
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.setZValue(50)
        view.sigResized.connect(lambda: self.setGeometry(view.rect()))
        view.sigTransformChanged.connect(lambda: self.update())

    def _pixel(self, value: float, upright: bool = True) -> float:
        (low, high), size = self._view.viewRange()[0 if upright else 1], self.size()
        share = (value - low) / (high - low)
        if upright:
            return float(share * size.width())
        return float((share if self._view.yInverted() else 1 - share) * size.height())

    def paint(self, painter: QPainter, *unused: Any) -> None:
        area = self.rect()
        painter.setClipRect(area, Qt.ClipOperation.IntersectClip)
        self._paint_zones(painter, area)
        self._paint_markers(painter, area.adjusted(0, 0, 0, -STRIP_HEIGHT if self.zones else 0))
        if self.note:
            painter.setPen(self.theme.colour("faint"))
            painter.drawText(
                area.adjusted(20, 0, -20, 0),
                Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                self.note,
            )
        if self.crosshair is not None:
            self._paint_crosshair(painter, area, self._pixel(self.crosshair))

    def _paint_zones(self, painter: QPainter, area: QRectF) -> None:
        painter.setPen(self.theme.colour("on_regime"))
        for zone in self.zones:
            left, right = self._pixel(zone.start), self._pixel(zone.stop)
            box = QRectF(left, area.bottom() - STRIP_HEIGHT, right - left + 0.5, STRIP_HEIGHT).intersected(area)
            painter.fillRect(box, self.theme.colour(zone.colour))
            if self.has_room_for(zone.label, box.width()):
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, zone.label)

    def has_room_for(self, label: str, pixels: float) -> bool:
        return self._metrics.horizontalAdvance(label) + 6 < pixels

    def _paint_markers(self, painter: QPainter, area: QRectF) -> None:
        metrics = painter.fontMetrics()
        labels: list[tuple[QRectF, Marker]] = []
        for marker in self.markers:
            at = self._pixel(marker.value, marker.upright)
            if not 0 <= at <= (area.width() if marker.upright else area.height()):
                continue
            painter.setPen(QPen(self.theme.colour(marker.colour), 1, Qt.PenStyle.DotLine))
            painter.drawLine(QLineF(at, 0, at, area.height()) if marker.upright else QLineF(0, at, area.width(), at))
            if not marker.label:
                continue
            box = QRectF(0, 0, metrics.horizontalAdvance(marker.label) + 6, metrics.height())
            if marker.upright:
                box.moveLeft(at + 1 if at + box.width() < area.width() else at - box.width() - 1)
            else:
                is_below = at + box.height() < area.height() if marker.label_below else at <= box.height()
                box.moveBottomRight(QPointF(area.width(), at + box.height() + 1 if is_below else at - 1))
            while any(box.intersects(other) for other, _ in labels):
                box.translate(0, box.height() + 1)
            labels.append((box, marker))
        for box, marker in labels:  # last, so that no line crosses one
            painter.fillRect(box, self.theme.colour("paper", 200))
            painter.setPen(self.theme.colour(marker.colour))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, marker.label)

    def _paint_crosshair(self, painter: QPainter, area: QRectF, at: float) -> None:
        painter.setPen(QPen(self.theme.colour("faint"), 1))
        painter.drawLine(QLineF(at, 0, at, area.height()))
        if not self.readings:
            return
        metrics = painter.fontMetrics()
        width = max(metrics.horizontalAdvance(text) for text, _ in self.readings) + 10
        left = at + 8 if at + 8 + width < area.width() else at - 8 - width
        box = QRectF(left, 4, width, metrics.height() * len(self.readings) + 4)
        painter.setPen(self.theme.colour("line"))
        painter.setBrush(self.theme.colour("paper", 235))
        painter.drawRoundedRect(box, 3, 3)
        for row, (text, colour) in enumerate(self.readings):
            painter.setPen(colour)
            painter.drawText(QRectF(left + 5, 6 + row * metrics.height(), width, metrics.height()), _LEFT, text)
