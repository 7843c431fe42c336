"""The Map page: a result over two inputs, a bifurcation diagram, and a ranking of the inputs."""

from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QTabWidget

from ...core.errors import InputError
from ...core.progress import Progress
from ...design.sizing import Sizing
from ...machines.case import Case
from ...studies.exploring.bifurcation import Bifurcation, bifurcation
from ...studies.exploring.mappable_results import measures
from ...studies.exploring.result_map import (
    Grid,
    ResultMap,
    Solved,
    default_result,
    default_span,
    default_variables,
    run_map,
    usual_axes,
)
from ...studies.response.variables import FREQUENCY, Span, nearly_equal
from ..controls.study_fields import offer
from ..controls.widgets import Chooser, attempt, fill, plain_label, row_of
from ..document import Document
from ..live_view import LiveView
from ..plotting.figure import Figure
from ..tasks import publish
from .map_charts import bifurcation_charts, map_chart
from .map_pickers import AxisPicker, ResultPicker
from .sensitivity_view import SensitivityView

_SIDES = (30, 60, 100, 200)
_SECTIONS = 400


def _held(hold: str, *spans: Span) -> str:
    text = f" Frequency changes with the {'eccentric moment' if hold == 'moment' else 'force'} held, as in Response."
    return text if any(span.variable == FREQUENCY for span in spans) else ""


class MapView(LiveView):
    paces_drags = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.figure = Figure("Map")
        self.figure.viewport().setCursor(Qt.CursorShape.CrossCursor)
        self.caption = plain_label(wrap=True, faint=True)
        self.caption.setContentsMargins(6, 0, 6, 2)
        fill(self.content, self.figure, self.caption).setStretch(0, 1)
        self.across, self.up = AxisPicker(document, "across", self), AxisPicker(document, "up", self)
        self.shown = ResultPicker(document, "result", self)
        self.cells = Chooser([], "Cells")
        self.cells.activated.connect(lambda: document.edit("map", cells=int(self.cells.currentData())))
        controls = QGridLayout()
        controls.setContentsMargins(6, 2, 6, 0)
        rows = (
            (*self.across.widgets, plain_label("Show"), self.shown.chooser),
            (*self.up.widgets, plain_label("Cells"), self.cells),
        )
        for row, widgets in enumerate(rows):
            for column, widget in enumerate(widgets):
                controls.addWidget(widget, row, column)
        for column in (1, 6):
            controls.setColumnStretch(column, 1)
        self.column.insertLayout(0, controls)
        self._grid: Grid | None = None
        self._solved: tuple[Grid | None, Solved] = (None, {})  # so that another result needs no new motions
        document.changed.connect(self._move_marker)
        self.figure.scene().sigMouseClicked.connect(self._clicked)

    def inputs(self) -> tuple[Grid, str, Sizing]:
        case, design = self.document.case, self.document.design
        side = design.map.cells
        offer(self.cells, [(str(each), f"{each} × {each}") for each in sorted({*_SIDES, side})], str(side))
        chosen = (picker.chosen(case) for picker in (self.across, self.up))
        across, up = usual_axes(case, *(each.variable if each else None for each in chosen))
        default = partial(default_span, case, settings=design.sweep)
        x, y = self.across.span(case, across, default), self.up.span(case, up, default)
        key = self.shown.key(measures(case.machine, design.sizing), default_result(case))
        grid = Grid(case, x, y, side, side, design.sweep.hold)
        grid.check()
        if not (self._grid and self._grid[1:] == grid[1:] and _lies_on(self._grid, case)):
            self._grid = grid
        return self._grid, key, design.sizing

    def compute(self, inputs: tuple[Grid, str, Sizing], progress: Progress) -> ResultMap:
        grid, key, sizing = inputs
        if self._solved[0] != grid:
            self._solved = (grid, {})
        result = measures(grid.case.machine, sizing)[key]
        return run_map(grid, result, progress, partial(publish, progress), self._solved[1])

    def present(self, result: ResultMap) -> None:
        document, grid = self.document, result.grid
        here = document.case if _lies_on(grid, document.case) else grid.case
        self.figure.draw([map_chart(result, here)], document.units, document.theme)
        text = f"Click a cell to take the design there.{_held(grid.hold, grid.x, grid.y)}"
        if result.refused:
            text += f" {result.refused} cells are blank, since their inputs conflict: {result.reason}."
        elif np.isnan(result.values).any():
            text += f" A blank cell has no value. {result.result.help}"
        if result.result.key in ("dry_density_kg_m3", "limit_density_kg_m3", "relative_compaction", "output_m3_h"):
            text += "" if here.soil.is_calibrated else " The soil is not calibrated."
        self.caption.setText(text)

    def _move_marker(self) -> None:
        if self.is_current and self.isVisible():
            self.redraw()

    def _clicked(self, event: Any) -> None:
        plot = self.figure.plots[0]
        inside = plot.vb.sceneBoundingRect().contains(event.scenePos())
        if inside and self.is_current and event.button() == Qt.MouseButton.LeftButton and not event.double():
            attempt(self, "That point is not possible", partial(self.go_to, *plot.value_at(event.scenePos())))

    def go_to(self, x: float, y: float) -> None:
        """To the nearest cell, so that the design shows what the cell does. It is one undo step."""
        grid, document = self.result.grid, self.document
        xs, ys = grid.x.values(grid.columns), grid.y.values(grid.rows)
        case = grid.case_at(float(xs[np.abs(xs - x).argmin()]), float(ys[np.abs(ys - y).argmin()]))
        design = document.design
        for table in {grid.x.variable.table, grid.y.variable.table}:
            design = design.with_table(table, getattr(case, table), document.selected)
        document.apply(design)


def _lies_on(grid: Grid, case: Case) -> bool:
    """True if the case differs from the grid's only along the axes, so that the same map serves."""
    if type(case.machine) is not type(grid.case.machine) or type(case.ground) is not type(grid.case.ground):
        return False
    try:
        return case == grid.case or nearly_equal(
            case, grid.case_at(grid.x.variable.value(case), grid.y.variable.value(case))
        )
    except InputError:
        return False


class BifurcationView(LiveView):
    paces_drags = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.figure = Figure("Bifurcation", (2,), linked=2)
        self.caption = plain_label(wrap=True, faint=True)
        self.caption.setContentsMargins(6, 0, 6, 2)
        fill(self.content, self.figure, self.caption).setStretch(0, 1)
        self.along = AxisPicker(document, "along", self)
        self.along.chooser.setMinimumContentsLength(18)
        controls = row_of(*self.along.widgets)
        controls.addStretch(1)
        self.column.insertLayout(0, controls)

    def inputs(self) -> tuple[Case, Span, str]:
        case, settings = self.document.case, self.document.design.sweep
        span = self.along.span(case, default_variables(case)[0], partial(default_span, case, settings=settings))
        return case, span, settings.hold

    def compute(self, inputs: tuple[Case, Span, str], progress: Progress) -> tuple[Bifurcation, str]:
        case, span, hold = inputs
        return bifurcation(case, span, _SECTIONS, hold, progress), hold

    def present(self, result: tuple[Bifurcation, str]) -> None:
        found, hold = result
        self.figure.draw(bifurcation_charts(found), self.document.units, self.document.theme)
        self.caption.setText(
            "One branch repeats every cycle, two are a double jump, and a cloud is irregular. Each value starts "
            f"from rest.{_held(hold, found.span)}"
        )


class MapPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__(documentMode=True, tabPosition=QTabWidget.TabPosition.South)
        self.map, self.bifurcation = MapView(document), BifurcationView(document)
        self.sensitivity = SensitivityView(document)
        self.addTab(self.map, "Map")
        self.addTab(self.bifurcation, "Bifurcation")
        self.addTab(self.sensitivity, "Sensitivity")
