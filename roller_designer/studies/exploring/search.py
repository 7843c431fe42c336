"""Judge designs in batches, remember each, and breed better ones with scipy's differential evolution."""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...core import units as u
from ...core.arrays import Array
from ...core.errors import InputError
from ...core.progress import Progress, part_of
from ...dynamics.solver import settle_each
from ...site.ground import Ground
from ..planning.plan import plan
from ..requirements.requirement import JUMPS
from ..response.points import Point, reference_point, working_point
from ..response.steadiness import UNSTEADY_REGIMES
from ..response.variables import rounded, working_points
from ..sizing.vibration import prepare_spectra
from .design_problem import (
    COMPACTION,
    GOALS,
    LIMITS,
    MASS,
    VIBRATION,
    Candidate,
    Problem,
    broken_limits,
    required_ground,
)
from .orderable import requirements_to_keep

GROUND_MARGIN = 1.02  # the search tries a slightly wider range of grounds than it is asked to
IRREGULAR_MARGINS = 50  # two runs of an irregular motion agree only on average: 10 %, or half a point of compaction
SEARCH_GROUNDS, FINAL_GROUNDS = 5, 33
_GROUND_STEP = 1.45  # between two grounds of the search, at most, if SEARCH_GROUNDS allow it
_STALLED, _PROGRESS = 8, 2e-4  # a search ends once so many generations have gained less merit than this
INFEASIBLE = 1e6  # the least cost of a design outside the limits
_CONTRADICTORY = 1e3  # the penalty of a design whose inputs do not agree with one another
_BUILT_DIGITS = 4  # all that a design can be built to
_FEWEST_PARENTS = 5  # that scipy accepts

Values = tuple[float, ...]
Bounds = Mapping[str, float]


class Confirmation(NamedTuple):
    candidate: Candidate  # as the reference core finds it
    holds: bool


class Search:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.goal = problem, GOALS[problem.goal]
        self.bounds = dict(problem.limits)
        self.untraded = {name: bound for name, bound in problem.limits if name != self.goal.traded}
        self.seen: dict[Values, Candidate | float] = {}  # a number is the penalty of one not simulated
        self.places: dict[Values, Array] = {}
        self.case_of = lru_cache(maxsize=512)(problem.case_of)
        steps = math.log(problem.grounds.high / problem.grounds.low, _GROUND_STEP) if problem.grounds else 0
        self.grounds = self._grounds(min(1 + math.ceil(steps), SEARCH_GROUNDS), GROUND_MARGIN)
        if problem.grounds and requirements_to_keep(problem) & set(JUMPS):
            ground, limit = required_ground(problem.case)
            required, case = ground.uniform(GROUND_MARGIN * limit), problem.case
            stiffest, wanted = (replace(case, ground=each).rig.system for each in (self.grounds[-1], required))
            self.grounds += [required] if wanted.ground_stiffness > 1.005 * stiffest.ground_stiffness else []

    def _grounds(self, count: int, margin: float = 1.0) -> list[Ground]:
        if (span := self.problem.grounds) is None:
            return []
        least, most = span.variable.spec(self.problem.case).limits
        values = np.geomspace(max(span.low / margin, least), min(span.high * margin, most), count)
        return [self.problem.case.ground.changed(**{span.variable.key: value}) for value in values.tolist()]

    def values_at(self, place: Array) -> Values:
        """From a place in the unit cube."""
        values = []
        for (variable, low, high), share in zip(self.problem.free, place.tolist(), strict=True):
            value = low * (high / low) ** share if low > 0 else low + (high - low) * share
            kind = variable.spec(self.problem.case).kind
            value = round(value) if kind == u.COUNT else rounded(value / kind.factor(), _BUILT_DIGITS) * kind.factor()
            values.append(min(max(value, low), high))
        return tuple(values)

    def place_of(self, values: Iterable[float]) -> Array:
        shares = [
            math.log(max(value, low) / low) / math.log(high / low) if low > 0 else (value - low) / (high - low)
            for (_, low, high), value in zip(self.problem.free, values, strict=True)
        ]
        return np.clip(shares, 0, 1)

    def judge(self, values: Values, point: Point) -> Candidate:
        problem = self.problem
        suited = {name: limit for name, limit in LIMITS.items() if limit.suits(problem.case)}
        measured = {name: limit.read(point, problem.sizing) for name, limit in suited.items()}
        goal: float | None
        if self.goal.lowers:
            goal = measured[self.goal.lowers]
            merit = -math.log(max(goal, 1e-12))
        elif problem.goal == "density":
            goal, merit = point.dry_density, measured[COMPACTION]
        else:
            # Whole passes would lead the search to the tip of a sawtooth. Short of the target, the margin leads.
            planned = plan(point.case)
            goal, merit = planned.output and 3600 * planned.output, planned.smooth_output or min(planned.margin, 0)
        return Candidate(values, goal, measured, point.motion.regime, merit=merit)

    def judged(self, values: Values, progress: Progress) -> Candidate:
        """One design, solved in full and on the many grounds of the final check."""
        return self.thoroughly(self.judge(values, working_point(self.case_of(values))), progress)

    def with_jumps(self, candidates: Sequence[Candidate], grounds: list[Ground], progress: Progress) -> list[Candidate]:
        if not grounds:
            return list(candidates)
        cases = [self.case_of(each.values) for each in candidates]
        systems = [replace(case, ground=ground).rig.system for case in cases for ground in grounds]
        jumping = np.array([settled.motion.regime in UNSTEADY_REGIMES for settled in settle_each(systems, progress)])
        shares = jumping.reshape(len(candidates), len(grounds)).mean(axis=1).tolist()
        return [
            each._replace(jumps=max(share, self._jumps_as_typed(each) / len(grounds)))
            for each, share in zip(candidates, shares, strict=True)
        ]

    def _jumps_as_typed(self, candidate: Candidate) -> bool:
        span = self.problem.grounds
        is_within = span is not None and span.low <= span.variable.value(self.problem.case) <= span.high
        return is_within and candidate.regime in UNSTEADY_REGIMES

    def thoroughly(self, candidate: Candidate, progress: Progress) -> Candidate:
        return self.with_jumps([candidate], self._grounds(FINAL_GROUNDS), progress)[0]

    def excess(self, candidate: Candidate, bounds: Bounds) -> float:
        shares = (
            LIMITS[name].excess(candidate.measured[name], bound) + LIMITS[name].margin - 1e-9
            for name, bound in bounds.items()
            if bound < math.inf
        )
        return sum(max(0.0, share) for share in shares)

    def evaluate(self, places: Array, progress: Progress) -> list[Candidate | float]:
        """Cheap limits first: a design that is too heavy is not simulated, nor a failed one on other grounds."""
        rows, cases = [self.values_at(place) for place in places], {}
        for values, place in zip(rows, places, strict=True):
            if values not in self.seen:
                self.places[values], self.seen[values] = place.copy(), _CONTRADICTORY
                with suppress(InputError):
                    case = self.case_of(values)
                    self.seen[values] = over = case.machine.total_mass / self.bounds.get(MASS, math.inf) - 1
                    if over <= 1e-9:
                        cases[values] = case
        judged, points = [], working_points(list(cases.values()), progress)
        prepare_spectra(points, progress)
        for values, point in zip(cases, points, strict=True):
            progress(1.0)
            judged.append(self.judge(values, point))
        hopeful = [each for each in judged if not self.excess(each, self.untraded)]
        self.seen |= {each.values: each for each in judged + self.with_jumps(hopeful, self.grounds, progress)}
        return [self.seen[values] for values in rows]

    def cost(self, candidate: Candidate | float, bounds: Bounds) -> float:
        """Any design within the limits beats any outside them, and those are ranked by how far outside."""
        if not isinstance(candidate, Candidate):
            return INFEASIBLE * (100 + candidate)
        untried = float(bool(self.grounds))
        excess = self.excess(candidate, bounds) + (untried if candidate.jumps is None else candidate.jumps)
        return INFEASIBLE * (1 + 99 * excess / (1 + excess)) if excess else -candidate.merit

    def ranked(self, bounds: Bounds) -> list[Values]:
        return sorted(self.seen, key=lambda values: self.cost(self.seen[values], bounds))

    def within(self, bounds: Bounds) -> list[Candidate]:
        """The designs that meet these limits, best first."""
        ranked = (self.seen[values] for values in self.ranked(bounds))
        return [each for each in ranked if isinstance(each, Candidate) and self.cost(each, bounds) < INFEASIBLE]

    def evolve(self, bounds: Bounds, size: int, generations: int, progress: Progress) -> None:
        """Breeds from the `size` best so far."""
        from scipy.optimize import differential_evolution

        start, least = np.array([self.places[values] for values in self.ranked(bounds)[:size]]), list[float]()
        if len(start) < _FEWEST_PARENTS:  # a whole number was free, and every value of it has been tried
            return

        def costs(places: Array) -> Array:
            found = self.evaluate(places.T, part_of(progress, len(least), generations + 1))
            each = np.array([self.cost(candidate, bounds) for candidate in found])
            least.append(min([each.min(), *least[-1:]]))
            return each

        def has_stalled(*_: object) -> bool:
            return len(least) > 2 * _STALLED and least[-1] < INFEASIBLE and least[-_STALLED - 1] - least[-1] < _PROGRESS

        differential_evolution(
            costs,
            bounds=[(0, 1)] * start.shape[1],
            strategy="randtobest1bin",
            maxiter=generations,
            tol=0,
            callback=has_stalled,
            mutation=(0.5, 1),
            recombination=0.9,
            seed=np.random.default_rng(self.problem.seed),
            init=start,
            polish=False,
            updating="deferred",
            vectorized=True,
        )

    def confirm(self, candidate: Candidate, progress: Progress) -> Confirmation:
        """The ground as typed and the two ends of the range, solved again by the reference core."""
        case, ends = self.case_of(candidate.values), self._grounds(2)
        point = reference_point(case, part_of(progress, 0, 1 + len(ends)))
        again = self.judge(candidate.values, point)
        if point.motion.flight_share and VIBRATION in again.measured:
            # The spectrum's shape comes from the kernel's history, and its level from the reference core.
            level = candidate.measured[VIBRATION] * _shaking(point) / _shaking(working_point(case))
            goal = level if self.goal.lowers == VIBRATION else again.goal
            again = again._replace(goal=goal, measured={**again.measured, VIBRATION: level})
        jumping = [self._jumps_as_typed(again)]
        for index, ground in enumerate(ends, 1):
            other = reference_point(replace(case, ground=ground), part_of(progress, index, 1 + len(ends)))
            jumping.append(other.motion.regime in UNSTEADY_REGIMES)
        again = again._replace(jumps=sum(jumping) / len(jumping) if ends else None)
        margins = 0 if point.motion.period else IRREGULAR_MARGINS
        return Confirmation(again, not broken_limits(self.problem, again, margins))


def _shaking(point: Point) -> float:
    return point.motion.frame_acceleration if point.case.machine.sprung_mass else point.motion.acceleration
