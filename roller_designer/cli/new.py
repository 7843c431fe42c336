"""The `new` command."""

from pathlib import Path
from typing import Annotated

import typer

from ..api import new as api
from ..core.errors import InputError
from ..core.units import MASS
from ..datasheets.derivation import estimate_lines
from ..datasheets.first_design import KINDS, first_machine
from ..files.design_writer import design_text, save_design
from .flags import Units, unit_system
from .output import print_paragraphs, print_table


def new(
    kind: Annotated[str | None, typer.Argument(help="Leave out to list the kinds.", show_default=False)] = None,
    mass: Annotated[str | None, typer.Option(help="Operating mass, such as 12t.")] = None,
    width: Annotated[str | None, typer.Option(help="Of the drum, plate or foot, such as 2130mm.")] = None,
    name: Annotated[str | None, typer.Option(help="The machine's name.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write this new file instead of printing.")] = None,
    units: Units = "si",
) -> None:
    """Draw up a first design from a kind of machine, its mass and its width."""
    system = unit_system(units)
    if kind is None:
        rows = [(key, " to ".join(map(MASS.text, each.mass_limits)), each.about) for key, each in KINDS.items()]
        print_table([("Kind", "Operating mass", ""), *rows])
        return
    design = api.new(kind, mass=mass, width=width, name=name)
    if out is None:
        print(design_text(design, system), end="")
        return
    if out.exists():
        raise InputError(f"{out} exists, and a new design would replace it: choose another name", "--out")
    save_design(design, out, system)
    derived = first_machine(api.brief_of(kind, mass, width, name))
    print_paragraphs([f"Wrote {design.name(0)} to {out}."], indent="")
    print_paragraphs([*derived.flags, *derived.remarks, *estimate_lines(derived, system)])
