"""Run a motion until it repeats. Newton's method finishes one that has nearly settled, and checks its stability."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import Array
from ..compiling import inner, lean
from ..model import MAX_PERIOD
from .small_matrices import log_growth, solve_in_place

SETTLING_CYCLES, ROUGH_CYCLES = 512, 64
PATIENCE, WANDERING = 96, 0.05  # cycles, and the distance that no repeat comes within
STRETCH = 16  # cycles; the spread of an irregular motion is that between such stretches

# Distances between states, as shares of the motion's size. Newton starts only so near that it finds the motion
# being approached, and not another that coexists with it. Longer periods lie closer together.
NEAR_SHORT_PERIOD, NEAR_LONG_PERIOD, NEAR_AT_THE_END = 0.01, 0.002, 1.0
NEWTON_REACH, NEWTON_NUDGE, CONVERGED, REPEATS, SAME_ORBIT = 0.03, 1e-5, 1e-6, 1e-7, 1e-3
UPSET = 0.01
STABLE = -1e-5  # the greatest logarithm of growth in a cycle that counts as decay
NEWTON_ITERATIONS, FIRST_TRY = 8, 8
MOST_STALLS = 3  # steps in a row that fail to halve the least miss, after which Newton gives up
# A short cut: an orbit is sought early, and taken once its own linear decay explains the last cycles.
GUESSING_CYCLES, GUESS_NEAR, GUESS_REACH, EXPLAINED, SURELY_STABLE = (10, 20, 40), 0.15, 0.2, 0.1, -0.02
ONE_CYCLE: Any = np.int64(1)  # a plain 1 would be compiled as a case of its own


class Search(NamedTuple):
    cycles: int  # after which the motion counts as irregular
    least_size: float
    leading: int  # how many of a state's first entries show the motion's size
    moving: int  # how many are positions and speeds. Of those after them, a zero is not free to vary
    patience: int  # cycles without a near repeat, after which it counts as irregular at once


@lean
def _distance(a: Array, b: Array, count: int) -> float:
    largest = 0.0
    for i in range(count):
        largest = max(largest, abs(a[i] - b[i]))
    return largest


@lean
def _size(now: Array, before: Array, search: Search) -> float:
    largest = 0.0
    for i in range(search.leading):
        largest = max(largest, abs(now[i]), abs(before[i]))
    return search.least_size + largest


@lean
def _copy(source: Array, target: Array) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@lean
def _near(period: int, is_last: bool) -> float:
    if is_last and period <= 2:
        return NEAR_AT_THE_END
    return NEAR_SHORT_PERIOD if period <= 4 else NEAR_LONG_PERIOD


@lean
def _nearly_repeats(past: Array, cycle: int, near: float, moving: int) -> int:
    """A period of 1 or 2, or 0 for neither."""
    once, twice = _distance(past[cycle], past[cycle - 1], moving), _distance(past[cycle], past[cycle - 2], moving)
    return 1 if once < near else 2 if twice < near else 0


@lean
def _is_drawn_in(past: Array, cycle: int, period: int, orbit: Array, jacobian: Array, size: float, moving: int) -> bool:
    for end in (cycle, cycle - period):
        distance = _distance(past[end], orbit, moving)
        if distance > GUESS_REACH * size:
            return False
        for i in range(moving):
            predicted = orbit[i]
            for j in range(len(orbit)):
                predicted += jacobian[i, j] * (past[end - period, j] - orbit[j])
            if abs(predicted - past[end, i]) > EXPLAINED * distance:
                return False
    return True


def settler(advance: Callable[[Any, Array, int], None]) -> Any:
    """The search for one kernel, whose `advance(model, state, cycles)` moves a state on in place.

    It is a closure because numba cannot cache code that passes a function as an argument.
    """

    @inner
    def shoot(model: Any, state: Array, period: int, size: float, moving: int, jacobian: Array) -> float:
        """Move `state` onto a motion of this period. Returns its log growth in a cycle, or infinity for none."""
        count, nudge = len(state), NEWTON_NUDGE * size
        matrix, end, nudged = np.zeros((count, count + 1)), np.zeros(count), np.zeros(count)
        least_miss, stalls = math.inf, 0
        for iteration in range(NEWTON_ITERATIONS):
            _copy(state, end)
            advance(model, end, period)
            miss = _distance(end, state, moving)
            if iteration and miss < CONVERGED * size:
                return float(log_growth(jacobian, count) / period)
            least_miss, stalls = (miss, 0) if miss < least_miss / 2 else (least_miss, stalls + 1)
            if not miss < size or stalls == MOST_STALLS:
                break
            for j in range(count):
                if j < moving or state[j] != 0:
                    _copy(state, nudged)
                    nudged[j] += nudge
                    advance(model, nudged, period)
                else:
                    _copy(end, nudged)
                for i in range(count):
                    jacobian[i, j] = (nudged[i] - end[i]) / nudge
                    matrix[i, j] = (1.0 if i == j else 0.0) - jacobian[i, j]
                matrix[j, count] = end[j] - state[j]
            if not solve_in_place(matrix, count):
                break
            for i in range(count):
                state[i] = state[i] + matrix[i, count] if i < moving or end[i] != 0 else 0.0
        return math.inf

    @inner
    def shortest_period(model: Any, state: Array, period: int, size: float, moving: int) -> int:
        later = state.copy()
        for shorter in range(1, period):
            advance(model, later, ONE_CYCLE)
            if period % shorter == 0 and _distance(later, state, moving) < SAME_ORBIT * size:
                return shorter
        return period

    @inner
    def settle(model: Any, state: Array, search: Search, upset: Array) -> int:
        """Run from `state` until the motion repeats. Returns the period in cycles, or 0."""
        past, orbit, moving = np.zeros((search.cycles + 1, len(state))), state.copy(), search.moving
        jacobian, next_try, may_upset = np.zeros((len(state), len(state))), FIRST_TRY, len(upset) > 0
        guess, guess_jacobian, guess_period, guessed_at = state.copy(), jacobian.copy(), 0, 0
        last_near = 0
        for cycle in range(1, search.cycles + 1):
            advance(model, state, ONE_CYCLE)
            _copy(state, past[cycle])
            is_last, size = cycle == search.cycles, _size(state, past[cycle - 1], search)
            if guess_period == 0 and cycle in GUESSING_CYCLES:
                guess_period, guessed_at = _nearly_repeats(past, cycle, GUESS_NEAR * size, moving), cycle
                _copy(state, guess)
                if guess_period and shoot(model, guess, guess_period, size, moving, guess_jacobian) > SURELY_STABLE:
                    guess_period = 0
            is_in_step = guess_period > 0 and (cycle - guessed_at) % guess_period == 0
            if is_in_step and _is_drawn_in(past, cycle, guess_period, guess, guess_jacobian, size, moving):
                _copy(guess, state)
                return int(shortest_period(model, state, guess_period, size, moving))
            if cycle < next_try and not is_last:
                continue
            next_try, least_miss = cycle + 4, math.inf
            for period in range(1, min(MAX_PERIOD, (cycle - 1) // 2) + 1):
                before = past[cycle - period]
                miss = max(_distance(state, before, moving), _distance(before, past[cycle - 2 * period], moving))
                last_near = cycle if miss < WANDERING * size else last_near
                # A slow drift is near to every period. A longer one is tried only if it fits clearly better.
                if miss > size * _near(period, is_last) or (miss > least_miss / 2 and not (is_last and period <= 2)):
                    continue
                least_miss = miss
                _copy(state, orbit)
                growth = shoot(model, orbit, period, size, moving, jacobian)
                # At the end, a distance is forgiven if the motion's own slow decay explains it.
                reach = NEWTON_REACH + (3 * math.exp(min(growth, 0.0) * cycle) if is_last else 0.0)
                is_reached = _distance(orbit, state, moving) < reach * size
                if growth < STABLE and is_reached:
                    _copy(orbit, state)
                    return int(shortest_period(model, state, period, size, moving))
                next_try = cycle + 4 + cycle // 4
                if may_upset and is_reached and -STABLE < growth < math.inf:
                    # Only its symmetry holds the motion on this orbit.
                    for i in range(len(upset)):
                        state[i] += UPSET * size * upset[i]
                    may_upset = False
                    break
                if miss < REPEATS * size:
                    return period
            if cycle - last_near > search.patience:
                break
        return 0

    return settle
