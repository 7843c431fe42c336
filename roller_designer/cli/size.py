"""The `size` command."""

from pathlib import Path
from typing import Annotated

import typer

from ..api import size as api
from ..core.units import UnitSystem
from ..machines.parts.inputs import OPERATOR
from ..studies.sizing.part_findings import sizing_findings
from ..studies.sizing.size_table import NOTES
from ..studies.sizing.sizes import Sized
from .flags import AsJson, DesignFile, MachineFlag, Units, opened, unit_system
from .output import print_findings, print_json, print_paragraphs, print_table, printable


def size(
    file: DesignFile,
    machine: MachineFlag = None,
    out: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="Also save the parts list, as .csv or .xlsx.")
    ] = None,
    dxf: Annotated[
        Path | None, typer.Option(metavar="X.dxf", help="Also save the drum and the weights as a drawing.")
    ] = None,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Each machine's parts: drum or base plate, weights, buffers, bearings and drive, and the operator's exposure."""
    system, design = unit_system(units), opened(file)
    if as_json:
        print_json(api.size(design, machine=machine, out=out, dxf=dxf))
        return
    found = api.sizes_of(design, machine)
    api.write_parts(found, out, dxf)
    for name, drums in found:
        for sized in drums:
            print(printable(f"{name}: {sized.drum.lower()}" if sized.drum else name))
            _print(sized, system)
            print()


def _print(sized: Sized, units: UnitSystem) -> None:
    rows = []
    for group in sized.groups:
        rows.append([f"  {group}", "", ""])
        rows += [[f"    {label}", value, basis] for label, value, basis in sized.table(group, units)]
    print_table(rows)
    notes = [f"{group}: {text}" for group in sized.groups if (text := sized.worst_setting(group, units))]
    if driven := [key.replace("_", " ") for key in api.driven_inputs(sized)]:
        notes.append(f"The parts drive the model's {', '.join(driven)}.")
    if sized.assembly.machine.is_static:
        notes.append("A static machine has no exciter to size.")
    if sized.vibration:
        notes.append(f"Weighting: {sized.vibration.weighting.label}. {NOTES[OPERATOR]}")
    print_paragraphs(notes)
    print_findings(sizing_findings(sized, units), indent="  ")
