"""What a site can choose with the machine that it has: the lift, the speed and one of the listed settings."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from ...compaction.trust import far_from_strip
from ...core.errors import InputError
from ...core.progress import Progress, unwatched
from ...machines.case import Case
from ...site.job import MAX_LIFTS
from ..response.sweep import other_settings
from .gears import allowed_gears, gears_of, safe_distance
from .plan import Plan, plan

LIFTS = (0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
_THINNEST_LIFT = 0.05
# All assumed.
SPEED_SHARES = (0.5, 0.75, 1.0)  # of the top speed
TOP_SPEED = 6 / 3.6  # m/s: a datasheet's speed is often for travel between jobs
WIDEST_BLOW_SPACING = 0.04  # m: farther apart, a drum's blows leave ripples
PRACTICAL_PASSES, MOST_SUGGESTED = 12, 24
RESERVE = 0.01  # of relative compaction: a suggested plan must still work if the soil falls this far short
WORTHWHILE_OUTPUT = 1.1  # a smaller gain is lost in the uncertainty of the passes


class Remedy(NamedTuple):
    """One change that brings the target within reach."""

    table: str
    key: str
    value: float
    passes: int
    frequency_hz: float | None = None  # that goes with the drive of another listed setting


def speeds(case: Case) -> list[float]:
    """Those worth trying. A plate or rammer goes at its own pace."""
    machine = case.machine
    if not (machine.traits.has_drum or machine.traits.is_ridden):
        return [case.speed]
    rated = machine.value("travel_speed")
    top = min(TOP_SPEED, max(rated, case.speed) if machine.origin("travel_speed") == "assumed" else rated)
    if machine.is_driven:
        top = min(top, WIDEST_BLOW_SPACING * machine.working_frequency)
    slowest = case.job.quantities()["speed"].limits[0]
    tried = {max(slowest, top * share) for share in SPEED_SHARES}
    return _with(case.speed, tried) if case.speed <= top else sorted(tried)


def _with(own: float, others: Iterable[float]) -> list[float]:
    return sorted({own, *(value for value in others if abs(value / own - 1) > 0.03)})


def workable(lifts: Iterable[float], case: Case) -> list[float]:
    """Those that the soil's largest stones fit in."""
    least = case.soil.thinnest_lift * case.job.lift / case.job.compacted_lift(case.soil)
    return [lift for lift in lifts if lift >= least - 1e-9]


def with_job(case: Case, lift: float, speed: float) -> Case:
    """Types only what differs, so that a speed left to the machine stays so. A course keeps its thickness."""
    job = case.job
    lifts = job.lifts and round(job.lifts * job.lift / lift)
    wanted = {"lift": (lift, job.lift), "speed": (speed, case.speed), "lifts": (lifts, job.lifts)}
    return case.changed("job", **{key: new for key, (new, old) in wanted.items() if new != old})


def lifts_to_try(case: Case) -> list[float]:
    """Rising, with the job's own. On a calibrated soil, only those near the strip's."""
    job, lifts = case.job, list(LIFTS)
    if job.lifts:
        shares = (round(job.lifts * job.lift / count, 3) for count in range(1, MAX_LIFTS + 1))
        lifts = [lift for lift in shares if LIFTS[0] - 1e-9 <= lift <= LIFTS[-1]]
    near = (lift for lift in workable(lifts, case) if not _is_far(case, "job", "lift", lift))
    return _with(job.lift, near)


def _is_far(case: Case, table: str, key: str, value: float) -> bool:
    return case.soil.is_calibrated and (table, key) in far_from_strip(case.changed(table, **{key: value}))


def plans_by_lift_and_speed(case: Case, progress: Progress = unwatched, any_start: bool = False) -> list[list[Plan]]:
    """A row for each lift, the job's own among them, and a column for each speed."""
    lifts, grid = lifts_to_try(case), []
    near = [speed for speed in speeds(case) if not _is_far(case, "job", "speed", speed)] or [case.speed]
    for index, lift in enumerate(lifts):
        progress(index / len(lifts))
        grid.append([plan(with_job(case, lift, speed), any_start=any_start) for speed in near])
    return grid


def is_dependable(result: Plan) -> bool:
    """True if a soil that falls short by the RESERVE still needs only a practical number of passes."""
    if not result.passes or result.passes > PRACTICAL_PASSES:
        return False
    cautious = plan(result.case, RESERVE).passes
    return cautious is not None and cautious <= PRACTICAL_PASSES


def rank(result: Plan) -> tuple[bool, bool, bool, float]:
    """Greater is better: practical without jumping first, then dependable, then by output."""
    is_steady = result.jumps_from is None
    is_practical = bool(result.passes and result.passes <= PRACTICAL_PASSES)
    return is_steady and is_practical, is_dependable(result), is_steady, result.smooth_output or 0.0


def best_plan(grid: list[list[Plan]]) -> Plan | None:
    """For one machine the most output is also the least cost for a volume."""
    done = (each for row in grid for each in row if each.passes and each.passes <= MOST_SUGGESTED)
    done = (each for each in done if not far_from_strip(each.as_rolled))
    return max(done, key=rank, default=None)


def improves_on(new: Plan, old: Plan | None) -> bool:
    """True if it is sounder, or gives clearly more output with whole passes as well as with fractions."""
    if old is None or not old.output:
        return True
    (*new_soundness, new_output), (*old_soundness, old_output) = rank(new), rank(old)
    if new_soundness != old_soundness:
        return new_soundness > old_soundness
    return new_output >= WORTHWHILE_OUTPUT * old_output and (new.output or 0) > old.output


def equally_good_lifts(grid: list[list[Plan]], best: Plan) -> tuple[float, float]:
    """The thinnest and thickest that, at the best plan's speed, are as sound and give about as much."""
    *soundness, output = rank(best)
    column = (each for row in grid for each in row if each.case.speed == best.case.speed)
    lifts = [each.case.job.lift for each in column if rank(each) >= (*soundness, output / WORTHWHILE_OUTPUT)]
    return min([best.case.job.lift, *lifts]), max([best.case.job.lift, *lifts])


def remedies(case: Case) -> list[Remedy]:
    """For each input that can do it alone, the least change that reaches the target in a practical number of passes."""
    found = []
    for table, key, values in _changes(case):
        reached = []
        for value in values:
            with suppress(InputError):  # such as more water than the loose soil can hold
                if not _is_far(case, table, key, value) and (count := plan(changed(case, table, key, value)).passes):
                    reached.append(Remedy(table, key, value, count))
                    if count <= PRACTICAL_PASSES:
                        break
        found += reached[-1:]
    for other in other_settings(case):
        if count := plan(other).passes:
            key, drive, frequency = other.machine.settings[0]
            found.append(Remedy("machine", key, drive, count, frequency))
    return found


def changed(case: Case, table: str, key: str, value: float) -> Case:
    return with_job(case, value, case.speed) if key == "lift" else case.changed(table, **{key: value})


def _changes(case: Case) -> Iterator[tuple[str, str, list[float]]]:
    """Values to try, nearest first."""
    thinner = lifts_to_try(case)[::-1] + ([] if case.job.lifts else workable([_THINNEST_LIFT], case))
    yield "job", "lift", [lift for lift in thinner if lift < case.job.lift]
    water, optimum = case.soil.value("water_content"), case.soil.reference_optimum
    trials = {round(optimum + step / 100, 3) for step in range(-4, 3)}
    yield "soil", "water_content", sorted(trials, key=lambda value: abs(value - water))
    yield "job", "speed", [speed for speed in speeds(case)[::-1] if speed < case.speed]
    allowed = allowed_gears(case.machine, case.job)
    too_loud = (safe_distance(gear.machine, case.job) for gear in gears_of(case.machine) if gear not in allowed)
    yield "job", "building_distance", sorted({float(math.ceil(each)) for each in too_loud if each})
