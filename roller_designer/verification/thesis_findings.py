"""Tanimoto's findings on vibratory compaction, each tried on the model at his own conditions.

He gives no stiffness for his test beds. They stand on his own figure for sand, 10 kgf/cm³.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..compaction.passes import job_law
from ..core.arrays import Array
from ..machines.case import Case
from ..machines.catalogue import read_machine
from ..site.job import Job
from ..site.soil import Soil
from ..site.uniform_grounds import SubgradeGround
from ..studies.response.points import points_at, working_point

_GROUND = SubgradeGround.from_file({"modulus": "10 kgf/cm^3"})
_SOIL = Soil(max_dry_density=1800)
_PLUNGER_SIDE = 0.05 * math.sqrt(math.pi)  # a square as large as his plunger of 10 cm
_FREQUENCIES = np.linspace(10, 50, 81)  # Hz; his figures are not available, so this span is assumed
_ABOUT_THE_SAME = 1.0  # points of relative compaction; assumed, the scatter of a density test
_NEAR = 1.2  # factor on a frequency


class Outcome(NamedTuple):
    conditions: str
    found: str  # by Tanimoto
    predicted: str
    is_reproduced: bool


def _percent(density: float) -> float:
    return 100 * density / _SOIL.reference_density


def _in_the_mould(alpha: float, frequency: float) -> float:
    """The limit under his vibrator at 15 kgf. The model has no mould, so the sand is not confined."""
    side = f"{_PLUNGER_SIDE} m"
    sizes = {"type": "plate", "vibrating_mass": f"{15 * alpha} kg", "width": side, "length": side}
    vibrator = read_machine(sizes | {"force": "15 kgf", "frequency": f"{frequency} Hz"})
    return _percent(working_point(Case(vibrator, _GROUND, _SOIL, Job(lift=0.065))).limit_density)


def _model_roller(force: float, mass: float = 43, speed: float = 0.05) -> Case:
    sizes = {"type": "roller", "vibrating_mass": f"{mass} kg", "width": "27 cm", "diameter": "25 cm"}
    roller = read_machine(sizes | {"force": f"{force} kgf", "frequency": "25 Hz"})
    return Case(roller, _GROUND, _SOIL, Job(lift=0.1, passes=30, speed=speed))


def _sweep(force: float) -> Array:
    return np.array(
        [_percent(point.dry_density) for point in points_at(_model_roller(force), _FREQUENCIES.tolist(), "force")]
    )


def _weight_in_the_mould() -> Iterator[Outcome]:
    """Figure II-14. Alpha is the weight over the force; the bare vibrator of 4.4 kg gives 0.3."""
    limits = {hz: [_in_the_mould(alpha, hz) for alpha in (0.3, 1, 2)] for hz in (14.5, 23, 33, 53)}
    for hz, (light, even, _) in limits.items():
        is_marked = hz != 53
        yield Outcome(
            f"Vibrator in a mould, 15 kgf, {hz:g} Hz",
            f"Lighter than its force, it compacts {'much' if is_marked else 'hardly'} more",
            f"{light:.1f} % at 4.5 kg, {even:.1f} % at 15 kg",
            (light - even > _ABOUT_THE_SAME) == is_marked,
        )
    gains = [heavy - even for _, even, heavy in limits.values()]
    yield Outcome(
        "The same, at all four frequencies",
        "Heavier than its force, its weight hardly matters",
        f"30 kg gives {min(gains):.1f} to {max(gains):.1f} points more than 15 kg",
        max(map(abs, gains)) <= _ABOUT_THE_SAME,
    )


def _frequency_of_the_roller() -> Iterator[Outcome]:
    """Figures II-12, II-13 and IV-28."""
    sweeps = {force: _sweep(force) for force in (60, 30)}
    best = {force: float(_FREQUENCIES[sweep.argmax()]) for force, sweep in sweeps.items()}
    for force, low, high, words in ((60, 25, 25, "near 25"), (30, 25, 30, "at 25 to 30")):
        yield Outcome(
            f"43 kg roller, {force} kgf, 10 to 50 Hz",
            f"Density peaks {words} Hz",
            f"Highest at {best[force]:g} Hz, in a range of {np.ptp(sweeps[force]):.1f} points",
            low / _NEAR <= best[force] <= high * _NEAR,
        )
    yield Outcome(
        "43 kg roller at both forces",
        "The best frequency is lower at the greater force",
        f"{best[60]:g} Hz at 60 kgf, {best[30]:g} Hz at 30 kgf",
        best[60] < best[30],
    )
    strong, weak = (_percent(working_point(_model_roller(force)).dry_density) for force in (60, 30))
    yield Outcome(
        "43 kg roller, 25 Hz", "60 kgf compacts more than 30", f"{strong:.1f} and {weak:.1f} %", strong > weak
    )
    ballasted = _percent(working_point(_model_roller(force=0, mass=73)).dry_density)
    yield Outcome(
        "43 kg roller, 25 Hz",
        "30 kgf of vibration compacts more than 30 kg of ballast",
        f"{weak:.1f} and {ballasted:.1f} %",
        weak > ballasted,
    )


def _speed_of_the_roller() -> Iterator[Outcome]:
    """Figures IV-24 and IV-25. The law was given this form, so it is no independent check."""
    cases = [_model_roller(60, speed=speed / 60) for speed in (0.3, 12)]
    slow, fast = (job_law(working_point(case).loading, case) for case in cases)
    ratio = float(np.mean(slow.rate / fast.rate))
    yield Outcome(
        "43 kg roller, 0.3 and 12 m/min",
        "Speed slows the approach but leaves the limit (built into the law)",
        f"The same limit, approached {ratio:.1f} times as slowly",
        bool(np.allclose(slow.limit, fast.limit)) and ratio > 1,
    )


def outcomes() -> list[Outcome]:
    return [*_weight_in_the_mould(), *_frequency_of_the_roller(), *_speed_of_the_roller()]
