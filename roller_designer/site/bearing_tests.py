"""The tests by which a site knows its ground, and a layer as it is typed: "30 cm at 80 MPa"."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..core import units as u
from ..core.errors import InputError, quoted
from ..core.inputs import Input, Quantity
from ..core.quantities import exact_text

MAX_LAYERS = 12
EV2, EVD, CBR = "ev2", "evd", "cbr"
_EXAMPLE = '"30 cm at 80 MPa", "30 cm at Evd 40 MPa" or "30 cm at CBR 15 %"'


class BearingTest(NamedTuple):
    reading: Quantity
    to_ev2: Callable[[float], float]
    from_ev2: Callable[[float], float]
    caution: str = ""  # where Ev2 is only estimated from it


# fmt: off
THICKNESS = Quantity("Thickness", "Of a finished layer.", kind=u.DEPTH, limits=(0.01, 30), usual=(0.1, 1))
BEARING_TESTS = {
    EV2: BearingTest(
        Quantity("Ev2", "Modulus in the second loading of a 300 mm plate.",
                 kind=u.MODULUS, limits=(1e5, 1e10), usual=(5e6, 3e8)), float, float),
    EVD: BearingTest(
        Quantity("Evd", "Modulus by the light drop weight. Ev2 is taken as twice that.",
                 kind=u.MODULUS, limits=(1e5, 5e9), usual=(5e6, 1e8)),
        lambda evd: 2 * evd, lambda ev2: ev2 / 2,
        "Ev2 is taken as twice Evd, as in the guide values of ZTVE-StB 94 for gravel."),
    CBR: BearingTest(
        Quantity("CBR", "California bearing ratio. Ev2 is taken as 17.6 MPa × CBR^0.64.",
                 kind=u.PERCENT, limits=(0.003, 3), usual=(0.02, 0.8)),
        lambda cbr: 17.6e6 * (100 * cbr) ** 0.64, lambda ev2: (ev2 / 17.6e6) ** (1 / 0.64) / 100,
        "Ev2 is estimated from CBR by the rule of Powell and others (recalled), which was made for 2 to 12 %. "
        "A plate test may read half as much."),
}
# fmt: on


class Layer(NamedTuple):
    thickness: float
    test: str
    reading: float

    @property
    def modulus(self) -> float:
        return BEARING_TESTS[self.test].to_ev2(self.reading)

    def exact_text(self, units: u.UnitSystem = u.UnitSystem.SI) -> str:
        spec = BEARING_TESTS[self.test].reading
        name = "" if self.test == EV2 else f"{spec.label} "
        return f"{exact_text(self.thickness, u.DEPTH, units)} at {name}{exact_text(self.reading, spec.kind, units)}"


@lru_cache(maxsize=256)
def parse_layer(text: str) -> Layer:
    parts = re.split(r"\s+at\s+|@", text[:200], flags=re.IGNORECASE)
    if len(parts) != 2:
        raise InputError(f"{quoted(text)} is not a layer, such as {_EXAMPLE}")
    named = re.search(rf"\b({'|'.join(BEARING_TESTS)})\b\s*[=:]?", parts[1], re.IGNORECASE)
    test, reading = (named[1].lower(), parts[1].replace(named[0], "").strip()) if named else (EV2, parts[1])
    if test == CBR and "%" not in reading:  # the trade leaves the sign out
        reading += " %"
    try:
        return Layer(THICKNESS.read(parts[0], True), test, BEARING_TESTS[test].reading.read(reading, True))
    except InputError as error:
        raise InputError(f"in {quoted(text)}, {error.cause}") from None


@dataclass(frozen=True)
class LayerList(Input):
    """Layers, kept as typed."""

    def read(self, raw: object, from_file: bool) -> tuple[str, ...]:
        items = [raw] if isinstance(raw, str) else raw
        if not isinstance(items, list | tuple) or not all(isinstance(item, str) for item in items):
            raise InputError(f"must be a list of texts such as {_EXAMPLE}")
        if len(items) > MAX_LAYERS:
            raise InputError(f"holds at most {MAX_LAYERS} layers, not {len(items)}")
        for item in items:
            parse_layer(item)
        return tuple(items)
