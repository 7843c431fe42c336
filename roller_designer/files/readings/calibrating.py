"""From a table to a fit, and from a fit to a calibrated soil."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...core import units as u
from ...core.errors import InputError, quoted
from ...design.course_edits import standing_alone
from ...design.design import Design
from ...machines.case import Case
from ...site.soil import BY_THE_STRIP, MODIFIED, Soil
from ...studies.calibration.laboratory_fits import fit_compression
from ...studies.calibration.least_squares import Fit
from ...studies.calibration.pass_fit import fit_hyperbola
from ...studies.calibration.proctor_fit import fit_proctor
from ...studies.calibration.strip_fit import fit_strip, series_numbers
from ..tables.columns import Readings
from ..tables.layout import Layout, TableKind, lay_out_rows
from ..tables.parts import chosen_parts, listed
from ..tables.rows import Row
from . import soil_tests

STRIP = "passes"  # its key among the tests


class NamedFit(NamedTuple):
    """One of the tests that a table holds: its fit, or why it has none."""

    name: str  # empty if it is the only one
    fit: Fit | None
    problem: InputError | None = None


class SoilTest(NamedTuple):
    title: str
    help: str
    header: str  # of an empty table
    x: tuple[str, u.Kind]
    y: tuple[str, u.Kind]
    table: TableKind
    split: Callable[[Layout], dict[str, Layout]]  # into the tests that it holds
    read: Callable[[Layout, Soil], Readings]
    fit_one: Callable[[Layout, Case], Fit]
    self_contained: Callable[[Layout], Layout] = lambda layout: layout  # for keeping without its titles

    def header_in(self, units: u.UnitSystem) -> str:
        return ", ".join(kind.titled(label, units) for label, kind in (self.x, self.y))

    def check(self, layout: Layout, soil: Soil) -> list[str]:
        """The notes on the first test that can be read. If none can, the first one's problem is raised."""
        problems = []
        for part in self.split(layout).values():
            try:
                return self.read(part, soil).notes
            except InputError as error:
                problems.append(error)
        raise problems[0]

    def fits(self, layout: Layout, case: Case) -> list[NamedFit]:
        """At least one has a fit. Otherwise the first one's problem is raised."""
        results = []
        for name, part in self.split(layout).items():
            try:
                results.append(NamedFit(name, self.fit_one(part, case)))
            except InputError as error:
                results.append(NamedFit(name, None, error.within(quoted(name)) if name else error))
        if not any(result.fit for result in results) and results[0].problem:
            raise results[0].problem
        return results

    def fit(self, rows: Sequence[Row], case: Case) -> Fit:
        """Of rows that hold one test and need no options, as those that a soil keeps."""
        return only_fit(self.fits(lay_out_rows(rows, self.table), case))


def only_fit(results: Sequence[NamedFit]) -> Fit:
    if len(results) > 1:
        names = listed([result.name for result in results])
        raise InputError(f"holds {len(results)} tests: choose a location or sample from {names}")
    assert results[0].fit
    return results[0].fit


def _noted(readings: Readings, fitting: Callable[[], Fit]) -> Fit:
    with readings.explaining():
        fit = fitting()
    return fit._replace(notes=[*readings.notes, *fit.notes])


def _strip(layout: Layout, case: Case) -> Fit:
    readings = soil_tests.read_strip(layout, case.soil)
    return _noted(readings, lambda: fit_strip(readings.values, readings.rows, case))


def strip_hyperbola(layout: Layout, soil: Soil) -> Fit:
    """The fit to a strip's readings alone, which needs no machine."""
    readings = soil_tests.read_strip(layout, soil)
    values, gravity = readings.values, soil.value("specific_gravity")
    series = series_numbers(values)
    return _noted(readings, lambda: fit_hyperbola(values["passes"], values["density"], readings.rows, gravity, series))


def _proctor(layout: Layout, case: Case) -> Fit:
    """The table's own specific gravity belongs to its curve, so it comes before the soil's."""
    stated = soil_tests.stated_gravity(layout)
    gravity = stated or case.soil.value("specific_gravity")
    readings = soil_tests.read_proctor(layout, case.soil)
    water, density = readings.values["water_content"], readings.values["density"]
    fit = _noted(readings, lambda: fit_proctor(water, density, readings.rows, gravity))
    if stated:
        fit = fit._replace(
            soil_changes={"specific_gravity": stated, **fit.soil_changes},
            notes=[*fit.notes, f"The specific gravity, {stated:g}, is the table's."],
        )
    fit = _at_effort(fit, soil_tests.stated_effort(layout), case.soil)
    if case.soil.is_calibrated:
        return fit._replace(
            notes=[*fit.notes, "The trial strip was fitted with the old curve: fit it again afterwards."]
        )
    return fit


def _at_effort(fit: Fit, stated: str | None, soil: Soil) -> Fit:
    """A test that does not name its effort is taken as the one that is the soil's 100 %."""
    if stated == soil_tests.VIBRATED:
        note = "Warning: it is a test by vibration, whose peak is no Proctor maximum. The soil is left as it is."
        return fit._replace(soil_changes={}, notes=[*fit.notes, note])
    effort, changes = stated or soil.reference, dict(fit.soil_changes)
    if effort == MODIFIED:
        for key in ("max_dry_density", "optimum_water_content"):
            changes[f"modified_{key}"] = changes.pop(key)
    reason = "as the table says" if stated else "which is the soil's 100 %"
    return fit._replace(soil_changes=changes, notes=[*fit.notes, f"It is taken as a {effort} Proctor test, {reason}."])


def _compression(layout: Layout, case: Case) -> Fit:
    readings = soil_tests.read_compression(layout, case.soil)
    stress, strain = readings.values["stress"], readings.values["strain"]
    return _noted(readings, lambda: fit_compression(stress, strain, readings.rows, case.soil))


SOIL_TESTS = {
    "passes": SoilTest(
        title="Trial strip",
        help="Dry density, wet density with water content, or per cent compaction, after some passes of the selected "
        "machine. Depth, speed, frequency and lift are optional.",
        header="Passes, Dry density (kg/m3)",
        x=("Passes", u.NUMBER),
        y=("Dry density", u.DENSITY),
        table=soil_tests.STRIP,
        split=lambda layout: {"": layout},
        read=soil_tests.read_strip,
        fit_one=_strip,
    ),
    "proctor": SoilTest(
        title="Proctor test",
        help="Dry density, wet density or the mould's masses against water content, on both sides of the peak. "
        "Apply it before a strip.",
        header="Water content (%), Dry density (kg/m3)",
        x=("Water content", u.PERCENT),
        y=("Dry density", u.DENSITY),
        table=soil_tests.PROCTOR,
        split=soil_tests.proctor_tests,
        read=soil_tests.read_proctor,
        fit_one=_proctor,
        self_contained=soil_tests.self_contained_proctor,
    ),
    "compression": SoilTest(
        title="Confined compression",
        help="Strain against stress on the first loading of the loose soil, in a ring.",
        header="Stress (kPa), Strain (%)",
        x=("Stress", u.PRESSURE),
        y=("Strain", u.PERCENT),
        table=soil_tests.COMPRESSION,
        split=chosen_parts,
        read=soil_tests.read_compression,
        fit_one=_compression,
    ),
}


def readings_key(test: str) -> str:
    """Where the soil keeps a test's table."""
    return f"{test}_readings"


def calibrated(soil: Soil, fit: Fit) -> Soil:
    """The soil with the fit's values, rounded well within their errors and marked as fitted."""
    values = {key: float(f"{v:.5g}") if isinstance(v, float) else v for key, v in fit.soil_changes.items()}
    changed = soil.changed(**values)
    numbers = (key for key, value in values.items() if isinstance(value, float))
    return changed.changed(fitted=tuple(dict.fromkeys((*changed.fitted, *numbers))))


def strip_case(design: Design, index: int) -> Case:
    """The conditions of the soil's trial strip: those that were saved with it, or else today's for this machine."""
    if design.strip is None:
        return design.case(index)
    return replace(design.strip, soil=design.soil.changed(water_content=design.strip.soil.value("water_content")))


def with_fit(design: Design, test: str, fit: Fit, case: Case, table: str) -> Design:
    """The design with its soil calibrated. It keeps the `table`, and for a strip the `case` in which it was rolled."""
    design = design.with_table("soil", calibrated(design.soil, fit).changed(**{readings_key(test): table}))
    if test != STRIP:
        return design
    soil = Soil().changed(preset=case.soil.preset, water_content=case.soil.value("water_content"))
    return replace(design, strip=replace(standing_alone(case), soil=soil))


def without_strip(design: Design) -> Design:
    """With no readings, and with nothing that was fitted to them."""
    soil = design.soil
    fitted = [key for key in BY_THE_STRIP if key in soil.fitted]
    of_the_strip = [key for key in soil.inputs() if key.startswith("strip_")]
    return design.with_table("soil", soil.changed(**dict.fromkeys([*fitted, *of_the_strip, readings_key(STRIP)])))
