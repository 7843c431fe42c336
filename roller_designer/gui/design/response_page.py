"""The Response page: the three linked plots, with the working frequency to drag."""

from contextlib import suppress
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from ...core import units as u
from ...core.errors import InputError
from ...core.progress import Progress, part_of
from ...design.sweep_settings import SweepSettings
from ...machines.case import Case
from ...studies.response.draft import draft_sweep, linear_draft
from ...studies.response.points import working_point
from ...studies.response.sweep import (
    frequency_range,
    is_remembered,
    linear_sweep,
    linear_sweep_at,
    other_settings,
    remembered_sweep,
)
from ..controls.forms import Fields
from ..controls.pin_button import PinButton
from ..controls.study_fields import narrow_chooser, offer
from ..controls.widgets import configured, fill, plain_label, row_of
from ..document import MAX_OVERLAYS, Document
from ..live_view import LiveView
from ..plotting.figure import Figure
from .response_charts import Response, response_charts
from .response_panels import middle_panels


class Shown(NamedTuple):
    name: str
    colour: int
    case: Case
    settings: SweepSettings


Request = tuple[Shown, ...]  # the selected machine first

_GHOST, _SETTING = -1, -2  # in place of a machine's colour


class ResponsePage(LiveView):
    has_draft = True

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.figure = Figure("Response", (3,), linked=3)
        fill(self.content, self.figure)
        self.settings = Fields.of_table(document, "sweep", ("hold", "direction", "start", "stop"), compact=True)
        self.log = configured(QCheckBox("Log"), toolTip="Logarithmic amplitude and transmissibility")
        self.log.toggled.connect(self.redraw)
        self.pin = PinButton(document)
        self.middle = narrow_chooser("Middle plot", "What the middle plot shows")
        self.middle.setMinimumContentsLength(15)
        self.middle.activated.connect(self.redraw)
        self.all_settings = configured(QCheckBox("All settings"), checked=True, visible=False)
        self.all_settings.setToolTip("Draw the machine's other settings too. A dot is each one's working frequency.")
        self.all_settings.toggled.connect(self.refresh)
        shown = row_of(plain_label("Middle plot"), self.middle, self.log, self.all_settings, None, self.pin)
        self.column.insertLayout(0, shown)
        self.column.insertLayout(0, row_of(*self.settings.widgets.values(), None))
        self._range: tuple[object, tuple[float, float]] | None = None
        self._drag = object()
        self.handles = [self._handle(plot) for plot in self.figure.plots]
        self._caption = pg.InfLineLabel(self.handles[1], position=0.9, anchors=[(0, 0.5), (1, 0.5)])
        document.changed.connect(self._show_settings)
        document.restyled.connect(self._show_settings)
        document.opened.connect(self._start_afresh)
        document.ghost_changed.connect(self.refresh)
        self._show_settings()

    def _handle(self, plot: pg.PlotItem) -> pg.InfiniteLine:
        handle = pg.InfiniteLine(movable=True)
        handle.setCursor(Qt.CursorShape.SizeHorCursor)
        handle.setZValue(10)
        handle.hide()
        handle.sigDragged.connect(self._dragged)
        handle.sigPositionChangeFinished.connect(self._dropped)
        plot.vb.addItem(handle, ignoreBounds=True)
        return handle

    def _show_settings(self) -> None:
        self.settings.refresh()
        self.settings.widgets["hold"].setVisible(self.document.case.machine.has_eccentric)

    def _start_afresh(self) -> None:
        self._range = None
        self.settings.revert()

    def inputs(self) -> Request:
        document, design = self.document, self.document.design
        start, stop = self._axis()
        settings = design.sweep.changed(start=start, stop=stop)
        shown = [Shown(design.name(document.selected), document.selected, document.case, settings)]
        if self.all_settings.isChecked():
            shown += [Shown("", _SETTING, case, settings) for case in other_settings(document.case)]
        for index in sorted(document.ticked - {document.selected})[:MAX_OVERLAYS]:
            # Only as far as suits it: a roller's curve means nothing at a plate's frequencies.
            top = min(stop, frequency_range(design.case(index), design.sweep)[1])
            if top > start:
                shown.append(Shown(design.name(index), index, design.case(index), settings.changed(stop=top)))
        if document.ghost:
            shown.append(Shown(document.ghost.name, _GHOST, document.ghost.case, settings))
        return tuple(shown)

    def _axis(self) -> tuple[float, float]:
        """The selected machine's range. It holds still while inputs change, until the machine outgrows it."""
        document, machine = self.document, self.document.case.machine
        start, stop = frequency_range(document.case, document.design.sweep)
        subject = (document.selected, machine.type, document.design.sweep)
        if self._range and self._range[0] == subject:
            low, high = self._range[1]
            dragging = any(handle.moving for handle in self.handles)
            if dragging or (low <= machine.working_frequency <= high and high / 2.5 <= stop <= high * 1.7):
                start, stop = low, high
        self._range = (subject, (start, stop))
        return start, stop

    def compute(self, inputs: Request, progress: Progress) -> list[Response]:
        responses = []
        for index, (name, colour, case, settings) in enumerate(inputs):
            sweep = remembered_sweep(case, settings, part_of(progress, index, len(inputs)))
            if colour == _SETTING:
                working_point(case)  # remembered, for its dot
            linear = None if index else linear_sweep_at(case, sweep.frequencies.tolist(), settings.hold)
            responses.append(Response(name, colour, sweep, linear))
        return responses

    def compute_draft(self, inputs: Request, progress: Progress) -> list[Response]:
        """Machines that the edit left alone keep their finished curves."""
        responses = []
        for index, (name, colour, case, settings) in enumerate(inputs):
            run = remembered_sweep if is_remembered(case, settings) else draft_sweep
            if colour == _SETTING:
                working_point(case)
            linear = None if index else linear_draft(case, settings)
            responses.append(Response(name, colour, run(case, settings, part_of(progress, index, len(inputs))), linear))
        return responses

    def preview(self, inputs: Request) -> None:
        name, colour, case, settings = inputs[0]
        self.present([Response(name, colour, None, linear_sweep(case, settings))])

    def present(self, result: list[Response]) -> None:
        document = self.document
        sweep = result[0].sweep or result[0].linear
        if sweep is None:
            return
        others = [response for response in result[1:] if response.colour not in (_GHOST, _SETTING)]
        machine = sweep.points[0].case.machine
        self.all_settings.setVisible(len(machine.settings) > 1)
        panels, middle = middle_panels(machine), self.middle.currentData()
        offer(
            self.middle,
            [(key, panel.label) for key, panel in panels.items()],
            middle if middle in panels else next(iter(panels)),
        )
        charts = response_charts(
            result[0],
            others,
            document.units,
            log=self.log.isChecked(),
            ghost=result[-1] if result[-1].colour == _GHOST else None,
            settings=[each.sweep for each in result if each.colour == _SETTING and each.sweep],
            middle=self.middle.currentData(),
        )
        self.figure.draw(charts, document.units, document.theme, steady=self.shows_draft)
        factor, working = u.FREQUENCY.factor(document.units), sweep.points[0].case.machine.working_frequency
        inside = bool(sweep.frequencies[0] <= working <= sweep.frequencies[-1])
        self._caption.setColor(document.theme.ink)
        self._caption.fill = pg.mkBrush(document.theme.colour("paper", 200))
        self._caption.setFormat(f"◂▸ working {u.FREQUENCY.text(working, document.units)}")
        dragging = any(handle.moving for handle in self.handles)
        for handle in self.handles:
            handle.setVisible(inside and not sweep.points[0].case.machine.is_static)
            handle.setPen(document.theme.ink, width=1.5)
            handle.setHoverPen(document.theme.ink, width=5)
            handle.setBounds((sweep.frequencies[0] / factor, sweep.frequencies[-1] / factor))
            if not dragging:
                handle.setValue(working / factor)
        self._caption.valueChanged()
        if self.shows_draft:
            self.figure.paint_changes()

    def _dragged(self, source: pg.InfiniteLine) -> None:
        document, drag = self.document, self._drag
        for handle in self.handles:
            handle.setValue(source.value())
        frequency = float(f"{source.value():.3g}") * u.FREQUENCY.factor(document.units)

        def slide_along_curve() -> None:
            with suppress(InputError):  # past a limit the handle springs back when dropped
                machine = document.case.machine.at_frequency(frequency, document.design.sweep.hold)
                document.apply(document.design.with_table("machine", machine, document.selected), drag)

        document.when_drawn(slide_along_curve)

    def _dropped(self) -> None:
        self.document.flush()
        self._drag = object()
        if not self.runner.busy:
            self.redraw()
