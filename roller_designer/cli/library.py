"""The `library` command."""

from pathlib import Path
from typing import Annotated

import typer

from ..api import library as api
from ..core.units import MASS, SIZE
from .flags import AsJson, Units, unit_system
from .output import print_json, print_table, warn

_SIZES = (("operating_mass_kg", MASS), ("width_m", SIZE))


def library(
    shelf: Annotated[str, typer.Option(help="current, 1958 or all.")] = "current",
    kind: Annotated[str, typer.Option(help="Such as single_drum, tandem or plate.")] = "",
    maker: Annotated[str, typer.Option(help="Such as Hamm.")] = "",
    mass: Annotated[str, typer.Option(metavar="LOW:HIGH", help='Operating mass, such as "10 t:13 t".')] = "",
    width: Annotated[str, typer.Option(metavar="LOW:HIGH", help='Such as "2000 mm:".')] = "",
    search: Annotated[str, typer.Option(help="Words of its name, notes or source.")] = "",
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the machines as a design.")] = None,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """List the machines that come with the program, or write them as a design."""
    system = unit_system(units)
    result = api.library(shelf=shelf, kind=kind, maker=maker, mass=mass, width=width, search=search, out=out)
    machines = result["machines"]
    for each in machines if out else ():
        if each["lacks"]:
            warn(f"{each['name']} is left out: its source gives no {' and no '.join(each['lacks'])}")
    if as_json:
        return print_json(result)
    rows: list[tuple[str, ...]] = [("Machine", "Kind", "Operating mass", "Width", "Figures", "Lacks")]
    for each in machines:
        sizes = (unit.text(each[key], system, 4) if each[key] else "–" for key, unit in _SIZES)
        rows.append((each["name"], each["kind"], *sizes, each["trust"], "; ".join(each["lacks"])))
    return print_table(rows) if machines else print("No machine matches.")
