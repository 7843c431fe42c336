"""Catch figures that are each possible, but that no machine of the type combines: mostly a wrong unit or column."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ..core import units as u
from ..machines.machine import Machine
from ..machines.setting_edits import at_each_setting
from .datasheet import Datasheet


class _Check(NamedTuple):
    stated: str  # with a place for the figure
    kind: u.Kind
    of: Callable[[Datasheet, Machine], Sequence[float | None]]  # each value to be checked
    advice: str


def _listed(key: str) -> Callable[[Datasheet, Machine], Sequence[float]]:
    return lambda sheet, _: sheet.figures[key].settings if key in sheet.figures else ()


def _ratio(above: str, below: str) -> Callable[[Datasheet, Machine], Sequence[float | None]]:
    def of(sheet: Datasheet, _: Machine) -> Sequence[float | None]:
        top, bottom = sheet.get(above), sheet.get(below)
        return [top / bottom if top and bottom else None]

    return of


def _force_per_weight(_: Datasheet, machine: Machine) -> Sequence[float]:
    machine = machine.single_drums()[machine.leading_drum]
    forces = [each.value("force") for each in at_each_setting(machine)]
    return [max(forces, default=0.0) / (machine.total_mass * u.GRAVITY)]


def _pad_share(_: Datasheet, machine: Machine) -> Sequence[float]:
    faces = machine.value("pads") * machine.value("pad_area")
    return [faces / (math.pi * machine.value("diameter") * machine.working_width)]


_UNIT = "Check its unit."
_CHECKS = {
    "operating_mass": _Check("The mass is {}", u.MASS, _listed("operating_mass"), "Check its unit, and the type."),
    "frequency": _Check("The frequency is {}", u.FREQUENCY, _listed("frequency"), "Check its unit, and the type."),
    "nominal_amplitude": _Check("The amplitude is {}", u.DISPLACEMENT, _listed("nominal_amplitude"),
                                "Check its unit, and that it is not from peak to peak."),
    "width": _Check("The width is {}", u.SIZE, _listed("width"), _UNIT),
    "force_per_weight": _Check("The force is {} × the weight on the ground", u.NUMBER, _force_per_weight,
                               "Check the units of both, and that the force is that of one drum or plate."),
    "diameter_per_width": _Check("The diameter is {} × the width", u.NUMBER, _ratio("diameter", "width"),
                                 "Check that the two are not swapped."),
    "length_per_width": _Check("The length is {} × the width", u.NUMBER, _ratio("length", "width"),
                               "Check that they are the base plate's, and not swapped."),
    "pad_share": _Check("The pads' faces cover {} of the drum", u.PERCENT, _pad_share,
                        "Check that the area is that of one pad."),
    "kw_per_tonne": _Check("The engine has {} kW for each tonne", u.NUMBER, _ratio("engine_power", "operating_mass"),
                           "Check the units of power and mass."),
}  # fmt: skip


def unusual_figures(sheet: Datasheet, machine: Machine, ranges: Mapping[str, Sequence[float]]) -> list[str]:
    flags = []
    for key, (least, most) in ranges.items():
        stated, kind, values_of, advice = _CHECKS[key]
        if odd := next((value for value in values_of(sheet, machine) if value and not least <= value <= most), None):
            span = f"{kind.text(least)} to {kind.text(most)}"
            flags.append(f"{stated.format(kind.text(odd))}, where such machines have {span}. {advice}")
    return flags
