"""A first design from a kind of machine, its mass and its width."""

from ..core.errors import InputError
from ..datasheets.first_design import Brief, first_design
from ..design.design import Design
from .arguments import (
    Value,
    refusal,
)

_OTHER_NAMES = {"roller": "single_drum"}


def new(kind: str, *, mass: Value | None = None, width: Value | None = None, name: str | None = None) -> Design:
    """A first design, such as `new("single_drum", mass="12 t")`."""
    return first_design(brief_of(kind, mass, width, name))


def brief_of(kind: str, mass: Value | None, width: Value | None, name: str | None) -> Brief:
    try:
        return Brief().changed(
            kind=_OTHER_NAMES.get(str(kind).strip().lower(), kind), name=name, operating_mass=mass, width=width
        )
    except InputError as error:
        if error.key == "kind":
            raise
        raise refusal(error.cause, error.key.removeprefix("operating_")) from None
