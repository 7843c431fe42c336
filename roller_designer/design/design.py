"""A whole design: machines on one ground, soil and job."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ..core.errors import InputError
from ..core.inputs import Inputs, choose
from ..groundworks.tables import METHOD_TABLES, Groundworks
from ..machines.case import Case
from ..machines.lineage import edited_from
from ..machines.machine import NESTED_TABLES, Machine
from ..site.ground import Ground
from ..site.ground_models import DEFAULT_GROUND
from ..site.job import Job
from ..site.soil import Soil
from .courses import MAX_COURSES, Course
from .map_settings import MapSettings
from .measurements import Measurements
from .optimiser_settings import KeptOptimum, OptimiserSettings
from .presentation import MAX_MACHINES, Pinned, ReportDetails, View, machine_indices, renumbered
from .sizing import Sizing, parts_of
from .sweep_settings import SweepSettings

SHARED_TABLES = (
    "ground", "soil", "job", "sweep", "sizing", "map", "optimiser", "optimum", "view", "report", "measurements",
)  # fmt: skip


@dataclass(frozen=True)
class Design:
    """Everything in a design file. Immutable: `changed` returns a new design."""

    machines: tuple[Machine, ...]
    ground: Ground = field(default_factory=DEFAULT_GROUND)
    soil: Soil = field(default_factory=Soil)
    job: Job = field(default_factory=Job)
    sweep: SweepSettings = field(default_factory=SweepSettings)
    sizing: Sizing = field(default_factory=Sizing)
    groundworks: Groundworks = field(default_factory=Groundworks)
    map: MapSettings = field(default_factory=MapSettings)
    optimiser: OptimiserSettings = field(default_factory=OptimiserSettings)
    optimum: KeptOptimum = field(default_factory=KeptOptimum)
    view: View = field(default_factory=View)
    report: ReportDetails = field(default_factory=ReportDetails)
    pinned: Pinned | None = None
    measurements: Measurements = field(default_factory=Measurements)
    tested: Machine | None = None  # as it was when its response was measured, so that designing can go on
    strip: Case | None = None  # the machine, ground, soil and job of the soil's trial strip
    courses_below: tuple[Course, ...] = ()  # from the bottom up. `soil` and `job` are the open course's
    courses_above: tuple[Course, ...] = ()
    file_text: str = field(default="", compare=False, repr=False)  # as read, so that saving keeps its comments

    def __post_init__(self) -> None:
        if not self.machines:
            raise InputError("a design needs at least one [[machine]] table")
        if len(self.machines) > MAX_MACHINES:
            raise InputError(f"a design holds at most {MAX_MACHINES} machines, not {len(self.machines)}")
        if len(self.courses_below) + len(self.courses_above) >= MAX_COURSES:
            raise InputError(f"a job has at most {MAX_COURSES} courses")

    def name(self, index: int) -> str:
        """The machine's name, or its type and number if it has none."""
        machine = self.machines[index]
        return machine.name or f"{machine.title} {index + 1}"

    def case(self, index: int = 0) -> Case:
        below = tuple(course.finished for course in reversed(self.courses_below))
        return Case(self.machines[index], self.ground, self.soil, self.job, below)

    @property
    def ticked(self) -> tuple[int, ...]:
        """The machines that are drawn together."""
        return machine_indices(self.view.ticked, len(self.machines))

    @property
    def report_chapters(self) -> tuple[int, ...]:
        """The machines that get pages of their own in the report."""
        if self.report.chapters is None:
            return self.ticked or (0,)
        return machine_indices(self.report.chapters, len(self.machines))

    @property
    def report_baseline(self) -> int:
        return self.report.baseline - 1 if self.report.baseline <= len(self.machines) else 0

    def with_ticked(self, indices: Iterable[int]) -> Design:
        ticked = tuple(sorted(set(indices)))
        is_default = ticked == machine_indices(None, len(self.machines))
        return self.changed("view", ticked=None if is_default else [index + 1 for index in ticked])

    def without_machine(self, index: int) -> Design:
        """Whatever names machines by their number goes on naming the same ones."""
        number, report = index + 1, self.report
        ticked = renumbered(tuple(each + 1 for each in self.ticked), number) or ()
        baseline = next(iter(renumbered((report.baseline,), number) or ()), 1)
        report = report.changed(
            chapters=renumbered(report.chapters, number), baseline=baseline if baseline > 1 else None
        )
        design = replace(self, machines=self.machines[:index] + self.machines[index + 1 :], report=report)
        return design.with_ticked(each - 1 for each in ticked)

    def with_own_parts(self, only: int | None = None) -> Design:
        """The shared [sizing] table moved into the parts of every machine, or of `only` one."""
        if not self.sizing.model_fields_set:
            return self
        machines = tuple(
            machine.with_nested("parts", parts_of(machine, self.sizing)) if only in (None, index) else machine
            for index, machine in enumerate(self.machines)
        )
        return replace(self, machines=machines, sizing=Sizing())

    def table(self, name: str, index: int = 0) -> Inputs:
        """A groundworks method that the design does not hold gives its defaults."""
        if choose(name, ("machine", *NESTED_TABLES, *SHARED_TABLES, *METHOD_TABLES)) == "machine":
            return self.machines[index]
        if name in METHOD_TABLES:
            return self.groundworks.held().get(name) or METHOD_TABLES[name]()
        table: Inputs = getattr(self.machines[index] if name in NESTED_TABLES else self, name)
        return table

    def with_table(self, name: str, table: Inputs, index: int = 0) -> Design:
        if name in NESTED_TABLES:
            table = self.machines[index].with_nested(name, table)
        if isinstance(table, Machine):
            machines = list(self.machines)
            machines[index] = edited_from(machines[index], table)
            return replace(self, machines=tuple(machines))
        if name in METHOD_TABLES:
            return self.with_method(name, table)
        if isinstance(table, Soil) and "effort_factor" not in table.fitted:  # the strip's conditions go with its fit
            return replace(self, soil=table, strip=None)
        return replace(self, **{name: table})  # type: ignore[arg-type]

    def with_method(self, name: str, table: Inputs | None) -> Design:
        """A copy that holds a groundworks method, or with None, no longer does."""
        return replace(self, groundworks=replace(self.groundworks, **{name: table}))  # type: ignore[arg-type]

    def changed(self, table: str, index: int = 0, /, **changes: object) -> Design:
        """A copy with other values in one table: `design.changed("machine", frequency="28 Hz")`.

        `index` picks the machine. A value is a text with a unit, a number in SI, or None for the default.
        """
        return self.with_table(table, self.table(table, index).changed(**changes), index)
