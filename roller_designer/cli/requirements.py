"""The `requirements` command."""

from typing import Annotated

import typer

from ..api import requirements as api
from ..core.units import UnitSystem
from ..studies.requirements.margins import MARGIN_HEADER, Margin, margin_rows
from .flags import AsJson, DesignFile, MachineFlag, Units, opened, unit_system
from .output import print_findings, print_json, print_paragraphs, print_table, printable

Strict = Annotated[bool, typer.Option("--strict", help="Exit with 1 if a requirement is not met.")]


def requirements(
    file: DesignFile, machine: MachineFlag = None, strict: Strict = False, as_json: AsJson = False, units: Units = "si"
) -> None:
    """Each machine's margins to its limits, at the worst of its settings."""
    system, design = unit_system(units), opened(file)
    if as_json:
        result = api.requirements(design, machine=machine)
        print_json(result)
        passes = all(each["passes"] for each in result["machines"])
    else:
        found = api.margins_of(design, machine)
        for name, (margins, warnings) in found:
            print(printable(name))
            _print_margins(margins, system)
            print_findings(warnings, "  ")
            print()
        passes = all(each.passes for _, (margins, _) in found for each in margins)
    if strict and not passes:
        raise typer.Exit(1)


def _print_margins(margins: list[Margin], units: UnitSystem) -> None:
    if not margins:
        print("  A static machine has no requirements to check.")
        return
    columns = len(MARGIN_HEADER) if any(each.worst_case(units) for each in margins) else len(MARGIN_HEADER) - 1
    print_table(["", *row[:columns]] for row in (MARGIN_HEADER, *margin_rows(margins, units)))
    print_paragraphs(["≈ marks an assumed limit, or a value that rests on an assumed part."])
    print_paragraphs(each.sentence(units) for each in margins if not each.passes)
