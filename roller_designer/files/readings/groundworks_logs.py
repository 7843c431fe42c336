"""Boring logs, layers, ball drops and acceleration records, from the tables that people keep them in."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...core import units as u
from ...core.errors import InputError, quoted
from ...core.inputs import Choice, Inputs, Quantity
from ...core.resources import RESOURCES
from ...groundworks.falling_ball.pulse import first_impact, measure_pulse
from ...groundworks.sand_pile.inputs import PairRow
from ...groundworks.series import Record, Rows, with_series
from ..design_reader import load_groundworks
from ..tables.columns import Readings, has_numbers, is_blank, missing_column, read_columns
from ..tables.headers import header_words, without_accents
from ..tables.layout import Layout, TableKind, lay_out
from ..tables.options import AUTOMATIC, TableOptions
from ..tables.parts import LOCATION, chosen_rows, only_part, unused_labels
from ..tables.reader import MAX_ROWS, TableFile
from .blow_counts import COUNT_KEYS, PENETRATION, blow_count, with_penetration
from .cells import bottom_of_range, top_of_range, upper_bound
from .channels import record_kind, signal_of
from .words import LOCATION_COLUMN, WORDS, column

_CLEANERS = {
    **dict.fromkeys(COUNT_KEYS, blow_count),
    "depth": top_of_range,
    "bottom": bottom_of_range,
    "fines": upper_bound,
}
_BORING = "boring"  # the key of the rows that keep their location
_MOST_PAIRS = 2000
_MOST_ROWS = 20_000  # of a file that holds many borings, from which one is picked
_SAME_DEPTH = 0.25  # m, between a reading before and its partner after


class Loaded(NamedTuple):
    table: Inputs
    notes: Sequence[str]  # the rows that are left out, and how others were read


@cache
def example_method(name: str) -> Inputs:
    """The example that comes with the program."""
    return load_groundworks(RESOURCES / "groundworks" / f"{name}.toml").held()[name]


def series_kind(table: Inputs, key: str) -> TableKind:
    spec = table.inputs()[key]
    return _kind(spec.row) if isinstance(spec, Rows) else record_kind(MAX_ROWS)


def read_series(table: Inputs, key: str, source: Path | str, options: TableOptions = AUTOMATIC) -> Loaded:
    """`table` with the rows or the record under `key` replaced by those of a file, or of pasted text."""
    with _blaming(source):
        layout = lay_out(TableFile(source), series_kind(table, key), options)
        return series_from(table, key, layout, source.name if isinstance(source, Path) else "")


def series_from(table: Inputs, key: str, layout: Layout, name: str) -> Loaded:
    spec = table.inputs()[key]
    if not isinstance(spec, Rows):
        record, notes = _record(layout)
        return Loaded(with_series(table, key, record, name), notes)
    is_one_boring = bool({"depth", "bottom"} & spec.row.inputs().keys()) and _BORING not in spec.row.inputs()
    layout = only_part(layout, "borings") if is_one_boring else chosen_rows(layout)
    if len(layout.rows) > spec.most + 20:  # allows for footnotes
        raise InputError(f"has more than {spec.most} rows")
    readings, rows = _rows(layout, spec.row)
    if is_one_boring and "depth" in spec.row.inputs():
        rows = _from_the_top(readings, rows)
    with readings.explaining():
        return Loaded(with_series(table, key, tuple(spec.row(**row) for row in rows.values()), name), readings.notes)


def _from_the_top(readings: Readings, rows: dict[int, dict[str, Any]]) -> dict[int, dict[str, Any]]:
    """Databases export tests in any order. Depths that start again may also be another boring's."""

    def in_order(numbers: Sequence[int]) -> bool:
        depths = [rows[number]["depth"] for number in numbers if number in rows]
        return depths == sorted(depths)

    if in_order(list(rows)):
        return rows
    for header, groups in unused_labels(readings.layout):
        runs = [[row.number for row in group] for group in groups.values()]
        if 1 < len(runs) <= len(rows) / 2 and all(in_order(run) and run[-1] - run[0] < len(run) for run in runs):
            raise InputError(f"may hold several borings, by {quoted(header)}. Assign that to location, or to ignore")
    if len({row["depth"] for row in rows.values()}) < len(rows):
        return rows  # refused by the row at which the depth goes back
    readings.remarks.append("The tests are put in order of depth.")
    return dict(sorted(rows.items(), key=lambda item: item[1]["depth"]))


def read_paired_logs(table: Inputs, before: Path, after: Path, options: TableOptions = AUTOMATIC) -> Loaded:
    """From one log before the work and one after it."""
    logs, notes = [], []
    for path, key, other in ((before, "n_before", "n_after"), (after, "n_after", "n_before")):
        with _blaming(path):
            layout = chosen_rows(lay_out(TableFile(path), _kind(PairRow, own_n=key, without=other), options))
            if len(layout.rows) > _MOST_PAIRS:
                raise InputError(f"has more than {_MOST_PAIRS} rows")
            readings, rows = _rows(layout, PairRow, {other: 0})
        logs.append(rows)
        notes += [type(note)(f"{path.name}: {note}") for note in readings.notes]
    earlier, waiting, pairs = logs[0], dict(logs[1]), []
    borings = {number: _boring(row) for number, row in waiting.items()}
    for row in earlier.values():
        boring = _boring(row)
        gaps = {at: abs(other["depth"] - row["depth"]) for at, other in waiting.items() if borings[at] == boring}
        if gaps and min(gaps.values()) <= _SAME_DEPTH:
            partner = waiting.pop(min(gaps, key=gaps.__getitem__))
            pairs.append(PairRow(**{**partner, **row, "n_after": partner["n_after"]}))
    with _blaming(before):
        if not pairs:
            raise InputError(f"shares no boring and depth with {after}")
        table = with_series(table, "readings", tuple(pairs), f"{before.name} and {after.name}")
    if left := len(earlier) - len(pairs) + len(waiting):
        notes.insert(0, f"Readings with no partner at the same boring and depth are left out: {left} of them.")
    return Loaded(table, notes)


def _boring(values: dict[str, Any]) -> str:
    return re.sub(r"[\s_-]", "", values.get("boring", "")).casefold()


@contextmanager
def _blaming(source: Path | str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.within(str(source) if isinstance(source, Path) else "The pasted table") from None


@cache
def _kind(model: type[Inputs], own_n: str = "", without: str = "") -> TableKind:
    """A column headed just N is `own_n`."""
    columns = []
    for key, spec in model.inputs().items():
        if key in (without, _BORING):
            continue
        if not isinstance(spec, Quantity):
            columns.append(column(key, spec.label, None))
            continue
        made = column(
            key,
            spec.label,
            spec.kind,
            required=model.model_fields[key].is_required(),
            plausible=spec.limits,
            guessable=("%",) if spec.kind == u.PERCENT else (),
            clean=_CLEANERS.get(key),
        )
        columns.append(replace(made, names=f"{made.names}|{header_words(WORDS, 'n')}") if key == own_n else made)
    needs = [*([each.key] for each in columns if each.required), *model.alternatives]
    if not model.inputs().keys() & set(COUNT_KEYS):
        return TableKind([*columns, LOCATION_COLUMN], _MOST_ROWS, needs)
    drive = column(PENETRATION, "Penetration", u.SIZE, plausible=(0, 1))
    return TableKind([*columns, drive, LOCATION_COLUMN], _MOST_ROWS, needs, ags_group="ISPT")


def _rows(
    layout: Layout, model: type[Inputs], given: dict[str, float] | None = None
) -> tuple[Readings, dict[int, dict[str, Any]]]:
    """Each usable row's filled cells in SI, by its number."""
    readings = _readings(with_penetration(layout), model)
    by_number, specs = {row.number: row for row in layout.rows}, model.inputs()
    texts = {key: layout.places_of(LOCATION if key == _BORING else key) for key in specs if key not in readings.values}
    table, causes = {}, {}
    for index, number in enumerate(readings.rows):
        numbers = {key: float(values[index]) for key, values in readings.values.items()}
        row: dict[str, Any] = {key: value for key, value in numbers.items() if value == value} | (given or {})
        for key, places in texts.items():
            if places and not is_blank(cell := by_number[number].cell(places[0])):
                row[key] = _soil(cell) if isinstance(specs[key], Choice) else str(cell)
        for keys in model.alternatives:  # where a row fills both, the first is read
            for spare in [key for key in keys if key in row][1:]:
                del row[spare]
        try:
            model(**row)
            table[number] = row
        except InputError as error:
            causes[number] = error
    for number, problem in causes.items():
        label = specs[problem.key].label if problem.key in specs else ""
        readings.leave_out(np.array(readings.rows) == number, label, problem.cause)
    return readings, table


def _readings(layout: Layout, model: type[Inputs]) -> Readings:
    numeric = [each for each in layout.kind.columns if each.kind and each.key != PENETRATION]
    required = [each.key for each in numeric if each.required]
    for keys in model.alternatives:
        if not any(map(layout.places_of, keys)):
            raise missing_column(layout, *keys)
    if "fines" in required and not layout.places_of("fines"):
        raise InputError(f"{missing_column(layout, 'fines').cause}, or give fines one value for every row")
    readings = read_columns(layout, required, [each.key for each in numeric if not each.required])
    for each in numeric:
        if each.kind == u.PERCENT and has_numbers(layout, each.key):
            _check_for_fractions(readings, each.key, each.label)
    return readings


def _check_for_fractions(readings: Readings, key: str, label: str) -> None:
    """Clean sand can have under 1 % of fines, so small numbers prove nothing."""
    if not 0 < np.nan_to_num(readings.values[key]).max() <= 0.01:
        return
    at = readings.layout.places_of(key)[0]
    if not readings.layout.uses[at].unit and not any("%" in row.cell(at) for row in readings.layout.rows):
        raise InputError('could be fractions or per cent: assign the column the unit "fraction" or "%"', label)
    readings.remarks.append(f'{label} is at most 1 % in every row. If these are fractions, assign the unit "fraction".')


def _soil(text: str) -> str:
    """Silty sand is sand, and sandy clay is clay."""
    plain = without_accents(text[:200].lower())
    patterns = {soil: without_accents(header_words(WORDS, soil)) for soil in ("sand", "clay")}
    return next((soil for soil, names in patterns.items() if re.search(rf"({names})$", plain)), text)


def _record(layout: Layout) -> tuple[Record, Sequence[str]]:
    readings, has_unit = signal_of(layout, timed=True)
    if not has_unit:
        cause = 'has no unit: head the column "Acceleration (g)" or the like, or assign its unit or scale, as "50 g"'
        raise InputError(cause, "Acceleration")
    readings.leave_out(np.abs(readings.values["time"]) > 1e12, "Time", "is too large")
    readings.leave_out(np.abs(readings.values["acceleration"]) >= 1e9, "Acceleration", "is too large")
    times, values = readings.values["time"], readings.values["acceleration"]
    with readings.explaining():
        if len(times) < 10:
            raise InputError(f"has only {len(times)} samples: a record needs at least 10")
        if (backward := np.r_[False, np.diff(times) <= 0]).any():
            raise InputError("must be later than in the row above", "Time", (readings.first_place(backward),))
        try:
            record = first_impact(times, values)
            measure_pulse(record)
        except InputError as error:
            raise InputError(error.cause) from None
    return record, readings.notes
