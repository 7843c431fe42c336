"""A first design from a kind of machine, its mass and its width: a datasheet of usual figures, made into a machine."""

import math
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated

import numpy as np

from ..core import units as u
from ..core.errors import InputError
from ..core.inputs import Choice, Inputs, Quantity, Text
from ..core.resources import RESOURCES
from ..design.design import Design
from ..machines.catalogue import MACHINE_TYPES
from ..machines.machine import Machine
from ..site.job import Job
from ..site.soil import Soil
from ..studies.planning.gears import gears_of
from ..studies.requirements.requirement import high_jump_ground, jump_ground
from ..studies.response.points import working_point
from .datasheet import ITEMS, USUAL_FOR_SIZE, Datasheet, Listed
from .derivation import Derived, derive

_NOTE = "A first design, of no maker. Its figures are usual ones for its size, and are marked as assumed."
_TAMED = "The drum is heavier and its amplitude less than is usual for its size, at which it would jump."
_HEAVIEST_DRUM = 0.72  # of the mass that rests on it; assumed
_WIDTH_LIMIT, _UNUSUAL_WIDTH = 2.0, 1.3  # factors on the usual width
_AMPLITUDE_SHARES = (1.0, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.6, 0.5, 0.4)  # of the usual one, tried in turn
_LIFT_SHARES, _PASSES = (1.0, 0.8, 0.6), (None, 8, 12)  # None is the default
_STEADY = ("contact", "partial_uplift")
_DIGITS = {"mass_at_drum": 3, "vibrating_mass": 3, "width": 3, "diameter": 3, "wheelbase": 3}  # the rest have two


@dataclass(frozen=True)
class MachineKind:
    """A table of resources/machines/first_designs.toml."""

    title: str
    about: str
    type: str
    usual_mass: float
    sizes: Mapping[str, Sequence[float]]
    structure: str = ""
    exciter: str = ""
    rear_exciter: str = ""
    soil: str = ""  # a preset, where the default soil does not suit it
    low_amplitude: float = 0.0  # 0 for a machine with one setting
    low_frequency: float = 1.0
    given: Mapping[str, float] = field(default_factory=dict)  # figures that make it this kind
    assumed: Mapping[str, float] = field(default_factory=dict)  # inputs of the machine that no datasheet gives

    @property
    def mass_limits(self) -> tuple[float, float]:
        return self.sizes["operating_mass"][0], self.sizes["operating_mass"][-1]

    def usual(self, key: str, mass: float) -> float:
        logarithm = np.interp(math.log(mass), np.log(self.sizes["operating_mass"]), np.log(self.sizes[key]))
        return _rounded(key, math.exp(logarithm))


def _rounded(key: str, value: float) -> float:
    """In the unit in which it is shown and saved."""
    if key == "pads":
        return round(value)
    factor = (u.DEPTH if key == "lift" else ITEMS[key].kind).factor()
    return float(f"{value / factor:.{_DIGITS.get(key, 2)}g}") * factor


def _read_kinds() -> dict[str, MachineKind]:
    tables = tomllib.loads((RESOURCES / "machines" / "first_designs.toml").read_text("utf-8"))
    return {key: MachineKind(**table) for key, table in tables.items() if table["type"] in MACHINE_TYPES}


KINDS = _read_kinds()


# fmt: off
class Brief(Inputs):
    """What the user asks for."""

    kind: Annotated[str, Choice(
        "Kind", "The kind of machine.", options=tuple((key, kind.title) for key, kind in KINDS.items()),
    )] = next(iter(KINDS))
    name: Annotated[str, Text("Name", "Shown in lists, plots and reports.")] = ""
    operating_mass: Annotated[float | None, Quantity(
        "Operating mass", "Of the whole machine. The other masses follow from it.",
        kind=u.MASS, limits=(1, 4e5), usual=(20, 35e3), blank="usual for the kind")] = None
    width: Annotated[float | None, Quantity(
        "Width", "Of the drum, plate or foot.",
        kind=u.SIZE, limits=(0.02, 10), usual=(0.15, 2.5), blank="usual for the mass")] = None
    # fmt: on

    def derived(self, key: str) -> float | None:
        kind = KINDS[self.kind]
        return kind.usual_mass if key == "operating_mass" else kind.usual(key, self.value("operating_mass"))

    def check(self) -> None:
        kind, mass = KINDS[self.kind], self.value("operating_mass")
        low, high = kind.mass_limits
        if not low <= mass <= high:
            span = f"{u.MASS.text(low)} to {u.MASS.text(high)}"
            raise InputError(f"must be from {span} for this kind, not {u.MASS.text(mass, digits=5)}", "operating_mass")
        usual = kind.usual("width", mass)
        if not usual / _WIDTH_LIMIT <= self.value("width") <= usual * _WIDTH_LIMIT:
            span = f"{u.SIZE.text(usual / _WIDTH_LIMIT)} to {u.SIZE.text(usual * _WIDTH_LIMIT)}"
            raise InputError(f"must be from {span} at this mass, not {u.SIZE.text(self.value('width'))}", "width")

    @property
    def usual_name(self) -> str:
        mass = self.value("operating_mass")
        size = f"{u.number_text(mass / 1000)} t" if mass >= 1000 else f"{u.number_text(mass)} kg"
        return f"{size} {KINDS[self.kind].title.lower()}"


def first_machine(brief: Brief) -> Derived:
    """A drum that would jump is made heavier, at the same force. Only then does its force come down."""
    kind, sheet = KINDS[brief.kind], _usual_sheet(brief)
    usual = sheet.get("nominal_amplitude")
    for share in _AMPLITUDE_SHARES if usual else (1.0,):
        derived = derive(_with_settings(_with_heavier_drum(sheet, share), kind, share * usual) if usual else sheet)
        if not usual or not _jumps(derived.machine):
            break
    remarks = [] if share == 1 else [_TAMED]
    width = kind.usual("width", brief.value("operating_mass"))
    flags = []
    if not 1 / _UNUSUAL_WIDTH <= brief.value("width") / width <= _UNUSUAL_WIDTH:
        flags.append(f"Such machines are about {u.SIZE.text(width)} wide at this mass.")
    estimates = derived.estimates | dict.fromkeys(kind.assumed, USUAL_FOR_SIZE)
    machine = derived.machine.changed(**kind.assumed, notes=" ".join([_NOTE, *remarks]), assumed=tuple(estimates))
    return Derived(machine, estimates, flags, remarks)


def first_design(brief: Brief) -> Design:
    """The machine on the default ground. The job is usual for its size, or thinner or longer to reach the target."""
    kind, machine = KINDS[brief.kind], first_machine(brief).machine
    usual, soil = kind.usual("lift", brief.value("operating_mass")), Soil().changed(preset=kind.soil or None)
    lifts = [_rounded("lift", share * usual) for share in _LIFT_SHARES]
    jobs = (_assumed_job(lift, passes) for passes in _PASSES for lift in lifts)
    designs = [Design((machine,), soil=soil, job=job) for job in jobs]
    return next(filter(_reaches_target, designs), designs[0])


def _reaches_target(design: Design) -> bool:
    return working_point(design.case()).margin >= 0


def _assumed_job(lift: float, passes: int | None) -> Job:
    job = Job(lift=lift).changed(passes=passes)
    return job.changed(assumed=tuple(job.typed()))


def _usual_sheet(brief: Brief) -> Datasheet:
    kind, mass = KINDS[brief.kind], brief.value("operating_mass")
    given = {**kind.given, "operating_mass": mass, **({"width": brief.width} if brief.width else {})}
    figures = {key: Listed((value,)) for key, value in given.items()}
    sheet = Datasheet(brief.name or brief.usual_name, kind.type, figures, kind.structure, basis=USUAL_FOR_SIZE)
    sheet = replace(sheet, exciter=kind.exciter, rear_exciter=kind.rear_exciter)
    return sheet.filled({key: kind.usual(key, mass) for key in kind.sizes if key in ITEMS and key not in given})


def _with_heavier_drum(sheet: Datasheet, share: float) -> Datasheet:
    usual, load = sheet.get("vibrating_mass"), sheet.get("mass_at_drum")
    if not usual or not load:
        return sheet
    mass = _rounded("vibrating_mass", max(usual, min(usual / share, _HEAVIEST_DRUM * load)))
    return replace(sheet, figures={**sheet.figures, "vibrating_mass": Listed((mass,))})


def _with_settings(sheet: Datasheet, kind: MachineKind, amplitude: float) -> Datasheet:
    amplitudes, frequencies = [amplitude], list(sheet.figures["frequency"].values)
    if kind.low_amplitude:
        amplitudes.append(kind.low_amplitude * amplitude)
        frequencies.append(kind.low_frequency * frequencies[0])
    settings = {"nominal_amplitude": amplitudes, "frequency": frequencies}
    listed = {key: Listed(tuple(_rounded(key, value) for value in values)) for key, values in settings.items()}
    return replace(sheet, figures={**sheet.figures, **listed})


def _jumps(machine: Machine) -> bool:
    """At its highest amplitude on the default lift, or where its default requirements forbid it."""
    case = Design((machine,)).case()
    gears = [replace(case, machine=gear.machine) for gear in gears_of(machine)]
    tried = [(gear, case.ground_stiffness) for gear in (gears[0], gears[-1])]
    tried += [(gears[-1], jump_ground(case)[1]), (gears[0], high_jump_ground(case)[1])]
    cases = (each.on(each.ground.uniform(modulus)) for each, modulus in tried)
    return any(working_point(each).motion.regime not in _STEADY for each in cases)
