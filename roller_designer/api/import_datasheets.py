"""A design from a table of datasheets."""

from pathlib import Path
from typing import Unpack

from ..core.errors import InputError
from ..core.units import MESSAGE_UNITS
from ..datasheets.cells import AmbiguousNumber
from ..datasheets.classes import kind_title
from ..datasheets.reader import Entry, load_table, read_datasheets
from ..design.design import Design
from ..files.design_writer import save_design
from ..studies.comparing.nf_classes import machine_nf_class
from .arguments import (
    FilePath,
    Json,
    argument,
    design_path,
    located,
)
from .tables import TableKeywords, table_options


def import_datasheets(table: FilePath, out: FilePath, **layout: Unpack[TableKeywords]) -> Json:
    """Write a design file with a machine for each row of the table. Bad rows are named and skipped."""
    path, options = design_path(out, table), table_options(layout)
    with located(Path(table)):
        imported = read_datasheets(load_table(Path(table), options))
        skipped = [entry for entry in imported.entries if entry.problem]
        if not imported.good:
            others = f"; nor can any of the other {len(skipped) - 1} be read" if len(skipped) > 1 else ""
            raise InputError(_problem(skipped[0]) + others)
    save_design(Design(tuple(derived.machine for derived in imported.good)), path, MESSAGE_UNITS.get())
    return {
        "machines": [_summary(entry) for entry in imported.entries if entry.derived],
        "skipped": [
            {"row": entry.row, "name": entry.name, "problem": str(entry.problem), "message": _problem(entry)}
            for entry in skipped
        ],
        "notices": imported.notices,
    }


def _problem(entry: Entry) -> str:
    if isinstance(entry.problem, AmbiguousNumber):
        flag = argument("decimal")
        return f"{entry.where}: {entry.problem}, which is ambiguous: add {flag} point or {flag} comma"
    return f"{entry.where}: {entry.problem}"


def _summary(entry: Entry) -> Json:
    assert entry.derived and entry.sheet
    machine = entry.derived.machine
    return {
        "row": entry.row,
        "name": machine.name,
        "type": machine.type,
        "kind": kind_title(entry.sheet),
        "vibrating_mass_kg": machine.vibrating_mass,
        "eccentric_moment_kg_m": machine.value("eccentric_moment") if machine.has_eccentric else None,
        "setting_count": len(machine.settings) or 1,
        "nf_p98_736_class": machine_nf_class(machine),
        "assumed": list(machine.assumed),
        "flags": entry.derived.flags,
        "remarks": entry.derived.remarks,
    }
