"""Each machine's parts."""

from collections.abc import Sequence

from ..core.units import MESSAGE_UNITS
from ..design.design import Design
from ..files.part_drawings import write_drawings
from ..files.tables.writer import save_table
from ..studies.sizing.part_findings import sizing_findings
from ..studies.sizing.parts_list import parts_table
from ..studies.sizing.size_table import SIZES
from ..studies.sizing.sizes import Sized, size_drums
from .arguments import (
    DESIGN_FILE,
    FilePath,
    Json,
    Which,
    for_each_machine,
    output_path,
    refusal,
)


def size(
    design: Design, *, machine: Which | None = None, out: FilePath | None = None, dxf: FilePath | None = None
) -> Json:
    """Each machine's parts and its operator's exposure. `out` is the parts list, as .csv or .xlsx."""
    found = sizes_of(design, machine)
    write_parts(found, out, dxf)
    return {"machines": [{"name": name, **_drums_json(*drums)} for name, drums in found]}


def write_parts(found: Sequence[tuple[str, Sequence[Sized]]], out: FilePath | None, dxf: FilePath | None) -> None:
    units, read = MESSAGE_UNITS.get(), DESIGN_FILE.get()
    table, drawing = output_path(out, read) if out else None, output_path(dxf, read, name="dxf") if dxf else None
    if drawing and drawing.suffix.lower() != ".dxf":
        raise refusal("must end in .dxf", "dxf")
    if table:
        save_table(table, "Parts list", parts_table(found, units))
    if drawing:
        write_drawings(drawing, found)


def sizes_of(design: Design, machine: Which | None) -> list[tuple[str, Sequence[Sized]]]:
    return for_each_machine(design, machine, lambda case: size_drums(case, design.sizing, design.sweep.start_up))


def driven_inputs(sized: Sized) -> list[str]:
    machine = sized.assembly.machine
    return [key for key in machine.inputs() if key in machine.driven_keys and getattr(machine, key) is not None]


def _drums_json(front: Sized, rear: Sized | None = None) -> Json:
    return {**_as_json(front), "rear_drum": _as_json(rear) if rear else None}


def _as_json(sized: Sized) -> Json:
    shown = [size for group in sized.groups for size, _ in sized.rows(group)]
    return {
        **{each.key: sized.values.get(each.key) for group in SIZES.values() for each in group},
        "bearing": sized.assembly.bearing and sized.assembly.bearing.name,
        "motor": sized.drive.motor.name if sized.drive and sized.drive.motor else None,
        "weighting": sized.vibration.weighting.name if sized.vibration else None,
        "assumed": [each.key for each in shown if each.input and sized.assembly.is_assumed(each.input)],
        "driven": driven_inputs(sized),
        "findings": [finding._asdict() for finding in sizing_findings(sized)],
    }
