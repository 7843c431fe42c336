"""What it takes to reach a target for Ev2: how thick a course, or how stiff a subgrade."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ...core import units as u
from ...machines.case import Case
from ...site import elasticity
from ...site.layered_ground import Strata

THICKEST_COURSE = 1.5  # m; assumed: beyond it one improves the subgrade instead
_NEARLY = 1.1  # a material this near to the target is the cause, whatever lies under it
_HALVINGS = 24


class StiffnessNeeds(NamedTuple):
    """With the course at its target density. None where no value would do."""

    target: float
    material: float  # what a very thick layer of the course would read
    thickness: float | None  # of the course, compacted. 0 if the ground under it is stiff enough by itself
    subgrade: float | None  # that would do under the layers as they are
    present_thickness: float

    def sentence(self, units: u.UnitSystem) -> str:
        wanted = f"Ev2 of {u.MODULUS.text(self.target, units)}"
        if self.thickness is not None and self.thickness <= self.present_thickness:
            needs = f"takes {_depth(self.thickness, units)} of this course, compacted"
            return f"{wanted} {needs if self.thickness else 'is met by the ground under this course'}."
        firmer = f"a subgrade of {u.MODULUS.text(self.subgrade, units)}" if self.subgrade else ""
        if self.thickness is not None:
            thicker = f"{_depth(self.thickness, units)} of this course, compacted"
            present = u.DEPTH.text(self.present_thickness, units, 2)
            return f"{wanted} takes {thicker}, and it has {present}.{f' It would do on {firmer}.' if firmer else ''}"
        if self.material < _NEARLY * self.target and not self.subgrade:
            reads = u.MODULUS.text(self.material, units)
            return f"{wanted} takes a stiffer material: at the target density this one reads at most {reads}."
        cure = f" Improve it: the layers would do on {firmer}." if firmer else " Improve it."
        return f"The subgrade rules out {wanted}, even under {_depth(THICKEST_COURSE, units)} of this course.{cure}"


def _depth(thickness: float, units: u.UnitSystem) -> str:
    """Rounded up to a whole shown unit."""
    unit = u.DEPTH.factor(units)
    return u.DEPTH.text(math.ceil(thickness / unit - 1e-6) * unit, units)


def _least(is_enough: Callable[[float], bool], low: float, high: float) -> float | None:
    if not is_enough(high):
        return None
    for _ in range(_HALVINGS):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high


def stiffness_needs(case: Case) -> StiffnessNeeds | None:
    """None without a target, or on a ground that has no layers."""
    strata, target = case.support, case.job.target_ev2
    if not target or not isinstance(strata, Strata):
        return None
    own = len(case.end_lifts)  # the top lift, and the course's earlier ones as one layer
    material, under = strata.layers[0][1], strata.layers[own:]

    def reaches(layers: elasticity.Layers, base: float) -> bool:
        return elasticity.plate_modulus(layers, base, strata.poisson_ratio) >= target

    thickness = _least(lambda depth: reaches(((depth, material), *under), strata.base), 1e-3, THICKEST_COURSE)
    return StiffnessNeeds(
        target,
        material,
        thickness=0.0 if thickness and reaches(under, strata.base) else thickness,
        subgrade=_least(lambda base: reaches(strata.layers, base), 1e5, max(target, material)),
        present_thickness=sum(depth for depth, _ in strata.layers[:own]),
    )
