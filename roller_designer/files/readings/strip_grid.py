"""A trial strip's readings as pairs of passes and dry density, to and from the text that the soil keeps."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from ...core.errors import InputError
from ...site.soil import Soil
from ...studies.calibration.least_squares import MAX_READINGS
from ..tables.layout import lay_out_rows
from ..tables.reader import text_rows
from .calibrating import SOIL_TESTS, STRIP

_HEADER = "Passes\tDry density (kg/m3)"
Reading = tuple[float, float]


class StripReadings(NamedTuple):
    pairs: tuple[Reading, ...]
    is_plain: bool  # the text holds nothing more, so that a grid of two columns can edit it


def strip_text(pairs: Sequence[Reading]) -> str:
    return "\n".join([_HEADER, *(f"{passes:g}\t{density:.6g}" for passes, density in pairs)]) if pairs else ""


@lru_cache(maxsize=32)
def strip_readings(soil: Soil) -> StripReadings:
    text, test = soil.passes_readings.strip(), SOIL_TESTS[STRIP]
    header, *lines = text.split("\n")
    if not text or header == _HEADER:  # its own text may hold too few readings for the reader
        with suppress(ValueError):
            return StripReadings(tuple((float(a), float(b)) for a, b in (line.split("\t") for line in lines)), True)
    try:
        layout = lay_out_rows(text_rows(text, MAX_READINGS), test.table)
        values = test.read(layout, soil).values
    except InputError:
        return StripReadings((), False)
    return StripReadings(
        tuple(zip(values["passes"].tolist(), values["density"].tolist(), strict=True)), len(layout.headers) == 2
    )
