"""Search for a better design, confirm it with the `solve_ivp` core, and find what relaxing one limit would give."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.progress import Progress, part_of, unwatched
from .design_problem import COMPACTION, GOALS, LIMITS, Candidate, Problem, broken_limits, gain
from .orderable import keeps_requirements
from .search import Confirmation, Search

_SCATTERED = 256  # designs of the first look
_GENERATIONS, _TRADE_OFF_GENERATIONS = 45, 10
_BOLD_SHARE = 0.8  # of the present power, mass or vibration
_MOST_DOUBTED = 3  # designs put to the reference core
_VIBRATION_CAPS = (0.4, 0.65, 1.5, math.inf)  # times the best design's
_COMPACTION_CAPS = (0.005, 0.01, -0.01, -0.02)  # added to the best design's; the loosest is last
# Designs on the trade-off differ by at least this much, so that each is a real choice.
_VIBRATION_STEP, _COMPACTION_STEP, _GOAL_STEP = 0.06, 0.002, 2e-4


class Optimum(NamedTuple):
    problem: Problem
    present: Candidate
    best: Candidate | None  # None if no design met the limits
    closest: Candidate | None  # in that case, the one that came nearest
    confirmation: Confirmation | None
    trade_off: list[Candidate]  # within all limits but the traded one; the goal improves as that one is relaxed
    tried: int

    @property
    def gain_matters(self) -> bool:
        """False if the best design is no clear step from the present one."""
        if self.best is None or self.best.goal is None:
            return False
        step = gain(self.problem, self.present, self.best)
        return step is None or step >= GOALS[self.problem.goal].worthwhile


def optimise(problem: Problem, progress: Progress = unwatched) -> Optimum:
    """The same problem and seed give the same answer."""
    problem.check()
    search, count = Search(problem), len(problem.free)

    def stage(start: float, stop: float) -> Progress:
        return lambda share: progress(start + (stop - start) * min(share, 1.0))

    present = search.judged(problem.own_values, stage(0, 0))
    # A wide first look, since the regimes cut the space into islands.
    scattered = _latin_hypercube(count, problem.seed)
    search.evaluate(np.vstack([search.place_of(present.values), scattered]), stage(0, 0.08))
    size, start = max(24, 7 * count), 0.08
    if search.goal.lowers and present.goal:
        # A much cheaper design lies on an island of its own, such as near resonance. Breeding from designs that meet
        # the limits never gets there, so come from the cheap side first.
        start = 0.3
        search.evolve(
            {**search.bounds, search.goal.lowers: _BOLD_SHARE * present.goal}, size, _GENERATIONS, stage(0.08, start)
        )
    search.evolve(search.bounds, size, _GENERATIONS, stage(start, 0.55))
    caps = _caps(search)
    for index, cap in enumerate(caps):
        bounds, share = {**search.bounds, search.goal.traded: cap}, part_of(stage(0.55, 0.8), index, len(caps))
        search.evolve(bounds, max(12, 4 * count), _TRADE_OFF_GENERATIONS, share)
    best, confirmation = _confirmed_best(search, present, stage(0.8, 0.95))
    closest = None if best else _closest(search, stage(0.95, 0.95))
    front = _front(search, best, caps[-1], stage(0.95, 1)) if caps else []
    return Optimum(problem, present, best, closest, confirmation, trade_off=front, tried=len(search.seen))


def _latin_hypercube(count: int, seed: int) -> Array:
    """scipy.stats has one, but loading that takes a tenth of a whole search."""
    random = np.random.default_rng(seed)
    return (random.random((_SCATTERED, count)).argsort(axis=0) + random.random((_SCATTERED, count))) / _SCATTERED


def _caps(search: Search) -> list[float]:
    """Other bounds of the traded limit, around the best design so far."""
    lead, traded = search.seen[search.ranked(search.bounds)[0]], search.goal.traded
    if not isinstance(lead, Candidate) or traded not in lead.measured:
        return []
    if traded == COMPACTION:
        return [lead.measured[traded] + step for step in _COMPACTION_CAPS]
    return [factor * max(lead.measured[traded], 1e-9) for factor in _VIBRATION_CAPS]


def _is_better(search: Search, first: Candidate, second: Candidate) -> bool:
    """In the merit, and not worse in the goal: for output the two can disagree."""
    sign = -1 if search.goal.lowers else 1
    return first.merit > second.merit + 1e-9 and sign * (first.goal or 0) >= sign * (second.goal or 0)


def _confirmed_best(
    search: Search, present: Candidate, progress: Progress
) -> tuple[Candidate | None, Confirmation | None]:
    """The best design that stands up to more grounds, its requirements and the reference core, or the present."""
    problem, within = search.problem, search.within(search.bounds)
    in_bounds = all(span.low <= value <= span.high for span, value in zip(problem.free, present.values, strict=True))
    if in_bounds and not broken_limits(problem, present):
        within = [*(each for each in within if _is_better(search, each, present)), present]
    doubted: list[tuple[Candidate, Confirmation]] = []
    index = 0
    while index < len(within) and len(doubted) < _MOST_DOUBTED:
        candidate = search.judged(within[index].values, lambda share: progress(len(doubted) / _MOST_DOUBTED))
        is_gain = within[-1] is not present or within[index] is present or _is_better(search, candidate, present)
        if is_gain and not broken_limits(problem, candidate) and keeps_requirements(problem, candidate):
            confirmation = search.confirm(candidate, part_of(progress, len(doubted), _MOST_DOUBTED))
            # A default limit is the kernel's value for the present design, which the other solver may just exceed.
            if confirmation.holds or within[index] is present or candidate.regime == "irregular":
                return candidate, confirmation
            doubted.append((candidate, confirmation))
        # The next few are its near twins, and would fail alike.
        index = max(index + 1, min(len(within) - 1, (index + 10) * 2 if doubted else index * 5 // 4))
    return doubted[0] if doubted else (None, None)


def _closest(search: Search, progress: Progress) -> Candidate | None:
    with suppress(InputError):
        return search.judged(search.ranked(search.bounds)[0], progress)
    return None


def _front(search: Search, best: Candidate | None, loosest: float, progress: Progress) -> list[Candidate]:
    """Designs that no other beats in both the goal and the traded figure."""
    traded = search.goal.traded

    def steps(each: Candidate) -> float:
        """How far the traded limit must be relaxed for it."""
        value = each.measured[traded]
        return -value / _COMPACTION_STEP if traded == COMPACTION else math.log(max(value, 1e-12)) / _VIBRATION_STEP

    choices = [each for each in search.within({**search.untraded, traded: loosest}) if each.goal is not None]
    if best:  # whatever beat it within the traded limit has failed the closer checks
        bound = search.bounds.get(traded)
        beyond = (each for each in choices if bound and LIMITS[traded].excess(each.measured[traded], bound) > 0)
        choices = [best, *beyond, *(each for each in choices if _is_better(search, best, each))]
    front: list[Candidate] = []
    for each in sorted(choices, key=lambda each: (steps(each), -each.merit)):
        if each is best:
            if front and steps(each) - steps(front[-1]) < 0.5:
                front.pop()
        elif front and not (steps(each) - steps(front[-1]) >= 1 and _is_step_up(search, front[-1], each)):
            continue
        else:
            each = search.thoroughly(each, lambda share: progress(0.5))
        if not each.jumps:
            front.append(each)
    return front


def _is_step_up(search: Search, before: Candidate, after: Candidate) -> bool:
    return (gain(search.problem, before, after) or 0) > _GOAL_STEP
