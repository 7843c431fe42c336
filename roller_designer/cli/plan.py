"""The `plan` command."""

from pathlib import Path
from typing import Annotated

import typer

from ..api import plan as api
from ..api.arguments import chosen_machines
from ..design.course_edits import courses_of
from ..studies.planning.cautions import cautions
from ..studies.planning.criteria import criteria
from ..studies.planning.plan_figures import plan_header, plan_rows
from .flags import AsJson, DesignFile, MachineFlag, Units, opened, printer, unit_system
from .output import print_findings, print_json, print_paragraphs, print_table, printable, warn


def plan(
    file: DesignFile,
    machine: MachineFlag = None,
    sheet: Annotated[
        Path | None, typer.Option(metavar="X.pdf", help="Also write the rolling sheet, of the first machine chosen.")
    ] = None,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Passes, suggested lift, speed and setting, time, output and cost for each machine."""
    system, design = unit_system(units), opened(file)
    if sheet:
        for text in printer().rolling_sheet(design, sheet, machine=machine or 1, units=units)["warnings"]:
            warn(text)
    if as_json:
        return print_json(api.plan(design, machine=machine))
    courses = courses_of(design)
    for index in chosen_machines(design, machine):
        for course, advice in zip(courses, api.course_advice(design, index), strict=True):
            print(printable(f"{design.name(index)}: {course.title}" if len(courses) > 1 else design.name(index)))
            print_paragraphs([advice.message(system)], "")
            print_table(["", c.label, c.value_text, c.limit_text, c.verdict] for c in criteria(advice.typed, system))
            print()
            print_table([plan_header(advice), *plan_rows(advice, system)])
            print_findings(cautions(advice.typed, system))
            print()
    return None
