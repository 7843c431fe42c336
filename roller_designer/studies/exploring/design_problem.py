"""What the optimiser is asked: free inputs, a goal and limits. And how one design fares against them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...core import units as u
from ...core.errors import InputError
from ...core.inputs import Quantity
from ...design.optimiser_settings import OptimiserSettings
from ...design.sizing import Sizing
from ...machines.case import Case
from ...machines.machine import Machine
from ...site.ground import Ground
from ..planning.choices import WORTHWHILE_OUTPUT
from ..planning.gears import gears_of
from ..planning.plan import plan
from ..requirements.margins import check_requirements
from ..requirements.requirement import high_jump_ground, jump_ground
from ..response.plateau import NOTICEABLE
from ..response.points import Point, working_point
from ..response.results import RESULTS
from ..response.variables import (
    Span,
    Variable,
    check_independent,
    ground_stiffness,
    span_around,
    variables,
    with_values,
)
from ..sizing.components import drive_power
from ..sizing.vibration import frame_vibration, has_frame_vibration
from .mappable_results import OUTPUT_PER_HOUR, bearing_ratio

MAX_FREE = 10
COMPACTION, BOTTOM, MASS, VIBRATION, POWER = "compaction", "bottom_compaction", "mass", "frame_vibration", "power"
JUMP, TARGET = "jump", "target"  # broken like limits: by jumping on some ground, and by an output out of reach


class Goal(NamedTuple):
    key: str  # in JSON
    label: str
    kind: u.Kind
    worthwhile: float  # assumed: a gain of a smaller share is lost in the model's uncertainty
    lowers: str = ""  # the name in LIMITS of what is minimised; empty for a goal that is maximised

    @property
    def traded(self) -> str:
        """The limit against which the trade-off is drawn."""
        return COMPACTION if self.lowers else VIBRATION


class Limit(NamedTuple):
    key: str  # in JSON
    setting: str  # its key in the design's [optimiser] table, and so its flag
    read: Callable[[Point, Sizing], float]
    suits: Callable[[Case], bool] = lambda case: True
    margin: float = 0.002  # the search keeps this share inside, so that the other solver finds the design inside too

    @property
    def spec(self) -> Quantity:
        return OptimiserSettings.quantities()[self.setting]

    @property
    def is_floor(self) -> bool:
        return self.setting.startswith("min_")

    def excess(self, value: float, bound: float) -> float:
        """The share by which a value breaks the bound. It is negative within it."""
        return (bound - value if self.is_floor else value - bound) / bound


# fmt: off
LIMITS = {
    COMPACTION: Limit("relative_compaction", "min_compaction",
                      lambda point, sizing: RESULTS["relative_compaction"].of(point), margin=1e-4),
    BOTTOM: Limit("bottom_relative_compaction", "min_bottom_compaction",
                  lambda point, sizing: RESULTS["bottom_relative_compaction"].of(point),
                  lambda case: case.job.bottom > 0, margin=1e-4),
    MASS: Limit("total_mass_kg", "max_mass", lambda point, sizing: point.case.machine.total_mass, margin=0.0),
    VIBRATION: Limit("frame_vibration_m_s2", "max_frame_vibration",
                     lambda point, sizing: frame_vibration(point, sizing).weighted,
                     lambda case: has_frame_vibration(case.machine)),
    POWER: Limit("drive_power_w", "max_power", drive_power, lambda case: not case.machine.is_static),
    "bearing": Limit("bearing_ratio", "max_bearing", lambda point, sizing: bearing_ratio(point)),
    "travel": Limit("travel_speed_m_s", "min_travel", lambda point, sizing: abs(point.motion.travel_speed),
                    lambda case: case.machine.moves_itself),
}
# fmt: on


def _least(name: str, worthwhile: float) -> Goal:
    limit = LIMITS[name]
    return Goal(limit.key, limit.spec.label, limit.spec.kind, worthwhile, lowers=name)


GOALS = {
    "density": Goal("dry_density_kg_m3", "Dry density", u.DENSITY, NOTICEABLE),
    "output": Goal("output_m3_h", "Output", OUTPUT_PER_HOUR, WORTHWHILE_OUTPUT - 1),
    "power": _least(POWER, 0.05),
    "mass": _least(MASS, 0.02),
    "vibration": _least(VIBRATION, 0.1),
}


class Problem(NamedTuple):
    case: Case
    sizing: Sizing
    free: tuple[Span, ...]
    goal: str
    limits: tuple[tuple[str, float], ...]  # names in LIMITS, each with its bound
    grounds: Span | None  # over which the motion must repeat every cycle
    hold: str = "moment"
    seed: int = 0

    def check(self) -> None:
        case, goal = self.case, GOALS[self.goal]
        if not 1 <= len(self.free) <= MAX_FREE:
            raise InputError(f"Choose from 1 to {MAX_FREE} free inputs, not {len(self.free)}.")
        check_independent(case, [span.variable for span in self.free])
        for span in (*self.free, *([self.grounds] if self.grounds else [])):
            span.check(case)
        for span in self.free:
            if span.variable not in design_variables(case):
                raise InputError(f"{span.variable.label(case)} belongs to the site, and cannot be designed.")
        if self.goal == "output" and plan(case).passes == 0:
            raise InputError("The loose soil already meets the target, so there is no output to raise.")
        if goal.lowers and not LIMITS[goal.lowers].suits(case):
            raise InputError(f"This machine has no {goal.label.lower()} to lower: choose another goal.")

    @property
    def own_values(self) -> tuple[float, ...]:
        return tuple(span.variable.value(self.case) for span in self.free)

    def case_of(self, values: Sequence[float]) -> Case:
        """The design with these values of the free inputs."""
        return self.case if tuple(values) == self.own_values else self.typed_case(values)

    def typed_case(self, values: Sequence[float]) -> Case:
        """Like `case_of`, but with every free input typed, even where it is unchanged."""
        changes = {span.variable: value for span, value in zip(self.free, values, strict=True)}
        return with_values(self.case, changes, self.hold)


def design_variables(case: Case) -> list[Variable]:
    """What a designer is free to choose: the machine, and how it is used."""
    return [variable for variable in variables(case) if variable.table in ("machine", "job")]


def default_bounds(case: Case, variable: Variable) -> Span:
    if variable.spec(case).kind in (u.MASS, u.SIZE, u.PRESSURE):
        return span_around(case, variable, below=0.7, above=1.3)
    return span_around(case, variable, below=0.5, above=1.5 if variable.spec(case).kind == u.FREQUENCY else 2)


def default_free(case: Case, goal: str) -> list[Variable]:
    """Not what the parts set, which a search would cut loose from them."""
    free = [Variable("machine", key) for key in case.machine.design_keys if key not in case.machine.driven_keys]
    return [*free, Variable("job", "lift")] if goal == "output" else free


def limit_names(case: Case, goal: str) -> list[str]:
    """The limits that have a meaning for this machine and this goal."""
    lowered = GOALS[goal].lowers
    idle = {lowered} if lowered else {COMPACTION, BOTTOM} if goal == "output" else {COMPACTION}
    return [name for name, limit in LIMITS.items() if limit.suits(case) and name not in idle]


def default_limits(case: Case, sizing: Sizing, goal: str) -> dict[str, float]:
    """The machine's requirements, and no worse than the present design where none is typed.

    The pressure may rise to the soil's capacity.
    """
    point = working_point(case)
    present = {name: LIMITS[name].read(point, sizing) for name in limit_names(case, goal)}
    present["bearing"] = max(present["bearing"], 1.0)
    for need in (margin.requirement for margin in check_requirements(case, sizing)):
        if need.key in present:
            present[need.key] = min(present[need.key], need.limit) if need.limit_is_assumed else need.limit
    if BOTTOM in present and case.job.bottom:
        present[BOTTOM] = min(present[BOTTOM], case.job.bottom)
    return {name: value for name, value in present.items() if value >= LIMITS[name].spec.limits[0]}


def must_not_jump(machine: Machine) -> bool:
    """A plate works by hopping irregularly, so by default it may."""
    return machine.is_driven and not machine.traits.may_jump


def required_ground(case: Case) -> tuple[Ground, float]:
    """On which the requirements forbid the working setting to jump."""
    return jump_ground(case) if gears_of(case.machine)[-1].is_as_typed else high_jump_ground(case)


def default_grounds(case: Case) -> Span:
    """From that of the first passes to the job's finished ground, or as much stiffer as the requirements ask."""
    ground, limit = required_ground(case)
    above = max(1.0, limit / replace(case, ground=ground).ground_stiffness)
    return span_around(case, ground_stiffness(case), below=0.5, above=above)


class Candidate(NamedTuple):
    """One design, judged."""

    values: tuple[float, ...]  # of the free inputs
    goal: float | None  # None for the output if the target is out of reach
    measured: Mapping[str, float]  # by the names in LIMITS
    regime: str
    jumps: float | None = None  # share of the grounds tried on which it jumps; None if none were
    merit: float = 0.0  # for the search: greater is better, and it tells designs apart that the goal cannot


def broken_limits(problem: Problem, candidate: Candidate, margins: float = 0.0) -> list[str]:
    """Their names in LIMITS, with JUMP and TARGET. A limit may be passed by so many of its `margins`."""
    broken = [
        name
        for name, bound in problem.limits
        if LIMITS[name].excess(candidate.measured[name], bound) > 1e-9 + margins * LIMITS[name].margin
    ]
    if candidate.jumps:
        broken.append(JUMP)
    if candidate.goal is None:
        broken.append(TARGET)
    return broken


def gain(problem: Problem, before: Candidate, after: Candidate) -> float | None:
    """On the scale of the goal's `worthwhile`. None where either has no output."""
    if problem.goal == "density":
        return after.measured[COMPACTION] - before.measured[COMPACTION]
    if not before.goal or after.goal is None:
        return None
    change = after.goal / before.goal - 1
    return -change if GOALS[problem.goal].lowers else change
