"""Other ways in which sites write down a trial strip's passes."""

from collections.abc import Sequence
from dataclasses import replace

from ..tables.columns import has_numbers, is_total_or_comment
from ..tables.headers import Column, Use, recognised
from ..tables.layout import Layout, is_number
from ..tables.rows import TITLE_ROWS, Row, Sheet
from .cells import pass_count

TOTAL = "total_passes"
_LEAST_COUNTS = 3


def with_running_total(layout: Layout) -> Layout:
    """Beside a running total, the plain passes are those of one stage."""
    totals = layout.places_of(TOTAL)
    if not has_numbers(layout, TOTAL) or layout.assigned.intersection(layout.places_of("passes")):
        return layout
    if layout.places_of("passes") and len({row.cell(totals[0]) for row in layout.rows} - {""}) == 1:
        return layout  # one figure for the whole strip
    swapped = {"passes": Use(TOTAL), TOTAL: Use("passes")}
    return replace(layout, uses=tuple(swapped.get(use.key, use) for use in layout.uses))


def passes_across(rows: Sequence[Row], measured: Sequence[Column]) -> Sheet | None:
    """A column for each number of passes, headed as in "4 passes", and a row for each point or each figure."""
    for position, header in enumerate(rows[:TITLE_ROWS]):
        counts = {at: count for at, cell in enumerate(header.cells) if (count := pass_count(cell).text) != cell}
        if len(counts) >= _LEAST_COUNTS and len(set(counts.values())) > 1:
            body = [row for row in rows[position + 1 :] if any(is_number(row.cell(at)) for at in counts)]
            titles = [cell for row in rows[: position + 1] for cell in row.cells]
            return _melted([row for row in body if not is_total_or_comment(row)], counts, titles, measured)
    return None


def _melted(body: list[Row], counts: dict[int, str], titles: list[str], measured: Sequence[Column]) -> Sheet:
    labels = [row.cell(0) for row in body]
    if any(use.key for use in recognised(labels, measured)):
        table = [["Passes", *labels], *([count, *(row.cell(at) for row in body)] for at, count in counts.items())]
    else:
        named = (title for title, use in zip(titles, recognised(titles, measured), strict=True) if use.key)
        cells = ([count, row.cell(at)] for at, count in counts.items() for row in body if row.cell(at))
        table = [["Passes", next(named, "Density")], *cells]
    note = "The passes run across the table. Its readings are counted down one column after another."
    return Sheet([Row(number, cells) for number, cells in enumerate(table, 1)], (note,))
