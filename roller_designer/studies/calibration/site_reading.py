"""Fit the ground to one reading taken on top of the finished lift: a plate test, or a roller's meter."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...core import units as u
from ...core.errors import InputError
from ...core.inputs import Quantity
from ...machines.case import Case
from ...site.bearing_tests import BEARING_TESTS, EV2, EVD
from ...site.ground import Ground
from ..response.points import working_point
from ..response.site_values import has_meter, meters, vibration_modulus
from ..response.steadiness import is_faulty
from ..response.variables import rounded

EVIB, CMV = "evib", "cmv"
READINGS = {
    EV2: BEARING_TESTS[EV2].reading,
    EVD: BEARING_TESTS[EVD].reading,
    EVIB: Quantity("Evib", "As the roller shows it.", kind=u.MODULUS, limits=(1e6, 2e9), usual=(2e7, 2e8)),
    CMV: Quantity(
        "CMV", "As the roller shows it, while it does not jump.", kind=u.NUMBER, limits=(1, 300), usual=(5, 90)
    ),
}
_REACH, _RUNGS, _HALVINGS = 10.0, 40, 16  # the search covers the usual range, and so many times beyond each end


class ReadingFit(NamedTuple):
    ground: Ground
    key: str  # the input that was fitted

    def sentence(self, units: u.UnitSystem) -> str:
        spec = self.ground.quantities()[self.key]
        value = spec.kind.text(self.ground.value(self.key), units)
        return f"{spec.full_label or spec.label} of {value} gives this reading."


def fittable_keys(ground: Ground) -> list[str]:
    """For layers, the subgrade or the lift."""
    return list(dict.fromkeys(key for key in ("modulus", ground.stiffness_key) if key in ground.quantities()))


def _reader(case: Case, kind: str) -> Callable[[Case], float | None]:
    if kind in (EVIB, CMV) and not has_meter(case.machine):
        raise InputError("Only a drum that vibrates up and down has a meter. Select the roller that took the reading.")
    if kind == EVIB:
        return lambda each: vibration_modulus(each, each.rig.system.ground_stiffness)
    if kind == CMV:
        return _steady_cmv
    if case.support.plate_modulus() is None:
        raise InputError("A spring says nothing of a plate test. Choose layers as the ground's model.")
    return lambda each: BEARING_TESTS[kind].from_ev2(each.support.plate_modulus() or 0)


def _steady_cmv(case: Case) -> float | None:
    point = working_point(case)
    return None if is_faulty(case.machine, point.motion) else meters(point.system, point.settled).cmv


def fit_reading(case: Case, kind: str, reading: float, key: str) -> ReadingFit:
    """The least value of the ground's `key` at which the model gives the reading."""
    spec, read = case.ground.quantities()[key], _reader(case, kind)

    def at(value: float) -> float | None:
        return read(replace(case, ground=case.ground.changed(**{key: value})))

    ends = max(spec.usual[0] / _REACH, spec.limits[0]), min(spec.usual[1] * _REACH, spec.limits[1])
    ladder = [(value, at(value)) for value in np.geomspace(*ends, _RUNGS).tolist()]
    for (low, below), (high, above) in pairwise(ladder):
        if below is not None and below <= reading and (above is None or reading <= above):
            for _ in range(_HALVINGS):
                middle = math.sqrt(low * high)
                found = at(middle)
                low, high = (middle, high) if found is not None and found < reading else (low, middle)
            if math.isclose(at(low) or 0, reading, rel_tol=0.02):
                ground = case.ground.changed(**{key: rounded(low, 4)})
                return ReadingFit(ground.changed(fitted=(*ground.fitted, key)), key)
    known, shown = [found for _, found in ladder if found is not None], READINGS[kind].kind
    span = f"from {shown.text(min(known))} to {shown.text(max(known))}" if known else "none: the drum always jumps"
    raise InputError(f"No {spec.label} gives {shown.text(reading)}. With the rest as typed, the readings are {span}.")
