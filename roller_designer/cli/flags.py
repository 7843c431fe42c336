"""The arguments and flags that several commands share."""

from pathlib import Path
from types import ModuleType
from typing import Annotated

import typer

from ..api.arguments import DESIGN_FILE, unit_system_named
from ..api.designs import load
from ..core.errors import InputError
from ..core.units import MESSAGE_UNITS, UnitSystem
from ..design.design import Design

RANGED = "INPUT[=LOW:HIGH]"
DesignFile = Annotated[Path, typer.Argument(metavar="FILE", help="A design file.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object, in SI.")]
Units = Annotated[str, typer.Option("--units", help="Units of the table: si, us or gravitational.")]
MachineFlag = Annotated[
    str | None, typer.Option("--machine", help="Only this machine: its name, or its number from 1.")
]
HoldFlag = Annotated[str | None, typer.Option("--hold", help="What a change of frequency keeps: moment or force.")]
Baseline = Annotated[
    str | None,
    typer.Option(help="The machine from which differences are taken: its name or number. The first if none."),
]


def unit_system(name: str) -> UnitSystem:
    """Also makes them the units of the command's messages."""
    system = unit_system_named(name)
    MESSAGE_UNITS.set(system)
    return system


def as_flag(error: InputError, **renamed: str) -> InputError:
    """An error about an input, reworded to name the flag that gave it."""
    return InputError(error.cause, "--" + renamed.get(error.key, error.key).replace("_", "-"))


def opened(file: Path) -> Design:
    """Also makes messages about its machines name the file."""
    DESIGN_FILE.set(str(file))
    return load(file)


def printer() -> ModuleType:
    """The functions that write PDFs. Only they need Qt."""
    try:
        from ..gui.report import command
    except ImportError as error:
        raise InputError(f"a PDF is drawn with Qt, which cannot be loaded: {error}") from None
    return command
