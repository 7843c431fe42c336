"""Datasheets side by side, with each machine's predicted merits under its own figures."""

import math
import textwrap
from collections.abc import Sequence

from PySide6.QtCore import QRectF

from ...core import units as u
from ...studies.comparing.class_figures import Member, datasheet_rows
from ...studies.comparing.compare import ASSUMED
from ...studies.comparing.ranking_text import conditions_text, short_name
from ...studies.comparing.standing import MERITS, OUTPUT
from .slide import OWN, RIGHT, Hit, Pen, Slide

COLUMNS = 6  # machines across; more go into another block below
_NAME_LINES, _ROW, _TALLEST_ROW = 2, 1.05, 1.7


class DatasheetTable(Slide):
    title = "Datasheets side by side"
    note = (
        f"{ASSUMED} rests on a guessed input. Two figures are two settings; the second amplitude follows from its "
        "force. The rows under the rule are predictions."
    )

    def __init__(self, members: Sequence[Member], own: int, units: u.UnitSystem) -> None:
        self._members, self._own = members, own
        self._rows = datasheet_rows(list(members), units)
        self._predicted = {each.kind.titled(each.label, units) for each in MERITS.values()}
        self.conditions = conditions_text([each.entrant for each in members], MERITS[OUTPUT], units)

    @property
    def _blocks(self) -> int:
        return math.ceil(len(self._members) / COLUMNS)

    @property
    def lines(self) -> float:
        return self._blocks * _ROW * (len(self._rows) + _NAME_LINES + 0.5)

    def rows(self) -> list[list[str]]:
        return [["Figure", *(each.entrant.name for each in self._members)], *self._rows]

    def paint_body(self, pen: Pen, room: QRectF) -> list[Hit]:
        height = min(room.height() / self.lines * _ROW, _TALLEST_ROW * pen.line)
        labels = max(pen.width(row[0]) for row in self._rows)
        width = min((room.width() - labels) / min(len(self._members), COLUMNS), 14 * pen.line)
        hits = []
        for at, member in enumerate(self._members):
            block, place = divmod(at, COLUMNS)
            top = room.top() + block * height * (len(self._rows) + _NAME_LINES + 0.5)
            column = QRectF(room.left() + labels + place * width, top, width, height * (len(self._rows) + _NAME_LINES))
            if not place:
                self._paint_column(pen, QRectF(room.left(), top, labels, column.height()), 0, height)
            self._paint_column(pen, column, at + 1, height)
            if member.entrant.number == self._own:
                pen.painter.fillRect(column, pen.theme.colour(OWN, 28))
            name = short_name(member.entrant.name)
            letters = max(4, int(len(name) * (width - 8) / pen.width(name, bold=True)))
            lines = textwrap.wrap(name, letters, max_lines=_NAME_LINES, placeholder="…")
            for number, text in enumerate(lines, -len(lines)):
                cell = QRectF(column.left(), top + _NAME_LINES * height + number * pen.line - 2, width - 4, pen.line)
                pen.write(cell, text, RIGHT, bold=True)
            hits.append(Hit(column, member.entrant.number, member.entrant.name))
        return hits

    def _paint_column(self, pen: Pen, column: QRectF, at: int, height: float) -> None:
        first_predicted = next((row for row in self._rows if row[0] in self._predicted), None)
        for number, row in enumerate(self._rows):
            cell = QRectF(column.left(), column.top() + (_NAME_LINES + number) * height, column.width(), height)
            if number % 2:
                pen.painter.fillRect(cell, pen.theme.colour("window"))
            if not number or row is first_predicted:
                pen.painter.fillRect(QRectF(cell.left(), cell.top(), cell.width(), 1), pen.theme.colour("faint"))
            if at:
                pen.write(cell.adjusted(0, 0, -4, 0), row[at], RIGHT)
            else:
                pen.write(cell, row[0])
