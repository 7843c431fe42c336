"""Machines side by side on one ground, soil and job."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ...compaction.cost import PRICE_PER_VOLUME, omission_text
from ...compaction.passes import depth_law
from ...compaction.targets import high_target_text, thickest_lift
from ...core import units as u
from ...core.arrays import Array
from ...core.progress import Progress, unwatched
from ...core.rounding import compaction_floor
from ...machines.case import Case
from ...machines.catalogue import MACHINE_TYPES
from ...site.job import COMPACTED
from ...site.soil import MODIFIED, presets
from ..planning.plan import MAX_PASSES, Plan, plan
from ..planning.wording import target_text
from ..response.points import Point, working_point
from ..response.results import REGIME_LABELS, RESULTS
from ..response.variables import rounded
from .nf_classes import machine_nf_class, nf_text

DEPTHS = np.concatenate([[1e-3], np.arange(1, 100) / 100, np.arange(20, 61) / 20])  # down to 3 m
PERFORMANCE, MOTION, SPECIFICATION, EXCITER = GROUPS = ("Performance", "Motion", "Specification", "Exciter")
ASSUMED = "≈"
# Output is held per hour, as the planner's JSON has it.
HOURLY_VOLUME = u.Kind("volume per time", "", u.OUTPUT.shown, {k: v * 3600 for k, v in u.OUTPUT.units.items()})


class Outcome(NamedTuple):
    point: Point
    plan: Plan
    profile: Array  # dry density at DEPTHS after the job's passes
    thickest_lift: float

    @property
    def depth(self) -> float | None:
        """How far down the target is met, under any top that pads leave loose. None if the loose soil meets it."""
        case = self.point.case
        target = case.job.target * case.soil.reference_density
        if case.soil.value("initial_density") >= target:
            return None
        met = np.flatnonzero(self.profile >= target)
        if not met.size:
            return 0.0
        at = int(met[-1])
        if at == len(DEPTHS) - 1:
            return float(DEPTHS[-1])
        return float(np.interp(target, self.profile[[at + 1, at]], DEPTHS[[at + 1, at]]))


@lru_cache(maxsize=2048)
def outcome(case: Case) -> Outcome:
    """Remembered, so that an edit recomputes only the machine that it touches."""
    point = working_point(case)
    law = depth_law(point.loading, case, DEPTHS)
    return Outcome(point, plan(case), law.after(case.job.passes)[0], thickest_lift(point.loading, case))


@dataclass(frozen=True)
class Measure:
    """A column of the comparison."""

    key: str  # in JSON, with its unit
    label: str
    kind: u.Kind | None  # None for a name or a class
    group: str
    help: str
    read: Callable[[Outcome], Any]
    rests_on: tuple[str, ...] = ()  # inputs of the machine; if one is an estimate, the figure is marked
    words: Callable[[Any], str] = str

    def title(self, units: u.UnitSystem) -> str:
        return self.kind.titled(self.label, units) if self.kind else self.label

    def shown(self, value: Any, units: u.UnitSystem) -> str | float | None:
        """For a spreadsheet: the full number in the shown unit, or the words."""
        if value is None:
            return None
        return value / self.kind.factor(units) if self.kind else self.words(value)

    def text(self, value: Any, units: u.UnitSystem) -> str:
        shown = self.shown(value, units)
        if shown is None or isinstance(shown, str):
            return shown or "–"
        return f"{shown:.1f}" if self.kind == u.PERCENT else u.number_text(shown, 4 if self.kind == u.DENSITY else 3)


def _result(key: str, group: str, label: str = "", rests_on: tuple[str, ...] = ()) -> Measure:
    spec = RESULTS[key]
    return Measure(
        key, label or spec.label, spec.kind, group, spec.help, lambda o: spec.of(o.point), rests_on, spec.text
    )


def _input(key: str) -> Callable[[Outcome], float | None]:
    def read(found: Outcome) -> float | None:
        machine = found.point.case.machine
        return (machine.value(key) or None) if key in machine.inputs() else None

    return read


def _drive(key: str) -> Callable[[Outcome], float | None]:
    def read(found: Outcome) -> float | None:
        machine = found.point.case.machine
        drum = machine.single_drums()[machine.leading_drum]
        return drum.value(key) if machine.has_eccentric and not machine.is_static else None

    return read


def _linear_load(found: Outcome) -> float | None:
    return found.point.case.machine.linear_load


def _frequency(found: Outcome) -> float | None:
    return None if found.point.case.machine.is_static else found.point.system.frequency


def _exciters(found: Outcome) -> str | None:
    machine = found.point.case.machine
    if machine.is_static or "exciter" not in machine.inputs():
        return None
    kinds = (dict(drum)["exciter"] for drum in machine.single_drums())
    return ", ".join(dict.fromkeys(kinds))


_MASSES = ("vibrating_mass", "frame_mass")
# fmt: off
MEASURES = (
    _result("regime", PERFORMANCE),
    _result("dry_density_kg_m3", PERFORMANCE, "Density"),
    _result("relative_compaction", PERFORMANCE, "Compaction"),
    Measure("compaction_depth_m", "Depth in a deep fill", u.DEPTH, MOTION,
            "Down to which the job's passes reach the target, in a deep fill of this soil.", lambda o: o.depth),
    Measure("thickest_lift_m", "Thickest lift", u.DEPTH, PERFORMANCE,
            "That meets the job's targets in its passes. None if no lift does.", lambda o: o.thickest_lift or None),
    Measure("passes_needed", "Passes needed", u.COUNT, PERFORMANCE,
            f"Needed to reach the target over the lift. None if {MAX_PASSES} do not.", lambda o: o.plan.passes),
    Measure("output_m3_h", "Output", HOURLY_VOLUME, PERFORMANCE, "Soil brought to the target, measured like the lift.",
            lambda o: o.plan.output and o.plan.output * 3600),
    _result("vibration_power_w", PERFORMANCE),
    Measure("cost_per_m3", "Cost", PRICE_PER_VOLUME, PERFORMANCE, "None until prices or rates are given.",
            lambda o: o.plan.cost_per_volume),
    _result("typical_amplitude_m", MOTION),
    _result("amplitude_m", MOTION, "Largest amplitude"),
    _result("tangential_amplitude_m", MOTION),
    _result("slip_share", MOTION),
    _result("frame_amplitude_m", MOTION),
    _result("typical_peak_force_n", MOTION),
    _result("peak_contact_force_n", MOTION, "Largest blow"),
    _result("flight_share", MOTION),
    _result("work_per_cycle_j", MOTION),
    _result("limit_density_kg_m3", MOTION),
    Measure("type", "Type", None, SPECIFICATION, "Of machine.", lambda o: o.point.case.machine.type,
            words=lambda name: MACHINE_TYPES[name].title),
    Measure("operating_mass_kg", "Operating mass", u.MASS, SPECIFICATION, "Of the whole machine, as listed.",
            _input("operating_mass"), ("operating_mass",)),
    Measure("mass_on_ground_kg", "Mass on ground", u.MASS, SPECIFICATION, "Resting on the drums, plate or foot.",
            lambda o: o.point.case.machine.total_mass, _MASSES),
    Measure("width_m", "Width", u.SIZE, SPECIFICATION, "Covered in one pass.",
            lambda o: o.point.case.machine.working_width, ("width",)),
    Measure("linear_load_kg_m", "Linear load", u.LINEAR_LOAD, SPECIFICATION, "Mass on a drum over its width.",
            _linear_load, (*_MASSES, "width")),
    Measure("speed_m_s", "Speed", u.SPEED, SPECIFICATION, "The job's, or else the machine's rated speed.",
            lambda o: o.point.case.speed, ("travel_speed",)),
    Measure("engine_power_w", "Engine power", u.POWER, SPECIFICATION, "As listed.", _input("engine_power")),
    Measure("exciter", "Exciter", None, EXCITER, "Its kind. For two drums, the front one's and then the rear one's.",
            _exciters, words=str.capitalize),
    Measure("frequency_hz", "Frequency", u.FREQUENCY, EXCITER, "At the working setting.", _frequency, ("frequency",)),
    Measure("centrifugal_force_n", "Force", u.FORCE, EXCITER, "Centrifugal force at the working setting, of one drum.",
            _drive("force"), ("force",)),
    Measure("nominal_amplitude_m", "Nominal amplitude", u.DISPLACEMENT, EXCITER,
            "When hung free; of an oscillating drum, along the ground.",
            _drive("nominal_amplitude"), ("nominal_amplitude",)),
    Measure("eccentric_moment_kg_m", "Eccentric moment", u.MOMENT, EXCITER, "Rotating mass times its offset.",
            _drive("eccentric_moment"), ("eccentric_moment",)),
    _result("vibrating_mass_kg", EXCITER, rests_on=_MASSES[:1]),
    _result("alpha", EXCITER, rests_on=(_MASSES[0], "force")),
    Measure("nf_p98_736_class", "NF class", None, EXCITER, "By NF P 98-736.",
            lambda o: machine_nf_class(o.point.case.machine), (*_MASSES, "nominal_amplitude"), nf_text),
)
# fmt: on


class Compared(NamedTuple):
    name: str
    outcome: Outcome
    values: dict[str, Any]  # by the keys of MEASURES

    @property
    def case(self) -> Case:
        return self.outcome.point.case

    def is_estimate(self, measure: Measure) -> bool:
        """True for a figure of the specification that rests on an assumed input."""
        machine, keys = self.case.machine, set(measure.rests_on)
        if self.case.job.speed is not None:
            keys.discard("travel_speed")
        amplitude_follows = "nominal_amplitude" in keys and machine.drive_key != "nominal_amplitude"
        if machine.has_eccentric and keys & set(drives := machine.alternatives[0]):
            # Amplitude follows from force or moment, or they from it, only through the vibrating mass.
            if ("nominal_amplitude" in keys) != (machine.drive_key == "nominal_amplitude"):
                keys.add("vibrating_mass")
            keys = keys - set(drives) | {machine.drive_key}
        if keys >= set(_MASSES) and machine.load_is_published:
            keys -= set(_MASSES) - ({"vibrating_mass"} if amplitude_follows else set())
        if measure.key == "centrifugal_force_n" and machine.only_oscillates and "shaft_offset" in machine.deduced:
            return False  # the offset was solved for the listed force
        if measure.key != "vibrating_mass_kg":
            keys -= set(machine.deduced)  # these only give the datasheet's own figures back
        assumed = any(key in machine.inputs() and machine.origin(key) == "assumed" for key in keys)
        return assumed and self.values[measure.key] is not None

    def sort_value(self, measure: Measure) -> str | float | None:
        value: str | float | None = self.values[measure.key]
        return list(REGIME_LABELS).index(str(value)) if measure.key == "regime" else value

    def text(self, measure: Measure, units: u.UnitSystem) -> str:
        if measure.key == "passes_needed" and self.outcome.plan.passes is None:
            return f"> {MAX_PASSES}"
        if measure.key == "compaction_depth_m" and self.outcome.depth == DEPTHS[-1]:
            return f"> {measure.text(DEPTHS[-1], units)}"
        value = self.values[measure.key]
        if measure.key in RESULTS and RESULTS[measure.key].is_compaction:
            value = compaction_floor(value)
        return (ASSUMED if self.is_estimate(measure) else "") + measure.text(value, units)

    def difference(self, measure: Measure, baseline: "Compared") -> float | None:
        """This figure less the baseline's. None for a name, or if either has none."""
        value, base = self.values[measure.key], baseline.values[measure.key]
        return None if measure.kind is None or value is None or base is None else value - base

    def difference_text(self, measure: Measure, baseline: "Compared", units: u.UnitSystem) -> str:
        """In the column's unit, always with a sign. Where there is no difference to take, the figure itself."""
        difference = self.difference(measure, baseline)
        if difference is None or self is baseline:
            return self.text(measure, units)
        size = measure.text(abs(difference), units)
        if abs(difference) <= 1e-6 * abs(baseline.values[measure.key]) or not float(size):
            return "±0"
        if measure.kind == u.DENSITY:  # to the places of the densities themselves
            size = u.number_text(abs(difference) / measure.kind.factor(units), 2)
        return ("+" if difference > 0 else "−") + size


def compare_cases(cases: Sequence[tuple[str, Case]], progress: Progress = unwatched) -> list[Compared]:
    """Each is worked out on its own, so the time is linear in their number."""
    rows = []
    for index, (name, case) in enumerate(cases):
        progress(index / len(cases))
        found = outcome(case)
        rows.append(Compared(name, found, {measure.key: measure.read(found) for measure in MEASURES}))
    return rows


def measures_of(group: str) -> list[Measure]:
    return [measure for measure in MEASURES if measure.group == group]


def spreadsheet_rows(
    rows: Sequence[Compared], baseline: Compared, units: u.UnitSystem
) -> list[list[str | float | None]]:
    """A header, and every figure of each machine in full, followed by its differences from the baseline."""
    numeric = [measure for measure in MEASURES if measure.kind]
    header = ["Machine", *(measure.title(units) for measure in MEASURES), "Assumed inputs", "Baseline"]
    table: list[list[str | float | None]] = [[*header, *(f"Difference: {m.title(units)}" for m in numeric)]]
    for row in rows:
        figures = [measure.shown(row.values[measure.key], units) for measure in MEASURES]
        differences = [measure.shown(row.difference(measure, baseline), units) for measure in numeric]
        table.append([row.name, *figures, ", ".join(row.case.machine.assumed), baseline.name, *differences])
    return table


def readable_rows(rows: Sequence[Compared], units: u.UnitSystem) -> list[list[str | float | None]]:
    """A header, and each machine's performance on the job, rounded as it is shown."""

    def as_shown(cell: str | float | None) -> str | float | None:
        return rounded(cell, 4) if isinstance(cell, float) else cell

    measures = measures_of(PERFORMANCE)
    table = [[row.name, *(as_shown(each.shown(row.values[each.key], units)) for each in measures)] for row in rows]
    return [["Machine", *(each.title(units) for each in measures)], *table]


def conditions_text(rows: Sequence[Compared], units: u.UnitSystem) -> str:
    """What every machine of a comparison shares, and how far to trust it."""
    case = rows[0].case
    job, soil = case.job, case.soil
    speed = "each at its own speed" if job.speed is None else f"at {u.SPEED.text(job.speed, units)}"
    state = "calibrated" if soil.is_calibrated else "not calibrated"
    lift = f"{u.DEPTH.text(job.lift, units)} {'compacted lift' if job.lift_state == COMPACTED else 'lift'}"
    target = target_text(case) + (", of modified Proctor" if soil.reference == MODIFIED else "")
    costs = [row.outcome.plan.cost for row in rows if row.outcome.plan.cost.total]
    subject = "The cost" if len({cost.omits for cost in costs}) == 1 else "For some machines, the cost"
    shared = (
        f"{presets()[soil.preset]['title']} ({state}), {lift}, {job.passes} pass{'' if job.passes == 1 else 'es'} "
        f"{speed}, target {target}."
    )
    omitted = omission_text([name for cost in costs for name in cost.omits], subject)
    return " ".join(filter(None, (shared, high_target_text(soil, job), omitted)))
