"""Change the model of the ground without changing what a machine feels."""

import math

from ..site.ground import Ground
from .case import Case


def felt_spring(case: Case) -> tuple[float, float]:
    """The stiffness of the ground under the machine, and its whole damping ratio."""
    machine, support = case.machine, case.support
    mass = machine.vibrating_mass + support.added_mass
    stiffness, damping = support.spring(machine.footprint(support), mass)
    return stiffness, damping / (2 * math.sqrt(stiffness * mass))


def equivalent_ground(case: Case, model: type[Ground]) -> Ground:
    """A ground of another model that is as stiff under this machine, and as damped as it can be."""
    ground, key = case.ground, model.stiffness_key

    def rounded(name: str, value: float) -> float:
        low, high = model.quantities()[name].limits
        return min(max(float(f"{value:.3g}"), low), high)

    (stiffness, ratio), value = felt_spring(case), math.prod(model.quantities()[key].usual) ** 0.5
    other = ground.as_model(model).changed(damping_ratio=0).uniform(value)
    for _ in range(12):  # a drum's contact shortens as the modulus rises, so this takes a few turns
        value = rounded(key, value * stiffness / felt_spring(case.on(other))[0])
        other = other.uniform(value)
    other = other.changed(damping_ratio=rounded("damping_ratio", ratio - felt_spring(case.on(other))[1]))
    pairs = ((key, ground.stiffness_key), ("damping_ratio", "damping_ratio"))
    return other.changed(assumed=[*other.assumed, *(new for new, old in pairs if ground.origin(old))] or None)
