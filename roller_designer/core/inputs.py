"""Declare an input once. Forms, file reading, validation and the reference page all come from that."""

from __future__ import annotations

import difflib
import math
import numbers
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationInfo, model_validator

from .errors import InputError, MissingInput, quoted
from .quantities import ambiguity, grouped_reading, parse_quantity
from .units import COUNT, Kind, UnitSystem

MAX_TEXT, MAX_TABLE_TEXT, MAX_LINES = 2000, 500_000, 200
_WELL_ABOVE_USUAL = 2
ASSUMED = "assumed"  # an origin, and the key that lists the inputs that have it
_MARKS = (ASSUMED, "fitted")  # keys that list other keys by the origin of their values


@dataclass(frozen=True)
class Input:
    label: str
    help: str
    group: str = ""
    full_label: str = field(default="", kw_only=True)  # for use outside its form, where `label` would be unclear

    def read(self, raw: object, from_file: bool) -> Any:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Quantity(Input):
    """A number with a unit. `limits` are enforced; `usual` is the slider's span. Both are SI."""

    kind: Kind
    limits: tuple[float, float]
    usual: tuple[float, float]
    blank: str = ""  # what leaving it out means, where the default is not a fixed number
    optional: bool = False  # left out, it has no value at all, where others are worked out

    def read(self, raw: object, from_file: bool) -> float:
        if isinstance(raw, bool) or not isinstance(raw, str | numbers.Real):
            raise InputError(f"{quoted(raw)} is not a {self.kind.name}")
        if isinstance(raw, str) or from_file:
            return self.checked(parse_quantity(str(raw), self.kind))
        return self.checked(float(raw))

    def typed_value(self, text: str, system: UnitSystem, point_may_group: bool) -> float:
        """The SI value of what was typed into a field, where a number alone is in the shown unit.

        "4.000" is refused where it could well mean 4000: if the user's language groups thousands with a point, or
        if only that reading is a usual value.
        """
        value = parse_quantity(text, self.kind, self.kind.unit(system))
        if (number := grouped_reading(text)) and self.limits[0] <= 1000 * value <= self.limits[1]:
            low, high = self.usual
            if point_may_group or (value < low and 1000 * value <= _WELL_ABOVE_USUAL * high):
                raise ambiguity(number)
        return value

    def checked(self, value: float, system: UnitSystem = UnitSystem.SI) -> float:
        low, high = self.limits
        if not math.isfinite(value):
            raise InputError("must be a finite number")
        if low <= value <= high and self.kind != COUNT:  # the usual case, without wording a message first
            return value
        got = self.kind.text(value, system, 6)
        # The slack lets a limit be typed in another unit.
        if value < low - 1e-9 * abs(low):
            least = self.kind.text(low, system, 4)
            if value <= 0 < low:
                raise InputError(f"must be greater than zero (at least {least}), not {got}")
            raise InputError(f"must be at least {least}, not {got}" if low else f"cannot be negative ({got})")
        if value > high + 1e-9 * abs(high):
            raise InputError(f"must be at most {self.kind.text(high, system, 4)}, not {got}")
        if self.kind == COUNT:
            if value != round(value):
                raise InputError(f"must be a whole number, not {got}")
            return round(value)
        return value

    def step(self, value: float, system: UnitSystem) -> float:
        """One key press, in SI: a unit in the second digit of the number as shown."""
        if self.kind == COUNT:
            return 1.0
        factor = self.kind.factor(system)
        size = (abs(value) or (self.usual[1] - self.usual[0]) / 5) / factor
        return 10.0 ** (math.floor(math.log10(size) + 1e-9) - 1) * factor


@dataclass(frozen=True, kw_only=True)
class Choice(Input):
    options: tuple[tuple[str, str], ...]  # the name in a file, and the label in the window

    def read(self, raw: object, from_file: bool) -> str:
        return choose(raw, [name for name, _ in self.options])


@dataclass(frozen=True)
class Switch(Input):
    """On or off."""

    def read(self, raw: object, from_file: bool) -> bool:
        word = plain_name(raw)
        if word not in ("true", "yes", "on", "1", "false", "no", "off", "0"):
            raise InputError(f"must be true or false, not {quoted(raw)}")
        return word in ("true", "yes", "on", "1")


@dataclass(frozen=True)
class Text(Input):
    def read(self, raw: object, from_file: bool) -> str:
        return _plain_text(raw, MAX_TEXT)


@dataclass(frozen=True, kw_only=True)
class ListedText(Text):
    """A text for which a form offers names."""

    names: Callable[[], Iterable[str]]


@dataclass(frozen=True)
class TableText(Input):
    """A table kept as the text that was typed, so that it can be fitted again."""

    def read(self, raw: object, from_file: bool) -> str:
        return _plain_text(raw, MAX_TABLE_TEXT)


def _plain_text(raw: object, longest: int) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise InputError("must be text in quotes")
    if len(str(raw)) > longest:
        raise InputError(f"is longer than {longest} characters")
    return re.sub("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]", " ", str(raw))


@dataclass(frozen=True)
class Keys(Input):
    """A list of other keys of the same table."""

    def read(self, raw: object, from_file: bool) -> tuple[str, ...]:
        if not isinstance(raw, list | tuple) or not all(isinstance(item, str) for item in raw):
            raise InputError('must be a list of keys, such as ["width"]')
        return tuple(dict.fromkeys(map(plain_name, raw)))


@dataclass(frozen=True)
class Lines(Input):
    """A list of short texts."""

    def read(self, raw: object, from_file: bool) -> tuple[str, ...]:
        if not isinstance(raw, list | tuple) or len(raw) > MAX_LINES:
            raise InputError(f"must be a list of at most {MAX_LINES} texts")
        return tuple(_plain_text(item, MAX_TEXT) for item in raw)


@dataclass(frozen=True, kw_only=True)
class Nested(Input):
    """A table within a table, such as [machine.parts]."""

    model: type[Inputs]

    def read(self, raw: object, from_file: bool) -> Inputs:
        if isinstance(raw, self.model):
            return raw
        try:
            return self.model.from_file(raw) if from_file else self.model.model_validate(raw)
        except InputError as error:
            raise InputError(str(error)) from None


def plain_name(text: object) -> str:
    """A key or option with letter case, spaces and hyphens evened out."""
    name = str(text)
    if name.isascii() and name.isidentifier() and name.islower():
        return name
    return re.sub(r"[\s-]+", "_", unicodedata.normalize("NFKC", name).strip().lower())


def suggestion(name: str, known: Iterable[str]) -> str:
    options = list(known)
    close = difflib.get_close_matches(name[:60], options, n=1)
    return f'did you mean "{close[0]}"?' if close else f"use one of {', '.join(options)}"


def choose(raw: object, options: Iterable[str]) -> str:
    names = list(options)
    if plain_name(raw) not in names:
        raise InputError(f"{quoted(raw)} is unknown; {suggestion(plain_name(raw), names)}")
    return plain_name(raw)


def plain_keys(table: object) -> dict[str, Any]:
    if not isinstance(table, Mapping):
        raise InputError("must be a table of keys and values")
    plain: dict[str, Any] = {}
    for key, value in table.items():
        if plain_name(key) in plain:
            raise InputError("is given twice", plain_name(key)[:60])
        plain[plain_name(key)] = value
    return plain


class Inputs(BaseModel):
    """A table of the design file. From Python, a value is a text with a unit, or a number in SI."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    # Sets of keys that say the same thing in different ways, so that only one of each may be given.
    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = ()
    aliases: ClassVar[tuple[tuple[str, str], ...]] = ()  # another name for a key, and that key

    @classmethod
    def inputs(cls) -> dict[str, Input]:
        return _declared(cls)

    @classmethod
    def quantities(cls) -> dict[str, Quantity]:
        return {key: spec for key, spec in cls.inputs().items() if isinstance(spec, Quantity)}

    @classmethod
    def from_file(cls, table: object) -> Self:
        """Like the constructor, but every quantity must carry its unit."""
        return cls.model_validate(table, context={"from_file": True})

    @model_validator(mode="before")
    @classmethod
    def _read(cls, table: object, info: ValidationInfo) -> dict[str, Any]:
        specs, values = cls.inputs(), {}
        for name, raw in plain_keys(table).items():
            key = dict(cls.aliases).get(name, name) if cls.aliases else name
            if key in values:
                raise InputError("is given twice, under both of its names", name)
            if key not in specs:
                raise InputError(f"unknown key; {suggestion(key, specs)}", quoted(key).strip('"'))
            try:
                if raw is not None:
                    values[key] = specs[key].read(raw, bool(info.context))
            except InputError as error:
                raise InputError(error.cause, key) from None
        values = cls.completed(values)
        for key in _required(cls):
            if key not in values:
                raise MissingInput(f"is missing. {specs[key].help}", key)
        for keys in cls.alternatives:
            if len(given := [key for key in keys if key in values]) > 1:
                raise InputError(f"cannot be given together with {given[0]}: keep one of them", given[1])
        for mark in _MARKS:
            for key in values.get(mark, ()):
                if key not in specs:
                    raise InputError(f"{quoted(key)} is not a key here; {suggestion(key, specs)}", mark)
        return values

    @classmethod
    def completed(cls, values: dict[str, Any]) -> dict[str, Any]:
        """The values as read, with any required one that the others stand in for."""
        return values

    def model_post_init(self, context: Any) -> None:
        self.check()

    def check(self) -> None:
        """Raise InputError where inputs that are each valid contradict one another."""

    def idle_keys(self) -> frozenset[str]:
        """Inputs that have no effect, given the others. They keep their values, and forms hide them."""
        return frozenset()

    def typed(self) -> dict[str, Any]:
        """The values that were given, in declared order."""
        return {key: getattr(self, key) for key in self.inputs() if key in self.model_fields_set}

    def derived(self, key: str) -> float | None:
        """What stands in for an input that was left out, if this table alone decides it."""
        return None

    def value(self, key: str) -> float:
        """An input as the model uses it: typed, default or derived."""
        given = getattr(self, key)
        value = self.derived(key) if given is None else given
        if value is None:
            raise KeyError(key)
        return float(value)

    def origin(self, key: str) -> str:
        """Gives "assumed" for a default or an estimate, "fitted" for a fit, and "" for a given figure."""
        if key in self.model_fields_set:
            return next((mark for mark in _MARKS if key in getattr(self, mark, ())), "")
        follows_typed = any(key in keys and self.model_fields_set & set(keys) for keys in self.alternatives)
        return "" if follows_typed or getattr(self, key) == 0 else ASSUMED

    def changed(self, **changes: object) -> Self:
        """A copy with other values. None restores a default; a new value displaces its alternatives."""
        values, changes = self.typed(), {dict(self.aliases).get(key, key): value for key, value in changes.items()}
        for keys in self.alternatives:
            if any(changes.get(key) is not None for key in keys):
                values = {key: value for key, value in values.items() if key not in keys}
        for marks in _MARKS:
            if marks in values:
                values[marks] = tuple(k for k in values[marks] if k not in changes and k in values) or None
        return type(self)(**{**values, **changes})


@cache
def _declared(model: type[Inputs]) -> dict[str, Input]:
    return {
        key: next(item for item in field.metadata if isinstance(item, Input))
        for key, field in model.model_fields.items()
    }


@cache
def _required(model: type[Inputs]) -> tuple[str, ...]:
    return tuple(key for key, field in model.model_fields.items() if field.is_required())
