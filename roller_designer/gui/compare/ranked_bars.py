"""Machines in order of one merit, as bars with their ranges."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPen

from ...core import units as u
from ...files.tables.writer import Cell
from ...studies.comparing.ranking import Entrant, Placed, ranking
from ...studies.comparing.ranking_text import conditions_text, figure_text, plan_text, short_name, verdict_text
from ...studies.comparing.standing import OUTPUT, RESOLUTION, Merit, Ranged
from .slide import CENTRE, OTHER, OWN, RIGHT, Hit, Pen, Slide, ticks

_AXIS_LINES, _TALLEST_BAR = 2.4, 3.6
_NAME_SHARE, _PLAN_SHARE = 0.3, 0.3  # of the width, at most


class RankedBars(Slide):
    def __init__(
        self, field: Sequence[Entrant], merit: Merit, own: int, units: u.UnitSystem, part: slice = slice(None)
    ) -> None:
        """`part` is the stretch of the ranking that is drawn, where it takes several pages."""
        placed = ranking(field, merit)
        self._merit, self._own, self._units, self.placed = merit, own, units, placed[part]
        self._soils = [each.case.soil.title for each in field[0].standings[: None if merit.needs_soil else 1]]
        highs = (figure.high for each in field for figure in each.figures(merit) if figure)
        self._top = max(highs, default=0.0) / merit.kind.factor(units) or 1.0
        self.title = merit.label + (f", by the mean of {len(self._soils)} soils" if len(self._soils) > 1 else "")
        self.conditions, self.verdict = conditions_text(field, merit, units), verdict_text(placed, merit, own)
        mine = [(short_name(each.name), OWN) for each in field if each.number == own]
        self.key = [(soil, at) for at, soil in enumerate(self._soils)] if len(self._soils) > 1 else mine
        self.key += [("Others", OTHER)] if len(self._soils) == 1 and len(field) > len(mine) else []
        self.note = f"A whisker spans the guessed inputs, and ±{100 * RESOLUTION:.0f} % for the model."
        self.note += " Machines whose whiskers overlap tie, so a place is a range."
        if any(each.figure and each.figure.is_least for each in placed):
            self.note += " ≥ is at the end of the range that is tried."

    @property
    def lines(self) -> float:
        return len(self.placed) * (0.25 + len(self._soils)) + _AXIS_LINES

    def rows(self) -> list[list[Cell]]:
        merit, factor = self._merit, self._merit.kind.factor(self._units)
        rows: list[list[Cell]] = [["Place", "Machine", merit.kind.titled(merit.label, self._units), "Low", "High"]]
        for each in self.placed:
            numbers = (value / factor for value in (each.figure or ())[:3])
            rows.append([each.place_text, each.entrant.name, *numbers])
        return rows

    def _plan(self, placed: Placed) -> str:
        is_told = self._merit.key == OUTPUT and len(self._soils) == 1
        return plan_text(placed.entrant.standings[0], self._units) if is_told else ""

    def paint_body(self, pen: Pen, room: QRectF) -> list[Hit]:
        line, count = pen.line, len(self._soils)
        height = min((room.height() - _AXIS_LINES * line) / len(self.placed), (_TALLEST_BAR + count - 1) * line)
        places = max(pen.width(each.place_text) for each in self.placed) + 0.8 * line
        names = min(max(pen.width(short_name(e.entrant.name), True) for e in self.placed), _NAME_SHARE * room.width())
        plans = min(max(pen.width(self._plan(each)) for each in self.placed), _PLAN_SHARE * room.width())
        left = room.left() + places + names + 0.5 * line
        bars = QRectF(left, room.top(), room.right() - left - plans - pen.width("≥ 00000"), height * len(self.placed))
        hits = []
        for at, placed in enumerate(self.placed):
            row, entrant = QRectF(room.left(), room.top() + at * height, room.width(), height), placed.entrant
            is_own = entrant.number == self._own
            if is_own:
                pen.painter.fillRect(row, pen.theme.colour(OWN, 28))
            pen.write(QRectF(row.left() + 3, row.top(), places, height), placed.place_text, colour="faint")
            pen.write(QRectF(row.left() + places, row.top(), names, height), short_name(entrant.name), bold=is_own)
            pen.write(QRectF(row.right() - plans - 3, row.top(), plans, height), self._plan(placed), RIGHT, "faint")
            guesses = ", ".join(entrant.standings[0].guesses) or "nothing that matters here"
            hits.append(Hit(row, entrant.number, f"{entrant.name}. {self._plan(placed)}. Guessed: {guesses}."))
        self._paint_axis(pen, bars)
        for hit, placed in zip(hits, self.placed, strict=True):
            thickness = min(0.76 * height / count, 1.8 * line)
            for soil, figure in enumerate(placed.entrant.figures(self._merit)):
                lane = QRectF(left, hit.place.center().y() + (soil - count / 2) * thickness, bars.width(), thickness)
                self._paint_bar(pen, lane, figure, soil if count > 1 else OWN if hit.number == self._own else OTHER)
        return hits

    def _paint_axis(self, pen: Pen, bars: QRectF) -> None:
        line = pen.line
        for value in ticks(0, self._top, max(2, min(6, round(bars.width() / (4 * line))))):
            x = bars.left() + bars.width() * value / self._top
            pen.painter.setPen(pen.theme.colour("line"))
            pen.painter.drawLine(QLineF(x, bars.top(), x, bars.bottom()))
            pen.write(QRectF(x - 3 * line, bars.bottom(), 6 * line, line), u.number_text(value), CENTRE)
        better = "more" if self._merit.more_is_better else "less"
        title = f"{self._merit.kind.titled(self._merit.label, self._units)}: {better} is better"
        pen.write(QRectF(bars.left() - 4 * line, bars.bottom() + line, bars.width() + 8 * line, line), title, CENTRE)

    def _paint_bar(self, pen: Pen, lane: QRectF, figure: Ranged | None, colour: int) -> None:
        if figure is None:
            return pen.write(lane.adjusted(4, 0, 0, 0), self._merit.missing, colour="faint")
        scale, middle = lane.width() / self._top / self._merit.kind.factor(self._units), lane.center().y()
        value, low, high = (lane.left() + scale * each for each in figure[:3])
        pen.painter.fillRect(lane.adjusted(0, 0, value - lane.right(), 0), pen.theme.colour(colour))
        pen.painter.setPen(QPen(pen.theme.colour("ink"), pen.line / 14))
        ends = (QLineF(x, middle - pen.line / 5, x, middle + pen.line / 5) for x in (low, high))
        pen.painter.drawLines([QLineF(low, middle, high, middle), *ends])
        label = QRectF(high + pen.line / 4, lane.top(), 5 * pen.line, lane.height())
        return pen.write(label, figure_text(self._merit, figure, self._units))
