"""The ground as a site knows it: the lift, on finished layers, on a subgrade."""

import math
from dataclasses import replace
from typing import Annotated, NamedTuple, Self

from ..core.inputs import ASSUMED, Quantity
from . import elasticity, impedance
from .bearing_tests import BEARING_TESTS, CBR, EV2, EVD, Layer, LayerList, parse_layer
from .elasticity import Layers
from .footing import Footprint
from .ground import BULK_DENSITY, POISSON_RATIO, SOIL_DAMPING, Ground
from .job import Job
from .soil import Soil
from .stiffening import fill_modulus, stepped

# The key under which each test's reading is typed.
LIFT_KEYS = {EV2: "lift_modulus", EVD: "lift_evd", CBR: "lift_cbr"}
SUBGRADE_KEYS = {EV2: "modulus", EVD: "subgrade_evd", CBR: "subgrade_cbr"}


class Strata(NamedTuple):
    """Elastic layers with every modulus known: the Support of a layered ground."""

    layers: Layers
    base: float
    poisson_ratio: float
    density: float
    damping_ratio: float
    contact_length: float | None
    added_mass: float

    def _modulus(self, patch: Footprint) -> float:
        return elasticity.rectangle_modulus(self.layers, self.base, self.poisson_ratio, patch.length, patch.whole_width)

    def plane_modulus(self, patch: Footprint) -> float:
        return self._modulus(patch) / (1 - self.poisson_ratio**2)

    def plate_modulus(self) -> float:
        return elasticity.plate_modulus(self.layers, self.base, self.poisson_ratio)

    def firmness(self) -> float:
        if not self.layers:
            return 1.0
        return self._replace(layers=self.layers[1:]).plate_modulus() / self.layers[0][1]

    def rounded(self, patch: Footprint) -> Self:
        return self._replace(layers=(), base=1e6 * stepped(self._modulus(patch) / 1e6))

    def _stiffness_and_shear_modulus(self, patch: Footprint) -> tuple[float, float]:
        plane = self.plane_modulus(patch)
        stiffness = elasticity.rectangle_stiffness(patch.length, patch.whole_width, plane)
        return stiffness, plane * (1 - self.poisson_ratio) / 2

    def spring(self, patch: Footprint, mass: float) -> tuple[float, float]:
        """The damper is that of the equivalent half-space."""
        stiffness, shear = self._stiffness_and_shear_modulus(patch)
        radiation = impedance.vertical_radiation(patch, shear, self.poisson_ratio, self.density)
        return stiffness, radiation + impedance.damper(self.damping_ratio, stiffness, mass)

    def shear_spring(self, patch: Footprint, mass: float) -> tuple[float, float]:
        vertical, shear = self._stiffness_and_shear_modulus(patch)
        stiffness = vertical * impedance.shear_share(patch, self.poisson_ratio)
        radiation = impedance.horizontal_radiation(patch, shear, self.density)
        return stiffness, radiation + impedance.damper(self.damping_ratio, stiffness, mass)


def _reading(test: str, owner: str, meaning: str, blank: str) -> Quantity:
    spec = BEARING_TESTS[test].reading
    return replace(spec, label=f"{owner} {spec.label}", help=f"{meaning} {spec.help}", blank=blank)


_OF_LIFT = "Of the lift's own material when finished, as a thick layer of it would read."
_OF_SUBGRADE = "Of the ground under all the layers."
_IN_PLACE = "Ev2 is used"


# fmt: off
class LayeredGround(Ground):
    model, title, stiffness_key = "layers", "Layers", "lift_modulus"
    alternatives = (tuple(LIFT_KEYS.values()), tuple(SUBGRADE_KEYS.values()))

    lift_modulus: Annotated[float | None, _reading(EV2, "Lift", _OF_LIFT, "from the soil and its density")] = None
    lift_evd: Annotated[float | None, _reading(EVD, "Lift", _OF_LIFT, _IN_PLACE)] = None
    lift_cbr: Annotated[float | None, _reading(CBR, "Lift", _OF_LIFT, _IN_PLACE)] = None
    layers: Annotated[tuple[str, ...], LayerList(
        "Layers", 'Finished layers under the lift, top first, each with its own modulus: ["30 cm at 80 MPa"]. '
        'Also "30 cm at Evd 40 MPa" or "30 cm at CBR 15 %".')] = ()
    modulus: Annotated[float | None, _reading(EV2, "Subgrade", _OF_SUBGRADE, "the same fill, finished")] = None
    subgrade_evd: Annotated[float | None, _reading(EVD, "Subgrade", _OF_SUBGRADE, _IN_PLACE)] = None
    subgrade_cbr: Annotated[float | None, _reading(CBR, "Subgrade", _OF_SUBGRADE, _IN_PLACE)] = None
    damping_ratio: Annotated[float, SOIL_DAMPING] = 0.25
    poisson_ratio: Annotated[float, POISSON_RATIO] = 0.35
    density: Annotated[float, BULK_DENSITY] = 1900.0
    # fmt: on

    def reading(self, keys: dict[str, str]) -> Layer | None:
        """What is typed for LIFT_KEYS or SUBGRADE_KEYS, as a layer without end."""
        typed = ((test, getattr(self, key)) for test, key in keys.items())
        return next((Layer(math.inf, test, value) for test, value in typed if value is not None), None)

    @property
    def finished_layers(self) -> list[Layer]:
        return [parse_layer(text) for text in self.layers]

    def derived(self, key: str) -> float | None:
        for keys in (LIFT_KEYS, SUBGRADE_KEYS):
            if key == keys[EV2] and (typed := self.reading(keys)):
                return typed.modulus
        return None

    def origin(self, key: str) -> str:
        is_estimated = key in (LIFT_KEYS[EV2], SUBGRADE_KEYS[EV2]) and getattr(self, key) is None
        return ASSUMED if is_estimated else super().origin(key)

    def idle_keys(self) -> frozenset[str]:
        others = (keys[test] for keys in (LIFT_KEYS, SUBGRADE_KEYS) for test in (EVD, CBR))
        return frozenset(others) - self.model_fields_set

    @property
    def follows_density(self) -> bool:
        return self.reading(LIFT_KEYS) is None

    def value_on(self, key: str, soil: Soil, job: Job) -> float:
        if key == LIFT_KEYS[EV2]:
            return self.support(soil, job).layers[0][1]
        return self.support(soil, job).base if key == SUBGRADE_KEYS[EV2] else self.value(key)

    def uniform(self, stiffness: float) -> Self:
        return self.changed(lift_modulus=stiffness, layers=None, **dict.fromkeys(SUBGRADE_KEYS.values()))

    def support(self, soil: Soil, job: Job, density: float | None = None, below: Layers = ()) -> Strata:
        """A modulus from the soil goes on rising past the target. A typed one is that of the finished lift."""
        finished = fill_modulus(job.compacted_density(soil), soil)
        lift = finished if density is None else fill_modulus(density, soil)
        if typed := self.reading(LIFT_KEYS):
            finished, lift = typed.modulus, typed.modulus * min(1.0, lift / finished)
        fill, thickness = max(finished, lift), job.compacted_lift(soil)  # earlier lifts were rolled as far as this one
        earlier = (((job.lifts - 1) * thickness, fill),) if job.lifts and job.lifts > 1 else ()
        typed_layers = ((each.thickness, each.modulus) for each in self.finished_layers)
        subgrade = self.reading(SUBGRADE_KEYS)
        return Strata(
            ((thickness, lift), *earlier, *below, *typed_layers),
            subgrade.modulus if subgrade else below[-1][1] if below else fill,
            self.poisson_ratio,
            self.density,
            self.damping_ratio,
            self.contact_length,
            self.added_mass,
        )
