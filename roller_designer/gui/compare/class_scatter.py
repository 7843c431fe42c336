"""A class of machines as a scatter of any two figures. Load and amplitude get the French classes behind them."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPen, QPolygonF

from ...core import units as u
from ...files.tables.writer import Cell
from ...studies.comparing.class_figures import AMPLITUDE, AXES, LOAD, Member
from ...studies.comparing.nf_classes import NF_LIMITS
from ...studies.comparing.ranking_text import conditions_text, short_name
from ...studies.comparing.standing import MERITS
from .slide import CENTRE, OTHER, OWN, RIGHT, Hit, Pen, Slide, ticks

Placing = Callable[[float, float], QPointF]
_CLASS_COLOUR = 2
_DOT = 0.3  # of a line: the radius


class ClassScatter(Slide):
    lines = 14.0

    def __init__(self, members: Sequence[Member], axes: tuple[str, str], own: int, units: u.UnitSystem) -> None:
        self._axes, self._own, self._units = axes, own, units
        found = ((each, each.value(axes[0]), each.value(axes[1])) for each in members)
        self.points = [(each, x, y) for each, x, y in found if x and y]
        self.points.sort(key=lambda point: point[0].entrant.number != own)  # its name is placed first
        self._has_classes = set(axes) == {LOAD, AMPLITUDE}
        self.title = f"{AXES[axes[1]][0]} against {AXES[axes[0]][0].lower()}"
        field = [each.entrant for each in members]
        stated = (conditions_text(field, MERITS[key], units) for key in axes if key in MERITS)
        self.conditions = max(stated, key=len, default="Each at its working setting.")
        self.key = [*((short_name(each.name), OWN) for each in field if each.number == own), ("Others", OTHER)]
        self.note = "A hollow dot rests on a guessed input."
        self.note += " The bands are the classes V1 to V5 of NF P 98-736." if self._has_classes else ""
        if missing := len(members) - len(self.points):
            self.note += f" {missing} of {len(members)} machines lack one of the two figures."

    def _title(self, axis: int) -> str:
        label, kind = AXES[self._axes[axis]]
        return kind.titled(label, self._units)

    def _factor(self, axis: int) -> float:
        return AXES[self._axes[axis]][1].factor(self._units)

    def rows(self) -> list[list[Cell]]:
        rows: list[list[Cell]] = [["Machine", self._title(0), self._title(1)]]
        return rows + [[each.entrant.name, x / self._factor(0), y / self._factor(1)] for each, x, y in self.points]

    def _span(self, values: Sequence[float]) -> tuple[float, float]:
        margin = max(0.12 * (max(values) - min(values)), (0.15 if self._has_classes else 0.04) * max(values))
        return max(0.0, min(values) - margin), max(values) + margin

    def paint_body(self, pen: Pen, room: QRectF) -> list[Hit]:
        if not self.points:
            pen.write(room, "No machine here has both figures.", CENTRE, "faint")
            return []
        area = room.adjusted(4 * pen.line, 0, -pen.line, -2.3 * pen.line)
        spans = self._span([x for _, x, _ in self.points]), self._span([y for *_, y in self.points])

        def at(x: float, y: float) -> QPointF:
            across, up = ((value - low) / (high - low) for value, (low, high) in zip((x, y), spans, strict=True))
            return QPointF(area.left() + across * area.width(), area.bottom() - up * area.height())

        self._paint_axes(pen, area, spans, at)
        taken = self._paint_classes(pen, area, spans, at) if self._has_classes else []
        radius = _DOT * pen.line
        hits: list[Hit] = []
        for member, x, y in self.points[::-1]:
            colour = pen.theme.colour(OWN if member.entrant.number == self._own else OTHER)
            pen.painter.setPen(QPen(colour, radius / 2.5))
            pen.painter.setBrush(pen.theme.colour("paper") if any(map(member.is_estimate, self._axes)) else colour)
            pen.painter.drawEllipse(at(x, y), radius, radius)
            dot = QRectF(at(x, y), at(x, y)).adjusted(-radius, -radius, radius, radius)
            hits.insert(0, Hit(dot.adjusted(-2, -2, 2, 2), member.entrant.number, member.entrant.name))
            taken.append(dot)
        return hits + [label for hit in hits if (label := self._name(pen, hit, area, taken))]

    def _name(self, pen: Pen, dot: Hit, area: QRectF, taken: list[QRectF]) -> Hit | None:
        """On the first side that is free. One with no room goes without."""
        name, is_own, place = short_name(dot.hint), dot.number == self._own, dot.place
        width, line = pen.width(name, is_own), pen.line
        sides = place.right() + 1, place.left() - width - 1
        corners = [(x, place.center().y() - line / 2) for x in sides]
        across = place.center().x() - width / 2, *sides
        corners += [(x, y) for y in (place.top() - line, place.bottom()) for x in across]
        for box in (QRectF(x, y, width, line) for x, y in corners):
            if area.contains(box) and not any(box.adjusted(0, 2, 0, -2).intersects(other) for other in taken):
                pen.write(box, name, bold=is_own)
                taken.append(box)
                return dot._replace(place=box)
        return None

    def _paint_axes(self, pen: Pen, area: QRectF, spans: Sequence[tuple[float, float]], at: Placing) -> None:
        painter, line = pen.painter, pen.line
        for axis, (low, high) in enumerate(spans):
            for value in ticks(low / self._factor(axis), high / self._factor(axis), 7):
                x, y = at(value * self._factor(0), value * self._factor(1)).toTuple()
                painter.setPen(pen.theme.colour("line"))
                if axis:
                    painter.drawLine(QLineF(area.left(), y, area.right(), y))
                    pen.write(
                        QRectF(area.left() - 3 * line, y - line / 2, 2.8 * line, line), u.number_text(value, 4), RIGHT
                    )
                else:
                    painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
                    pen.write(QRectF(x - 3 * line, area.bottom(), 6 * line, line), u.number_text(value, 4), CENTRE)
        painter.setPen(pen.theme.colour("faint"))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(area)
        pen.write(QRectF(area.left(), area.bottom() + line, area.width(), line), self._title(0), CENTRE)
        painter.save()
        painter.translate(area.left() - 4 * line, area.bottom())
        painter.rotate(-90)
        pen.write(QRectF(0, 0, area.height(), line), self._title(1), CENTRE)
        painter.restore()

    def _paint_classes(self, pen: Pen, area: QRectF, spans: Sequence[tuple[float, float]], at: Placing) -> list[QRectF]:
        """Returns where their names stand."""
        order = 1 if self._axes[0] == LOAD else -1
        (lightest, heaviest), (least, most) = spans[::order]
        names, starts = [], [max(lightest, 100 * index / np.sqrt(most * 1e3)) for index, _ in NF_LIMITS]
        for number, (index, millimetres) in enumerate(NF_LIMITS):
            if millimetres / 1e3 >= most or starts[number] >= heaviest:
                break
            amplitudes = np.linspace(max(least, millimetres / 1e3), most, 40)
            loads = np.clip(100 * index / np.sqrt(amplitudes * 1e3), lightest, heaviest)
            edge = [*zip(loads, amplitudes, strict=True), (heaviest, most), (heaviest, amplitudes[0])]
            pen.painter.setPen(Qt.PenStyle.NoPen)
            pen.painter.setBrush(pen.theme.colour(_CLASS_COLOUR, 26))
            pen.painter.drawPolygon(QPolygonF([at(*corner[::order]) for corner in edge]))
            reaches_next = number + 1 < len(starts) and NF_LIMITS[number + 1][1] / 1e3 < most
            end = min(starts[number + 1], heaviest) if reaches_next else heaviest
            if end - starts[number] > 0.04 * (heaviest - lightest):
                middle = at(*((starts[number] + end) / 2, most - 0.04 * (most - least))[::order])
                names.append(QRectF(middle.x() - pen.line, middle.y() - pen.line / 2, 2 * pen.line, pen.line))
                pen.write(names[-1], f"V{number + 1}", CENTRE, _CLASS_COLOUR, bold=True)
        return names
