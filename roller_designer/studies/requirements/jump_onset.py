"""The softest ground on which a machine starts to jump."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...core.progress import Progress, unwatched
from ...dynamics.mechanism import RISE
from ...dynamics.model import TwoMass
from ...machines.case import Case
from ..response.points import settle_all

_STEADY = ("contact", "partial_uplift")
_STEP = 1.2  # from one ground to the next
_TOGETHER = 4  # grounds solved in one call
_HALVINGS = 5  # of a step, which places the onset within 0.6 %
_REACH = 2  # times the stiffest ground that matters, and as far below the softest


class Onset(NamedTuple):
    stiffness: float  # in the unit of the ground's `stiffness_key`
    is_found: bool  # if not, it keeps a steady beat up to this stiffness, or jumps even on this one


def upright(system: TwoMass) -> TwoMass:
    """What a drum does along the ground has no bearing on its rise, and two masses are far quicker to solve."""
    if not system.mechanism:
        return system
    upward = sum(share * dict(lever).get(RISE, 0.0) for lever, share in system.mechanism.drives)
    return system._replace(force=system.force * abs(upward), mechanism=None)


def _jumping(case: Case, stiffnesses: Sequence[float]) -> list[bool]:
    """True where the motion, started from rest, leaves the ground and rocks or does not repeat at every turn."""
    rigs = [case.on(case.ground.uniform(stiffness)).rig for stiffness in stiffnesses]
    motions = (
        settled.motion
        for settled in settle_all(rigs[0], [rig.system if case.machine.rocks else upright(rig.system) for rig in rigs])
    )
    return [motion.regime not in _STEADY for motion in motions]


def jump_onset(
    case: Case,
    exactly_at: Sequence[float] = (),
    within: tuple[float, float] | None = None,
    halvings: int = _HALVINGS,
    progress: Progress = unwatched,
) -> Onset:
    """Steps from soft ground to stiff, then halves the step in which the jump began.

    A band of jumping narrower than a step can be missed, so the stiffnesses `exactly_at` are tried as well.
    `within` narrows the search, which otherwise covers the ground's usual range.
    """
    spec = case.ground.quantities()[case.ground.stiffness_key]
    low, high = within or spec.usual
    if within is None:
        low = min([low, *(each / _REACH for each in exactly_at)])
        high = max([high, *(each * _REACH for each in exactly_at)])
    low, high = (min(max(end, spec.limits[0]), spec.limits[1]) for end in (low, high))
    # Whole powers of the step, so that the onset does not waver as the ground is edited.
    powers = range(math.floor(math.log(low, _STEP)) + 1, math.ceil(math.log(high, _STEP)))
    ladder = [low, *(_STEP**power for power in powers), high]
    stiff = None
    for start in range(0, len(ladder), _TOGETHER):
        progress(start / len(ladder))
        rungs = ladder[start : start + _TOGETHER]
        if any(jumps := _jumping(case, rungs)):
            stiff = rungs[jumps.index(True)]
            break
    between = sorted(each for each in exactly_at if low < each < (stiff or high))
    if between and any(jumps := _jumping(case, between)):
        stiff = between[jumps.index(True)]
    if stiff is None or stiff == low:
        return Onset(stiff or high, is_found=False)
    soft = max(rung for rung in ladder if rung < stiff)
    known_steady = max((each for each in between if each < stiff), default=0.0)
    for _ in range(halvings):
        middle = math.sqrt(soft * stiff)
        jumps_there = middle > known_steady and _jumping(case, [middle])[0]
        soft, stiff = (soft, middle) if jumps_there else (middle, stiff)
    return Onset(stiff, is_found=True)
