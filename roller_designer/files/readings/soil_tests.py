"""The tables that calibrate a soil, as sites and laboratories keep them: strips, Proctor tests and compression."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise, repeat

import numpy as np

from ...core import units as u
from ...core.errors import InputError, quoted
from ...site.soil import MODIFIED, STANDARD, Soil
from ...studies.calibration.least_squares import MAX_READINGS
from ..tables.columns import Readings, TwinColumns, has_numbers, missing_column, read_columns
from ..tables.headers import Column, header_words, is_vague, without_accents
from ..tables.layout import Layout, TableKind
from ..tables.parts import (
    all_parts,
    chosen_parts,
    chosen_rows,
    labelled,
    listed,
    side_by_side,
    titled_blocks,
    unused_labels,
    with_label,
)
from ..tables.rows import Row
from .cells import common_fraction, middle_of_range, pass_count
from .strip_layouts import TOTAL, passes_across, with_running_total
from .words import LOCATION_COLUMN, SAMPLE_COLUMN, WORDS, column

VIBRATED = "vibrated"  # by a hammer or on a table, which is neither Proctor test
_DENSITIES = (600, 3500)  # kg/m³
_GRAVITIES = (1.5, 4.0)
# Assumed shares, within which several columns are repeats of one reading.
_SAME_FIGURE, _SAME_SPOT, _SAME_MOISTURE = 0.005, 0.06, 0.25
_LEAST_POINTS = 4  # of each of several Proctor tests that follow one another unnamed


def _density(key: str, label: str, shared: bool = False) -> Column:
    units = ("kg/m^3", "g/cm^3", "lb/ft^3", "kN/m^3")
    return column(
        key, label, u.DENSITY, plausible=_DENSITIES, guessable=units, shared=shared, averaged_within=_SAME_FIGURE
    )


def _mass(key: str, label: str, least: float, shared: bool = False) -> Column:
    return column(key, label, u.MASS, plausible=(least, 40), guessable=("g",), shared=shared)


_DRY, _WET = _density("dry_density", "Dry density"), _density("wet_density", "Wet density")
_WATER = column(
    "water_content",
    "Water content",
    u.PERCENT,
    plausible=(0, 2),
    guessable=("%",),
    fractions_below=1,
    averaged_within=_SAME_MOISTURE,
)
_CONDITIONS = (
    column("depth", "Depth", u.DEPTH, plausible=(0, 3), clean=middle_of_range),
    column("speed", "Speed", u.SPEED, plausible=(0, 10)),
    column("frequency", "Frequency", u.FREQUENCY, plausible=(0.3, 500)),
    column("lift", "Lift", u.DEPTH, plausible=(0.01, 3)),
)
# Each way to a figure is a set of columns. The first that a table has filled in is taken.
_STRIP_WAYS = (("dry_density",), ("wet_density", "water_content"), ("compaction",), ("wet_density",))
_WATER_WAYS = (("water_content",), ("tin_mass", "tin_wet_mass", "tin_dry_mass"))
_DENSITY_WAYS = (
    ("dry_density",), ("wet_density",), ("filled_mass", "mould_mass", "mould_volume"), ("soil_mass", "mould_volume"),
)  # fmt: skip

STRIP: TableKind = TableKind(
    (
        column("passes", "Passes", u.NUMBER, plausible=(0, 500), clean=pass_count),
        column(TOTAL, "Total passes", u.NUMBER, plausible=(0, 500), clean=pass_count),
        replace(_DRY, averaged_within=_SAME_SPOT),
        replace(_WET, averaged_within=_SAME_SPOT),
        _WATER,
        column(
            "compaction",
            "Compaction",
            u.PERCENT,
            plausible=(0.4, 1.3),
            guessable=("%",),
            fractions_below=1.5,
            averaged_within=_SAME_SPOT,
        ),
        _density("max_dry_density", "Maximum dry density", shared=True),
        *_CONDITIONS,
        LOCATION_COLUMN,
        SAMPLE_COLUMN,
    ),
    MAX_READINGS,
    needs=(("passes", TOTAL), ("dry_density", "wet_density", "compaction")),
    melt=lambda rows: passes_across(rows, STRIP.columns[2:6]),
    ags_group="IDEN",
)
PROCTOR = TableKind(
    (
        _WATER,
        _DRY,
        _WET,
        column(
            "mould_volume",
            "Mould volume",
            u.VOLUME,
            plausible=(2e-4, 0.02),
            guessable=("cm3",),
            shared=True,
            clean=common_fraction,
        ),
        _mass("mould_mass", "Mould mass", least=0.3, shared=True),
        _mass("filled_mass", "Mould and soil mass", least=0.3),
        _mass("soil_mass", "Wet soil mass", least=0.3),
        _mass("tin_mass", "Tin mass", least=0),
        _mass("tin_wet_mass", "Tin and wet soil mass", least=0),
        _mass("tin_dry_mass", "Tin and dry soil mass", least=0),
        column("specific_gravity", "Specific gravity", u.NUMBER, plausible=_GRAVITIES, shared=True),
        LOCATION_COLUMN,
        SAMPLE_COLUMN,
    ),
    MAX_READINGS,
    needs=(("water_content", "tin_dry_mass"), ("dry_density", "wet_density", "filled_mass", "soil_mass")),
    ags_group="CMPT",
)
COMPRESSION = TableKind(
    (
        column("stress", "Stress", u.PRESSURE, required=True),
        column("strain", "Strain", u.PERCENT, required=True),
        LOCATION_COLUMN,
        SAMPLE_COLUMN,
    ),
    MAX_READINGS,
)


def _way(layout: Layout, ways: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
    for keys in ways:
        if all(has_numbers(layout, key) for key in keys):
            return keys
    for keys in ways:
        if all(map(layout.places_of, keys)):
            return keys  # reading it says what is wrong with its cells
    for keys in ways:
        if layout.places_of(keys[0]):
            raise missing_column(layout, next(key for key in keys if not layout.places_of(key)))
    raise missing_column(layout, *dict.fromkeys(keys[0] for keys in ways))


def _leave_out_odd_water(readings: Readings) -> None:
    water = readings.values["water_content"]
    readings.leave_out(~((water >= 0) & (water <= 2)), "Water content", "must be from 0 to 200 %")


def _leave_out_odd_densities(readings: Readings, specific_gravity: float) -> None:
    solids, density = specific_gravity * u.WATER_DENSITY, readings.values["density"]

    def cause(index: int) -> str:
        if not np.isfinite(density[index]):
            return "cannot be worked out from this row"
        if density[index] < solids:
            return f"{u.DENSITY.text(density[index])} is too low for soil: check the unit"
        return (
            f"{u.DENSITY.text(density[index])} is above the density of the solids themselves, {u.DENSITY.text(solids)}"
        )

    bad = ~((density >= 300) & (density < solids))
    if 2 * bad.sum() > len(bad):  # the fault is in the unit or the column, and the few that pass do so by luck
        raise InputError(cause(int(bad.argmax())), "Dry density", (readings.first_place(bad),))
    readings.leave_out(bad, "Dry density", cause)


def read_strip(layout: Layout, soil: Soil) -> Readings:
    """Passes, dry densities as "density", and any conditions."""
    layout = with_running_total(chosen_rows(layout))
    if not layout.places_of("passes"):
        raise missing_column(layout, "passes")
    way = _way(layout, _STRIP_WAYS)
    own_maximum = ["max_dry_density"] if "compaction" in way and has_numbers(layout, "max_dry_density") else []
    readings = read_columns(layout, ["passes", *way, *own_maximum], [each.key for each in _CONDITIONS])
    passes = readings.values["passes"]
    readings.leave_out((passes < 0) | (passes > 1e4), "Passes", "must be from 0 to 10000")
    if "water_content" in way:
        _leave_out_odd_water(readings)
    values = readings.values
    if "dry_density" in way:
        values["density"] = values["dry_density"]
    elif "compaction" in way:
        effort = _effort_in(layout.headers[at] for at in layout.places_of("compaction")) or soil.reference
        key = "modified_max_dry_density" if effort == MODIFIED else "max_dry_density"
        values["density"] = values["compaction"] * values.get("max_dry_density", soil.value(key))
        if not own_maximum:
            assumed = "" if key in soil.model_fields_set and soil.origin(key) != "assumed" else ", which is assumed"
            maximum = f"{effort} Proctor maximum, {u.DENSITY.text(soil.value(key))}{assumed}"
            readings.remarks.append(f"Compaction is read against the soil's {maximum}.")
    else:
        values["density"] = values["wet_density"] / (1 + values.get("water_content", soil.value("water_content")))
        at = "each row's water content" if "water_content" in way else "the soil's water content, since none is given"
        readings.remarks.append(f"Dry densities are worked out from the wet ones, with {at}.")
    _leave_out_odd_densities(readings, soil.value("specific_gravity"))
    readings.remarks += [*_blank_conditions(readings), *_strip_doubts(layout)]
    return readings


def _strip_doubts(layout: Layout) -> list[str]:
    doubts = []
    if len(parts := all_parts(layout)) > 1:
        doubts.append(f"The readings of {listed(list(parts))} are fitted together. Choose one to fit it alone.")
    unsaid = [at for at in layout.places_of("dry_density") if is_vague(layout.headers[at], _DRY)]
    if set(unsaid) - layout.assigned and has_numbers(layout, "water_content"):
        doubts.append(
            "Warning: beside a water content, a density may be the wet one. If it is, assign it as the wet density."
        )
    return doubts


def _blank_conditions(readings: Readings) -> list[str]:
    """Merged cells saved as CSV leave such blanks, which then mean something else."""
    remarks = []
    for each in _CONDITIONS:
        if each.key in readings.values and (blank := np.isnan(readings.values[each.key])).any():
            taken = "the mean over the lift" if each.key == "depth" else "the design's"
            remarks.append(
                f"Warning: {each.label} is blank in {blank.sum()} of {len(blank)} readings, from "
                f"{readings.first_place(blank)}. There {taken} is taken, and not the value above."
            )
    return remarks


def proctor_tests(layout: Layout) -> dict[str, Layout]:
    """Each test of the table by its name, which is empty if there is only one."""
    layout = _with_titles_effort(layout)
    try:
        runs = _runs(layout) if len(chosen_parts(layout.without_choice())) == 1 else {}
    except TwinColumns:
        key = "dry_density" if has_numbers(layout, "dry_density") else "wet_density"
        runs = side_by_side(layout, key) if len(layout.places_of(key)) > 1 else {}
    except InputError:
        runs = {}  # reading the test says why
    if layout.options.sample in runs:
        return {layout.options.sample: runs[layout.options.sample]}
    return runs if runs and not layout.options.sample else chosen_parts(layout)


def _runs(layout: Layout) -> dict[str, Layout]:
    """The tests of a table in which no known column names them."""
    readings = _proctor_readings(layout, specific_gravity=_GRAVITIES[1])
    groupings = [
        ("the titles between its rows", titled_blocks(layout)),
        *((f"the column {quoted(header)}", groups) for header, groups in unused_labels(layout)),
    ]
    for source, groups in groupings:
        if _are_whole_tests(list(groups.values()), readings):
            note = f"The table is read as several tests, told apart by {source}."
            parts = {name: replace(layout, rows=tuple(rows)) for name, rows in groups.items()}
            return chosen_parts(labelled(layout, parts, SAMPLE_COLUMN.key).noting(note))
    return _runs_from_dry(layout, readings)


def _are_whole_tests(groups: Sequence[Sequence[Row]], readings: Readings) -> bool:
    """Each has a peak of its own, which the halves of one test, by two people or on two days, seldom have."""
    if not 1 < len(groups) <= len(readings.rows) / _LEAST_POINTS:
        return False
    points = zip(readings.values["water_content"].tolist(), readings.values["density"].tolist(), strict=True)
    by_row = dict(zip(readings.rows, points, strict=True))
    for rows in groups:
        densities = [density for _, density in sorted(by_row[row.number] for row in rows if row.number in by_row)]
        if len(densities) < _LEAST_POINTS or max(densities) in (densities[0], densities[-1]):
            return False
    return True


def _runs_from_dry(layout: Layout, readings: Readings) -> dict[str, Layout]:
    """Tests with no names follow one another, each from dry to wet."""
    water = readings.values["water_content"]
    starts = [0, *(np.flatnonzero(np.diff(water) < -np.ptp(water) / 4) + 1).tolist(), len(water)]
    if len(starts) < 3 or min(np.diff(starts)) < _LEAST_POINTS or (np.diff(water) < 0).sum() > len(starts) - 2:
        return {}
    edges = [0, *(readings.rows[start] for start in starts[1:-1]), np.inf]
    note = "The water contents start again from dry, so the table is read as several tests."
    return {
        f"Test {number}": replace(layout, rows=tuple(row for row in layout.rows if first <= row.number < end)).noting(
            note
        )
        for number, (first, end) in enumerate(pairwise(edges), 1)
    }


def read_proctor(layout: Layout, soil: Soil) -> Readings:
    """Water contents, and dry densities as "density", worked out from wet densities or masses if need be."""
    return _proctor_readings(layout, stated_gravity(layout) or soil.value("specific_gravity"))


def _proctor_readings(layout: Layout, specific_gravity: float) -> Readings:
    water_way, density_way = _way(layout, _WATER_WAYS), _way(layout, _DENSITY_WAYS)
    readings = read_columns(layout, [*water_way, *density_way])
    values = readings.values
    with np.errstate(all="ignore"):  # a mass or volume of zero gives a row that is left out
        if "water_content" not in values:
            dry_soil = values["tin_dry_mass"] - values["tin_mass"]
            values["water_content"] = (values["tin_wet_mass"] - values["tin_dry_mass"]) / dry_soil
            readings.remarks.append("Water contents are worked out from the tins' masses.")
        if "mould_volume" in values:
            mass = values["soil_mass"] if "soil_mass" in values else values["filled_mass"] - values["mould_mass"]
            values["wet_density"] = mass / values["mould_volume"]
        if "wet_density" in values:
            values["density"] = values["wet_density"] / (1 + values["water_content"])
            source = "masses and the mould's volume" if "mould_volume" in values else "wet densities"
            readings.remarks.append(f"Dry densities are worked out from the {source}.")
        else:
            values["density"] = values["dry_density"]
    _leave_out_odd_water(readings)
    _leave_out_odd_densities(readings, specific_gravity)
    return readings


def stated_gravity(layout: Layout) -> float | None:
    """The specific gravity that a test's own table gives, if it is a possible one."""
    try:
        values = read_columns(layout, ["specific_gravity"]).values["specific_gravity"]
    except InputError:
        return None
    return float(values[0]) if _GRAVITIES[0] <= values[0] <= _GRAVITIES[1] else None


def stated_effort(layout: Layout) -> str | None:
    """Standard, modified or VIBRATED, if a label of the test says so."""
    labels = {row.cell(at) for at in layout.places_of(SAMPLE_COLUMN.key) for row in layout.rows[:1]}
    for effort in (MODIFIED, STANDARD, VIBRATED):
        words = without_accents(header_words(WORDS, f"{effort}_effort"))
        if any(re.fullmatch(words, without_accents(label[:60].lower())) for label in labels):
            return effort
    return _effort_in(labels)


def _effort_in(texts: Iterable[str]) -> str | None:
    """None also where both are named, as on a form with a box for each."""
    words = without_accents(" | ".join(texts)[:5000].lower())
    named = [e for e in (MODIFIED, STANDARD) if re.search(without_accents(header_words(WORDS, f"{e}_title")), words)]
    return named[0] if len(named) == 1 else None


def _with_titles_effort(layout: Layout) -> Layout:
    """As a label of each row, unless there are several blocks or efforts: the title may then head only the first."""
    effort = _effort_in(cell for row in layout.above for cell in row.cells)
    if (
        not effort
        or stated_effort(layout)
        or len(titled_blocks(layout)) > 1
        or any(_effort_in(row.cells) for row in layout.rows)
    ):
        return layout
    return with_label(layout, SAMPLE_COLUMN.key, repeat(effort.capitalize()))


def self_contained_proctor(layout: Layout) -> Layout:
    """What titles say of the tests, put into columns, since a design keeps no titles."""
    parts = proctor_tests(layout)
    if len(parts) > 1 and len(all_parts(layout)) == 1 and len({part.uses for part in parts.values()}) == 1:
        first = next(iter(parts.values()))
        return replace(first, rows=tuple(sorted(row for part in parts.values() for row in part.rows)))
    return _with_titles_effort(layout)


def read_compression(layout: Layout, soil: Soil) -> Readings:
    readings = read_columns(layout, ["stress", "strain"])
    stress = readings.values["stress"]
    readings.leave_out((stress < 0) | (stress > 1e10), "Stress", "must be from 0 to 10 GPa")
    strain = readings.values["strain"]
    readings.leave_out((strain < 0) | (strain >= 1), "Strain", "must be at least 0 and under 100 %")
    return readings
