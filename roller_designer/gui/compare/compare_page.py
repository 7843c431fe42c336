"""The Compare page: overlaid curves, and a sortable table with differences from a baseline."""

from typing import NamedTuple

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QMenu, QSplitter, QToolButton, QWidget

from ...core.progress import Progress, part_of
from ...core.units import UnitSystem
from ...design.design import Design
from ...studies.comparing.compare import (
    ASSUMED,
    GROUPS,
    MEASURES,
    Compared,
    Measure,
    compare_cases,
    conditions_text,
    readable_rows,
    spreadsheet_rows,
)
from ..controls.pin_button import PinButton
from ..controls.table import SortableTable, stacked_title
from ..controls.widgets import Chooser, configured, fill, plain_label, row_of, tooltip
from ..design.response_charts import GHOST_COLOUR
from ..document import MAX_OVERLAYS, Document, Ghost
from ..live_view import LiveView
from ..plotting.chart import Chart
from ..plotting.figure import Figure
from ..theme import LIGHT
from .compare_charts import VIEWS, Overlay, overlay_charts

_ALL = "All columns"


class Request(NamedTuple):
    design: Design
    drawn: tuple[int, ...]
    ghost: Ghost | None
    view: str


class Comparison(NamedTuple):
    rows: list[Compared]  # in the design's order, then any ghost
    has_ghost: bool
    charts: list[Chart]


class ComparePage(LiveView):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.view = Chooser(list(VIEWS.items()), "Plots", "What the two plots show. A dot is the working frequency.")
        self.pin = PinButton(document)
        self.column.insertLayout(0, row_of(self.view, None, self.pin))
        self.figure = Figure("Comparison", (1, 1))
        self.table = SortableTable("Comparison")
        self.group = Chooser([(name, name) for name in (*GROUPS, _ALL)], "Columns")
        self.differences = configured(
            QCheckBox("Differences from"), toolTip="Show each figure less the baseline's, in the column's unit"
        )
        self.baseline = Chooser([], "Baseline", "The machine from which differences are taken.")
        self.baseline.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.baseline.setMinimumContentsLength(18)
        self.caption = plain_label(wrap=True, faint=True)
        self.caption.setContentsMargins(6, 0, 6, 4)
        self._lay_out()
        self.view.activated.connect(self.refresh)
        self.group.activated.connect(self._change_columns)
        self.differences.toggled.connect(self._show_table)
        self.baseline.activated.connect(self._choose_baseline)
        self.table.picked.connect(self._pick)
        document.ghost_changed.connect(self.refresh)
        document.changed.connect(self._mark_selected)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._mark_selected()

    def _lay_out(self) -> None:
        export = configured(QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup), text="Export ")
        menu = QMenu(export)
        menu.addActions(self.table.actions())
        export.setMenu(menu)
        lower = QWidget()
        column = fill(lower, self.table, self.caption)
        column.insertLayout(0, row_of(self.group, self.differences, self.baseline, None, export))
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for widget in (self.figure, lower):
            splitter.addWidget(widget)
        splitter.setSizes([1000, 1000])
        fill(self.content, splitter)

    def inputs(self) -> Request:
        document = self.document
        drawn = sorted({document.selected, *sorted(document.ticked)[:MAX_OVERLAYS]})
        return Request(document.design, tuple(drawn), document.ghost, self.view.currentData())

    def compute(self, inputs: Request, progress: Progress) -> Comparison:
        design, ghost = inputs.design, inputs.ghost
        cases = [(design.name(index), design.case(index)) for index in range(len(design.machines))]
        rows = compare_cases([*cases, ghost] if ghost else cases, part_of(progress, 0, 2))
        overlays, used = [], set()
        for index in inputs.drawn:
            shade = index % len(LIGHT.series)  # colours repeat in a long list
            overlays.append(Overlay(rows[index], index, "dashed" if shade in used else "solid"))
            used.add(shade)
        if ghost:
            overlays.append(Overlay(rows[-1], GHOST_COLOUR, "thin"))
        return Comparison(
            rows, bool(ghost), overlay_charts(inputs.view, overlays, design.sweep, part_of(progress, 1, 2))
        )

    def present(self, result: Comparison) -> None:
        self.figure.draw(result.charts, self.document.units, self.document.theme)
        self._list_baselines(result)
        self._show_table()
        advice = (
            "Tick machines in the list to draw them."
            if len(result.rows) > 1
            else "To compare, add or import machines, or pin this one and edit it."
        )
        conditions = conditions_text(result.rows, self.document.units)
        self.caption.setText(f"{conditions} {ASSUMED}\N{NO-BREAK SPACE}rests on an assumed input. {advice}")

    def _list_baselines(self, result: Comparison) -> None:
        """The choice follows its machine when others are removed, and stays in place when it is renamed."""
        names = [" ".join(row.name.split()) for row in result.rows]
        before, index = [self.baseline.itemText(i) for i in range(self.baseline.count())], self.baseline.currentIndex()
        if names == before:
            return
        if len(names) != len(before):
            index = names.index(before[index]) if before and before[index] in names else 0
        self.baseline.clear()
        self.baseline.addItems(names)
        self.baseline.setCurrentIndex(index)

    def _choose_baseline(self) -> None:
        self.differences.setChecked(True)
        self._show_table()

    def _change_columns(self) -> None:
        if self.table.horizontalHeader().sortIndicatorSection() > 0:
            self.table.keep_order()
        self._show_table()

    def _show_table(self) -> None:
        if self.result is None:
            return
        rows, units = self.result.rows, self.document.units
        base = rows[self.baseline.currentIndex()]
        measures = [measure for measure in MEASURES if self.group.currentData() in (measure.group, _ALL)]
        relative = self.differences.isChecked()
        texts = [
            [" ".join(row.name.split()), *(row.difference_text(m, base if relative else row, units) for m in measures)]
            for row in rows
        ]
        self.table.text_columns = {0, *(at for at, measure in enumerate(measures, 1) if measure.kind is None)}
        self.table.emphasised = self.baseline.currentIndex() if relative else None
        self.table.sheets_before = {"On this job": readable_rows(rows, units)}
        self.table.show_records(
            ["Machine", *(_title(measure, units) for measure in measures)],
            texts,
            [[row.name, *map(row.sort_value, measures)] for row in rows],
            spreadsheet_rows(rows, base, units),
            self.document.selected,
        )
        for at, measure in enumerate(measures, 1):
            if item := self.table.horizontalHeaderItem(at):
                item.setToolTip(tooltip(measure.help, "Click to sort."))

    def _mark_selected(self) -> None:
        """Selecting a machine that is already drawn computes nothing, so nothing else would move the highlight."""
        if self.isVisible() and not self.runner.busy:
            self._show_table()

    def _pick(self, record: int) -> None:
        is_ghost = self.result.has_ghost and record == len(self.result.rows) - 1
        if not is_ghost and record < len(self.document.design.machines):
            self.document.select(record)
        else:
            QTimer.singleShot(0, self, self._mark_selected)  # once the click has finished selecting


def _title(measure: Measure, units: UnitSystem) -> str:
    return stacked_title(measure.label, measure.kind.symbol(units) if measure.kind else "")
