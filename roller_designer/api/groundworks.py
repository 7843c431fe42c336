"""Heavy tamping, sand piles, ground displacement and the falling-ball test."""

import re
from os import PathLike
from pathlib import Path
from typing import Any, cast

from ..core import units as u
from ..core.errors import InputError
from ..core.finding import NOTE, WARNING, Finding
from ..core.inputs import Inputs, Quantity, choose
from ..core.progress import unwatched
from ..core.units import MESSAGE_UNITS
from ..design.design import Design
from ..files.design_reader import load_groundworks
from ..files.readings.groundworks_logs import example_method, read_paired_logs, read_series
from ..files.tables.accounting import Account
from ..files.tables.options import AUTOMATIC, TableOptions
from ..groundworks.methods import METHODS
from ..groundworks.series import Rows, Samples
from ..groundworks.summary import Summary, assumed_keys
from ..groundworks.tables import METHOD_TABLES
from .arguments import (
    FilePath,
    Json,
    argument,
    located,
    refusal,
)
from .tables import TABLE_KEYWORDS, TableKeywords, table_options


def groundwork(method: str, design: Design | FilePath | None = None, *, example: bool = False, **inputs: Any) -> Json:
    """One method, such as `groundwork("tamping", depth="8 m")`, starting from a design or from its example.

    An input that is a table takes a file's path. The keywords for reading tables are taken too.
    """
    found, summary = summarised(method, design, example, inputs)
    return {**summary.as_json(), "assumed": assumed_keys(found)}


def summarised(method: str, design: Design | FilePath | None, example: bool, arguments: Json) -> tuple[Inputs, Summary]:
    with located("method"):
        name = choose(method, METHOD_TABLES)
    options = table_options(cast(TableKeywords, {key: arguments[key] for key in TABLE_KEYWORDS if key in arguments}))
    given = {key: value for key, value in arguments.items() if value is not None and key not in TABLE_KEYWORDS}
    before, after = given.pop("before", None), given.pop("after", None)
    specs = METHOD_TABLES[name].inputs()
    for key, value in given.items():
        if isinstance(specs.get(key), Rows | Samples) and isinstance(value, str | PathLike):
            given[key] = Path(value)
    try:
        inputs, remarks = _with_given(name, _start(name, design, example), given, options)
        if before or after:
            if not (before and after) or "readings" in given:
                both = f"{argument('before')} and {argument('after')}"
                raise InputError(f"give both {both}, or else {argument('readings')}")
            inputs, notes = read_paired_logs(inputs, Path(before), Path(after), options)
            remarks += [_remark(note, "unpaired", note, name, "readings") for note in notes]
        summary = METHODS[name].summarise(METHODS[name].solve(inputs, unwatched), MESSAGE_UNITS.get())
    except InputError as error:
        if error.place or not error.key:
            raise
        if isinstance(given.get(error.key), Path):
            raise error.within(str(given[error.key])) from None
        if design and error.key not in given:
            raise error.within(f"[groundworks.{name}]").within(_name_of(design)) from None
        raise refusal(error.cause, error.key) from None
    return inputs, summary._replace(findings=[*remarks, *summary.findings])


def _name_of(design: Design | FilePath) -> str:
    return "the design" if isinstance(design, Design) else str(design)


def _start(name: str, design: Design | FilePath | None, example: bool) -> Inputs:
    if design and example:
        raise InputError(f"give a design file or {argument('example')}, not both")
    if not design:
        return example_method(name) if example else METHOD_TABLES[name]()
    tables = (design.groundworks if isinstance(design, Design) else load_groundworks(Path(design))).held()
    if name not in tables:
        raise InputError(f"has no [groundworks.{name}] table", place=(_name_of(design),))
    return tables[name]


def _with_given(name: str, inputs: Inputs, given: Json, options: TableOptions) -> tuple[Inputs, list[Finding]]:
    """The options are for the first of the method's tables that is given."""
    specs, values, remarks = inputs.inputs(), {}, []
    first = next((key for key in specs if isinstance(given.get(key), Path)), None)
    for keys in inputs.alternatives:
        if len(both := [key for key in keys if key in given]) > 1:
            raise InputError(f"cannot be given together with {argument(both[0])}: keep one of them", both[1])
    for key, raw in given.items():
        if isinstance(raw, Path):
            inputs, notes = read_series(inputs, key, raw, options if key == first else AUTOMATIC)
            remarks += [_remark(note, "table", f"{raw.name}: {note}", name, key) for note in notes]
        else:
            spec = specs.get(key)
            # 20 can only mean per cent, but 0.2 could mean either.
            bare = isinstance(spec, Quantity) and spec.kind == u.PERCENT and re.fullmatch(r"[1-9][\d.,]*", str(raw))
            values[key] = f"{raw} %" if bare else raw
    return inputs.changed(**values), remarks


def _remark(note: str, code: str, message: str, table: str, key: str) -> Finding:
    is_routine = isinstance(note, Account)
    return Finding(NOTE if is_routine else WARNING, "table_read" if is_routine else code, message, table, key)
