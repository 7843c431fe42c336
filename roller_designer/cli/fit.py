"""The `fit` command."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ..api import fit as api
from ..core.units import UnitSystem
from ..files.readings.calibrating import SOIL_TESTS, NamedFit
from .flags import AsJson, Units, opened, unit_system
from .output import print_json, print_paragraphs, print_table, printable
from .table_flags import TableCommand

app = typer.Typer(help="Calibrate a soil from a table: CSV, xlsx or AGS.", rich_markup_mode=None)


def _command(name: str) -> None:
    test = SOIL_TESTS[name]

    def fit(
        context: typer.Context,
        table: Annotated[Path, typer.Argument(metavar="TABLE", show_default=False)],
        design: Annotated[Path | None, typer.Option(help="The design whose soil is calibrated.")] = None,
        machine: Annotated[str, typer.Option(help="The one that rolled the strip: its name, or its number.")] = "1",
        out: Annotated[Path | None, typer.Option(help="Write that design here, with the calibrated soil.")] = None,
        specific_gravity: Annotated[str | None, typer.Option(help="Of the grains, if not the soil's (2.65).")] = None,
        as_json: AsJson = False,
        units: Units = "si",
    ) -> None:
        system = unit_system(units)
        base = opened(design) if design else None
        if as_json:
            asked: dict[str, Any] = {"machine": machine, "out": out, "specific_gravity": specific_gravity}
            return print_json(api.fit(name, table, design=base, **asked, **context.obj))
        hyperbola, tests = api.fitted(name, table, base, machine, out, specific_gravity, context.obj)
        return _print([NamedFit("", hyperbola), *tests] if hyperbola else tests, name, system)

    keys = ", ".join(column.key for column in test.table.columns)
    text = f"{test.help} For example: {test.header}\n\nKeys for --column and --value: {keys}."
    app.command(name, cls=TableCommand, help=text)(fit)


def _print(results: list[NamedFit], test: str, units: UnitSystem) -> None:
    said: set[str] = set()
    for name, fit, problem in results:
        if name:
            print(printable(name))
        if fit:
            print_table(fit.texts(SOIL_TESTS[test].y[1], units))
        notes = fit.notes if fit else [f"No fit: {problem}."]
        print_paragraphs([note for note in notes if name or note not in said], indent="")
        said.update(notes)
        print()


for _test in SOIL_TESTS:
    _command(_test)
