"""Any input as something to vary, and the working points of many cases at once."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core import units as u
from ...core.arrays import Array
from ...core.errors import InputError, quoted
from ...core.inputs import Inputs, Quantity, plain_name, suggestion
from ...core.progress import Progress, unwatched
from ...dynamics.solver import settle_each
from ...machines.case import Case
from ...machines.common_inputs import ABOUT, COST
from ...machines.eccentric import DRIVE_KEYS
from ...site.job import NEIGHBOURS, RATES, SITE
from ...site.soil import STRIP
from .points import Point, settle_all, with_density

TABLES = ("machine", "ground", "soil", "job")
_COUNTS = ("passes", "tyres", "pads")
_SHEAR_KEYS = ("shear_stiffness", "shear_damping")


class Variable(NamedTuple):
    table: str
    key: str

    @property
    def name(self) -> str:
        return f"{self.table}.{self.key}"

    def spec(self, case: Case) -> Quantity:
        table: Inputs = getattr(case, self.table)
        return table.quantities()[self.key]

    def label(self, case: Case) -> str:
        """The field's label, with enough added to stand alone."""
        spec = self.spec(case)
        return spec.full_label or spec.label

    def value(self, case: Case) -> float:
        """As the model uses it, whether typed or not."""
        if self == SPEED:
            return case.speed
        table: Inputs = getattr(case, self.table)
        if getattr(table, self.key) is not None or table.derived(self.key) is not None:
            return table.value(self.key)
        if self.table == "ground" and self.key in (case.ground.stiffness_key, "modulus"):
            return case.ground.value_on(self.key, case.soil, case.job)
        rig = case.rig
        if self.key == "contact_length":
            return rig.footprint.length
        if self.key in _SHEAR_KEYS:
            return case.support.shear_spring(rig.footprint, rig.system.mass)[_SHEAR_KEYS.index(self.key)]
        critical = 2 * math.sqrt(rig.system.ground_stiffness / rig.soil_motion_share * rig.system.mass)
        if self.key == "damping":
            return table.value("damping_ratio") * critical
        return table.value("damping") / critical


FREQUENCY, SPEED = Variable("machine", "frequency"), Variable("job", "speed")


def ground_stiffness(case: Case) -> Variable:
    return Variable("ground", case.ground.stiffness_key)


def variables(case: Case) -> list[Variable]:
    """The inputs that bear on the motion or the density of this case."""
    machine = case.machine
    idle = {"target", "bottom_target", "target_ev2", "lifts", *machine.unsolved_keys()}
    idle |= case.ground.idle_keys()
    idle |= {"modified_max_dry_density", "modified_optimum_water_content"} & case.soil.idle_keys()
    if not machine.shears:
        idle.update(_SHEAR_KEYS)
    if not machine.traits.has_drum:
        idle.add("contact_length")
    return [
        Variable(table, key)
        for table in TABLES
        for key, spec in getattr(case, table).quantities().items()
        if spec.group not in (ABOUT, COST, SITE, RATES, NEIGHBOURS, STRIP) and key not in idle
    ]


def variable_named(case: Case, name: str) -> Variable:
    """From "machine.frequency", or from "frequency" where only one table has that key."""
    known, plain = variables(case), plain_name(name)
    if plain in ("ground_stiffness", "ground.stiffness"):
        return ground_stiffness(case)
    found = [variable for variable in known if plain in (variable.name, variable.key)]
    if len(found) > 1:
        raise InputError(f"{quoted(name)} could be {' or '.join(variable.name for variable in found)}")
    if not found:
        names = [variable.name if "." in plain else variable.key for variable in known]
        raise InputError(
            f"{quoted(name)} is not an input to vary for a {case.machine.type}; {suggestion(plain, names)}"
        )
    return found[0]


def check_independent(case: Case, chosen: Sequence[Variable]) -> None:
    for index, first in enumerate(chosen):
        for second in chosen[:index]:
            if first == second:
                raise InputError(f"{first.label(case)} is chosen twice.")
            same = getattr(case, first.table).alternatives
            if first.table == second.table and any(first.key in keys and second.key in keys for keys in same):
                raise InputError(f"{second.label(case)} and {first.label(case).lower()} set each other: choose one.")


def with_values(case: Case, values: Mapping[Variable, float], hold: str) -> Case:
    """The case as if these were typed. A new frequency keeps the moment or the force, as `hold` says."""
    changes: dict[str, dict[str, float]] = defaultdict(dict)
    for variable, value in values.items():
        changes[variable.table][variable.key] = round(value) if variable.spec(case).kind == u.COUNT else value
    if FREQUENCY in values and changes["machine"].keys().isdisjoint((*DRIVE_KEYS, "torque")):
        case = replace(case, machine=case.machine.at_frequency(changes["machine"].pop("frequency"), hold))
    for table, typed in changes.items():
        case = case.changed(table, **typed) if typed else case
    return case


class Span(NamedTuple):
    """A range of one input, in SI."""

    variable: Variable
    low: float
    high: float

    @property
    def log(self) -> bool:
        """Ground stiffness spans decades. Frequency stays even, as in the Response tab."""
        return self.low > 0 and self.high >= 10 * self.low and self.variable.key not in ("frequency", *_COUNTS)

    def values(self, count: int, even: bool = False) -> Array:
        values = (np.geomspace if self.log and not even else np.linspace)(self.low, self.high, count)
        return values.round() if self.variable.key in _COUNTS else values

    def check(self, case: Case) -> None:
        spec = self.variable.spec(case)
        try:
            spec.checked(self.low), spec.checked(self.high)
        except InputError as error:
            raise InputError(error.cause, self.variable.label(case)) from None
        if self.high - self.low <= 1e-6 * abs(self.high):
            ends = f"{spec.kind.text(self.low)} to {spec.kind.text(self.high)}"
            raise InputError(f"the range must rise, and {ends} does not", self.variable.label(case))


def span_around(case: Case, variable: Variable, below: float, above: float) -> Span:
    """From `below` to `above` times the present value, within what is allowed. Around zero, the usual range."""
    spec, value = variable.spec(case), variable.value(case)
    if value <= 0 or spec.kind == u.ANGLE or variable.table == "soil":
        return Span(variable, min(spec.usual[0], value), max(spec.usual[1], value))
    value = min(max(value, spec.limits[0]), spec.limits[1])  # a derived value may lie outside them
    low, high = max(rounded(value * below, 3), spec.limits[0]), min(rounded(value * above, 3), spec.limits[1])
    return Span(variable, math.floor(low), math.ceil(high)) if spec.kind == u.COUNT else Span(variable, low, high)


def rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def nearly_equal(first: Case, second: Case) -> bool:
    """Equal but for rounding errors, for which values are marked as assumed, and for what it is based on."""
    return all(_alike(getattr(first, table), getattr(second, table)) for table in TABLES)


def _alike(first: Inputs, second: Inputs) -> bool:
    if type(first) is not type(second):
        return False
    keys = first.inputs().keys() - {"based_on"}
    pairs: Iterable[tuple] = ((getattr(first, key), getattr(second, key)) for key in keys)
    return all(
        a == b or isinstance(a, tuple) or (isinstance(a, float) and isinstance(b, float) and math.isclose(a, b))
        for a, b in pairs
    )


def working_points(cases: Sequence[Case], progress: Progress = unwatched) -> list[Point]:
    """`working_point` for many cases of one machine type, with all that they share worked out once."""
    rigs = [case.rig for case in cases]
    if rigs and rigs[0].jump:
        points: list[Point] = []
        for case, rig in zip(cases, rigs, strict=True):
            progress(len(points) / len(cases))
            points += with_density(case, rig, [rig.system], settle_all(rig, [rig.system]))
        return points
    systems = list(dict.fromkeys(rig.system for rig in rigs))
    motions = dict(zip(systems, settle_each(systems, progress), strict=True))
    alike: dict[tuple, list[int]] = defaultdict(list)
    for index, (case, rig) in enumerate(zip(cases, rigs, strict=True)):
        alike[
            rig[1:],
            rig.system.weight,
            rig.system.ground_stiffness,
            id(case.soil),
            id(case.job),
            case.speed,
            case.firmness,
        ].append(index)
    found: dict[int, Point] = {}
    for indices in alike.values():
        progress(1.0)
        own = [rigs[index].system for index in indices]
        batch = with_density(cases[indices[0]], rigs[indices[0]], own, [motions[system] for system in own])
        found |= {i: point._replace(case=cases[i], rig=rigs[i]) for i, point in zip(indices, batch, strict=True)}
    return [found[index] for index in range(len(cases))]
