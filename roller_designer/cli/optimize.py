"""The `optimize` command."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ..api import optimize as api
from ..core.units import UnitSystem
from ..studies.exploring.optimise import Optimum
from ..studies.exploring.optimum_text import comparison_rows, trade_off_rows, verdict
from .flags import RANGED, AsJson, DesignFile, HoldFlag, MachineFlag, Units, opened, unit_system
from .output import print_json, print_paragraphs, print_table, printable


def _limit_flag(text: str) -> Any:
    return typer.Option(metavar="VALUE|none", help=f"{text} The present design's by default.")


def optimize(
    file: DesignFile,
    free: Annotated[list[str] | None, typer.Option(metavar=RANGED, help="An input to vary. Repeat it.")] = None,
    goal: Annotated[
        str | None, typer.Option(help="Most density (the default) or output; or least power, mass or vibration.")
    ] = None,
    grounds: Annotated[
        str | None, typer.Option(metavar="LOW:HIGH|none", help="Ground stiffnesses on which it must not jump.")
    ] = None,
    max_mass: Annotated[str | None, _limit_flag("Whole mass.")] = None,
    max_frame_vibration: Annotated[str | None, _limit_flag("Weighted RMS, as in 1.5m/s^2.")] = None,
    max_power: Annotated[str | None, _limit_flag("Drive power.")] = None,
    max_bearing: Annotated[str | None, _limit_flag("Pressure over bearing capacity; 1 if that is more.")] = None,
    min_travel: Annotated[str | None, _limit_flag("A plate's or frog rammer's own speed.")] = None,
    min_compaction: Annotated[str | None, _limit_flag("To keep when the goal is a least, as in 95%.")] = None,
    min_bottom_compaction: Annotated[str | None, _limit_flag("Where the job has a target for the bottom.")] = None,
    seed: Annotated[int | None, typer.Option(min=0, max=2**32 - 1, help="The same seed gives the same answer.")] = None,
    out: Annotated[Path | None, typer.Option(help="Write the improved design to this file.")] = None,
    hold: HoldFlag = None,
    machine: MachineFlag = None,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """The best design within limits, by default no heavier, rougher or more powerful than the present one.

    What no flag gives comes from the file's [optimiser] table.
    """
    system, design = unit_system(units), opened(file)
    limits: dict[str, Any] = {
        "min_compaction": min_compaction,
        "min_bottom_compaction": min_bottom_compaction,
        "max_mass": max_mass,
        "max_frame_vibration": max_frame_vibration,
        "max_power": max_power,
        "max_bearing": max_bearing,
        "min_travel": min_travel,
    }
    asked: dict[str, Any] = {"free": free, "goal": goal, "grounds": grounds, "seed": seed, "out": out, "hold": hold}
    if as_json:
        return print_json(api.optimize(design, machine=machine, **asked, **limits))
    result = api.optimised(design, machine=machine, **asked, **limits)
    for index, optimum in result.found.items():
        print(printable(design.name(index)))
        _print_optimum(optimum, system)
    if out:
        print(f"Wrote {printable(str(out))}" if result.written else "No file was written.")
    return None


def _print_optimum(optimum: Optimum, system: UnitSystem) -> None:
    print_paragraphs([verdict(optimum, system)])
    if other := optimum.best or optimum.closest:
        header = ["", "Present", "Best" if optimum.best else "Closest", "Bounds or limit"]
        print()
        print_table(["", *row] for row in (header, *comparison_rows(optimum, other, system)))
    if len(optimum.trade_off) > 1:
        print("\n  Trade-off, within all the other limits:")
        print_table((["", *row] for row in trade_off_rows(optimum, system)), right_aligned=True)
    print()
