"""The `analyze` command."""

from typing import Annotated

import typer

from ..api import analyze as api
from ..studies.findings.all_rules import findings
from ..studies.response.points import working_point
from ..studies.response.results import RESULTS
from .flags import AsJson, DesignFile, Units, opened, unit_system
from .output import print_findings, print_json, print_table, printable


def analyze(
    file: DesignFile,
    as_json: AsJson = False,
    units: Units = "si",
    solver: Annotated[str, typer.Option(help="kernel, or reference for the slower solve_ivp core.")] = "kernel",
) -> None:
    """Each machine at its working frequency."""
    system, design = unit_system(units), opened(file)
    result = api.analyze(design, solver=solver)
    if as_json:
        return print_json(result)
    for index, machine in enumerate(result["machines"]):
        print(printable(machine["name"]))
        shown = (spec for spec in RESULTS.values() if machine[spec.key] is not None)
        print_table(("", spec.label, spec.text(machine[spec.key], system)) for spec in shown)
        print_findings(findings(working_point(design.case(index)), system), "  ")
        print()
    return None
