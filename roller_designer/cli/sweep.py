"""The `sweep` command."""

from typing import Annotated

import typer

from ..api import sweep as api
from ..core.errors import InputError
from ..core.units import UnitSystem, number_text
from ..machines.machine import Machine
from ..studies.response.plateau import Plateau
from ..studies.response.results import RESULTS, Result
from .flags import AsJson, DesignFile, Units, as_flag, opened, unit_system
from .output import print_json, print_paragraphs, print_table, printable

_UPRIGHT_COLUMNS = ("amplitude_m", "frame_amplitude_m", "peak_contact_force_n", "transmissibility")
_OSCILLATION_COLUMNS = ("tangential_amplitude_m", "peak_shear_force_n", "slip_share", "slip_power_w")
_WORK_COLUMNS = ("work_per_cycle_j", "vibration_power_w", "dry_density_kg_m3")


def sweep(
    file: DesignFile,
    start: Annotated[str | None, typer.Option("--from", help="Lowest frequency, such as 5Hz.")] = None,
    stop: Annotated[str | None, typer.Option("--to", help="Highest frequency, such as 3600cpm.")] = None,
    points: Annotated[int | None, typer.Option(help="Number of frequencies; 400 unless the file says.")] = None,
    hold: Annotated[str | None, typer.Option(help="moment (a real machine) or force.")] = None,
    direction: Annotated[str | None, typer.Option(help="rest (each point on its own), up or down.")] = None,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Each machine over a range of frequencies."""
    system, design = unit_system(units), opened(file)
    try:
        for key, text in (("start", start), ("stop", stop)):
            if text is not None:
                design.sweep.from_file({key: text})  # a flag needs its unit, as a file does
        result = api.sweep(design, start, stop, points, hold=hold, direction=direction)
    except InputError as error:
        raise as_flag(error, start="from", stop="to") from None
    if as_json:
        return print_json(result)
    for swept, machine in zip(design.machines, result["machines"], strict=True):
        columns = [RESULTS[key] for key in _sweep_columns(swept)]
        print(f"{printable(machine['name'])}, {result['hold']} held.")
        if machine["plateau"]:
            print_paragraphs([Plateau.from_json(machine["plateau"]).sentence(system)], indent="")
        titles = [spec.kind.titled(spec.label, system) if spec.kind else spec.label for spec in columns]
        cells = [[_cell(spec, value, system) for value in machine[spec.key]] for spec in columns]
        print_table([titles, *zip(*cells, strict=True)], right_aligned=True)
        print("".join(f"Warning: {text}\n" for text in machine["warnings"]))
    return None


def _sweep_columns(machine: Machine) -> tuple[str, ...]:
    """An oscillating drum does not move up and down, so those columns would all be still."""
    upright = () if machine.only_oscillates else _UPRIGHT_COLUMNS
    along = _OSCILLATION_COLUMNS if machine.oscillates else ()
    ends = ("left_amplitude_m", "right_amplitude_m") if machine.rocks else ()
    return ("frequency_hz", "regime", *upright, *along, *ends, *_WORK_COLUMNS)


def _cell(spec: Result, value: float | None, system: UnitSystem) -> str:
    return spec.text(value) if value is None or not spec.kind else number_text(value / spec.kind.factor(system), 4)
