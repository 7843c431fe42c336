"""One machine on its site."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from ..site.elasticity import Layers
from ..site.footing import Support
from ..site.ground import Ground
from ..site.job import Job
from ..site.soil import Soil
from .lineage import without_lineage
from .machine import NESTED_TABLES, Machine
from .parts.inputs import Parts
from .rig import Rig


@dataclass(frozen=True, eq=False)
class Case:
    """One machine with everything that decides its results. On what the machine is based decides none."""

    machine: Machine
    ground: Ground
    soil: Soil
    job: Job
    below: Layers = ()  # the job's earlier courses, finished

    @cached_property
    def _figures(self) -> tuple[Machine, Ground, Soil, Job, Layers]:
        return without_lineage(self.machine), self.ground, self.soil, self.job, self.below

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Case) and self._figures == other._figures

    def __hash__(self) -> int:
        return hash(self._figures)

    @property
    def speed(self) -> float:
        return self.machine.value("travel_speed") if self.job.speed is None else self.job.speed

    @cached_property
    def support(self) -> Support:
        """The ground as the machine feels it, with the lift finished."""
        return self.support_at(None)

    def support_at(self, density: float | None) -> Support:
        """While the lift has this dry density."""
        return self.ground.support(self.soil, self.job, density, self.below)

    @cached_property
    def firmness(self) -> float:
        """Under the lift. Of several lifts, that on the softest base counts."""
        return min(each.support.firmness() for each in self.end_lifts)

    @property
    def end_lifts(self) -> tuple[Case, ...]:
        """The top lift, which is the case itself, and the first one if the course has several."""
        return (self, self.changed("job", lifts=1)) if (self.job.lifts or 1) > 1 else (self,)

    @property
    def rig(self) -> Rig:
        return self.machine.rig(self.support)

    @property
    def ground_stiffness(self) -> float:
        """The value for which `ground.uniform` is as stiff under this machine as the ground is."""
        value = self.ground.value_on(self.ground.stiffness_key, self.soil, self.job)
        patch, uniform = self.machine.footprint(self.support), self.on(self.ground.uniform(value)).support
        return value * (self.support.plane_modulus(patch) / uniform.plane_modulus(patch))

    @property
    def parts(self) -> Parts:
        return self.machine.parts

    def on(self, ground: Ground) -> Case:
        """On this ground alone, with no earlier courses."""
        return replace(self, ground=ground, below=())

    def changed(self, table: str, **changes: object) -> Case:
        if table in NESTED_TABLES:
            nested = getattr(self.machine, table).changed(**changes)
            return replace(self, machine=self.machine.with_nested(table, nested))
        return replace(self, **{table: getattr(self, table).changed(**changes)})
