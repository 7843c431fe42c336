"""The `tolerances` command."""

from typing import Annotated

import typer

from ..api import tolerances as api
from ..studies.requirements.tolerances import TOLERANCE_HEADER, tolerance_rows
from .flags import AsJson, DesignFile, MachineFlag, Units, opened, unit_system
from .output import print_json, print_paragraphs, print_table, printable

Trials = Annotated[str | None, typer.Option("--trials", help="Number of machines to draw.", metavar="N")]
Seed = Annotated[str | None, typer.Option("--seed", help="The same seed draws the same machines.", metavar="N")]


def tolerances(
    file: DesignFile,
    machine: MachineFlag = None,
    trials: Trials = None,
    seed: Seed = None,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """How often each requirement fails once rubber, masses, exciter and ground vary within their tolerances."""
    system, design = unit_system(units), opened(file)
    if as_json:
        print_json(api.tolerances(design, machine=machine, trials=trials, seed=seed))
        return
    for name, study in api.studies_of(design, machine, trials, seed):
        print(printable(name))
        if study.spreads:
            print_table(["", *row] for row in (TOLERANCE_HEADER, *tolerance_rows(study, system)))
        print_paragraphs([study.summary()])
        print()
