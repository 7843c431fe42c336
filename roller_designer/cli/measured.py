"""The `measured` command."""

from pathlib import Path
from typing import Annotated

import typer

from ..api import measured as api
from ..studies.calibration.drum_record import reading_rows
from ..studies.calibration.ground_fit import fit_rows
from .flags import AsJson, DesignFile, HoldFlag, MachineFlag, Units, opened, unit_system
from .output import print_json, print_paragraphs, print_table, printable
from .table_flags import TableCommand

app = typer.Typer(help="Use measurements from a real machine.", rich_markup_mode=None, no_args_is_help=True)
Table = Annotated[Path, typer.Argument(metavar="TABLE", help="CSV, xlsx, LabVIEW, UFF or WAV.", show_default=False)]


@app.command(cls=TableCommand)
def response(
    context: typer.Context,
    file: DesignFile,
    table: Table,
    hold: HoldFlag = None,
    machine: MachineFlag = None,
    out: Annotated[Path | None, typer.Option(help="Write the design, on the fitted ground, to this file.")] = None,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Fit the ground's stiffness and damping to amplitudes measured at several frequencies."""
    system, design = unit_system(units), opened(file)
    if as_json:
        return print_json(api.measured_response(design, table, hold=hold, machine=machine, out=out, **context.obj))
    index, hold, readings, fit, notes = api.fitted_response(design, table, hold, machine, out, context.obj)
    print(f"{printable(design.name(index))}, {len(readings.values)} readings, {hold} held")
    print_table(["", *row] for row in fit_rows(fit, system))
    return print_paragraphs([*(f"Warning: {text}" for text in fit.warnings), *notes])


@app.command(cls=TableCommand)
def record(
    context: typer.Context,
    table: Table,
    frequency: Annotated[str | None, typer.Option(help="About the exciter's; else the strongest line's.")] = None,
    sample_rate: Annotated[str | None, typer.Option(help="Such as 1000Hz, in place of a time column.")] = None,
    design: Annotated[Path | None, typer.Option(help="Check the reading against this file's first machine.")] = None,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Spectrum, CMV and regime from a drum's vertical acceleration."""
    system, own = unit_system(units), opened(design) if design else None
    if as_json:
        found = api.measured_record(table, frequency=frequency, sample_rate=sample_rate, design=own, **context.obj)
        return print_json(found)
    reading = api.record_reading(table, frequency, sample_rate, own, context.obj)
    print_table(reading_rows(reading, system))
    return print_paragraphs([*(f"Warning: {text}" for text in reading.warnings), *reading.record.notes], "")


@app.command()
def stiffness(
    file: DesignFile,
    ev2: Annotated[str | None, typer.Option(help="By a static plate test, such as 85MPa.")] = None,
    evd: Annotated[str | None, typer.Option(help="By the light drop weight.")] = None,
    evib: Annotated[str | None, typer.Option(help="As the roller shows it.")] = None,
    cmv: Annotated[str | None, typer.Option(help="As the roller shows it, while it does not jump.")] = None,
    fit: Annotated[str | None, typer.Option(help="On layers: modulus (the subgrade) or lift_modulus.")] = None,
    machine: Annotated[str, typer.Option(help="The roller: its name, or its number.")] = "1",
    out: Annotated[Path | None, typer.Option(help="Write the design, on the fitted ground, to this file.")] = None,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Fit the ground to one reading on top of the finished lift."""
    unit_system(units)
    result = api.measured_stiffness(
        opened(file), ev2=ev2, evd=evd, evib=evib, cmv=cmv, fit=fit, machine=machine, out=out
    )
    return print_json(result) if as_json else print(result["message"])
