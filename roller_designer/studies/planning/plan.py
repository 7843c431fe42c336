"""Roll a job pass by pass until it meets its target, and work out the time, output and cost."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby, islice
from typing import NamedTuple

from ...compaction.cost import HourlyCost, area_rate, hourly_cost, lane_time
from ...machines.case import Case
from ..response.site_values import plate_modulus
from .gears import Gear, allowed_gears
from .pass_by_pass import Lift, Pass, lift_of

MAX_PASSES = 60  # more than any site would roll
FEWEST_PASSES = 2  # out and back: a plan earns nothing by promising fewer


class Plan(NamedTuple):
    """All in SI. What needs a number of passes is None if a target is out of reach, or if all are already met."""

    case: Case
    passes: int | None  # None if MAX_PASSES do not meet every target
    history: tuple[Pass, ...]  # those passes, or MAX_PASSES
    exact_passes: float | None = None  # between whole passes, where the last target is crossed

    @property
    def cost(self) -> HourlyCost:
        return hourly_cost(self.case.machine, self.case.job)

    @property
    def density(self) -> float:
        return self.history[-1].density if self.history else self.case.soil.value("initial_density")

    @property
    def bottom_density(self) -> float:
        return self.history[-1].bottom_density if self.history else self.density

    @property
    def ev2(self) -> float | None:
        return plate_modulus(lift_of(self.case).case, self.density)

    @property
    def margin(self) -> float:
        """Over the nearer target for density, as a share of the reference density."""
        return min(_spare_density(self.case, self.density, self.bottom_density))

    @property
    def jumps_from(self) -> int | None:
        return next((each.number for each in self.history if each.jumps), None)

    @property
    def schedule(self) -> list[tuple[Gear, int]]:
        """Each setting with its passes, in order. Empty if they do not meet the targets."""
        runs = groupby(self.history, key=lambda each: each.gear) if self.passes else ()
        return [(gear, len(list(run))) for gear, run in runs]

    @property
    def usual_gear(self) -> Gear | None:
        """That of its middle pass. Settings only get weaker, so half the passes are at least as strong."""
        return self.history[(len(self.history) - 1) // 2].gear if self.history else None

    @property
    def as_rolled(self) -> Case:
        """With the machine in its usual gear: what a trial strip must be near, to back this plan."""
        return replace(self.case, machine=gear.machine) if (gear := self.usual_gear) else self.case

    @property
    def machines_needed(self) -> int | None:
        """For the job's daily volume."""
        job = self.case.job
        return (
            math.ceil(job.daily_volume / (self.output * job.shift) - 1e-9) if job.daily_volume and self.output else None
        )

    @property
    def lane_time(self) -> float | None:
        return lane_time(self.case.job, self.passes, self.case.speed) if self.passes else None

    @property
    def area_rate(self) -> float | None:
        return area_rate(self.case.machine, self.case.job, self.passes, self.case.speed) if self.passes else None

    @property
    def job_time(self) -> float | None:
        return self.case.job.area / self.area_rate if self.area_rate else None

    @property
    def output(self) -> float | None:
        """m³/s of soil, measured as the lift is."""
        return self.area_rate * self.case.job.lift if self.area_rate else None

    @property
    def smooth_output(self) -> float | None:
        """The output if passes came in fractions. Whole passes make it a sawtooth, whose tips are luck."""
        if not self.exact_passes:
            return None
        case = self.case
        return area_rate(case.machine, case.job, max(self.exact_passes, FEWEST_PASSES), case.speed) * case.job.lift

    @property
    def cost_per_volume(self) -> float | None:
        """None also where no rate has been given."""
        return self.cost.total / 3600 / self.output if self.output and self.cost.total else None


def _spare_density(case: Case, density: float, bottom: float) -> list[float]:
    reference, job = case.soil.reference_density, case.job
    return [density / reference - job.target, bottom / reference - job.bottom]


def _spares(case: Case, density: float, bottom: float) -> list[float]:
    """Over each target. All are at least 0 once the job is done."""
    spares, wanted = _spare_density(case, density, bottom), case.job.target_ev2
    ev2 = plate_modulus(case, density) if wanted else None
    return [*spares, ev2 / wanted - 1] if ev2 and wanted else spares


def _rolled(case: Case, lift: Lift, gears: Sequence[Gear], reserve: float) -> Plan:
    short, loose = reserve * case.soil.reference_density, case.soil.value("initial_density")
    history, before = [], (loose - short, loose - short)
    for each in islice(lift.passes(gears, case.speed), MAX_PASSES):
        history.append(each)
        now = each.density - short, each.bottom_density - short
        if min(_spare_density(case, *now)) >= 0 and min(spares := _spares(lift.case, *now)) >= 0:
            pairs = zip(spares, _spares(lift.case, *before), strict=True)
            unused = min((new / (new - old) for new, old in pairs if old < 0), default=0.0)
            return Plan(case, each.number, tuple(history), each.number - unused)
        before = now
    return Plan(case, None, tuple(history))


def _is_steady(result: Plan) -> bool:
    return bool(result.passes) and result.jumps_from is None


def _fewest(plans: Iterable[Plan]) -> Plan | None:
    """The least jumping, and then the fewest passes."""
    done = (each for each in plans if each.passes)
    return min(done, key=lambda each: (sum(one.jumps for one in each.history), each.exact_passes), default=None)


@lru_cache(maxsize=2048)
def plan(case: Case, reserve: float = 0.0, any_start: bool = False) -> Plan:
    """The job's own lift and speed, from the working setting down to each weaker one as the drum would jump.

    It starts higher only to avoid jumping, or with `any_start`. It jumps only if no steady way meets the targets.
    With a `reserve`, it is as if the soil compacted less than predicted by that share.
    """
    lift, loose = lift_of(case), case.soil.value("initial_density")
    if min(_spares(lift.case, loose, loose)) >= 0:
        return Plan(case, 0, ())
    gears = allowed_gears(case.machine, case.job)
    start = next((index for index, gear in enumerate(gears) if gear.is_as_typed), 0)
    own = _rolled(case, lift, gears[start:], reserve)
    never_jumped = own.jumps_from is None and own.history[-1].gear is gears[start]
    if len(gears) == 1 or (not any_start and (_is_steady(own) or never_jumped)):
        return own
    stepped = [own, *(_rolled(case, lift, gears[first:], reserve) for first in range(len(gears)) if first != start)]
    if steady := _fewest(filter(_is_steady, stepped)):
        return steady
    held = [_rolled(case, lift, [gear], reserve) for gear in gears[:-1]]
    return _fewest([*stepped, *held]) or max([*stepped, *held], key=lambda each: each.margin)


@lru_cache(maxsize=2048)
def stepped_plan(case: Case) -> Plan:
    """From the hardest setting down to the weakest, which goes on even if it jumps."""
    return _rolled(case, lift_of(case), allowed_gears(case.machine, case.job), 0.0)
