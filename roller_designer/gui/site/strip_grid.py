"""The trial strip's readings, typed into a grid in the window's units, and the button that calibrates on them."""

import re

from PySide6.QtCore import QLocale, QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QApplication,
    QHeaderView,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from ...core import units as u
from ...core.errors import InputError, capitalised
from ...core.inputs import Quantity
from ...files.readings.calibrating import SOIL_TESTS, STRIP, with_fit, without_strip
from ...files.readings.strip_grid import Reading, strip_readings, strip_text
from ...files.tables.accounting import Account
from ...files.tables.reader import text_rows
from ...site.soil import Soil
from ...studies.calibration.least_squares import MAX_READINGS
from ..controls.number_field import read_typed
from ..controls.table import copy_rows
from ..controls.widgets import commit_typing, configured, fill, heading, plain_label, row_of
from ..document import Document
from .strip_conditions import StripConditions

_PASSES = Quantity("Passes", "", kind=u.COUNT, limits=(0, 1000), usual=(0, 20))
_DENSITY = Quantity("Dry density", "", kind=u.DENSITY, limits=(500, 3500), usual=(1300, 2400))
_SHARE = Quantity("Compaction", "", kind=u.PERCENT, limits=(0.4, 1.3), usual=(0.8, 1.05))
_LEAST_ROWS, _MOST_ROWS = 5, 200
_NOT_YET_USED = "The plan uses these once you press Calibrate."


class _Grid(QTableWidget):
    """Enter goes on to the next cell. Two columns can be pasted."""

    _next = (0, 0)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self._paste(QApplication.clipboard().text())
        elif event.matches(QKeySequence.StandardKey.Copy):
            titles = [item.text() if (item := self.horizontalHeaderItem(column)) else "" for column in (0, 1)]
            copy_rows([titles, *filter(any, map(self.texts, range(self.rowCount())))])
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            for item in self.selectedItems():
                item.setText("")
        else:
            super().keyPressEvent(event)

    def commitData(self, editor: QWidget) -> None:
        row, column = self.currentRow(), self.currentColumn()
        super().commitData(editor)
        self._next = (row + column, 1 - column)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self.setCurrentCell(*self._next)

    def texts(self, row: int) -> list[str]:
        return [item.text().strip() if (item := self.item(row, column)) else "" for column in (0, 1)]

    def _paste(self, text: str) -> None:
        lines = [re.split(r"\t|;", line) for line in text.splitlines() if re.match(r"\s*\d", line)][:_MOST_ROWS]
        top, left = max(self.currentRow(), 0), max(self.currentColumn(), 0)
        with QSignalBlocker(self):
            self.setRowCount(max(self.rowCount(), top + len(lines)))
            for row, cells in enumerate(lines, top):
                for column, cell in zip(range(left, 2), cells, strict=False):
                    self.setItem(row, column, QTableWidgetItem(cell.strip()))
        self.cellChanged.emit(top, left)


class StripGrid(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: object = None
        self.grid = configured(_Grid(_LEAST_ROWS, 2), accessibleName="Trial strip readings", tabKeyNavigation=False)
        self.grid.setToolTip("The mean dry density after so many passes, or a per cent such as 96 %")
        self.grid.verticalHeader().hide()
        self.grid.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.grid.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.grid.horizontalHeader().setStretchLastSection(True)
        self.grid.setMinimumHeight(4 * (self.fontMetrics().height() + 4))
        self.conditions, self.message = StripConditions(document), plain_label(wrap=True)
        self.calibrate, self.clear = QPushButton("Calibrate"), QPushButton("Clear")
        column = fill(self, self.grid, self.message, self.conditions)
        buttons = row_of(heading("Trial strip"), None, self.clear, self.calibrate)
        buttons.setContentsMargins(0, 0, 0, 0)
        column.insertLayout(0, buttons)
        self.grid.cellChanged.connect(self._store)
        self.conditions.setting_chosen.connect(lambda: self._say(_NOT_YET_USED))
        self.calibrate.clicked.connect(self._calibrate)
        self.clear.clicked.connect(lambda: document.apply(without_strip(document.design)))
        document.changed.connect(self._follow)
        document.restyled.connect(self._follow)
        self._follow()

    def _state(self, soil: Soil) -> object:
        return soil.passes_readings, self._document.units, len(self._document.design.courses_below)

    def _say(self, text: str) -> None:
        self.message.setText(text)
        self.message.setVisible(bool(text))

    def _follow(self) -> None:
        soil, units = self._document.design.soil, self._document.units
        self.calibrate.setEnabled(bool(soil.passes_readings))
        self.clear.setEnabled(bool(soil.passes_readings) or soil.has_strip)
        self.conditions.setVisible(bool(soil.passes_readings))
        if self._state(soil) == self._shown:
            return
        self._shown, (pairs, is_plain) = self._state(soil), strip_readings(soil)
        is_plain = is_plain and len(pairs) <= _MOST_ROWS
        with QSignalBlocker(self.grid):
            self.grid.clearContents()
            self.grid.setHorizontalHeaderLabels([_PASSES.label, u.DENSITY.titled(_DENSITY.label, units)])
            self.grid.setRowCount(max(_LEAST_ROWS, min(len(pairs), _MOST_ROWS) + 1))
            for row, (passes, density) in enumerate(pairs[:_MOST_ROWS]):
                shown = u.number_text(density / u.DENSITY.factor(units), 5).replace(".", QLocale().decimalPoint())
                for column, text in enumerate((f"{passes:g}", shown)):
                    self.grid.setItem(row, column, QTableWidgetItem(text))
        self.grid.setEnabled(is_plain)
        self._say("" if is_plain else "This table has more than two columns. Edit it in Measure > Soil tests.")

    def _density(self, text: str) -> float:
        soil, units = self._document.design.soil, self._document.units
        if text.endswith("%"):
            return _SHARE.checked(read_typed(_SHARE, text, units)) * soil.reference_density
        return _DENSITY.checked(read_typed(_DENSITY, text, units), units)

    def _typed(self) -> list[Reading]:
        """A row that is half filled in is not yet a reading."""
        pairs = []
        for row in range(self.grid.rowCount()):
            passes, density = self.grid.texts(row)
            try:
                if passes and density:
                    pairs.append((_PASSES.read(passes, False), self._density(density)))
            except InputError as error:
                raise error.within(f"Row {row + 1}") from None
        return pairs

    def _store(self) -> bool:
        if all(self.grid.texts(self.grid.rowCount() - 1)) and self.grid.rowCount() < _MOST_ROWS:
            self.grid.insertRow(self.grid.rowCount())
        try:
            soil = self._document.design.soil.changed(passes_readings=strip_text(self._typed()) or None)
        except InputError as error:
            self._say(f"{error}.")
            return False
        self._shown = self._state(soil)
        self._say(_NOT_YET_USED if soil.passes_readings else "")
        self._document.apply(self._document.design.with_table("soil", soil))
        return True

    def _calibrate(self) -> None:
        commit_typing()
        document = self._document
        if self.grid.isEnabled() and not self._store():
            return
        text = document.design.soil.passes_readings
        try:
            case = self.conditions.case()
            fit = SOIL_TESTS[STRIP].fit(text_rows(text, MAX_READINGS), case)
            document.apply(with_fit(document.design, STRIP, fit, case, text))
        except InputError as error:
            self._say(f"Not calibrated. {capitalised(error.cause)}.")
        else:
            self._say(" ".join(note for note in fit.notes if not isinstance(note, Account)))
