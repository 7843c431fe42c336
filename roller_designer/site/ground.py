"""What every model of the ground has. A subclass that sets `model` is one: files, forms and studies then take it."""

import math
from abc import abstractmethod
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Self, TypeVar

from ..core import units as u
from ..core.inputs import Inputs, Keys, Quantity
from .elasticity import PLATE_DIAMETER, Layers
from .footing import Footprint, Support
from .impedance import USUAL_POISSON_RATIO, shear_share
from .job import Job
from .soil import Soil
from .stiffening import stiffness_share

# Filled as each model is defined. Read it through `ground_models`, which loads them all.
DEFINED_MODELS: dict[str, type["Ground"]] = {}
Other = TypeVar("Other", bound="Ground")

# fmt: off
DAMPING_RATIO = Quantity(
    "Damping ratio", "Damping of the vibrating mass on the ground, as a share of critical. "
    "Rollers behave as real ones do at about 0.3.", kind=u.NUMBER, limits=(0, 3), usual=(0, 0.7),
    full_label="Ground damping ratio")
SOIL_DAMPING = replace(
    DAMPING_RATIO, label="Soil damping ratio", full_label="",
    help="Loss in the soil itself, added to the radiation damping.")
POISSON_RATIO = Quantity(
    "Poisson's ratio", "About 0.3 for sand and 0.45 for wet clay.", kind=u.NUMBER, limits=(0, 0.5), usual=(0.2, 0.5))
BULK_DENSITY = Quantity(
    "Bulk density", "Wet density of the ground. It sets the radiation damping.",
    kind=u.DENSITY, limits=(500, 3500), usual=(1500, 2400))


class Ground(Inputs):
    model: ClassVar[str]  # its name in a design file
    title: ClassVar[str]
    stiffness_key: ClassVar[str] = "modulus"  # the input that a map, a fit or a tolerance varies

    contact_length: Annotated[float | None, Quantity(
        "Contact length", "Length of a drum's contact along the travel. Other types ignore it.",
        kind=u.DEPTH, limits=(1e-3, 2), usual=(0.01, 0.3), blank="from the drum's load and radius")] = None
    added_mass: Annotated[float, Quantity(
        "Added soil mass", "Soil that moves with the machine. It has inertia but no weight.",
        kind=u.MASS, limits=(0, 1e5), usual=(0, 1500))] = 0.0
    assumed: Annotated[tuple[str, ...], Keys("Assumed", "The keys whose values are estimates.")] = ()
    fitted: Annotated[tuple[str, ...], Keys("Fitted", "The keys whose values were fitted to readings.")] = ()
    # fmt: on

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        if "model" in vars(cls):
            DEFINED_MODELS[cls.model] = cls

    @abstractmethod
    def support(self, soil: Soil, job: Job, density: float | None = None, below: Layers = ()) -> Support:
        """What a machine feels once the lift is finished, or while it has this dry density.

        `below` are the job's earlier courses. Only a ground that has layers feels them.
        """

    @property
    def follows_density(self) -> bool:
        """True if no modulus is typed for the lift, so that the density it reaches decides its Ev2."""
        return False

    def value_on(self, key: str, soil: Soil, job: Job) -> float:
        """An input as the model uses it, even where the soil stands in for it."""
        return self.value(key)

    def uniform(self, stiffness: float) -> Self:
        """A ground of this model that has one stiffness throughout, in the unit of `stiffness_key`."""
        return self.changed(**{self.stiffness_key: stiffness})

    def as_model(self, model: type[Other]) -> Other:
        """A ground of another model that keeps each typed input that means the same there."""
        ours, theirs = self.inputs(), model.inputs()
        kept = {key: value for key, value in self.typed().items() if ours[key] == theirs.get(key)}
        for mark in ("assumed", "fitted"):
            kept[mark] = [key for key in kept.get(mark, ()) if key in kept] or None
        return model(**kept)


class UniformGround(Ground):
    """A ground that is the same at every depth, and so is its own Support."""

    def support(self, soil: Soil, job: Job, density: float | None = None, below: Layers = ()) -> Support:
        """As typed, it is the finished ground. Before that it is softer, as a whole."""
        if density is None:
            return self
        softer = self.value(self.stiffness_key) * stiffness_share(density, job.compacted_density(soil), soil)
        return self.uniform(max(softer, self.quantities()[self.stiffness_key].limits[0]))

    @abstractmethod
    def plane_modulus(self, patch: Footprint) -> float: ...

    @abstractmethod
    def spring(self, patch: Footprint, mass: float) -> tuple[float, float]: ...

    def plate_modulus(self) -> float | None:
        return self.plane_modulus(Footprint(PLATE_DIAMETER, PLATE_DIAMETER)) * (1 - USUAL_POISSON_RATIO**2)

    def firmness(self) -> float:
        return 1.0

    def rounded(self, patch: Footprint) -> Support:
        return self  # `support` has softened it in steps

    def shear_spring(self, patch: Footprint, mass: float) -> tuple[float, float]:
        """In a half-space's proportion to the vertical spring, and with the same damping ratio."""
        vertical, damping = self.spring(patch, mass)
        stiffness = shear_share(patch) * vertical
        return stiffness, damping * math.sqrt(stiffness / vertical)
