"""A read-only table whose rows sort, copy into a spreadsheet and save as CSV or xlsx."""

import textwrap
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLocale, QModelIndex, QPersistentModelIndex, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
)

from ...core.ordering import sorted_indices
from ...files.tables.writer import TABLE_FORMATS, Cell, Sheets, save_table, tab_separated
from .widgets import ask_where_to_save, attempt, tooltip

_INDENT, _GAP = "\N{EN SPACE}", 8  # pixels
_WIDEST_TEXT, _NARROWEST_NAME = 34, 18  # characters, in a sortable table


def copy_rows(rows: Sequence[Sequence[Cell]]) -> None:
    QApplication.clipboard().setText(tab_separated(rows, QLocale().decimalPoint()))


def stacked_title(label: str, unit: str = "", width: int = 11) -> str:
    """A header on several lines, which keeps its column narrow."""
    lines = textwrap.wrap(label, width=width, break_long_words=False)
    return "\n".join([*lines, unit] if unit else lines)


class _Spaced(QStyledItemDelegate):
    """Indents words that follow another column, which would otherwise touch its right-aligned figures."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> None:
        super().initStyleOption(option, index)
        if index.column() and option.displayAlignment & Qt.AlignmentFlag.AlignLeft:
            option.text = _INDENT + option.text

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return super().sizeHint(option, index) + QSize(_GAP if index.column() else 0, 0)


class Table(QTableWidget):
    """Shows rounded text, and copies or saves the full numbers."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._header: Sequence[str] = ()
        self._data: Sequence[Sequence[Cell]] = ()
        self.text_columns = {0}  # aligned left
        self.sheets_before: Sheets = {}  # in a saved workbook
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setShowGrid(False)
        self.setItemDelegate(_Spaced(self))
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(10)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        copy = QAction("Copy", self, shortcut=QKeySequence(QKeySequence.StandardKey.Copy))
        copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        copy.triggered.connect(self.copy)
        self.addAction(copy)
        for suffix, description in TABLE_FORMATS.items():
            save = QAction(f"Save as {description}…", self)
            save.triggered.connect(partial(self._ask_and_save, suffix))
            self.addAction(save)

    def show_rows(
        self,
        header: Sequence[str],
        rows: Sequence[Sequence[str]],
        data: Sequence[Sequence[Cell]] | None = None,
        hints: Sequence[str] = (),
    ) -> None:
        """`data` is what is copied for each row, under `header`, if that is more than its text."""
        self._header, self._data = header, rows if data is None else data
        self.setRowCount(len(rows))
        self.setColumnCount(len(rows[0]) if rows else len(header))
        self.setHorizontalHeaderLabels(list(header[: self.columnCount()]))
        self._align_header()
        model = self.model()
        with QSignalBlocker(model):  # or the header would measure a whole column again for each changed cell
            self._fill(rows, hints)
        if rows and rows[0]:
            model.dataChanged.emit(model.index(0, 0), model.index(len(rows) - 1, self.columnCount() - 1))

    def _fill(self, rows: Sequence[Sequence[str]], hints: Sequence[str]) -> None:
        for r, row in enumerate(rows):
            for c, text in enumerate(row):
                item = self.item(r, c)
                if item is None:
                    item = QTableWidgetItem()
                    self.setItem(r, c, item)
                side = Qt.AlignmentFlag.AlignLeft if c in self.text_columns else Qt.AlignmentFlag.AlignRight
                item.setTextAlignment(side | Qt.AlignmentFlag.AlignVCenter)
                item.setText(text)
                item.setToolTip(tooltip(hints[r] if hints else text))

    def _align_header(self) -> None:
        """Over its figures, however wide the column is stretched."""
        for column in range(self.columnCount()):
            if item := self.horizontalHeaderItem(column):
                side = Qt.AlignmentFlag.AlignLeft if column in self.text_columns else Qt.AlignmentFlag.AlignRight
                item.setTextAlignment(side | Qt.AlignmentFlag.AlignVCenter)
                if column in self.text_columns and column and column - 1 not in self.text_columns:
                    item.setText(_INDENT + item.text().lstrip())

    def fit_height(self, most_rows: int | None = None) -> None:
        """Be just tall enough for the rows, or for so many of them."""
        header, rows = self.horizontalHeader(), self.verticalHeader().length()
        if most_rows is not None:
            rows = min(rows, most_rows * self.verticalHeader().defaultSectionSize())
        self.setFixedHeight(rows + (0 if header.isHidden() else header.sizeHint().height()) + 4)

    def copy(self) -> None:
        """The selected rows, or all of them."""
        chosen = sorted({index.row() for index in self.selectedIndexes()}) or range(len(self._data))
        copy_rows([self._header, *(self._data[row] for row in chosen)])

    def save(self, path: Path, suffix: str = "") -> None:
        save_table(path, self.accessibleName(), [self._header, *self._data], suffix, self.sheets_before)

    def _ask_and_save(self, suffix: str, checked: bool = False) -> None:
        suggested = Path(self.accessibleName().lower() + suffix)
        if path := ask_where_to_save(self, "Save table", suggested, TABLE_FORMATS[suffix]):
            attempt(self, "Save table", lambda: self.save(path, suffix))


class SortableTable(Table):
    """A click on a header sorts by the values behind the texts. Its owner counts records in the order given."""

    picked = Signal(int)  # the user moved to a record

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.order: list[int] = []  # the record on each row
        self.emphasised: int | None = None  # a record in bold
        self._widths: list[int] = []  # that the columns need
        self._titles: Sequence[str] = ()
        self._texts: Sequence[Sequence[str]] = ()
        self._keys: Sequence[Sequence[Cell]] = ()
        self._export: Sequence[Sequence[Cell]] = ((),)
        self.setAlternatingRowColors(True)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        header.setHighlightSections(False)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self._sort)
        self.currentCellChanged.connect(self._moved)

    def show_records(
        self,
        titles: Sequence[str],
        texts: Sequence[Sequence[str]],
        keys: Sequence[Sequence[Cell]],
        export: Sequence[Sequence[Cell]],
        current: int | None = None,
    ) -> None:
        """`keys` are the values behind `texts`. `export` is what is copied or saved, with its own header first."""
        if (titles, texts, keys, export) != (self._titles, self._texts, self._keys, self._export):
            self._titles, self._texts, self._keys, self._export = titles, texts, keys, export
            self._arrange(current)
            self._fit_columns()
        elif current != self.current_record:
            self._mark(current)

    @property
    def current_record(self) -> int | None:
        return self.order[self.currentRow()] if 0 <= self.currentRow() < len(self.order) else None

    @property
    def chosen_records(self) -> list[int]:
        return [self.order[row] for row in sorted({index.row() for index in self.selectedIndexes()})]

    def copy(self) -> None:
        """All rows, unless several are selected: one always is."""
        chosen = self.chosen_records
        copy_rows([self._export[0], *(self._export[i + 1] for i in (chosen if len(chosen) > 1 else self.order))])

    def keep_order(self) -> None:
        """Before the columns change: leave the rows as they stand, sorted by none of the new ones."""
        with QSignalBlocker(self.horizontalHeader()):
            self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)

    def _sort(self) -> None:
        self.order = []
        self._arrange(self.current_record)
        self.scrollToTop()

    def _arrange(self, current: int | None) -> None:
        header = self.horizontalHeader()
        column, falling = header.sortIndicatorSection(), header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        if len(self.order) != len(self._texts):
            self.order = list(range(len(self._texts)))
        if 0 <= column < len(self._titles):
            self.order = sorted_indices([row[column] for row in self._keys], falling)
        with QSignalBlocker(self):
            self.show_rows(self._titles, [self._texts[index] for index in self.order])
        self._embolden()
        self._header, self._data = list(map(str, self._export[0])), [self._export[i + 1] for i in self.order]
        self._mark(current)

    def _embolden(self) -> None:
        bold = self.font()
        bold.setBold(True)
        for row, record in enumerate(self.order):
            if item := self.item(row, 0):
                item.setFont(bold if record == self.emphasised else self.font())

    def _mark(self, record: int | None) -> None:
        with QSignalBlocker(self):
            self.clearSelection()
            self.setCurrentCell(self.order.index(record) if record in self.order else -1, max(self.currentColumn(), 0))

    def _fit_columns(self) -> None:
        """Qt's own fit leaves room for a sort arrow in every header, which doubles a narrow column."""
        metrics = self.fontMetrics()
        widest = _WIDEST_TEXT * metrics.averageCharWidth()
        for column, title in enumerate(self._titles):
            texts = {*title.split("\n"), *(row[column][:80] for row in self._texts)}
            indent = metrics.horizontalAdvance(_INDENT) if column and column in self.text_columns else 0
            self.setColumnWidth(column, min(max(map(metrics.horizontalAdvance, texts)), widest) + indent + 14)
        self._widths = [self.columnWidth(column) for column in range(len(self._titles))]
        self._fit_names()

    def _fit_names(self) -> None:
        """The first column takes what the others leave, so that a row needs no scrolling if it can fit."""
        if not self._widths:
            return
        name, *others = self._widths
        spare = self.viewport().width() - sum(others)
        fits = spare >= _NARROWEST_NAME * self.fontMetrics().averageCharWidth()
        extra = max(0, spare - name) // len(self._widths)  # shared out, or the figures would lie far from their names
        for column, width in enumerate(others, 1):
            self.setColumnWidth(column, width + extra)
        self.setColumnWidth(0, spare - extra * len(others) if fits else name)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_names()

    def _moved(self, row: int, column: int, previous: int) -> None:
        if row != previous and self.current_record is not None:
            self.picked.emit(self.current_record)
