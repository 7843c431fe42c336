"""The `import` command."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from ..api import import_datasheets as api
from ..core.units import MASS, MOMENT, UnitSystem
from ..studies.comparing import compare as comparison
from ..studies.comparing.nf_classes import nf_text
from .flags import AsJson, Units, unit_system
from .output import print_json, print_paragraphs, print_table, printable, warn
from .table_flags import TableCommand

COMMAND_CLASS = TableCommand


def import_datasheets(
    context: typer.Context,
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="A CSV or xlsx table of datasheets.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The design file to write.")],
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Make a design file from datasheets, with a machine for each row. Bad rows are named and skipped."""
    system = unit_system(units)
    result = api.import_datasheets(table, out, **context.obj)
    for each in result["skipped"]:
        warn(f"{table}: skipped {each['message']}")
    if as_json:
        return print_json(result)
    written, rows = len(result["machines"]), len(result["machines"]) + len(result["skipped"])
    _print_imported(result["machines"], system)
    return print_paragraphs([*result["notices"], f"Wrote {written} of {rows} machines to {out}."], "")


def _print_imported(machines: Sequence[dict[str, Any]], system: UnitSystem) -> None:
    rows = [("Machine", "Kind", "Vibrating mass", "Eccentric moment", "Settings", "NF class", "Estimates")]
    for each in machines:
        mark = comparison.ASSUMED if "vibrating_mass" in each["assumed"] else ""
        mass = mark + MASS.text(each["vibrating_mass_kg"], system, 4)
        moment = "–" if each["eccentric_moment_kg_m"] is None else MOMENT.text(each["eccentric_moment_kg_m"], system)
        counts = (str(each["setting_count"]), nf_text(each["nf_p98_736_class"]), str(len(each["assumed"])))
        rows.append((each["name"], each["kind"], mass, moment, *counts))
    print_table(rows)
    print(f"{comparison.ASSUMED} derived or estimated. The file lists every estimate under `assumed`.\n")
    for each in machines:
        for level, texts in (("Warning", each["flags"]), ("Note", each["remarks"])):
            for text in texts:
                line = printable(f"{level}: {each['name'] or each['row']}: {text}")
                print(textwrap.fill(line, 120, subsequent_indent="  "))
