"""Compaction one pass at a time, on ground that stiffens as it densifies."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import count, islice
from typing import NamedTuple

import numpy as np

from ...compaction.effort import Loading
from ...compaction.passes import LIFT_SHARES, PassLaw, depth_law, law_of_gains, lift_bottom, lift_mean, limit_gains
from ...core.arrays import Array
from ...dynamics.model import TwoMass
from ...dynamics.solver import Settled
from ...machines.case import Case
from ...machines.machine import Machine
from ...machines.rig import Rig
from ...site.footing import Support
from ...site.soil import density_constants
from ..response.loading import loading
from ..response.points import settled_rig
from ..response.steadiness import is_faulty
from .gears import Gear

WORTHWHILE_GAIN = 0.002  # of 100 % compaction, for one more pass
_GROUND_STEP = 0.005  # of 100 % compaction: the ground stiffens in such steps, counted from the target


class Pass(NamedTuple):
    number: int
    gear: Gear
    density: float  # mean over the lift, after this pass
    bottom_density: float
    ground_step: int  # halfway through it
    jumps: bool  # and is not a machine that works that way


class Rolled(NamedTuple):
    """The machine's motion during a pass."""

    system: TwoMass
    settled: Settled


class Lift:
    """One lift of a job, with what each machine does on it at any speed."""

    def __init__(self, case: Case) -> None:
        self.case, self._ends = case, case.end_lifts
        self._gains: dict[int, tuple[Gear, Loading, list[Array]]] = {}  # by id, as machines are slow to hash
        self._jumps: dict[tuple[int, int], bool] = {}

    def _limits(self, gear: Gear) -> tuple[Loading, list[Array]]:
        """On the finished ground, as the density is everywhere else."""
        if id(gear) not in self._gains:
            case, rig = self.case, gear.machine.rig(self.case.support)
            surface, lift = loading(rig, [rig.system], [settled_rig(rig).motion]), case.job.spread_lift(case.soil)
            gains = limit_gains(surface, case.soil, lift, lift * LIFT_SHARES, density_constants(), case.firmness)
            self._gains[id(gear)] = gear, surface, gains
        return self._gains[id(gear)][1:]

    def law(self, gear: Gear, speed: float) -> PassLaw:
        soil = self.case.soil
        return law_of_gains(*self._limits(gear), soil, self.case.job.spread_lift(soil), speed, density_constants())

    def step_of(self, density: float) -> int:
        return round((density / self.case.soil.reference_density - self.case.job.target) / _GROUND_STEP)

    def _rig(self, case: Case, gear: Gear, step: int) -> Rig:
        support = case.support_at((case.job.target + step * _GROUND_STEP) * case.soil.reference_density)
        return _rig_on(gear.machine, support.rounded(self._limits(gear)[0][0].footprint))

    def rolled(self, each: Pass) -> Rolled:
        rig = self._rig(self.case, each.gear, each.ground_step)
        return Rolled(rig.system, settled_rig(rig))

    def jumps(self, gear: Gear, step: int) -> bool:
        """On the first lift of the course or on its last."""
        machine = gear.machine
        if machine.is_static or machine.traits.may_jump:
            return False
        if (id(gear), step) not in self._jumps:
            motions = (settled_rig(self._rig(case, gear, step)).motion for case in self._ends)
            self._jumps[id(gear), step] = any(is_faulty(machine, motion) for motion in motions)
        return self._jumps[id(gear), step]

    def passes(self, gears: Sequence[Gear], speed: float) -> Iterator[Pass]:
        """Endless passes in the first gear, and in each next one once that before it would jump."""
        density, (gear, *weaker) = self.case.soil.value("initial_density"), gears
        densities, law = np.full(len(LIFT_SHARES), density), self.law(gear, speed)
        for number in count(1):
            while True:
                after = law.one_more(densities)
                mean = float(lift_mean(after))
                step = self.step_of((density + mean) / 2)
                jumps = self.jumps(gear, step)
                if not jumps or not weaker:
                    break
                gear = weaker.pop(0)
                law = self.law(gear, speed)
            densities, density = after, mean
            yield Pass(number, gear, density, float(lift_bottom(after)), step, jumps)

    def profiles(self, history: Sequence[Pass], speed: float, depths: Array) -> list[Array]:
        """The density at `depths`, measured as the lift is, before these passes and after each."""
        case = self.case.changed("job", speed=speed)
        found = [np.full(len(depths), case.soil.value("initial_density"))]
        laws = {id(each.gear): depth_law(self._limits(each.gear)[0], case, depths) for each in history}
        for each in history:
            found.append(laws[id(each.gear)].one_more(found[-1]))
        return found


@lru_cache(maxsize=4096)
def _rig_on(machine: Machine, support: Support) -> Rig:
    return machine.rig(support)


def lift_of(case: Case) -> Lift:
    return _lift(replace(case, job=case.job.changed(speed=None, passes=None)))


_lift = lru_cache(maxsize=256)(Lift)


def first_passes(case: Case, number: int) -> list[Pass]:
    """All at the working setting."""
    return list(islice(lift_of(case).passes([_as_typed(case.machine)], case.speed), number))


@lru_cache(maxsize=256)
def _as_typed(machine: Machine) -> Gear:
    return Gear(machine, 0)


def first_jumping(history: Sequence[Pass], case: Case) -> int | None:
    """The first pass on which the motion no longer repeats every cycle."""
    lift = lift_of(case)
    return next((each.number for each in history if lift.rolled(each).settled.motion.period != 1), None)


def last_worthwhile(history: Sequence[Pass], case: Case) -> int | None:
    """The pass after which none adds WORTHWHILE_GAIN. None if the last one given still does."""
    gains = np.diff([case.soil.value("initial_density"), *(each.density for each in history)])
    paying = np.flatnonzero(gains >= WORTHWHILE_GAIN * case.soil.reference_density)
    last = int(paying[-1]) + 1 if paying.size else 0
    return last if last < len(history) else None
