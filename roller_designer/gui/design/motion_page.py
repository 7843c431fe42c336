"""The Motion page: the settled motion in time, start-up and coast-down, and the exciter's angle."""

import numpy as np
from PySide6.QtWidgets import QPushButton, QTabWidget

from ...core import units as u
from ...core.progress import Progress
from ...dynamics.first_hop import first_hop
from ...dynamics.start_stop import StartStop, start_and_stop
from ...machines.case import Case
from ...studies.response.points import Point, reference_point, working_point
from ...studies.response.results import REGIME_LABELS
from ...studies.response.time_history import Record, record
from ..controls.forms import Fields
from ..controls.widgets import configured, fill, plain_label, row_of
from ..document import Document
from ..live_view import LiveView
from ..plotting.figure import Figure
from .angle_view import AngleView
from .motion_charts import settled_charts, start_stop_charts


class SettledView(LiveView):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.figure = Figure("Motion", (3, 2), linked=3)
        self.summary = plain_label(wrap=True)
        self.check = configured(
            QPushButton("Check with the reference solver"), toolTip="Solve this point again with scipy's solve_ivp"
        )
        self.check.clicked.connect(self._request_check)
        self._to_check: Case | None = None
        footer = row_of(self.summary, self.check)
        footer.setStretch(0, 1)
        fill(self.content, self.figure).addLayout(footer)

    def _request_check(self) -> None:
        self._to_check = self.document.case
        self.refresh()

    def inputs(self) -> tuple[Case, bool]:
        return self.document.case, self.document.case == self._to_check

    def compute(self, inputs: tuple[Case, bool], progress: Progress) -> tuple[Record, Point | None]:
        return record(inputs[0]), reference_point(inputs[0], progress) if inputs[1] else None

    def present(self, result: tuple[Record, Point | None]) -> None:
        (point, history, spectrum, meters), reference = result
        units, machine = self.document.units, point.case.machine
        self.figure.setVisible(not machine.is_static)
        self.check.setVisible(not machine.is_static)
        if machine.is_static:
            self.summary.setText("A static machine does not vibrate. Site shows what its weight does to the soil.")
            return
        self.figure.draw(settled_charts(point, history, spectrum, units), units, self.document.theme)
        lines = [f"{REGIME_LABELS[point.motion.regime]} at {u.FREQUENCY.text(point.system.frequency, units)}."]
        if machine.traits.has_drum and machine.is_driven and not machine.only_oscillates:
            lines.append(f"Meter values: CMV {meters.cmv:.1f}, RMV {meters.rmv:.1f}.")
        if (
            machine.has_eccentric
            and machine.traits.may_jump
            and not machine.shears
            and (hop := first_hop(point.system))
        ):
            height, speed = u.DISPLACEMENT.text(hop.height, units), u.SPEED.text(hop.speed, units)
            lines.append(f"Tanimoto's first-hop estimate: {height} high, {speed}.")
        if reference:
            lines.append(_agreement(point, reference))
        self.summary.setText(" ".join(lines))
        self.check.setEnabled(not reference and machine.is_driven)


def _agreement(point: Point, reference: Point) -> str:
    ours, theirs = point.motion, reference.motion
    if point.settled.is_linear:
        return "It stays on the ground, so the closed form is exact."
    pairs = (
        (ours.amplitude, theirs.amplitude),
        (ours.peak_force, theirs.peak_force),
        (ours.work, theirs.work),
        (ours.tangential_amplitude, theirs.tangential_amplitude),
    )
    worst = max(abs(a - b) / max(abs(a), abs(b)) for a, b in pairs if a)
    caveat = "" if ours.period else " An irregular motion agrees only on average."
    regime = REGIME_LABELS[theirs.regime].lower()
    return f"The reference solver finds {regime}, with amplitude, force and work within {100 * worst:.2g} %.{caveat}"


class StartStopView(LiveView):
    paces_drags = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.figure = Figure("Start and stop", (3,), linked=3)
        self.summary = plain_label(wrap=True)
        self.summary.setContentsMargins(6, 0, 6, 4)
        fill(self.content, self.figure, self.summary).setStretch(0, 1)
        self.times = Fields.of_table(document, "sweep", ("start_up", "coast_down"), compact=True)
        self.column.insertLayout(0, row_of(*self.times.widgets.values(), None))
        document.changed.connect(self._show_times)

    def _show_times(self) -> None:
        self.times.refresh()

    def inputs(self) -> tuple[Case, float, float]:
        case, settings = self.document.case, self.document.design.sweep
        return case, settings.start_up, settings.coast_down

    def compute(self, inputs: tuple[Case, float, float], progress: Progress) -> tuple[Point, StartStop] | None:
        if not inputs[0].machine.is_driven:
            return None
        point = working_point(inputs[0])
        return point, start_and_stop(point.system, inputs[1], inputs[2], progress)

    def present(self, result: tuple[Point, StartStop] | None) -> None:
        self.figure.setVisible(result is not None)
        if result is None:
            self.summary.setText("This machine has no exciter to run up through resonance.")
            return
        (point, run), units = result, self.document.units
        self.figure.draw(start_stop_charts(*result), units, self.document.theme)
        history = run.history
        text = f"Greatest contact force {u.FORCE.text(history.contact_force.max(), units)}"
        text += f", against {u.FORCE.text(point.motion.peak_force, units)} at work."
        if point.case.machine.only_oscillates and history.tangential is not None:
            text = f"The shell moves up to {u.DISPLACEMENT.text(np.ptp(history.tangential) / 2, units)} each way, "
            text += f"against {u.DISPLACEMENT.text(point.motion.tangential_amplitude, units)} at work."
        elif point.system.frame_mass:
            stroke = np.abs(history.frame_displacement - history.displacement).max()
            text += f" The two masses move up to {u.DISPLACEMENT.text(stroke, units)} against each other."
        self.summary.setText(text)


class MotionPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__(documentMode=True, tabPosition=QTabWidget.TabPosition.South)
        self.settled, self.start_stop = SettledView(document), StartStopView(document)
        self.addTab(self.settled, "Settled motion")
        self.addTab(self.start_stop, "Start-up and coast-down")
        self._document, self.angle = document, AngleView(document)
        self.addTab(self.angle, "Exciter angle")
        document.changed.connect(self._offer_angle)
        self._offer_angle()

    def _offer_angle(self) -> None:
        self.setTabVisible(self.indexOf(self.angle), self._document.case.machine.angle_key is not None)
