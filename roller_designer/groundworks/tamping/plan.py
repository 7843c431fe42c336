"""Heavy tamping of sandy ground, designed on the ram's momentum.

Oshima and Takada, "Relation between distance of tamping points and improved depth by heavy tamping".
Every length is a + b·log10(P), with P the momentum of all blows at one point in t·m/s.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...core import units as u
from ...core.errors import InputError
from ...core.finding import NOTE, WARNING, Finding
from ...core.progress import Progress, unwatched
from ..kinds import BLOW_ENERGY, ENERGY_PER_AREA, MOMENTUM
from ..summary import Entry, Sheet, Summary
from .inputs import Tamping
from .neighbours import neighbour_figures, neighbour_findings

_TONNE = 1e3
_DEPTH_LINES = ((-11.25, 5.25), (-10.00, 4.60))  # gains of 10 and 20 points
_SPACING_LINES = {1: (-8.8, 3.9), 2: (-12.5, 5.5), 3: (-17.7, 7.8)}
# Table 2: the depth and the radius of one point's effect, at two momenta, for each gain.
_TABLE_MOMENTA = (7920e3, 15840e3)
_ONE_POINT = {0.05: ((9.2, 10.8), (5.5, 6.5)), 0.1: ((7.9, 9.3), (4.5, 5.3)), 0.2: ((6.7, 7.8), (3.5, 4.1))}
PUBLISHED_MOMENTA = (4.6e6, 2.7e7)  # the paper's own designs, to two digits
MAX_FINES, MAX_RELATIVE_DENSITY = 0.4, 0.5
_RAM_DIAMETER = 2.26  # m, in the paper's tests
_MANY_BLOWS = 50


class Layout(NamedTuple):
    """One method's answer."""

    depth: float  # that the rig reaches
    momentum: float
    blows_exact: float
    blows: int
    spacing: float  # of the first series
    closest_spacing: float
    points: int
    energy_per_area: float


class Reach(NamedTuple):
    """Where one point on its own raises the relative density by `gain`."""

    gain: float
    depth: float
    radius: float


class TampingPlan(NamedTuple):
    inputs: Tamping
    by_momentum: Layout
    conventional: Layout
    one_point: tuple[Reach, ...]


def _depth_line(gain: float) -> tuple[float, float]:
    """The paper's lines lie equally far apart for each doubling of the gain."""
    share, (first, second) = math.log2(gain / 0.1), _DEPTH_LINES
    return first[0] + share * (second[0] - first[0]), first[1] + share * (second[1] - first[1])


def _length(line: tuple[float, float], momentum: float) -> float:
    return line[0] + line[1] * math.log10(momentum / _TONNE)


def improved_depth(momentum: float, gain: float) -> float:
    return _length(_depth_line(gain), momentum)


def one_point(momentum: float) -> tuple[Reach, ...]:
    share = math.log(momentum / _TABLE_MOMENTA[0]) / math.log(_TABLE_MOMENTA[1] / _TABLE_MOMENTA[0])
    return tuple(
        Reach(gain, *(max(0.0, low + share * (high - low)) for low, high in ends)) for gain, ends in _ONE_POINT.items()
    )


def _blow_momentum(inputs: Tamping) -> float:
    return inputs.mass * math.sqrt(2 * u.GRAVITY * inputs.height)


def _blow_energy(inputs: Tamping) -> float:
    return inputs.mass * u.GRAVITY * inputs.height


def _whole(count: float, inputs: Tamping) -> int:
    return max(1, math.ceil(count - 1e-9) if inputs.rounding == "up" else math.floor(count + 0.5))


def _layout(inputs: Tamping, depth: float, momentum: float, blows_exact: float, spacing: float) -> Layout:
    ratio = math.sqrt(2 ** (inputs.series - 1))
    closest = spacing / ratio if inputs.rounding == "up" else max(0.1, round(spacing / ratio, 1))
    blows, points = _whole(blows_exact, inputs), _whole(inputs.area / closest**2, inputs)
    energy = blows * _blow_energy(inputs) / closest**2
    return Layout(
        depth,
        momentum,
        blows_exact,
        blows,
        spacing=closest * ratio,
        closest_spacing=closest,
        points=points,
        energy_per_area=energy,
    )


def plan_tamping(inputs: Tamping, progress: Progress = unwatched) -> TampingPlan:
    """From the depth to the blows or, where the blows are given, to the depth."""
    by_energy = inputs.depth_factor * math.sqrt(inputs.mass / _TONNE * inputs.height)
    if inputs.blows is None:
        depth = aim = inputs.value("depth")
        start, slope = _depth_line(inputs.gain)
        momentum = _TONNE * 10 ** ((depth - start) / slope)
    else:
        momentum, aim = inputs.blows * _blow_momentum(inputs), by_energy
        depth = improved_depth(momentum, inputs.gain)
    spacing = _length(_SPACING_LINES[inputs.series], momentum)
    if min(depth, spacing) <= 0:
        cause = f"a momentum of {MOMENTUM.text(momentum)} is too little for the method to give a depth and a spacing"
        raise InputError(f"{cause}. It was made for {_published(u.UnitSystem.SI)}", _aim_key(inputs))
    blows = inputs.energy_per_volume * aim**3 / 2 ** (inputs.series - 1) / _blow_energy(inputs)
    return TampingPlan(
        inputs,
        _layout(inputs, depth, momentum, momentum / _blow_momentum(inputs), spacing),
        _layout(inputs, by_energy, _whole(blows, inputs) * _blow_momentum(inputs), blows, aim),
        one_point(momentum),
    )


def summarise(plan: TampingPlan, units: u.UnitSystem) -> Summary:
    gains, depths, radii = zip(*plan.one_point, strict=True)
    columns = [
        Entry("gain", "Gain in relative density", u.PERCENT, gains),
        Entry("depth_m", "Depth", u.DISTANCE, depths),
        Entry("radius_m", "Radius", u.DISTANCE, radii),
    ]
    return Summary(
        _figures(plan.by_momentum, plan.inputs),
        [Sheet("one_point", "One point on its own", columns)],
        [*neighbour_findings(plan.inputs, units), *_findings(plan, units)],
        _figures(plan.conventional, plan.inputs),
    )


def _figures(layout: Layout, inputs: Tamping) -> list[Entry]:
    return [
        Entry("depth_m", "Depth", u.DISTANCE, layout.depth),
        Entry("momentum_kg_m_s", "Momentum", MOMENTUM, layout.momentum, 4),
        Entry("blows_exact", "Blows, exact", u.NUMBER, layout.blows_exact, 4),
        Entry("blows", "Blows", u.COUNT, layout.blows),
        Entry("spacing_m", "Spacing", u.DISTANCE, layout.spacing, 4),
        Entry("closest_spacing_m", "Closest spacing", u.DISTANCE, layout.closest_spacing),
        Entry("points", "Points", u.COUNT, layout.points),
        Entry("total_blows", "Blows in all", u.COUNT, layout.points * layout.blows),
        Entry("blow_energy_j", "One blow", BLOW_ENERGY, _blow_energy(inputs)),
        Entry("energy_per_area_j_m2", "Energy", ENERGY_PER_AREA, layout.energy_per_area),
        *neighbour_figures(inputs),
    ]


def _aim_key(inputs: Tamping) -> str:
    return "depth" if inputs.blows is None else "blows"


def _published(units: u.UnitSystem) -> str:
    return " to ".join(MOMENTUM.text(end, units, 2) for end in PUBLISHED_MOMENTA)


def _findings(plan: TampingPlan, units: u.UnitSystem) -> Iterator[Finding]:
    inputs, layout, usual = plan.inputs, plan.by_momentum, plan.conventional

    def finding(level: str, code: str, key: str, message: str) -> Finding:
        return Finding(level, code, message, "tamping", key)

    def length(value: float) -> str:
        return u.DISTANCE.text(value, units)

    for key, limit in (("fines", MAX_FINES), ("relative_density", MAX_RELATIVE_DENSITY)):
        if (value := getattr(inputs, key)) is not None and value > limit + 1e-9:
            text = f"{inputs.inputs()[key].label} of {u.PERCENT.text(value)} is past the method's limit of "
            yield finding(WARNING, f"{key}_limit", key, f"{text}{u.PERCENT.text(limit)}. Confirm it by a trial.")
    if not PUBLISHED_MOMENTA[0] <= layout.momentum <= PUBLISHED_MOMENTA[1]:
        depths = " to ".join(length(improved_depth(end, inputs.gain)) for end in PUBLISHED_MOMENTA)
        text = f"A momentum of {MOMENTUM.text(layout.momentum, units)} is outside the paper's {_published(units)}"
        yield finding(WARNING, "momentum_range", _aim_key(inputs), f"{text}, or depths of {depths}: extrapolated.")
    if layout.closest_spacing < _RAM_DIAMETER:
        text = f"Points {length(layout.closest_spacing)} apart are closer than the paper's ram is wide"
        yield finding(WARNING, "prints_overlap", _aim_key(inputs), f"{text}, {length(_RAM_DIAMETER)}.")
    if layout.blows > _MANY_BLOWS:
        text = (
            f"{layout.blows} blows at each point is slow work. Twice the mass halves them; twice the height saves 29 %."
        )
        yield finding(NOTE, "many_blows", "mass", text)
    if inputs.blows is None and usual.depth < 0.98 * layout.depth:
        needed = BLOW_ENERGY.text(_blow_energy(inputs) * (layout.depth / usual.depth) ** 2, units)
        text = f"By the conventional method this rig reaches only {length(usual.depth)}; it asks for blows of {needed}."
        yield finding(NOTE, "conventional_short", "mass", text)
    if inputs.series == 1:
        yield finding(NOTE, "one_series", "series", "One series improves the ground less evenly than two or three.")
    if inputs.fines is None or inputs.relative_density is None:
        text = "The method holds for sandy ground with fines up to 40 % and a relative density up to 50 %."
        key = "fines" if inputs.fines is None else "relative_density"
        yield finding(NOTE, "ground_unchecked", key, f"{text} Give both to have them checked.")
