"""Account for a whole table: say what was read from it and what was not, and ask where that could matter."""

import re
from collections.abc import Mapping, Sequence

from ...core.errors import InputError, quoted
from .headers import without_accents
from .layout import Layout, is_number
from .rows import Row, column_letter

_NAMED = 12


class Account(str):
    """A note that only says what was read."""


def _title(layout: Layout, at: int) -> str:
    header = layout.headers[at] if at < len(layout.headers) else ""
    return quoted(header) if header else f"{'row' if layout.turned else 'column'} {column_letter(at + 1)}"


def _listed(texts: Sequence[str]) -> str:
    return ", ".join(texts[:_NAMED]) + (f" and {len(texts) - _NAMED} more" if len(texts) > _NAMED else "")


def unread_columns(layout: Layout, body: Sequence[Row], read: Mapping[str, Sequence[int]]) -> list[int]:
    """Those that hold anything. A label that tells tests apart counts as read."""
    labels = (at for at, use in enumerate(layout.uses) if use.key and layout.kind.column(use.key).kind is None)
    used = {*labels, *layout.merged, *(at for places in read.values() for at in places)}
    filled = {at for row in body[:2000] for at, cell in enumerate(row.cells) if cell}
    return sorted(filled - used)


def ask_about_kin(layout: Layout, body: Sequence[Row], read: Mapping[str, Sequence[int]]) -> None:
    """A column that is not understood, but is headed with a word that could change what a read one means."""
    for at in unread_columns(layout, body, read):
        if at >= len(layout.headers) or layout.uses[at].key or at in layout.assigned:
            continue
        header = layout.headers[at]
        words = " ".join(re.sub(r"[_.,:-]", " ", without_accents(header[:200].lower())).split())
        for column in map(layout.kind.column, read):
            is_kin = column.kin and not words.startswith("unused") and re.search(column.kin, words)
            if is_kin and any(is_number(row.cell(at)) for row in body[:2000]):
                raise InputError(
                    f"has a column {quoted(header)} that is not understood, and could change what "
                    f"{_title(layout, read[column.key][0])} means. Assign it to {column.key}, or to ignore"
                )


def account(
    layout: Layout,
    rows: Sequence[int],
    read: Mapping[str, Sequence[int]],
    units: Mapping[int, str],
    body: Sequence[Row],
) -> Account:
    def source(at: int) -> str:
        title, unit = _title(layout, at), units.get(at, "")
        return f"{title} in {unit}" if unit and unit not in title else title

    span = f", {layout.place(min(rows))} to {layout.place(max(rows))}" if rows and not layout.melted else ""
    columns = "; ".join(
        f"{layout.kind.column(key).label} from {_listed(list(map(source, places)))}" for key, places in read.items()
    )
    sentences = [f"Read {len(rows)} readings{span}: {columns}."]
    if unread := unread_columns(layout, body, read):
        sentences.append(f"Not used: {_listed([_title(layout, at) for at in unread])}.")
    numbers = {row.number for row in body}
    if passed := [layout.place(row) for row in layout.rows if row.number not in numbers]:
        sentences.append(f"Passed over as totals or remarks: {_listed(passed)}.")
    return Account(" ".join(sentences))
