"""One plot: draws a Chart in the chosen units and theme, reusing its items from one edit to the next."""

import html
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF
from PySide6.QtWidgets import QApplication, QGraphicsPolygonItem

from ...core.arrays import Array
from ...core.units import UnitSystem, number_text
from ..theme import LIGHT, Theme
from .chart import Axis, Chart, Curve, Shades
from .legend import COLOUR_SCALE, PEN_STYLES, Entry, Legend
from .plot_parts import STRIP_HEIGHT, Cells, Line, Overlay, dot_style, polygon_of

_LOG_DECADES = 4
_Y_PADDING = 0.1
_LABEL_ROOM = 10  # pixels more at the top, so that a marker's name hides no peak
_LEAST_TITLE_SIZE = 0.65  # of the usual
_LEAST_FILL = 0.5  # of an axis that is held still: with less, it is fitted again


class Plot(pg.PlotItem):
    def __init__(self) -> None:
        super().__init__(enableMenu=False)
        self.chart: Chart | None = None
        self.units, self.theme = UnitSystem.SI, LIGHT
        self.titles_x = True  # False above another plot with the same axis
        self.lines: list[Any] = []
        self._dots: list[Any] = []
        self._fills: list[QGraphicsPolygonItem] = []
        self._images: list[Any] = []
        self._style: object = None
        self._entries: list[Entry] = []
        self.named_above: Sequence[Entry] = ()  # by the legends of the plots over this one
        self._y_span = (0.0, 1.0)
        self.hideButtons()
        self.vb.disableAutoRange()
        self.vb.setMouseEnabled(x=True, y=False)
        self.key = Legend()
        self.layout.removeItem(self.titleLabel)
        self.layout.addItem(self.key, 0, 1)
        self.layout.setRowFixedHeight(0, 0)
        self.layout.setRowMaximumHeight(0, 200)
        self.layout.setContentsMargins(0, 0, 10, 0)
        self.overlay = Overlay(self.vb)
        for side in ("left", "bottom"):
            axis = self.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTickLevel=1, maxTextLevel=1 if side == "left" else 0, hideOverlappingLabels=side == "left")
            axis.setGrid(50)
            axis.logTickStrings = _plain_ticks
        self.getAxis("left").setWidth(62)
        self.vb.sigResized.connect(self._fit_y)
        self.vb.sigResized.connect(self.show_legend)
        self.vb.sigResized.connect(self._fit_y_title)

    def draw(self, chart: Chart, units: UnitSystem, theme: Theme, steady: bool = False) -> None:
        """`steady` holds the upright axis still for as long as the curves fit it, as while a slider is dragged."""
        holds_y = steady and self.chart is not None and (self.chart.y, self.units) == (chart.y, units)
        keeps_zoom = self.chart is not None and chart.x.span and (self.chart.x, self.units) == (chart.x, units)
        self.chart, self.units, self.theme = chart, units, theme
        if not (holds_y and self._fits_held_axis()):
            self._y_span = self._y_range()
        self.style_axes()
        self._draw_curves([curve for curve in chart.curves if curve.style != "points"])
        self._draw_points([curve for curve in chart.curves if curve.style == "points"])
        self._draw_bands(chart)
        entries = [Entry(c.label, theme.colour(c.colour), c.style) for c in chart.curves if c.label]
        entries += [Entry(band.label, theme.colour(band.colour, 60), "fill") for band in chart.bands if band.label]
        self._entries = entries + self._draw_shades(chart.shades)
        overlay, factor = self.overlay, chart.x.kind.factor(units)
        overlay.theme, overlay.note = theme, chart.note
        overlay.zones = [zone._replace(start=zone.start / factor, stop=zone.stop / factor) for zone in chart.zones]
        overlay.markers = [
            m._replace(value=float((self._x if m.upright else self._y)(np.array(m.value)))) for m in chart.markers
        ]
        self.show_crosshair(None)
        overlay.update()
        if not keeps_zoom:
            self.reset_zoom()
        self._fit_y()
        self.show_legend()
        self.vb.updateMatrix()  # left to the painting, it would ask for a second one

    def show_legend(self) -> None:
        """Leaves out what a plot above has named, and the zones that are wide enough to carry their own names."""
        left, right = self.vb.viewRange()[0]
        zones, scale = self.overlay.zones, self.vb.width() / (right - left)
        named = {
            zone.label for zone in zones if self.overlay.has_room_for(zone.label, scale * (zone.stop - zone.start))
        }
        unnamed = {zone.label: zone.colour for zone in zones if zone.label not in named}
        entries = [entry for entry in self._entries if entry not in self.named_above]
        entries += [Entry(label, self.theme.colour(colour), "fill") for label, colour in unnamed.items()]
        self.key.show_entries(entries, self.theme)

    def _fits_held_axis(self) -> bool:
        (low, high), (held_low, held_high) = self._y_range(padding=0), self._y_span
        return held_low <= low and high <= held_high and high - low >= _LEAST_FILL * (held_high - held_low)

    def style_axes(self) -> None:
        chart = self._drawn
        is_empty = not (chart.bands or chart.shades or any(np.isfinite(curve.y).any() for curve in chart.curves))
        unscaled = {side for side, spec in (("left", chart.y), ("bottom", chart.x)) if is_empty and not spec.span}
        style = (
            unscaled,
            chart.x[:2],
            chart.y[:2],
            chart.x.log,
            chart.y.log,
            chart.y.inverted,
            self.units,
            self.theme,
            self.titles_x,
        )
        if style == self._style:
            return
        self._style = style
        for side, spec in (("left", chart.y), ("bottom", chart.x)):
            axis = self.getAxis(side)
            axis.setTicks([[]] if side in unscaled else None)  # no numbers where nothing gives them a meaning
            axis.setPen(self.theme.colour("faint"))
            axis.setTextPen(self.theme.colour("ink"))
            axis.setLabel(html.escape(spec.kind.titled(spec.label, self.units)), color=self.theme.ink)
        self.getAxis("bottom").showLabel(self.titles_x)
        self.getAxis("left").setLogMode(chart.x.log, chart.y.log)
        self.getAxis("bottom").setLogMode(chart.x.log, chart.y.log)
        self.getAxis("left").setStyle(maxTextLevel=0 if chart.y.log else 1)
        self.vb.setMouseEnabled(x=not chart.to_scale, y=False)
        self.vb.invertY(chart.y.inverted)
        self._fit_y_title()

    def _fit_y_title(self) -> None:
        """On a low plot it is set smaller, or it would run off the top."""
        axis = self.getAxis("left")
        if self.chart and axis.labelText:
            font, title = QApplication.font(), self.chart.y.kind.titled(self.chart.y.label, self.units)
            room = self.vb.height() + self.key.size().height()
            share = min(1.0, max(_LEAST_TITLE_SIZE, room / QFontMetricsF(font).horizontalAdvance(f" {title} ")))
            font.setPointSizeF(round(share * font.pointSizeF(), 1))
            if font != axis.label.font():
                axis.label.setFont(font)
                axis.resizeEvent()

    @property
    def _drawn(self) -> Chart:
        assert self.chart is not None
        return self.chart

    def _x(self, values: Array) -> Array:
        return _placed(values, self._drawn.x, self.units)

    def _y(self, values: Array) -> Array:
        return _placed(values, self._drawn.y, self.units)

    def value_at(self, position: QPointF) -> tuple[float, float]:
        """The SI values under a place in the scene."""
        point = self.vb.mapSceneToView(position)
        return _value(point.x(), self._drawn.x, self.units), _value(point.y(), self._drawn.y, self.units)

    def _pool(self, items: list[Any], count: int, make: Any) -> list[Any]:
        while len(items) < count:
            items.append(make())
            self.vb.addItem(items[-1], ignoreBounds=True)
        for index, item in enumerate(items):
            item.setVisible(index < count)
        return items[:count]

    def _draw_curves(self, curves: list[Curve]) -> None:
        for order, (item, curve) in enumerate(zip(self._pool(self.lines, len(curves), Line), curves, strict=True)):
            wide = curve.style == "solid"
            style = PEN_STYLES.get(curve.style, Qt.PenStyle.SolidLine)
            pen = pg.mkPen(self.theme.colour(curve.colour), width=2 if wide else 1, style=style)
            # A wide antialiased path is very slow to stroke; its segments one by one are not.
            item.setSegmentedLineMode("on" if wide else "off")
            y = self._y(curve.y)
            if not curve.sets_range:
                y = np.clip(y, *self._reach())
            item.setData(self._x(curve.x), y, pen=pen, antialias=True, connect="finite")
            item.setZValue(-order)

    def _reach(self) -> tuple[float, float]:
        """Just beyond the view: dashing a line that runs far off the screen takes seconds."""
        low, high = self._y_span
        return low - 2 * (high - low), high + 2 * (high - low)

    def _draw_points(self, curves: list[Curve]) -> None:
        for item, curve in zip(self._pool(self._dots, len(curves), pg.ScatterPlotItem), curves, strict=True):
            size = 8 if len(curve.x) < 200 else 2.5
            style = dot_style(self.theme.colour(curve.colour).rgba())
            item.setData(self._x(curve.x), self._y(curve.y), size=size, **style)
            item.setZValue(1)

    def _draw_bands(self, chart: Chart) -> None:
        for item, band in zip(
            self._pool(self._fills, len(chart.bands), QGraphicsPolygonItem), chart.bands, strict=True
        ):
            x, y = (
                self._x(np.concatenate([band.x, band.x[::-1]])),
                self._y(np.concatenate([band.low, band.high[::-1]])),
            )
            known = np.isfinite(y)
            item.setPolygon(polygon_of(x[known], y[known]))
            item.setPen(Qt.PenStyle.NoPen)
            item.setBrush(self.theme.colour(band.colour, 45))
            item.setZValue(-50)

    def _draw_shades(self, shades: Shades | None) -> list[Entry]:
        """Returns its legend."""
        chart, images = self._drawn, self._pool(self._images, 0 if shades is None else 1, Cells)
        if shades is None:
            return []
        known = np.isfinite(shades.values)
        if shades.classes:
            colours = np.array([self.theme.colour(colour).getRgb() for _, colour in shades.classes], dtype=np.uint8)
            pixels = colours[np.where(known, shades.values, 0).astype(int)]
            present = [shades.classes[int(index)] for index in np.unique(shades.values[known])]
            entries = [Entry(label, self.theme.colour(colour), "fill") for label, colour in present]
        else:
            low, high = (shades.values[known].min(), shades.values[known].max()) if known.any() else (0.0, 0.0)
            top = high if shades.top is None else min(high, shades.top)
            high, beyond = top, "+" if top < high else ""
            pixels = pg.colormap.get(COLOUR_SCALE).map(np.where(known, shades.values - low, 0) / (high - low or 1))
            least = number_text((low if abs(low) > 1e-3 * (high - low) else 0) / shades.kind.factor(self.units))
            most, ink = shades.kind.text(float(high), self.units) + beyond, self.theme.colour("ink")
            entries = [Entry(f"{shades.label}: {least}", ink, "text"), Entry(most, ink, "scale")]
        pixels[~known] = 0
        (left, right), (bottom, top) = self._x(np.array(chart.x.span)), self._y(np.array(chart.y.span))
        images[0].setImage(pixels.transpose(1, 0, 2), levels=(0, 255))
        images[0].setRect(QRectF(left, bottom, right - left, top - bottom))
        images[0].setZValue(-100)
        return entries

    def reset_zoom(self) -> None:
        chart = self._drawn
        values = [self._x(curve.x) for curve in chart.curves if curve.sets_range]
        values += [self._x(np.array([m.value])) for m in chart.markers if m.upright]
        span = self._x(np.array(chart.x.span)) if chart.x.span else _padded(values, chart.x, 0.04)
        if chart.to_scale:
            span = _widened((span[0], span[1]), self._y_span, self.vb.width() / max(self.vb.height(), 1))
        self.vb.setLimits(xMin=span[0], xMax=span[1], minXRange=(span[1] - span[0]) / 1000)
        self.vb.setXRange(*span, padding=0)

    def _y_range(self, padding: float = _Y_PADDING) -> tuple[float, float]:
        chart = self._drawn
        if chart.y.span:
            low, high = self._y(np.array(chart.y.span))
            return float(low), float(high)
        values = [curve.y for curve in chart.curves if curve.sets_range]
        values += [edge for band in chart.bands for edge in (band.low, band.high)]
        values += [np.array([marker.value]) for marker in chart.markers if not marker.upright]
        return _padded([self._y(part) for part in values], chart.y, padding)

    def _fit_y(self) -> None:
        if self.chart:
            low, high = self._y_span
            if self.chart.to_scale:
                self.reset_zoom()
                low, high = _widened((low, high), self.vb.viewRange()[0], self.vb.height() / max(self.vb.width(), 1))
            if any(marker.label and marker.upright for marker in self.chart.markers) and not self.chart.y.span:
                extra = (high - low) * _LABEL_ROOM / max(self.vb.height(), 4 * _LABEL_ROOM)
                low, high = (low - extra, high) if self.chart.y.inverted else (low, high + extra)
            if self.chart.zones:
                low -= (high - low) * STRIP_HEIGHT / max(self.vb.height() - STRIP_HEIGHT, STRIP_HEIGHT)
            self.vb.setYRange(low, high, padding=0)

    def show_crosshair(self, x: float | None, y: float | None = None) -> None:
        """At a position in the shown unit, with the value there of each curve that has one."""
        readings = []
        if x is not None and self.chart and (self.chart.curves or self.chart.bands or self.chart.shades):
            chart, at = self.chart, _value(x, self.chart.x, self.units)
            zone = next((f", {zone.label.lower()}" for zone in chart.zones if zone.start <= at <= zone.stop), "")
            readings.append((chart.x.kind.text(at, self.units) + zone, self.theme.colour("ink")))
            if chart.shades and y is not None:
                readings += [(text, self.theme.colour("ink")) for text in self._cell_reading(chart.shades, x, y)]
            for curve in chart.curves:
                if curve.label and curve.style != "points" and len(curve.x) and (np.diff(curve.x) >= 0).all():
                    value = float(np.interp(at, curve.x, curve.y, left=np.nan, right=np.nan))
                    if np.isfinite(value):
                        text = f"{curve.label[:30]}: {chart.y.kind.text(value, self.units, 4)}"
                        readings.append((text, self.theme.colour(curve.colour)))
        if (x, readings) != (self.overlay.crosshair, self.overlay.readings):
            self.overlay.crosshair, self.overlay.readings = x, readings
            self.overlay.update()

    def _cell_reading(self, shades: Shades, x: float, y: float) -> list[str]:
        chart, (rows, columns) = self._drawn, shades.values.shape
        row = int(np.interp(y, self._y(np.array(chart.y.span)), (0, rows - 1e-6)))
        value = float(shades.values[row, int(np.interp(x, self._x(np.array(chart.x.span)), (0, columns - 1e-6)))])
        texts = [chart.y.kind.text(_value(y, chart.y, self.units), self.units)]
        if np.isfinite(value):
            texts.append(shades.classes[int(value)][0] if shades.classes else shades.kind.text(value, self.units, 4))
        return texts


def _plain_ticks(positions: list[float], scale: float, spacing: float | None) -> list[str]:
    """30, where pyqtgraph would write 3·10¹."""
    texts = [number_text(10**position) for position in positions]
    return [text if text.lstrip("0.")[:1] in "1235" else "" for text in texts]


def _placed(values: Array, axis: Axis, units: UnitSystem) -> Array:
    """SI values as positions along an axis."""
    shown = values / axis.kind.factor(units)
    return np.log10(np.where(shown > 0, shown, np.nan)) if axis.log else shown


def _value(position: float, axis: Axis, units: UnitSystem) -> float:
    return float((10**position if axis.log else position) * axis.kind.factor(units))


def _widened(span: tuple[float, float], other: tuple[float, float], ratio: float) -> tuple[float, float]:
    """`span`, grown about its middle to at least `ratio` times the length of `other`."""
    extra = max(0.0, ratio * (other[1] - other[0]) - (span[1] - span[0])) / 2
    return span[0] - extra, span[1] + extra


def _padded(parts: list[Array], axis: Axis, padding: float) -> tuple[float, float]:
    values = np.concatenate([*parts, []])
    values = values[np.isfinite(values)]
    if not values.size:
        return 0.0, 1.0
    low, high = float(values.min()), float(values.max())
    if axis.log:
        low = max(low, high - _LOG_DECADES)
    elif axis.from_zero and low >= 0:
        return 0.0, high * (1 + padding) or 1.0
    margin = padding * (high - low) if high - low > 1e-9 * abs(high) else 0.05 * abs(high) or 1.0
    return low - margin, high + margin
