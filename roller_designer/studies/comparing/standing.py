"""What buyers ask of one machine on one soil, each figure with the range that its guessed inputs leave."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ...compaction.cost import PRICE_PER_VOLUME, hourly_cost
from ...core import units as u
from ...machines.case import Case
from ...machines.machine import Machine
from ...site.ground_models import DEFAULT_GROUND
from ...site.job import Job
from ...site.soil import Soil
from ..planning.choices import PRACTICAL_PASSES
from ..planning.gears import gears_of, safe_distance
from ..planning.plan import Plan
from ..requirements.jump_onset import Onset, jump_onset
from ..response.points import working_point
from ..response.results import RESULTS
from .best_work import THICKEST_TRIED, BestWork, best_output, best_work, planned
from .compare import HOURLY_VOLUME
from .guesses import other_guesses

OUTPUT, LIFT, ENERGY = "best_output_m3_h", "thickest_practical_lift_m", "energy_j_m3"
COST, JUMP, DISTANCE = "best_cost_per_m3", "jump_modulus_pa", "safe_distance_m"
_PER_VOLUME = u.Kind(
    "energy per volume", "", ("kJ/m^3", "kJ/yd^3", "kJ/m^3"), {"kJ/m^3": 1e3, "kJ/yd^3": 1e3 / u.VOLUME.units["yd^3"]}
)
_ANY_SOIL, _ANY_JOB = Soil(), Job()  # a job's building is a house unless it is said otherwise
_JUMP_RANGE = (1e7, 4e8)  # Pa
_MOST_SHIFT = 0.4  # of a logarithm, for one guess: counted where the other guess cannot do the job at all
RESOLUTION = 0.05  # assumed, each way: the model cannot be trusted to order machines that lie closer


class Merit(NamedTuple):
    """Something to rank by."""

    key: str  # in JSON
    label: str
    kind: u.Kind
    more_is_better: bool
    about: str
    missing: str  # why a machine has no figure
    needs_soil: bool = True


_UNDONE = f"not done in {PRACTICAL_PASSES} passes"
# fmt: off
MERITS = {each.key: each for each in (
    Merit(OUTPUT, "Best output", HOURLY_VOLUME, True, "Each at its own best lift, speed and settings.", _UNDONE),
    Merit(LIFT, "Thickest lift", u.DEPTH, True, f"Finished in at most {PRACTICAL_PASSES} passes.", _UNDONE),
    Merit(ENERGY, "Energy for a volume", _PER_VOLUME, False,
          "Lost in the ground and the isolators, at its best output. Travel is not included.", _UNDONE),
    Merit(COST, "Cost for a volume", PRICE_PER_VOLUME, False, "At its best output.", "no prices, or not done"),
    Merit(JUMP, "Jumps from", u.MODULUS, True, "The softest uniform ground on which its highest amplitude jumps.",
          "does not apply", needs_soil=False),
    Merit(DISTANCE, "Safe distance", u.DISTANCE, False,
          "From a house, at its highest amplitude, by the limit of DIN 4150-3.", "no formula", needs_soil=False),
)}
# fmt: on


class Ranged(NamedTuple):
    value: float
    low: float
    high: float
    is_least: bool = False  # the search ended here, and the true figure is greater


class Standing(NamedTuple):
    case: Case
    best: BestWork
    figures: Mapping[str, Ranged | None]  # by the keys of MERITS
    guesses: tuple[str, ...]  # the inputs that the ranges rest on


def _energy(result: Plan, machine: Machine) -> float:
    """Each setting's power on the finished lift, for its share of the passes. `machine` stands in for the plan's."""
    case, others = result.case, dict(zip(gears_of(result.case.machine), gears_of(machine), strict=False))
    powers = (
        count * RESULTS["vibration_power_w"].of(working_point(replace(case, machine=others.get(gear, gear).machine)))
        for gear, count in result.schedule
    )
    return float(sum(powers)) / (result.passes or 1) * case.job.working_share / best_output(result)


@lru_cache(maxsize=4096)
def _onset(machine: Machine, near: float = 0.0) -> Onset | None:
    if not machine.has_eccentric or machine.is_static or machine.traits.may_jump or machine.only_oscillates:
        return None
    drum = gears_of(machine)[0].machine.single_drums()[machine.leading_drum]
    case = Case(drum, DEFAULT_GROUND().uniform(_JUMP_RANGE[0]), _ANY_SOIL, _ANY_JOB)
    return jump_onset(case, within=(near / 1.6, near * 1.6) if near else _JUMP_RANGE, halvings=4)


def _distance(machine: Machine) -> float | None:
    return safe_distance(gears_of(machine)[0].machine, _ANY_JOB) or None


def _shift(base: float | None, other: float | None) -> float:
    return max(-_MOST_SHIFT, min(math.log(other / base), _MOST_SHIFT)) if base and other else _MOST_SHIFT


def _shifts(best: BestWork, own: Machine, other: Machine) -> dict[str, float]:
    """Of each figure's logarithm. The best lift moves so that the passes stay as many, which takes one more plan."""
    onset = _onset(own)
    again = _onset(other, onset.stiffness) if onset and onset.is_found else onset
    shifts = {
        JUMP: _shift(onset and onset.stiffness, again and again.stiffness),
        DISTANCE: _shift(_distance(own), _distance(other)),
    }
    if result := best.plan:
        case = result.case
        own_pace = case.job.speed is None
        pace = other.value("travel_speed") / own.value("travel_speed") if own_pace else 1.0
        passes = planned(replace(case, machine=other), case.job.lift, case.speed * pace).exact_passes
        lift = -_shift(result.exact_passes, passes) / best.slope
        output = lift + math.log(pace * other.working_width / own.working_width)
        energy = _shift(_energy(result, own), _energy(result, other)) - output
        shifts |= {OUTPUT: output, LIFT: lift, ENERGY: energy, COST: output}
    return shifts


@lru_cache(maxsize=4096)
def standing(case: Case) -> Standing:
    """The guesses are taken as independent, so their effects add as squares."""
    machine, best = case.machine, best_work(case)
    onset, others = _onset(machine), other_guesses(machine)
    values = {JUMP: onset and onset.stiffness, DISTANCE: _distance(machine)}
    bounded = {JUMP} if onset and not onset.is_found and onset.stiffness > _JUMP_RANGE[0] else set()
    if best.plan and best.thickest:
        hourly, lift = 3600 * best_output(best.plan), best.thickest.case.job.lift
        cost = hourly_cost(machine, case.job).total / hourly
        values |= {OUTPUT: hourly, LIFT: lift, ENERGY: _energy(best.plan, machine), COST: cost}
        bounded |= {key for key, each in ((OUTPUT, best.plan), (LIFT, best.thickest)) if _is_thickest(each)}
    shifts = [_shifts(best, machine, other) for other in others.values()]

    def ranged(key: str) -> Ranged | None:
        if not (value := values.get(key)):
            return None
        factor = math.exp(math.hypot(RESOLUTION, *(each[key] for each in shifts)))
        return Ranged(value, value / factor, value * factor, key in bounded)

    return Standing(case, best, {key: ranged(key) for key in MERITS}, tuple(others))


def _is_thickest(result: Plan) -> bool:
    return result.case.job.lift >= THICKEST_TRIED
