"""The selected machine's margins: in short beside every page, and in full on the Requirements page."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTableWidgetItem

from ...core.progress import Progress
from ...design.sizing import Sizing
from ...machines.case import Case
from ...studies.requirements.margins import (
    MARGIN_HEADER,
    Margin,
    check_requirements,
    margin_rows,
    standing_warnings,
    verdict,
)
from ...studies.requirements.requirement import LIFE
from ..controls.table import Table
from ..controls.widgets import Section, fill, plain_label
from ..document import Document
from ..live_view import LiveView

_MARGIN, _WORST = 3, 5  # their columns in margin_rows
_PASS_COLOUR = 2
_SHORT_LIST = 6  # rows beside a page: those that fail, and then the tightest
_GAP = " "  # keeps a column that fits its text off the one before


class MarginList(LiveView):
    """A click on a requirement that fails goes to the input that cures it, and on another to its limit."""

    offers_cancel = False
    paces_drags, gives_way = False, True

    def __init__(self, document: Document, in_full: bool = False) -> None:
        super().__init__(document)
        self._in_full = in_full
        self._columns = (0, 1, 2, _MARGIN, _WORST) if in_full else (0, 1, _MARGIN)
        self.table = Table("Requirements")
        self.table.horizontalHeader().setVisible(in_full)
        self.table.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.table.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.table.itemClicked.connect(self._focus)
        self.table.itemActivated.connect(self._focus)
        self.table.fit_height()
        self.section = Section("Requirements")
        self.section.rows.addWidget(self.table)
        self.change = plain_label(wrap=True)
        self.change.hide()
        self.section.rows.addWidget(self.change)
        fill(self.content, self.section)
        self.listed: list[Margin] = []
        self._parts: dict[str, str] = {}  # those that were last shown, by requirement
        self._owner = document.selected
        document.opened.connect(self._parts.clear)

    def inputs(self) -> tuple[Case, Sizing]:
        return self.document.case, self.document.design.sizing

    def compute(self, inputs: tuple[Case, Sizing], progress: Progress) -> tuple[list[Margin], int]:
        return check_requirements(*inputs, progress), len(standing_warnings(inputs[0]))

    def present(self, found: tuple[list[Margin], int]) -> None:
        units, theme, (margins, warnings) = self.document.units, self.document.theme, found
        tightest = sorted(margins, key=lambda each: (each.passes, each.margin))[:_SHORT_LIST]
        result = self.listed = [each for each in margins if self._in_full or not each.passes or each in tightest]
        rows, has_settings = margin_rows(result, units), any(each.worst_case(units) for each in result)
        columns = [column for column in self._columns if has_settings or column != _WORST]
        shown = [[(_GAP if column else "") + row[column] for column in columns] for row in rows]
        self.table.show_rows(MARGIN_HEADER, shown, rows, [each.sentence(units) for each in result])
        self.table.setHorizontalHeaderLabels([MARGIN_HEADER[column] for column in columns])
        for row, margin in enumerate(result):
            for place, column in enumerate(columns):
                if item := self.table.item(row, place):
                    item.setBackground(theme.colour("paper" if margin.passes else "caution"))
                    colour = _PASS_COLOUR if margin.passes else "error"
                    item.setForeground(theme.colour(colour if column == _MARGIN else "ink"))
        for place, column in enumerate(columns):
            fits_text = column in (0, _WORST) if self._in_full else place > 0
            mode = QHeaderView.ResizeMode.ResizeToContents if fits_text else QHeaderView.ResizeMode.Stretch
            self.table.horizontalHeader().setSectionResizeMode(place, mode)
        self.table.fit_height()
        self.table.setVisible(bool(result))
        self.section.header.setText(f"Requirements: {verdict(margins, warnings)}")
        self._show_change(margins)

    def _show_change(self, margins: Sequence[Margin]) -> None:
        """A part that is chosen for the user may give way to another at any edit, and the margins then leap."""
        if self._owner != self.document.selected:
            self._owner = self.document.selected
            self._parts.clear()
        chosen = {each.requirement.key: each.part for each in margins if each.part and each.requirement.assumed_part}
        changes = [
            f"{'Bearing' if key == LIFE else 'Motor'} changed: {self._parts[key]} → {name}."
            for key, name in chosen.items()
            if self._parts.get(key, name) != name
        ]
        if changes or not self._parts or not chosen:
            self.change.setText(" ".join(changes))
            self.change.setVisible(bool(changes))
        self._parts.clear()
        self._parts.update(chosen)

    def _focus(self, item: QTableWidgetItem) -> None:
        margin = self.listed[item.row()]
        self.table.clearSelection()
        need = margin.requirement
        self.document.focus_requested.emit(*(need.limit_place if margin.passes else need.cure_place))
