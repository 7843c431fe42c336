"""Charts of motion in time. They show displacement upward, as the eye expects."""

import numpy as np

from ...core import units as u
from ...core.arrays import Array
from ...dynamics.linear import resonances
from ...dynamics.model import History
from ...dynamics.signals import Spectrum
from ...dynamics.start_stop import StartStop
from ...machines.common_inputs import ALONG, FRAME_ALONG
from ...studies.response.points import Point
from ..plotting.chart import Axis, Chart, Curve, Marker

_HIGHEST_LINE = 6.5  # of a spectrum, in multiples of the frequency
_FRAME, _ON_GROUND, _SECOND, _THIRD = 1, 2, 3, 4  # colours


def _names(point: Point) -> list[str]:
    """Of its feet, the leading one first."""
    machine = point.case.machine
    if machine.drums == 1:
        return [machine.traits.part]
    return ["Rear drum", "Front drum"] if machine.leading_drum else ["Front drum", "Rear drum"]


def _rises(point: Point, history: History) -> list[Curve]:
    machine, t, names = point.case.machine, history.time, _names(point)
    curves = [Curve(names[0], t, -history.displacement)]
    if point.system.frame_mass:
        curves.append(Curve(machine.traits.upper_part, t, -history.frame_displacement, _FRAME))
    for name, other in zip(names[1:], history.others, strict=True):
        curves.append(Curve(name, t, -other.displacement, _SECOND, "dotted"))
    ends = dict(zip(("Left end", "Right end"), history.ends, strict=False))
    if history.pitch is not None:
        reach = history.pitch * point.rig.footprint.length / 2
        ends = {"Nose": history.displacement + reach, "Tail": history.displacement - reach}
    return curves + [Curve(name, t, -end, colour, "thin") for colour, (name, end) in enumerate(ends.items(), _SECOND)]


def _forces(point: Point, history: History) -> list[Curve]:
    names = _names(point) if history.others else ["On the ground"]
    curves = [Curve(names[0], history.time, history.contact_force, _ON_GROUND)]
    for name, other in zip(names[1:], history.others, strict=True):
        curves.append(Curve(name, history.time, other.contact_force, _SECOND, "dotted"))
    if (shear := _shearing(history).shear_force) is not None:
        curves.append(Curve("Along the ground", history.time, shear, _THIRD, "thin"))
    return curves


def _shearing(history: History) -> History:
    """The foot that moves most along the ground."""
    return max(history.feet, key=lambda foot: 0.0 if foot.tangential is None else float(np.ptp(foot.tangential)))


def _centred(values: Array) -> Array:
    centred: Array = values - (values.max() + values.min()) / 2
    return centred


def _span_of_contact(loop: Curve) -> tuple[float, float] | None:
    """A rammer flies many times higher than it sinks, which would squeeze its loop into a line."""
    touching = loop.x[loop.y > 0]
    if not touching.size or not 0 < (depth := float(np.ptp(touching))) < np.ptp(loop.x) / 2:
        return None
    return float(touching.min()) - 0.3 * depth, float(touching.max()) + 0.1 * depth


def _spectrum_chart(point: Point, spectrum: Spectrum, y: Axis, label: str) -> Chart:
    top = _HIGHEST_LINE * point.system.frequency
    shown = spectrum.frequency <= top
    stems = np.repeat(spectrum.frequency[shown], 3), np.outer(spectrum.amplitude[shown], [0, 1, np.nan]).ravel()
    return Chart(Axis("Frequency", u.FREQUENCY, (0.0, top)), y._replace(from_zero=True), [Curve(label, *stems)])


def settled_charts(point: Point, history: History, spectrum: Spectrum, units: u.UnitSystem) -> list[Chart]:
    """Displacement, acceleration and contact force in time; the loop; the spectrum."""
    machine, t, system, motion = point.case.machine, history.time, point.system, point.motion
    if machine.only_oscillates:
        return _oscillation_charts(point, history, spectrum, units)
    time, name, rises = Axis("Time", u.SHORT_TIME, (0.0, float(t[-1]))), _names(point)[0], _rises(point, history)
    if motion.flight_share:
        rises.append(Curve("Ground", t, -history.surface, "faint", "dashed"))
    shaking, accelerations = Axis("Acceleration", u.ACCELERATION), [Curve(name, t, -history.acceleration)]
    if system.frame_mass:
        accelerations.append(Curve(machine.traits.upper_part, t, -history.frame_acceleration, 1))
    force = Axis("Contact force", u.FORCE, from_zero=True)
    work = f"Encloses {u.ENERGY.text(motion.work - motion.shear_work, units)} a cycle"
    loop = Curve(work, history.displacement + system.static_deflection, history.contact_force, _ON_GROUND)
    return [
        Chart(time, Axis("Rise", u.DISPLACEMENT), rises),
        Chart(time, shaking, accelerations),
        Chart(
            time,
            force._replace(from_zero=not machine.shears),
            _forces(point, history),
            markers=[Marker("weight", system.weight, upright=False)],
        ),
        Chart(Axis("Depth in the ground", u.DISPLACEMENT, _span_of_contact(loop)), force, [loop]),
        _spectrum_chart(point, spectrum, shaking, f"{name} spectrum"),
    ]


def _oscillation_charts(point: Point, history: History, spectrum: Spectrum, units: u.UnitSystem) -> list[Chart]:
    """`spectrum` is that of the shear force."""
    assert history.tangential is not None and history.shear_force is not None
    t, shell, shear = history.time, _centred(history.tangential), history.shear_force
    time, along = Axis("Time", u.SHORT_TIME, (0.0, float(t[-1]))), Axis("Forward", u.DISPLACEMENT)
    force, grip = Axis("Shear force", u.FORCE), point.case.machine.value("friction") * history.contact_force
    axle = next(values for name, values in history.coordinates.items() if name.endswith(ALONG))
    bodies = [Curve("Axle", t, _centred(axle), _SECOND)]
    if FRAME_ALONG in history.coordinates:
        bodies.append(Curve(point.case.machine.traits.upper_part, t, _centred(history.coordinates[FRAME_ALONG]), 1))
    limits = [Curve("Limit of grip", t, grip, "faint", "dashed"), Curve("", t, -grip, "faint", "dashed")]
    work = f"Encloses {u.ENERGY.text(point.motion.shear_work, units)} a cycle"
    return [
        Chart(time, along, [Curve("Shell", t, shell)]),
        Chart(time, along, bodies),
        Chart(time, force, [Curve("On the ground", t, shear, _ON_GROUND), *limits]),
        Chart(along._replace(label="Shell along the ground"), force, [Curve(work, shell, shear, _ON_GROUND)]),
        _spectrum_chart(point, spectrum, force, "Spectrum"),
    ]


def start_stop_charts(point: Point, run: StartStop) -> list[Chart]:
    history, system = run.history, point.system
    t, time = history.time, Axis("Time", u.TIME, (0.0, float(history.time[-1])))
    moves = sorted(_rises(point, history), key=lambda curve: curve.colour != _FRAME)  # the first is drawn on top
    forces = _forces(point, history)
    move, force = Axis("Rise", u.DISPLACEMENT), Axis("Contact force", u.FORCE, from_zero=not point.case.machine.shears)
    if point.case.machine.only_oscillates and history.tangential is not None:
        move, moves = Axis("Forward", u.DISPLACEMENT), [Curve("Shell", t, history.tangential)]
    naturals = [Marker("natural", f, upright=False) for f in resonances(system) if f < 1.2 * system.frequency]
    step = max(1, len(t) // 500)
    return [
        Chart(
            time,
            Axis("Frequency", u.FREQUENCY, from_zero=True),
            [Curve("Exciter", t[::step], run.frequency[::step], "ink")],
            markers=naturals if len(naturals) <= 2 else [marker._replace(label="") for marker in naturals],
        ),
        Chart(time, move, [curve._replace(style="thin") for curve in moves]),
        Chart(time, force, [curve._replace(style="thin") for curve in forces]),
    ]
