"""AGS4, in which laboratories and drillers deliver their results. Each group is a sheet."""

import csv
import re
from bisect import bisect_left
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import chain

from ....core.errors import InputError, quoted
from ..rows import (
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_SHEETS,
    Book,
    EmptyTable,
    ExactNumber,
    Row,
    Sheet,
    kept_rows,
    too_many_rows,
)

_START = re.compile(r'^\W{0,3}GROUP"? *([,;\t]) *"?\w{1,9}\W*\n\W*HEADING\b', re.MULTILINE | re.IGNORECASE)
_VERSION_3 = re.compile(r'\s*"\*\*[A-Z]{4}"')
_FIRST = ("CMPT", "ISPT", "IDEN")  # Proctor points, standard penetration tests, field densities
_TEST_KEYS = ("LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF", "SPEC_DPTH", "CMPG_TESN")
_STOPPED_SHORT = re.compile(r"^(N ?= ?)?\d{1,3} ?\(.*\d ?mm[^/]*\)")
_SAME_SOIL = 0.5  # m between a penetration test and the sample whose fines it takes; assumed


@dataclass
class _Group:
    header: Row = field(default_factory=lambda: Row(0, []))
    units: dict[str, str] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)

    def getter(self, *headings: str) -> Callable[[Row], tuple[str, ...]]:
        names = self.header.cells
        places = [names.index(heading) if heading in names else MAX_COLUMNS for heading in headings]
        return lambda row: tuple(row.cell(at) for at in places)


def is_ags(text: str) -> bool:
    return bool(_START.search(text[:4000]) or _VERSION_3.match(text[:100]))


def read_ags(text: str) -> Book:
    if not (start := _START.search(text[:4000])):
        raise InputError("is in AGS version 3: ask for it in AGS4, or export the group as CSV")
    if text.count("\n") > MAX_ROWS:
        raise too_many_rows(MAX_ROWS)
    lines = enumerate(text.split("\n"), 1)
    return _book(_groups(Row(number, _fields(line.strip(), start[1])) for number, line in lines))


def as_ags(book: Book) -> Book:
    """A workbook with a sheet for each group, as AGS tools export it. Any other is left as it is."""
    names = [name for name in book.sheets if name.upper() in (*_FIRST, "CMPG", "GRAG")]
    try:
        sheets = {name: book.sheets[name](MAX_ROWS).rows for name in names}
    except EmptyTable:
        return book
    if not any(row.cell(0).upper() == "HEADING" for rows in sheets.values() for row in rows[:2]):
        return book
    titled = (
        [Row(0, ["GROUP", name]), *(Row(row.number, _padded(row, rows)) for row in rows if row.cell(0) != "GROUP")]
        for name, rows in sheets.items()
    )
    return _book(_groups(chain.from_iterable(titled)))


def _padded(row: Row, rows: list[Row]) -> list[str]:
    """A sheet drops the empty cells at the end of a row."""
    return [row.cell(at) for at in range(max(len(each.cells) for each in (row, *rows[:2])))]


def _book(groups: dict[str, _Group]) -> Book:
    names = sorted((name for name, group in groups.items() if group.rows), key=lambda name: name not in _FIRST)
    if not names:
        raise InputError("is an AGS file with no DATA rows")
    return Book({name: partial(_sheet, groups, name) for name in names}, is_ags=True)


def _groups(lines: Iterable[Row]) -> dict[str, _Group]:
    groups, group = dict[str, _Group](), _Group()
    for number, fields in lines:
        kind, *cells = fields or [""]
        if len(cells) > MAX_COLUMNS:
            raise InputError(f"row {number} has more than {MAX_COLUMNS} columns")
        kind = kind.upper()
        if kind == "GROUP" and cells:
            name = cells[0].upper()
            if name in groups:
                raise InputError(f"has the group {quoted(name)} twice", place=(f"row {number}",))
            if len(groups) >= MAX_SHEETS:
                raise InputError(f"has more than {MAX_SHEETS} groups")
            group = groups[name] = _Group()
        elif kind == "HEADING":
            group.header = Row(number, [cell.upper() for cell in cells])
        elif kind == "UNIT":
            group.units = dict(zip(group.header.cells, cells, strict=False))
        elif kind == "DATA" and group.header.cells:
            group.rows.append(Row(number, cells))
    return groups


def _fields(line: str, delimiter: str) -> list[str]:
    """Line by line, so that a stray quote in a remark costs no other row."""
    try:
        fields = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        fields = line.strip('"').split(f'"{delimiter}"')
    return [each.strip() for each in fields]


def _sheet(groups: dict[str, _Group], name: str, max_rows: int) -> Sheet:
    group, notes = groups[name], []
    added: dict[str, list[str]] = {}
    if name == "CMPT" and "CMPG" in groups:
        added = _of_the_test(group, groups["CMPG"])
    if name == "ISPT" and "GRAG" in groups and any(fines := _nearest_fines(group, groups["GRAG"])):
        added = {"GRAG_FINE (%)": fines}
        notes.append(f"Fines are those under 0.063 mm, of the nearest graded sample within {_SAME_SOIL:g} m.")
    if name == "IDEN" and any(passes := _passes(group)):
        added = {"Passes": passes}
        notes.append("The passes are taken from the remarks.")
    headings = group.header.cells
    header = [f"{each} ({unit})" if (unit := group.units.get(each)) else each for each in headings]
    rows, cut = [(group.header.number, [*header, *added])], []
    for index, row in enumerate(group.rows):
        cells = dict(zip(headings, row.cells, strict=False))
        if len(row.cells) < len(headings) or any(row.cells[len(headings) :]):
            cut.append(row.number)
            continue
        report = cells.get("ISPT_REP", "")
        if "ISPT_NVAL" in cells and (not cells["ISPT_NVAL"] or _STOPPED_SHORT.search(report)):
            cells["ISPT_NVAL"] = report  # which alone tells of a refusal
        rows.append((row.number, [*(_exact(cells[each]) for each in headings), *(v[index] for v in added.values())]))
    if cut:
        notes.append(f"Left out, since the fields do not match the headings: row {', '.join(map(str, cut[:20]))}.")
    return Sheet(kept_rows(rows, max_rows), tuple(notes))


def _exact(cell: str) -> str:
    return ExactNumber(cell) if re.fullmatch(r"-?\d+\.\d+", cell) else cell


def _of_the_test(points: _Group, tests: _Group) -> dict[str, list[str]]:
    """The particle density and the kind of rammer, which stand once for each test."""
    own, theirs = points.getter(*_TEST_KEYS), tests.getter(*_TEST_KEYS)
    values = tests.getter("CMPG_PDEN", "CMPG_TYPE")
    by_key = {theirs(row): values(row) for row in tests.rows}
    found = [by_key.get(own(row), ("", "")) for row in points.rows]
    return {
        "CMPG_PDEN": [_exact(density.lstrip("# ")) for density, _ in found],  # "#" marks an assumed value
        "CMPG_TYPE": [rammer for _, rammer in found],
    }


def _nearest_fines(tests: _Group, gradings: _Group) -> list[str]:
    graded: dict[str, list[tuple[float, str]]] = {}
    for location, depth, fines in map(gradings.getter("LOCA_ID", "SAMP_TOP", "GRAG_FINE"), gradings.rows):
        with suppress(ValueError):
            if fines:
                sample = float(depth), fines
                graded.setdefault(location, []).append(sample)
    for samples in graded.values():
        samples.sort()

    def nearest(location: str, top: str) -> str:
        try:
            depth, samples = float(top), graded[location]
        except (ValueError, KeyError):
            return ""
        at = bisect_left(samples, (depth, ""))
        gap, fines = min((abs(other - depth), fines) for other, fines in samples[max(at - 1, 0) : at + 1])
        return _exact(fines) if gap <= _SAME_SOIL + 1e-9 else ""

    return [nearest(*key) for key in map(tests.getter("LOCA_ID", "ISPT_TOP"), tests.rows)]


def _passes(densities: _Group) -> list[str]:
    """AGS has no heading for them, so a trial strip's remarks say "after 4 passes" or "pass 4"."""
    remarks = (" ".join(texts)[:400] for texts in map(densities.getter("IDEN_REM", "IDEN_TESN"), densities.rows))
    found = (re.search(r"\b(\d{1,3}) ?pass|\bpass(?:es)?\W{0,3}(\d{1,3})\b", text, re.IGNORECASE) for text in remarks)
    return [match[1] or match[2] if match else "" for match in found]
