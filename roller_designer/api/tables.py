"""The keywords that say how a table is read. Every function that reads one takes them all."""

from collections.abc import Sequence
from typing import TypedDict

from ..core.inputs import choose, suggestion
from ..files.tables.encodings import encoding_named
from ..files.tables.options import DIRECTIONS, Assignment, TableOptions, Value
from .arguments import argument, located, refusal

_MARKS = {"point": ".", "comma": ","}


class TableKeywords(TypedDict, total=False):
    sheet: str | None
    header_row: int | None
    direction: str | None
    encoding: str | None
    decimal: str | None
    column: str | Sequence[str] | None
    value: str | Sequence[str] | None
    location: str | None
    sample: str | None


TABLE_KEYWORDS = tuple(TableKeywords.__annotations__)


def table_options(given: TableKeywords) -> TableOptions:
    for name in given.keys() - TABLE_KEYWORDS:
        raise refusal(f"is unknown; {suggestion(name, TABLE_KEYWORDS)}", name)
    direction, encoding, decimal = given.get("direction"), given.get("encoding"), given.get("decimal") or ""
    with located(argument("direction")):
        direction = choose(direction, DIRECTIONS) if direction else ""
    with located(argument("encoding")):
        encoding = encoding_named(encoding) if encoding else ""
    with located(argument("decimal")):
        decimal = decimal if decimal in ("", *_MARKS.values()) else _MARKS[choose(decimal, _MARKS)]
    with located(argument("column")):
        columns = tuple(map(Assignment.parse, _listed(given.get("column"))))
    with located(argument("value")):
        values = tuple(map(Value.parse, _listed(given.get("value"))))
    return TableOptions(
        sheet=str(given.get("sheet") or ""),
        header_row=given.get("header_row"),
        direction=direction,
        encoding=encoding,
        decimal=decimal,
        columns=columns,
        values=values,
        location=str(given.get("location") or ""),
        sample=str(given.get("sample") or ""),
    )


def _listed(texts: str | Sequence[str] | None) -> Sequence[str]:
    return [texts] if isinstance(texts, str) else texts or ()
