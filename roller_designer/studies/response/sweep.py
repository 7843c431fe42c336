"""A machine's response over a range of frequencies."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import compress, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.progress import Progress, part_of, unwatched
from ...design.sweep_settings import SweepSettings
from ...dynamics.linear import linear_motion, natural_frequencies
from ...dynamics.solver import Settled
from ...machines.case import Case
from ...machines.common_inputs import FREQUENCY
from ...machines.setting_edits import at_each_setting
from .loading import free_blow
from .plateau import Plateau, find_plateau
from .points import Point, hops_too_high, points_at
from .results import RESULTS
from .steadiness import smoothed

_PLATEAU_SHARES = np.linspace(0.25, 1.35, 67)  # of the working frequency; assumed, as what an exciter could run at
_THINNING, _LEAST_TO_THIN = 3, 300  # one frequency in so many is drawn, in a sweep of at least so many


@dataclass(frozen=True)
class Sweep:
    points: list[Point]
    hold: str = "moment"

    def values(self, key: str) -> list[Any]:
        result = RESULTS[key]
        if not result.suits(self.points[0].case.machine):
            return [None] * len(self.points)
        if key not in self._values:
            self._values[key] = list(map(result.read, self.points))
        return self._values[key].copy()

    @cached_property
    def _values(self) -> dict[str, list[Any]]:
        return {}

    @cached_property
    def _modelled(self) -> NDArray[np.bool_]:
        return np.array([not hops_too_high(point) for point in self.points])

    def curve(self, key: str) -> Array:
        """A result for plotting, with a gap (NaN) where it has no meaning."""
        if key not in self._curves:
            self._curves[key] = np.array(self.values(key), dtype=float)
        return self._curves[key].copy()

    @cached_property
    def _curves(self) -> dict[str, Array]:
        return {}

    @cached_property
    def regimes(self) -> list[str]:
        return self.values("regime")

    def trend(self, key: str) -> Array:
        """The curve with the scatter of irregular motion evened out."""
        return smoothed(self.curve(key), self.regimes)

    @cached_property
    def plateau(self) -> Plateau | None:
        """Over the frequencies that such a machine could work at, wherever this sweep's own axis ends."""
        return working_plateau(self.points[0].case, self.hold)

    @property
    def own_plateau(self) -> Plateau | None:
        return find_plateau(self.points, self.regimes, self._modelled, self.curve("vibration_power_w"))

    @cached_property
    def frequencies(self) -> Array:
        return self.curve("frequency_hz")

    @cached_property
    def best(self) -> Point | None:
        """The densest point after the job's passes. None if frequency makes no difference."""
        points = list(compress(self.points, self._modelled))
        densities = np.array([point.dry_density for point in points])
        return points[int(densities.argmax())] if points and np.ptp(densities) > 1e-6 else None

    def warnings(self) -> list[str]:
        """About the sweep as a whole."""
        first, wild = self.points[0], int(np.count_nonzero(~self._modelled))
        cautions = {
            "The ground has no damping, so motion and density near resonance mean little.": (
                not first.system.ground_damping and not first.case.machine.is_static
            ),
            f"At {wild} of the frequencies it hops too high for the model. None of them counts as the best.": wild,
            "Density is still rising at the end of the range, so the best frequency is no true peak.": (
                self.plateau and self.plateau.is_cut_short
            ),
        }
        return [text for text, applies in cautions.items() if applies]


@lru_cache(maxsize=64)
def working_plateau(case: Case, hold: str) -> Plateau | None:
    if not case.machine.is_driven:
        return None
    frequencies = np.clip(case.machine.working_frequency * _PLATEAU_SHARES, *FREQUENCY.limits)
    return Sweep(points_at(case, np.unique(frequencies).tolist(), hold, rough=True)).own_plateau


def frequency_range(case: Case, settings: SweepSettings) -> tuple[float, float]:
    """The range as set, or one that shows the working frequency and the resonance near it."""
    machine, rig = case.machine, case.rig
    system = rig.system
    working = machine.working_frequency
    if jump := free_blow(rig, system):
        top = max(jump.fastest_rate, working)
    else:
        resonance = 0.0 if machine.traits.strikes else min(natural_frequencies(system)[-1], 2 * working)
        fastest = max((setting.frequency for setting in machine.settings), default=working)
        top = _rounded_up(max(1.35 * working, 1.35 * resonance, fastest))
    lowest, highest = FREQUENCY.limits
    stop = settings.stop or min(highest, max(top, 2 * (settings.start or lowest)))
    start = settings.start or max(lowest, min(stop / (40 if settings.hold == "moment" else 8), working))
    if start >= stop:
        raise InputError("leaves no frequencies to sweep", "stop" if settings.stop else "start", ("sweep",))
    return start, stop


def _rounded_up(value: float) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return next(step * decade for step in (1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10) if step * decade >= value * 0.999)


def _frequencies(case: Case, settings: SweepSettings) -> list[float]:
    frequencies: list[float] = np.linspace(*frequency_range(case, settings), settings.points).tolist()
    return frequencies


def run_sweep(case: Case, settings: SweepSettings, progress: Progress = unwatched) -> Sweep:
    return Sweep(
        points_at(case, _frequencies(case, settings), settings.hold, settings.direction, progress), settings.hold
    )


def drawn_sweep(case: Case, settings: SweepSettings, progress: Progress = unwatched) -> Sweep:
    """For a plot, which shows only the trend of irregular motion: inside such a stretch, most frequencies are left out.

    Each point that it has is that of `run_sweep`.
    """
    frequencies = _frequencies(case, settings)
    if settings.direction != "rest" or len(frequencies) < _LEAST_TO_THIN:
        return run_sweep(case, settings, progress)

    def solved(indices: list[int], stage: int) -> dict[int, Point]:
        wanted = [frequencies[index] for index in indices]
        points = points_at(case, wanted, settings.hold, progress=part_of(progress, stage, 2)) if wanted else []
        return dict(zip(indices, points, strict=True))

    first = [*range(0, len(frequencies) - 1, _THINNING), len(frequencies) - 1]
    found = solved(first, 0)
    gaps = [(a, b) for a, b in pairwise(first) if {found[a].motion.regime, found[b].motion.regime} != {"irregular"}]
    found |= solved([index for a, b in gaps for index in range(a + 1, b)], 1)
    return Sweep([found[index] for index in sorted(found)], settings.hold)


def other_settings(case: Case) -> list[Case]:
    """The machine switched to each of its settings but the working one."""
    return [replace(case, machine=machine) for machine in at_each_setting(case.machine)[1:]]


def linear_sweep(case: Case, settings: SweepSettings) -> Sweep | None:
    """The response if the ground could pull. It has no density, and a frog rammer has none at all."""
    return linear_sweep_at(case, _frequencies(case, settings), settings.hold)


def linear_sweep_at(case: Case, frequencies: list[float], hold: str) -> Sweep | None:
    rig = case.rig
    if rig.jump:
        return None
    systems = [rig.system.at_frequency(frequency, hold) for frequency in frequencies]
    return Sweep([Point(case, rig, system, Settled(linear_motion(system), ()), 0.0, 0.0) for system in systems])


_REMEMBERED = 24  # six machines, a pinned one and twelve settings, with some to spare
_memory: dict[tuple[Case, SweepSettings], Sweep] = {}


def is_remembered(case: Case, settings: SweepSettings) -> bool:
    return (case, settings) in _memory


def remembered_sweep(case: Case, settings: SweepSettings, progress: Progress = unwatched) -> Sweep:
    """`drawn_sweep` with the last few kept, so that an edit recomputes only the machine that it touches."""
    sweep = _memory.pop((case, settings), None) or drawn_sweep(case, settings, progress)
    _memory[case, settings] = sweep
    _ = sweep.plateau  # here, and not later on the window's thread
    for old in list(_memory)[:-_REMEMBERED]:
        _memory.pop(old, None)
    return sweep
