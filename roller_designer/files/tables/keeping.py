"""A table as text for the design file, written so that it reads back the same with no options."""

import re

from .columns import cell_readings
from .formats.delimited import rows_as_text
from .layout import Layout
from .parts import chosen_rows
from .rows import ExactNumber, Row


def kept_text(layout: Layout, only_used: bool = False, same_rows: bool = False) -> str:
    """A reading on each row, under headers that state each column's use and unit.

    Columns with no use stay, so that they can still be assigned, unless `only_used`. With `same_rows`, blank lines
    keep each row at its number in the file.
    """
    layout = chosen_rows(layout)
    places = [at for at, use in enumerate(layout.uses) if use.key or not only_used]
    if only_used:  # an AGS group opens with eight labels, which would hide its figures
        places = [at for at in places if any(row.cell(at) for row in layout.rows)] or places
        places.sort(key=lambda at: layout.kind.column(layout.uses[at].key).kind is None)
    headers = _headers(layout, places)
    rows = [Row(layout.header_row, headers), *(_row(row, places, layout) for row in layout.rows)]
    if not same_rows or layout.turned or not layout.header_row:
        rows = [row._replace(number=number) for number, row in enumerate(rows, 1)]
    return rows_as_text(rows)


def _headers(layout: Layout, places: list[int]) -> list[str]:
    """A header stays as written where that already says the same."""
    headers, assigned = [layout.headers[at] for at in places], layout.assigned
    for _ in range(2):  # renaming one column can change how another is taken
        for index, (at, found) in enumerate(zip(places, layout.kind.uses(headers), strict=True)):
            use = layout.uses[at]
            if use.key and (found != use or at in assigned):
                label = layout.kind.column(use.key).label
                headers[index] = f"{label} ({use.unit})" if use.unit else label
            elif found != use or not headers[index] or (at in assigned and not headers[index].startswith("Unused")):
                headers[index] = f"Unused: {headers[index] or at + 1}"
    return headers


def _row(row: Row, places: list[int], layout: Layout) -> Row:
    return Row(row.number, [_cell(row.cell(at), layout) for at in places])


def _cell(text: str, layout: Layout) -> str:
    if layout.decimal and not isinstance(text, ExactNumber) and re.fullmatch(r"[+-]?\d{1,3}[.,]\d{3}", text):
        return ExactNumber(repr(cell_readings(text, layout.decimal)[0][0]))
    return text
