"""How a design is shown and reported: the ticked machines, the pinned curves and the report's details."""

from dataclasses import dataclass
from typing import Annotated, NamedTuple

from ..core import units as u
from ..core.errors import InputError, quoted
from ..core.inputs import Choice, Input, Inputs, Quantity, Text, choose
from ..machines.case import Case
from ..site.soil import presets

MAX_MACHINES = 1000
MAX_OVERLAYS = 6  # machines drawn beside the selected one
_NUMBER = Quantity("Machine", "Its place in the list.", kind=u.COUNT, limits=(1, MAX_MACHINES), usual=(1, 10))


@dataclass(frozen=True)
class MachineNumbers(Input):
    """Machines by their place in the design, counted from 1. A number past the last machine is passed over."""

    def read(self, raw: object, from_file: bool) -> tuple[int, ...]:
        if not isinstance(raw, list | tuple) or len(raw) > MAX_MACHINES:
            raise InputError(f"must be a list of machine numbers, such as [1, 3], not {quoted(raw)}")
        return tuple(sorted({int(_NUMBER.read(item, from_file)) for item in raw}))


SECTIONS = {
    "comparison": "Comparison", "requirements": "Requirements", "tolerances": "Tolerance study", "response": "Response",
    "map": "Jump map", "parts": "Parts", "plan": "Plan", "optimum": "Optimum", "measurements": "Measurements",
    "conditions": "Ground, soil, job", "groundworks": "Groundworks", "method": "Method",
}  # fmt: skip


@dataclass(frozen=True)
class Sections(Input):
    def read(self, raw: object, from_file: bool) -> tuple[str, ...]:
        if not isinstance(raw, list | tuple):
            raise InputError(f'must be a list of sections, such as ["map", "parts"], not {quoted(raw)}')
        chosen = {choose(item, SECTIONS) for item in raw}
        return tuple(key for key in SECTIONS if key in chosen)


@dataclass(frozen=True)
class SoilNames(Input):
    def read(self, raw: object, from_file: bool) -> tuple[str, ...]:
        if not isinstance(raw, list | tuple):
            raise InputError(f'must be a list of soils, such as ["sand", "gravel"], not {quoted(raw)}')
        return tuple(dict.fromkeys(choose(item, presets()) for item in raw))


def machine_indices(numbers: tuple[int, ...] | None, count: int) -> tuple[int, ...]:
    """Of `count` machines, counted from 0. With no list, the first few."""
    if numbers is None:
        return tuple(range(min(count, MAX_OVERLAYS)))
    return tuple(number - 1 for number in numbers if number <= count)


def renumbered(numbers: tuple[int, ...] | None, removed: int) -> tuple[int, ...] | None:
    """The same machines, once the one with the number `removed` has gone."""
    if numbers is None:
        return None
    return tuple(number - 1 if number > removed else number for number in numbers if number != removed)


class Pinned(NamedTuple):
    """A machine as it was when its curves were pinned, on the site of that moment."""

    name: str
    case: Case


# fmt: off
class View(Inputs):
    ticked: Annotated[tuple[int, ...] | None, MachineNumbers(
        "Ticked", f"The machines drawn beside the selected one, as in [1, 3]. The first {MAX_OVERLAYS} if left out.",
    )] = None
    soils: Annotated[tuple[str, ...], SoilNames(
        "More soils", 'Presets on which the machines are also ranked, as in ["gravel", "clay"].')] = ()


class ReportDetails(Inputs):
    title: Annotated[str, Text("Title", "For the title block.")] = ""
    customer: Annotated[str, Text("Prepared for", "For the title block.")] = ""
    author: Annotated[str, Text("Prepared by", "For the title block.")] = ""
    units: Annotated[str, Choice("Units", "Of the report.", options=(
        ("shown", "As in the window"), *((system.name.lower(), system.value) for system in u.UnitSystem)))] = "shown"
    paper: Annotated[str, Choice("Paper", "Size of the pages.", options=(("a4", "A4"), ("letter", "Letter")))] = "a4"
    review: Annotated[str, Choice(
        "Design review", "Which chapters also get the parts, the tolerance study and the jump map. "
        "Own designs are those with parts or requirements entered, or else the first.",
        options=(("own", "Own designs"), ("all", "Every chapter"), ("none", "None")))] = "own"
    leave_out: Annotated[tuple[str, ...], Sections(
        "Sections", f"Those to leave out, of {', '.join(SECTIONS)}. The summary always stays.")] = ()
    baseline: Annotated[int, Quantity(
        "Differences from", "The number of the machine from which differences are taken.",
        kind=u.COUNT, limits=_NUMBER.limits, usual=_NUMBER.usual)] = 1
    chapters: Annotated[tuple[int, ...] | None, MachineNumbers(
        "Chapters for", "The machines that get pages of their own. The ticked ones if left out.")] = None
    # fmt: on

    def unit_system(self, shown: u.UnitSystem) -> u.UnitSystem:
        return u.UnitSystem.__members__.get(self.units.upper(), shown)
