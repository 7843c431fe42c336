"""The published density measurements of resources/trials.toml, each with its machine's simulated motion."""

import math
import tomllib
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..compaction.effort import Loading
from ..compaction.passes import LIFT_SHARES, lift_mean, pass_law
from ..core import units as u
from ..core.quantities import parse_quantity
from ..core.resources import RESOURCES
from ..machines.case import Case
from ..machines.catalogue import read_machine
from ..site.ground_models import read_ground
from ..site.job import Job
from ..site.soil import Constants, Soil
from ..site.uniform_grounds import HalfSpaceGround
from ..studies.response.points import working_point

FIELD, LEWIS = "Field and model trials", "Lewis's limit densities"
_OPTIMUM_SATURATION = 0.85  # assumed for Lewis's soils, whose Proctor curves are not given


class Trial(NamedTuple):
    group: str
    family: str  # readings that are left out of the fit together
    soil_name: str
    case: Case
    loading: Loading
    passes: float  # infinite for a limit density
    sample: tuple[float, float]  # depths
    measured: float
    reference: float  # the density that is 100 %

    def predicted(self, laws: Constants, soil: Soil | None = None) -> float:
        soil, (top, bottom) = soil or self.case.soil, self.sample
        depths = top + (bottom - top) * LIFT_SHARES
        law = pass_law(self.loading, soil, self.case.job.lift, self.case.speed, depths, laws)
        return float(lift_mean(law.limit if math.isinf(self.passes) else law.after(self.passes))[0])


def with_maximum(soil: Soil, maximum: float) -> Soil:
    """One of Lewis's soils with a trial value for its unknown Proctor maximum."""
    voids = u.WATER_DENSITY / maximum - 1 / soil.value("specific_gravity")
    return soil.changed(max_dry_density=maximum, optimum_water_content=_OPTIMUM_SATURATION * voids)


@cache
def trials() -> tuple[Trial, ...]:
    data = tomllib.loads((RESOURCES / "trials.toml").read_text("utf-8"))
    families = {key: table.pop("family", key) for key, table in data["machine"].items()}
    return (*_field_trials(data, families), *_lewis_trials(data))


def _field_trials(data: dict[str, Any], families: dict[str, str]) -> Iterator[Trial]:
    ground = read_ground(data["field"]["ground"])
    for machine, name, lift, speed, passes, top, bottom, density in data["field"]["readings"]:
        soil = Soil.from_file(data["soil"][name])
        case = Case(read_machine(data["machine"][machine]), ground, soil, Job(lift=lift / 100, speed=speed / 60))
        sample, reference = (top / 100, bottom / 100), soil.value("max_dry_density")
        surface = working_point(case).loading
        yield Trial(
            group=FIELD,
            family=families[machine],
            soil_name=name,
            case=case,
            loading=surface,
            passes=passes,
            sample=sample,
            measured=1000 * density,
            reference=reference,
        )


def _lewis_trials(data: dict[str, Any]) -> Iterator[Trial]:
    depth, pcf = parse_quantity(data["lewis"]["sample_depth"], u.DEPTH), u.DENSITY.units["lb/ft^3"]
    for machine, limits in data["lewis"]["limits"].items():
        for (name, preset, gravity, listed), limit in zip(data["lewis"]["soils"], limits, strict=True):
            if np.isfinite(limit):
                water = u.WATER_DENSITY / (listed * pcf) - 1 / gravity
                soil = Soil(preset=preset, specific_gravity=gravity, water_content=water)
                case = Case(read_machine(data["machine"][machine]), HalfSpaceGround(), soil, Job(lift=depth))
                surface = working_point(case).loading
                yield Trial(
                    group=LEWIS,
                    family=machine,
                    soil_name=name,
                    case=case,
                    loading=surface,
                    passes=math.inf,
                    sample=(0, depth),
                    measured=limit * pcf,
                    reference=listed * pcf,
                )
