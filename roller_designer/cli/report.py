"""The `report` command."""

from pathlib import Path
from typing import Annotated

import typer

from ..design.presentation import SECTIONS
from .flags import AsJson, Baseline, DesignFile, Units, opened, printer, unit_system
from .output import print_json, printable, warn


def report(
    file: DesignFile,
    out: Annotated[Path, typer.Option(metavar="X.pdf", help="The PDF to write.")],
    title: Annotated[str, typer.Option(help="For the title block.")] = "",
    customer: Annotated[str, typer.Option(help="For the title block.")] = "",
    author: Annotated[str, typer.Option(help="For the title block.")] = "",
    machine: Annotated[
        list[str] | None,
        typer.Option(help="A machine to give its own chapter, by name or number. The ticked ones if none."),
    ] = None,
    baseline: Baseline = None,
    paper: Annotated[str, typer.Option(help="a4 or letter.")] = "",
    as_json: AsJson = False,
    units: Units = "",
    review: Annotated[
        str, typer.Option(help="The chapters that get parts, tolerances and the jump map: own, all or none.")
    ] = "",
    leave_out: Annotated[
        list[str] | None, typer.Option(metavar="SECTION", help=f"One of {', '.join(SECTIONS)}. May be repeated.")
    ] = None,
) -> None:
    """A design review as a PDF: drawing, margins, plots, parts and, for several machines, their comparison.

    Whatever is not given here is taken from the design's report table.
    """
    design = opened(file)
    if units:
        unit_system(units)
    block = {"title": title, "customer": customer, "author": author, "paper": paper, "review": review}
    result = printer().report(
        design, out, leave_out=leave_out, machine=machine, baseline=baseline, units=units, **block
    )
    for text in result["warnings"]:
        warn(text)
    return print_json(result) if as_json else print(printable(f"Wrote {result['pages']} pages to {out}."))
