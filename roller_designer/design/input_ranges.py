"""An input to vary, as a design file names it: "machine.frequency", or "machine.frequency=20 Hz:45 Hz"."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, Self

from ..core.errors import InputError, quoted
from ..core.inputs import Input, Inputs, Quantity, Text, plain_name, suggestion
from ..core.quantities import exact_text
from ..core.units import UnitSystem
from ..machines.catalogue import MACHINE_TYPES
from ..site.ground_models import GROUND_MODELS
from ..site.job import Job
from ..site.soil import Soil

GROUND_STIFFNESS = "ground_stiffness"  # the stiffness or modulus of whichever ground model is in use
MAX_ITEMS = 40


class InputRange(NamedTuple):
    """An end that is left empty follows the design."""

    name: str
    low: str = ""
    high: str = ""

    @classmethod
    def parse(cls, text: str) -> Self:
        name, ranged, ends = text.partition("=")
        if ranged and ends.count(":") != 1:
            raise InputError(f'{quoted(ends)} is not a range: write LOW:HIGH with units, as in "20 Hz:45 Hz"')
        low, _, high = ends.partition(":")
        return cls(plain_name(name), low.strip(), high.strip())

    @classmethod
    def of(cls, name: str, spec: Quantity, low: float | None, high: float | None, units: UnitSystem) -> Self:
        return cls(name, *("" if end is None else exact_text(end, spec.kind, units) for end in (low, high)))

    def text(self) -> str:
        return f"{self.name}={self.low}:{self.high}" if self.low or self.high else self.name

    def ends(self, spec: Quantity) -> tuple[float | None, float | None]:
        low, high = (spec.read(end, from_file=True) if end else None for end in (self.low, self.high))
        return low, high

    def check(self) -> None:
        """It must suit some machine or ground, though not always the one that is selected."""
        specs = _specs_by_name()
        if self.name not in specs:
            raise InputError(f"{quoted(self.name)} is not an input to vary; {suggestion(self.name, specs)}")
        for spec in specs[self.name][1:]:
            with suppress(InputError):
                self.ends(spec)
                return
        self.ends(specs[self.name][0])


@cache
def _specs_by_name() -> dict[str, list[Quantity]]:
    tables: dict[str, list[type[Inputs]]] = {
        "machine": [*MACHINE_TYPES.values()],
        "ground": [*GROUND_MODELS.values()],
        "soil": [Soil],
        "job": [Job],
    }
    specs = {GROUND_STIFFNESS: [model.quantities()[model.stiffness_key] for model in GROUND_MODELS.values()]}
    for table, models in tables.items():
        for key, spec in (item for model in models for item in model.quantities().items()):
            for name in (f"{table}.{key}", key):
                specs.setdefault(name, []).append(spec)
    return specs


@dataclass(frozen=True)
class Ranged(Text):
    """One InputRange, kept as typed."""

    def read(self, raw: object, from_file: bool) -> str:
        text = super().read(raw, from_file)
        if text:
            InputRange.parse(text).check()
        return text


@dataclass(frozen=True, kw_only=True)
class ListOf(Input):
    item: type[Text] = Text

    def read(self, raw: object, from_file: bool) -> tuple[str, ...]:
        items = [raw] if isinstance(raw, str) else raw
        if not isinstance(items, list | tuple):
            raise InputError("must be a list of texts in quotes")
        if len(items) > MAX_ITEMS:
            raise InputError(f"holds at most {MAX_ITEMS} entries, not {len(items)}")
        return tuple(self.item(self.label, self.help).read(each, from_file) for each in items)
