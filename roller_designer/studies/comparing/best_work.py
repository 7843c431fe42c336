"""The most that one machine can make of a soil: at its own best lift, speed and schedule."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...compaction.cost import area_rate
from ...machines.case import Case
from ..planning.choices import LIFTS, PRACTICAL_PASSES, speeds, with_job, workable
from ..planning.plan import FEWEST_PASSES, Plan, plan, stepped_plan

_RUNG = 1.3  # from one lift that is tried to the next; between them the passes are interpolated
_HALVINGS = 3
THICKEST_TRIED = LIFTS[-1]
_FIRST_LIFT = 0.3  # m, from which the search goes both ways
_LIFT_STEP, _MOST_TRIMS = 0.005, 4  # m: an interpolated lift is thinned by such steps until its passes do
_CLIMB = (8, 4, 2, 1)  # in such steps


class BestWork(NamedTuple):
    plan: Plan | None  # with the most output. None if no lift is done in a practical number of passes
    thickest: Plan | None
    slope: float = 1.0  # of the passes over the lift, in logarithms, at the best plan


def planned(case: Case, lift: float, speed: float) -> Plan:
    """One that cannot help jumping still turns down, so that it gains nothing by jumping at full amplitude."""
    case = with_job(case, lift, speed)
    found = plan(case, any_start=True)
    return found if found.jumps_from is None else stepped_plan(case)


def _is_practical(result: Plan, may_jump: bool) -> bool:
    return bool(result.passes and result.passes <= PRACTICAL_PASSES and (may_jump or result.jumps_from is None))


def _rungs(case: Case) -> list[float]:
    steps = range(round(LIFTS[0] / _LIFT_STEP), round(THICKEST_TRIED / _LIFT_STEP))
    thinnest = min(workable((round(step * _LIFT_STEP, 3) for step in steps), case), default=THICKEST_TRIED)
    between = (round(_FIRST_LIFT * _RUNG**power, 3) for power in range(-4, 5))
    return sorted({thinnest, *(lift for lift in between if 1.1 * thinnest < lift < THICKEST_TRIED), THICKEST_TRIED})


def _ladder(case: Case, speed: float, may_jump: bool) -> list[tuple[float, float]]:
    """Lifts with the passes that each needs, from one that takes the fewest to one that takes too many."""
    rungs, found, switches = _rungs(case), {}, {}
    start = min(range(len(rungs)), key=lambda at: abs(rungs[at] - _FIRST_LIFT))

    def tried(lift: float) -> Plan:
        result = planned(case, lift, speed)
        switches[lift] = [count for _, count in result.schedule[:-1]]
        found[lift] = (result.exact_passes or math.inf) if may_jump or result.jumps_from is None else math.inf
        return result

    for lift in rungs[start:]:
        if (tried(lift).passes or math.inf) > PRACTICAL_PASSES:
            break
    for lift in rungs[:start][::-1]:
        if found[min(found)] <= FEWEST_PASSES:
            break
        tried(lift)
    for _ in range(_HALVINGS):  # the passes leap where the drum turns down a pass later, and at last rise without bound
        for (thin, few), (thick, many) in list(pairwise(sorted(found.items()))):
            turns_down = switches[thin] != switches[thick] and min(few, many) <= PRACTICAL_PASSES / 2
            if turns_down or (few <= PRACTICAL_PASSES and many > 2 * PRACTICAL_PASSES):
                tried(round(math.sqrt(thin * thick), 3))
    return sorted(found.items())


def _lift_for(ladder: list[tuple[float, float]], count: int) -> tuple[float, float] | None:
    """The thickest that so many passes finish, and the slope there."""
    for (thin, few), (thick, many) in reversed(list(pairwise([*ladder, (math.inf, math.inf)]))):
        if few <= count:
            slope = math.log(many / few) / math.log(thick / thin) if math.isfinite(many) else math.inf
            return thin * (count / few) ** (1 / slope), slope
    return None


def _confirmed(case: Case, lift: float, speed: float, count: int, may_jump: bool) -> Plan | None:
    steps = math.floor(lift / _LIFT_STEP + 1e-6)
    tried = (planned(case, round((steps - trim) * _LIFT_STEP, 3), speed) for trim in range(_MOST_TRIMS + 1))
    return next((each for each in tried if _is_practical(each, may_jump) and (each.passes or 0) <= count), None)


def _thickened(best: Plan, may_jump: bool) -> Plan:
    """Interpolation falls short beside a leap in the passes, so the lift is raised while they stay as few."""
    for step in _CLIMB:
        lift = min(round(best.case.job.lift + step * _LIFT_STEP, 3), THICKEST_TRIED)
        thicker = planned(best.case, lift, best.case.speed)
        if _is_practical(thicker, may_jump) and best_output(thicker) > best_output(best):
            best = thicker
    return best


def _at_speed(case: Case, speed: float, may_jump: bool) -> BestWork:
    ladder = _ladder(case, speed, may_jump)
    lifts = {count: at for count in range(FEWEST_PASSES, PRACTICAL_PASSES + 1) if (at := _lift_for(ladder, count))}
    if not lifts:
        return BestWork(None, None)
    count = max(lifts, key=lambda count: lifts[count][0] * area_rate(case.machine, case.job, count, speed))
    tried = [planned(case, lift, speed) for lift, _ in ladder]
    tried += filter(None, (_confirmed(case, lifts[n][0], speed, n, may_jump) for n in (count, PRACTICAL_PASSES)))
    tried = [each for each in tried if _is_practical(each, may_jump)]
    best = _thickened(max(tried, key=best_output), may_jump)
    return BestWork(best, max(best, *tried, key=lambda each: each.case.job.lift), min(max(lifts[count][1], 1.0), 4.0))


def best_output(result: Plan) -> float:
    """A lane is rolled out and back, so a single pass earns no more than two."""
    case = result.case
    return area_rate(case.machine, case.job, max(result.passes or 0, FEWEST_PASSES), case.speed) * case.job.lift


@lru_cache(maxsize=4096)
def best_work(case: Case) -> BestWork:
    """For each number of passes, the thickest lift that they finish; then the one of these with the most output.

    It goes at the machine's top working speed, or slower if it must. It jumps only if no lift is done steadily.
    """
    case = case.changed("job", lifts=None, building_distance=None, target_ev2=None)
    for speed in speeds(case)[::-1]:
        for may_jump in (False, True):
            if (found := _at_speed(case, speed, may_jump)).plan:
                return found
    return BestWork(None, None)
