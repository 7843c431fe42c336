"""What the functions' arguments share, and how a message names one: as a keyword, or for a command as its flag."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from ..core.errors import InputError, quoted
from ..core.inputs import Quantity, choose, plain_name, suggestion
from ..core.units import UnitSystem
from ..design.design import Design
from ..machines.case import Case
from ..studies.response.variables import Span, Variable, variable_named

Json = dict[str, Any]
FilePath = str | PathLike[str]
Value = str | float  # a text with a unit, or a number in SI
Which = str | int  # a machine's name, or its number from 1
Found = TypeVar("Found")

# The commands set these.
NAMES_FLAGS: ContextVar[bool] = ContextVar("names_flags", default=False)
DESIGN_FILE: ContextVar[str] = ContextVar("design_file", default="")
_NAMES_LISTED = 30


def argument(name: str) -> str:
    return "--" + name.replace("_", "-") if NAMES_FLAGS.get() else name


def refusal(cause: str, name: str) -> InputError:
    return InputError(cause, argument(name))


@contextmanager
def located(place: str | Path) -> Iterator[None]:
    """Puts an argument, a file or a machine in front of an error's message."""
    try:
        yield
    except InputError as error:
        raise error.within(str(place)) from None


def machine_index(design: Design, which: Which, name: str) -> int:
    found = _matching(design, which, name)
    if len(found) > 1:
        raise refusal(f"{len(found)} machines are named {quoted(which)}: give a number, such as {found[0] + 1}", name)
    return found[0]


def chosen_machines(design: Design, which: Which | None) -> list[int]:
    return list(range(len(design.machines))) if which is None else _matching(design, which, "machine")


def _matching(design: Design, which: Which, name: str) -> list[int]:
    """By name, or else by number."""
    names, text = [design.name(index) for index in range(len(design.machines))], str(which).strip()
    if isinstance(which, str):
        for fold in (str, str.casefold):
            if found := [index for index, each in enumerate(names) if fold(each) == fold(text)]:
                return found
    if text.isdecimal() and len(text) < 9 and 1 <= int(text) <= len(names):
        return [int(text) - 1]
    advice = suggestion(text, [*(quoted(each)[1:-1] for each in names[:_NAMES_LISTED]), f"1 to {len(names)}"])
    raise refusal(f"no machine is named or numbered {quoted(text)}; {advice}", name)


@contextmanager
def in_machine(design: Design, index: int) -> Iterator[None]:
    with located(DESIGN_FILE.get()), located(f"machine {index + 1} ({quoted(design.name(index))})"):
        yield


def for_each_machine(design: Design, which: Which | None, study: Callable[[Case], Found]) -> list[tuple[str, Found]]:
    """Each chosen machine's name, with what `study` finds for it."""
    found = []
    for index in chosen_machines(design, which):
        with in_machine(design, index):
            found.append((design.name(index), study(design.case(index))))
    return found


def output_path(out: FilePath, *read: FilePath | None, name: str = "out") -> Path:
    """A file to write, which is none of those that are `read`, under whatever name or link."""
    path = Path(out)
    for each in filter(None, read):
        with suppress(OSError):  # one that is not there yet is no other
            if path.samefile(each):
                raise refusal(f"{path} is being read, and would be overwritten", name)
    if not path.absolute().parent.is_dir():
        raise refusal(f"there is no such folder as {path.parent}", name)
    return path


def design_path(out: FilePath, *read: FilePath | None) -> Path:
    """Where a design is to be written. A name like a table's is refused, since it is most likely somebody's data."""
    path = output_path(out, *read)
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".xls", ".ags", ".lvm", ".uff", ".wav"):
        raise refusal(f"is a design file, so name it {path.stem}.toml or the like", "out")
    return path


def quantity(spec: Quantity, given: Value | None, name: str) -> float | None:
    with located(argument(name)):
        return None if given is None else spec.read(given, False)


def held(design: Design, hold: str | None) -> str:
    with located(argument("hold")):
        return str(design.sweep.inputs()["hold"].read(design.sweep.hold if hold is None else hold, True))


def read_range(variable: Variable, spec: Quantity, text: str) -> Span:
    ends = text.split(":")
    if len(ends) != 2:
        example = ":".join(spec.kind.text(end).replace(" ", "") for end in spec.usual)
        raise InputError(f"{quoted(text)} is not a range: write LOW:HIGH with units, as in {example}")
    return Span(variable, spec.read(ends[0], True), spec.read(ends[1], True))


def read_span(case: Case, name: str, text: str, default: Callable[[Variable], Span]) -> Span:
    """From "frequency", or from "frequency=20Hz:40Hz"."""
    key, ranged, ends = text.partition("=")
    with located(argument(name)):
        variable = variable_named(case, key)
        span = read_range(variable, variable.spec(case), ends) if ranged else default(variable)
        span.check(case)
    return span


def is_off(text: Value) -> bool:
    return plain_name(text) in ("none", "off")


def unit_system_named(name: str) -> UnitSystem:
    try:
        return UnitSystem[choose(name, (system.name.lower() for system in UnitSystem)).upper()]
    except InputError as error:
        raise refusal(error.cause, "units") from None
