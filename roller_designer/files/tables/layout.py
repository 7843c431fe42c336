"""Find the table in a file: its sheet, its direction, its header, and the use of each column."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from ...core.errors import InputError, quoted
from ...core.inputs import choose, plain_name
from .headers import Column, Use, header_factor, is_unit_of, is_vague, recognised, unit_in
from .options import AUTOMATIC, IGNORE, NO_HEADER, Assignment, TableOptions
from .reader import TableFile
from .rows import MAX_COLUMNS, MAX_ROWS, TITLE_ROWS, Book, EmptyTable, Row, Sheet, column_letter

_SHEETS_TRIED = 20
_HEADER_COLUMNS = 3  # of a table that runs in columns, the headers are in one of the first so many
_NUMBER = re.compile(r"['+-]?[.,]?\d(?!/[^\W\d]|\d?[.)] +[^\W\d]{3})")  # but not "1/min" or "3. Mass of mould"


@dataclass(frozen=True)
class TableKind:
    """What one reader looks for."""

    columns: Sequence[Column]
    max_rows: int = MAX_ROWS
    needs: Sequence[Sequence[str]] = ()  # one key of each; by default, each required column
    recognise: Callable[[Sequence[str]], list[Use]] | None = None  # from a row of headers to their uses
    melt: Callable[[Sequence[Row]], Sheet | None] | None = None  # a grid of readings, as a row for each
    ags_group: str = ""  # in which an AGS file holds them

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)

    def uses(self, headers: Sequence[str]) -> list[Use]:
        return list(self.recognise(headers)) if self.recognise else recognised(headers, self.columns)

    def unmet(self, uses: Iterable[Use]) -> int:
        keys = {use.key for use in uses}
        needs = self.needs or [[column.key] for column in self.columns if column.required]
        return sum(not keys.intersection(need) for need in needs)


@dataclass(frozen=True)
class Layout:
    """A table with a reading on each row, however its file was arranged."""

    kind: TableKind
    headers: tuple[str, ...]
    uses: tuple[Use, ...]
    rows: tuple[Row, ...]
    header_row: int = NO_HEADER
    turned: bool = False  # the file has a reading in each column
    sheet: str = ""
    notes: tuple[str, ...] = ()
    options: TableOptions = AUTOMATIC
    above: tuple[Row, ...] = ()  # the title block
    added: int = 0  # columns at the end that hold a value from the title block or from the options
    merged: tuple[int, ...] = ()  # columns that have been worked into the cells of another
    melted: bool = False  # its rows were made from a grid, and their numbers are not the file's

    @property
    def decimal(self) -> str | None:
        return self.options.decimal or None

    @property
    def assigned(self) -> set[int | None]:
        """The columns whose use the user gave."""
        return {_position(self.headers, each.header) for each in self.options.columns}

    def place(self, row: Row | int) -> str:
        number = row if isinstance(row, int) else row.number
        if self.melted:
            return f"reading {number - 1}"
        return f"column {column_letter(number)}" if self.turned else f"row {number}"

    def places_of(self, key: str) -> list[int]:
        return [at for at, use in enumerate(self.uses) if use.key == key]

    def without_choice(self) -> "Layout":
        """The same rows, with no location or sample asked for."""
        return replace(self, options=replace(self.options, location="", sample=""))

    def noting(self, *notes: str) -> "Layout":
        return replace(self, notes=(*self.notes, *notes))


class _Header(NamedTuple):
    score: float
    position: int  # among the rows; -1 if there is no header
    cells: list[str]
    height: int = 1


def is_number(cell: str) -> bool:
    return bool(_NUMBER.match(cell))


def lay_out(file: TableFile, kind: TableKind, options: TableOptions = AUTOMATIC) -> Layout:
    """Of the sheet that is asked for, or else of the first that has the columns that are needed."""
    book = file.book(options.encoding)
    names = [sheet_named(book, options.sheet)] if options.sheet else list(islice(book.sheets, _SHEETS_TRIED))
    if book.is_ags and kind.ags_group and not options.sheet and kind.ags_group not in book.sheets:
        raise InputError(f"is an AGS file with no {kind.ags_group} group; it has {', '.join(islice(book.sheets, 20))}")
    best, problem = None, None
    for name in names:
        try:
            sheet: Sheet = book.sheets[name](kind.max_rows)
            layout = replace(lay_out_rows(sheet.rows, kind, options), sheet=name).noting(*book.notes, *sheet.notes)
        except InputError as error:
            if problem is None and not isinstance(error, EmptyTable):
                problem = error.within(f"sheet {quoted(name)}") if len(book.sheets) > 1 else error
            continue
        if not kind.unmet(layout.uses) and layout.rows:
            best, problem = layout, None
            break
        if best is None or kind.unmet(layout.uses) < kind.unmet(best.uses):
            best = layout
    if problem or best is None:
        raise problem or EmptyTable()
    if len(book.sheets) > 1 and not options.sheet:
        others = [quoted(name) for name in book.sheets if name != best.sheet]
        listed = ", ".join(others[:5]) + (f" and {len(others) - 5} more" if len(others) > 5 else "")
        return best.noting(f"The sheet {quoted(best.sheet)} is read. The file also has {listed}.")
    return best


def sheet_named(book: Book, wanted: str) -> str:
    by_number = [name for name in book.sheets if name.partition(":")[0].removeprefix("Segment ") == wanted.strip()]
    for name in [*(name for name in book.sheets if _same(name, wanted)), *by_number]:
        return name
    if list(book.sheets) == [""]:
        raise InputError(f"has no sheet {quoted(wanted)}: it is a plain table")
    raise InputError(f"has no sheet {quoted(wanted)}; there are {', '.join(map(quoted, islice(book.sheets, 20)))}")


def lay_out_rows(rows: Sequence[Row], kind: TableKind, options: TableOptions = AUTOMATIC) -> Layout:
    is_free = not (options.direction or options.columns) and options.header_row is None
    if is_free and kind.melt and (grid := kind.melt(rows)):
        return replace(lay_out_rows(grid.rows, replace(kind, melt=None), options), melted=True).noting(*grid.notes)
    header = _header(rows, kind, options) if options.direction != "columns" else None
    turned = False
    is_settled = options.direction == "rows" or (options.header_row is not None and not options.direction)
    if not is_settled and (header is None or kind.unmet(_uses(header.cells, kind, options)) or header.score < 2):
        found = _turned(rows, kind, options)
        if header is None and found is None:
            raise InputError(f"cannot be read in columns: that needs two or more, and at most {MAX_COLUMNS} rows")
        if found and (header is None or found[1].score >= (max(header.score + 0.5, 2) if header.score else 1)):
            (rows, header), turned = found, True
    assert header
    start = header.position + header.height
    # Printed sheets repeat the header on each page.
    repeated = [row.cells for row in rows[header.position : start]] if header.position >= 0 else []
    body = [row for row in rows[start:] if row.cells not in repeated]
    uses = _uses(header.cells, kind, options, strict=True)
    if body and (with_units := _units_row(body[0], uses, kind)):
        typed = {_position(header.cells, each.header) for each in options.columns if each.unit}
        uses = [uses[at] if at in typed else use for at, use in enumerate(with_units)]
        header = header._replace(cells=_with_units_of_unused(header.cells, body[0], uses))
        repeated.append(body[0].cells)
        body = [row for row in body if row.cells != repeated[-1]]
    layout = Layout(
        kind,
        tuple(header.cells),
        tuple(uses),
        tuple(body),
        header_row=rows[header.position].number if header.position >= 0 else NO_HEADER,
        turned=turned,
        options=options,
        above=() if turned else tuple(rows[: max(header.position, 0)]),
    )
    return _with_given_values(_with_shared_values(_without_copies(layout.noting(*_vague_notes(layout)))))


def _same(first: str, second: str) -> bool:
    return first.casefold().split() == second.casefold().split()


def _position(headers: Sequence[str], name: str, by_place: bool = True) -> int | None:
    for at, header in enumerate(headers):
        if name and _same(header, name):
            return at
    for at, header in enumerate(headers):
        if name and _same(re.sub(r"[(\[][^()\[\]]*[)\]]$", "", header[-200:]), name):
            return at
    places = (at for at in range(len(headers)) if name.upper() in (f"#{at + 1}", column_letter(at + 1)))
    return next(places, None) if by_place else None


def _uses(headers: Sequence[str], kind: TableKind, options: TableOptions, strict: bool = False) -> list[Use]:
    """While the header is still being sought (not `strict`), only assignments by name count."""
    uses = kind.uses(headers)
    for assignment in options.columns:
        if (at := _position(headers, assignment.header, by_place=strict)) is not None:
            use = _assigned(assignment, headers[at], uses[at], kind)
            if use.key and not kind.column(use.key).repeats:
                uses = [Use() if other.key == use.key else other for other in uses]
            uses[at] = use
        elif strict:
            seen = ", ".join(map(quoted, headers[:30]))
            raise InputError(f"no column is headed {quoted(assignment.header)}; there are {seen}")
    return uses


def key_named(name: str, kind: TableKind, *others: str) -> str:
    """From a key, or from the label that the window shows for it."""
    by_label = {plain_name(column.label): column.key for column in kind.columns}
    keys = [*(column.key for column in kind.columns), *others]
    return by_label[plain_name(name)] if plain_name(name) in by_label.keys() - keys else choose(name, keys)


def _assigned(assignment: Assignment, header: str, found: Use, kind: TableKind) -> Use:
    try:
        if (key := key_named(assignment.key, kind, IGNORE)) == IGNORE:
            return Use()
        column = kind.column(key)
        if assignment.unit and column.kind:
            header_factor(assignment.unit, column.kind)
    except InputError as error:
        raise error.within(f"column {quoted(header or assignment.header)}") from None
    return Use(key, assignment.unit or (found.unit if found.key == key else unit_in(header, column)))


def _score(cells: Sequence[str], kind: TableKind, options: TableOptions) -> float:
    """How much a row looks like the header. A line of the title block has numbers between its words."""
    keys = {use.key for use in _uses(cells, kind, options)} - {""}
    return sum(1 if kind.column(key).kind else 0.5 for key in keys) - 0.6 * min(sum(map(is_number, cells)), len(keys))


def _header(rows: Sequence[Row], kind: TableKind, options: TableOptions) -> _Header:
    head = rows[:TITLE_ROWS]
    width = max(len(row.cells) for row in head)
    none = _Header(0, -1, [""] * width)
    if options.header_row == NO_HEADER:
        return none
    if options.header_row is not None:
        position = next((at for at, row in enumerate(rows) if row.number == options.header_row), None)
        if position is None:
            raise InputError(f"has nothing in row {options.header_row}, which is given as the header")
        return _with_second_line(rows, position, kind, options)
    worded = [at for at, row in enumerate(head) if not all(is_number(cell) for cell in row.cells if cell)]
    best = max((_with_second_line(rows, at, kind, options) for at in worded), key=lambda h: h.score, default=none)
    if best.score >= 1:
        return best
    # No word is known, so take the widest row above the numbers.
    first = next((at for at, row in enumerate(head) if 2 * sum(map(is_number, row.cells)) > width), len(head))
    above = [at for at in worded if at < first and (2 * len(head[at].cells) > width or at == first - 1)]
    if not above:
        return none if first < len(head) else _with_second_line(rows, 0, kind, options)
    return _with_second_line(rows, max(above, key=lambda at: sum(map(bool, head[at].cells))), kind, options)


def _with_second_line(rows: Sequence[Row], position: int, kind: TableKind, options: TableOptions) -> _Header:
    """A header may run over two rows, as "Density" above "wet" and "dry"."""
    top = rows[position]
    header = _Header(_score(top.cells, kind, options), position, list(top.cells))
    if position + 1 < len(rows) and sum(map(bool, top.cells)) > 1:
        below = rows[position + 1]
        if not any(map(is_number, below.cells)):
            joined = [_joined(top.cell(at), below.cell(at)) for at in range(max(len(top.cells), len(below.cells)))]
            score = _score(joined, kind, options)
            is_clearer = score == header.score and _vague_count(joined, kind) < _vague_count(top.cells, kind)
            if (score > header.score or is_clearer) and score > _score(below.cells, kind, options):
                return _Header(score, position, joined, height=2)
    return header


def _vague_count(headers: Sequence[str], kind: TableKind) -> int:
    uses = zip(headers, kind.uses(headers), strict=True)
    return sum(is_vague(header, kind.column(use.key)) for header, use in uses if use.key)


def _joined(top: str, below: str) -> str:
    """The unit stays last: "Density (kg/m3)" above "wet" is "Density wet (kg/m3)"."""
    if below in ("", top) or not top:
        return top or below
    with_unit = re.fullmatch(r"(.*\S) ?([(\[][^()\[\]]*[)\]])", top[:200])
    return f"{with_unit[1]} {below} {with_unit[2]}" if with_unit and below[-1] not in ")]" else f"{top} {below}"


def _turned(rows: Sequence[Row], kind: TableKind, options: TableOptions) -> tuple[list[Row], _Header] | None:
    """The columns as rows, and their header, for a table with its headers down the side."""
    if len(rows) > MAX_COLUMNS:
        return None
    first = min(next(at for at, cell in enumerate(row.cells) if cell) for row in rows)
    sides = [options.header_row - 1] if options.header_row else range(first, first + _HEADER_COLUMNS)
    best = None
    for side in sides:
        wide = [row for row in rows if len(row.cells) > side + 1]
        if not wide:
            continue
        width = max(len(row.cells) for row in wide)
        turned = [Row(at + 1, [row.cell(at) for row in wide]) for at in range(side, width)]
        turned = [turned[0], *(row for row in turned[1:] if any(row.cells))]
        # A line of a title block has one value, where a line of the table has one for each reading.
        counts = [sum(map(is_number, row.cells[side + 1 :])) for row in wide]
        least = min(2, max(counts))
        lines = [row.cell(side) for row, count in zip(wide, counts, strict=True) if count >= least or not count]
        header = _Header(_score(lines, kind, options), 0, turned[0].cells)
        if options.header_row == NO_HEADER:
            return turned, _Header(0, -1, [""] * len(wide))
        if best is None or header.score > best[1].score:
            best = turned, header
    return best


def _units_row(row: Row, uses: Sequence[Use], kind: TableKind) -> list[Use] | None:
    cells = {at: row.cell(at).strip("()[]（） ") for at, use in enumerate(uses) if use.key}
    kinds = {at: quantity for at in cells if (quantity := kind.column(uses[at].key).kind)}
    if any(is_number(cells[at]) for at in kinds):
        return None
    units = {at: cells[at] for at, quantity in kinds.items() if cells[at] and is_unit_of(cells[at], quantity)}
    units = {at: unit for at, unit in units.items() if unit != "-" or not uses[at].unit}
    return [use._replace(unit=units.get(at, use.unit)) for at, use in enumerate(uses)] if units else None


def _with_units_of_unused(headers: Sequence[str], units: Row, uses: Sequence[Use]) -> list[str]:
    """So that a column which is given a use later still has its unit."""
    cells = (
        units.cell(at).strip("()[]（） ") if header and not uses[at].key else "" for at, header in enumerate(headers)
    )
    return [f"{header} ({unit})" if unit else header for header, unit in zip(headers, cells, strict=True)]


def _vague_notes(layout: Layout) -> list[str]:
    typed = layout.assigned
    return [
        f"The column {quoted(header)} is read as: {column.label}."
        for at, (header, use) in enumerate(zip(layout.headers, layout.uses, strict=True))
        if use.key and at not in typed and (column := layout.kind.column(use.key)).kind and is_vague(header, column)
    ]


def _without_copies(layout: Layout) -> Layout:
    """Cells merged sideways leave the same column twice."""
    uses = list(layout.uses)
    for at in range(1, len(uses)):
        is_twin = uses[at].key and layout.headers[at] == layout.headers[at - 1]
        if is_twin and all(row.cell(at) in ("", row.cell(at - 1)) for row in layout.rows):
            uses[at] = Use()
    return replace(layout, uses=tuple(uses))


def _with_shared_values(layout: Layout) -> Layout:
    """A sample's name or a mould's volume is often written once: in its first row, or above the table."""
    for at, use in enumerate(layout.uses):
        if use.key and layout.kind.column(use.key).shared:
            rows, last = [], ""
            for row in layout.rows:
                last = row.cell(at) or last
                rows.append(_with_cell(row, at, last) if any(map(is_number, row.cells)) else row)
            layout = replace(layout, rows=tuple(rows))
    for row in layout.above:
        cells = [part.strip() for cell in row.cells for part in re.split("[:=：]", cell, maxsplit=1) if part.strip()]
        for at, use in enumerate(layout.kind.uses(cells[:-1])):
            column = layout.kind.column(use.key) if use.key else None
            if column and column.kind and column.shared and is_number(cells[at + 1]) and not layout.places_of(use.key):
                beside = next((cell for cell in cells[at + 2 : at + 3] if is_unit_of(cell, column.kind)), "")
                note = f"{column.label} is taken from row {row.number}: {cells[at + 1][:40]} {use.unit or beside}"
                use = use._replace(unit=use.unit or beside)
                layout = _with_column(layout, use, cells[at + 1]).noting(f"{note.strip()}.")
    return layout


def _with_given_values(layout: Layout) -> Layout:
    for name, text in layout.options.values:
        key = key_named(name, layout.kind)
        if not (places := layout.places_of(key)):
            layout = _with_column(layout, Use(key), text)
            continue
        at = places[0]
        rows = (_with_cell(row, at, text) if _lacks(row, at) else row for row in layout.rows)
        layout = replace(layout, rows=tuple(rows))
    return layout


def _lacks(row: Row, at: int) -> bool:
    return row.cell(at) in ("", "-") and any(map(is_number, row.cells))


def _with_cell(row: Row, at: int, text: str) -> Row:
    return Row(row.number, [*map(row.cell, range(at)), text, *row.cells[at + 1 :]])


def _with_column(layout: Layout, use: Use, text: str) -> Layout:
    at = max([len(layout.headers), *(len(row.cells) for row in layout.rows)])
    spare = at - len(layout.headers)
    return replace(
        layout,
        headers=(*layout.headers, *[""] * spare, layout.kind.column(use.key).label),
        uses=(*layout.uses, *[Use()] * spare, use),
        added=layout.added + spare + 1,
        rows=tuple(_with_cell(row, at, text) if _lacks(row, at) else row for row in layout.rows),
    )
