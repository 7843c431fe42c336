"""What the angle of a directed exciter does."""

from ...core import units as u
from ...core.progress import Progress
from ...machines.case import Case
from ...studies.response.angle_sweep import AngleSweep, angle_sweep
from ...studies.response.steadiness import prevailing_regimes
from ..controls.widgets import fill
from ..document import Document
from ..live_view import LiveView
from ..plotting.chart import Axis, Chart, Curve, Marker
from ..plotting.figure import Figure
from .response_charts import after_label, regime_zones, target_marker


def angle_charts(found: AngleSweep) -> list[Chart]:
    case, angles, sweep = found.case, found.angles, found.sweep
    machine = case.machine
    x = Axis(machine.inputs()[found.key].label, u.ANGLE, (float(angles.min()), float(angles.max())))
    here = Marker("", machine.value(found.key), "ink")

    def chart(y: Axis, *labelled: tuple[str, str]) -> Chart:
        curves = [Curve(label, angles, sweep.trend(key), colour) for colour, (key, label) in enumerate(labelled)]
        return Chart(x, y, curves, markers=[here])

    amplitudes, forces = [("typical_amplitude_m", "Vertical")], [("typical_peak_force_n", "Vertical")]
    if machine.shears:
        amplitudes.append(("tangential_amplitude_m", "Along the ground"))
        forces.append(("peak_shear_force_n", "Along the ground"))
    middle = chart(Axis("Peak force", u.FORCE, from_zero=True), *forces)
    if not machine.traits.has_drum:
        middle = chart(Axis("Travel speed", u.SPEED), ("travel_speed_m_s", "By itself"))
    means = ("dry_density_kg_m3", after_label(case.job.passes))
    density = chart(Axis("Dry density", u.DENSITY), means, ("bottom_density_kg_m3", "Bottom of the lift"))
    order = angles.argsort()
    zones = regime_zones(angles[order], prevailing_regimes([sweep.regimes[index] for index in order]))
    return [
        chart(Axis("Amplitude", u.DISPLACEMENT, from_zero=True), *amplitudes),
        middle,
        Chart(x, density.y, density.curves, markers=[here, target_marker(case)], zones=zones),
    ]


class AngleView(LiveView):
    paces_drags = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.figure = Figure("Exciter angle", (3,), linked=3)
        fill(self.content, self.figure)

    def inputs(self) -> Case:
        return self.document.case

    def compute(self, inputs: Case, progress: Progress) -> AngleSweep | None:
        return angle_sweep(inputs, progress)

    def present(self, result: AngleSweep | None) -> None:
        if result:
            self.figure.draw(angle_charts(result), self.document.units, self.document.theme)
