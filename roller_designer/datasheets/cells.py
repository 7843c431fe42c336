"""Read one cell of a datasheet: a figure, several settings or a range, with whatever people write around them."""

import math
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ..core.errors import InputError, quoted
from ..core.units import SIZE
from ..files.tables.columns import cell_readings, is_blank
from ..files.tables.headers import header_factor, without_accents
from ..files.tables.rows import ExactNumber
from .datasheet import DRIVE_ITEMS, ITEMS, REAR, Listed
from .headers import COLUMNS, qualifier_pattern

_LONGEST = 400
_HEDGES = re.compile(
    r"(?<![^\W\d])(up to|approx(imately)?|aprox|about|ca|circa|env|bis( zu)?|hasta|ate|jusqu'a|each|per drum|je)"
    r"(?![^\W\d])\.?(?<!\d bis)|[~≈≤<±約约](?<!\d~)(?<!\d ~)|\+/?-",
    re.IGNORECASE,
)
_FOOTNOTES = re.compile(r"[*†‡※]+\d?\)?|(?<=\d)[¹²³⁴]+[⁾)]?|[¹²³⁴]⁾|\s\d\)$|(?<=[\w\"])\s*(\([^()]*\)|\[[^\[\]]*\])")
_COUNTED = re.compile(r"^2\s*[x×]\s*(?=\d)|(?<=\w)\s*[x×]\s*2$")  # "2 x 60": the figure is that of one drum
_BETWEEN_SETTINGS = re.compile(r"\s*(?:[/;|\n、]|,\s|\b(?:or|oder|ou|o)\b)\s*(?=[\d.,]|[-–—]\s*(?:$|/)|n/?a\b|$)", re.I)
_BETWEEN_ENDS = re.compile(r"(?<=[^\s^eE/])\s*(?:(?<!min)-|[–—~〜]|\b(?:to|bis|a)\b|\.\.\.?|…)\s*(?=\d)")
_BETWEEN_SIDES = re.compile(r"\s*[x×X*]\s*(?=\d)")
_DIAMETER = r"[ØøΦφϕ⌀]|(?i:\bdia(?:m(?:eter)?)?\b\.?)"
_FRACTION = re.compile(r"(?<![\d.,/])(\d{1,3})(?: +|-)(\d\d?)[/⁄](2|4|8|16|32|64)(?![\d.,])")  # of inches: 19 3/4
_SAME_FIGURE = 0.03  # within which two units give one figure, each rounded


class AmbiguousNumber(InputError):
    """A point or comma that could be a decimal mark or a thousands mark."""


class Marks(NamedTuple):
    """What is known of the decimal mark."""

    decimal: str | None = None
    is_given: bool = False  # by the user, so that it holds even where it makes a figure impossible


class Cell(NamedTuple):
    listed: Listed | None
    remark: str = ""


def parts(cell: str, key: str) -> tuple[list[str], bool]:
    """The numbers in a cell, each with any unit, and whether they are the ends of a range."""
    if isinstance(cell, ExactNumber) or cell.startswith(("#DIV", "=")):
        return [cell], False
    text = cell[:_LONGEST].removeprefix("'").translate(str.maketrans("／～（）{}，；", "/~()(),;"))
    if ITEMS[key].kind.name == SIZE.name:
        text = _FRACTION.sub(_as_decimal, re.sub("[¼-¾⅛-⅞]", lambda m: " " + unicodedata.normalize("NFKC", m[0]), text))
    if key == "size" and not is_blank(text):
        return _BETWEEN_SIDES.split(re.sub(rf"{_DIAMETER}|\([^()]*\)", "", text).strip()), False
    if key == "purchase_price":
        text = "".join(char for char in text if unicodedata.category(char) != "Sc")
        text = re.sub(r"^[A-Z]{3}\s*|\s*[A-Z]{3}$", "", text.strip())
    text = _FOOTNOTES.sub("", re.sub(r"(?<=\))\s+(?=\d)", "/", text))  # "1.9 (high) 0.9 (low)"
    if re.search(r"\d", text):
        text = _HEDGES.sub("", _without_labels(text))
    text = _COUNTED.sub("", text.strip(" :"))
    if len(ends := _BETWEEN_ENDS.split(text)) == 2:
        return ends, True
    settings = [] if is_blank(text) else _BETWEEN_SETTINGS.split(text)
    return [part.strip(" :") for part in settings if not is_blank(part)], False


def _as_decimal(fraction: re.Match[str]) -> str:
    whole, above, below = map(int, fraction.groups())
    return f"{whole + above / below:.6f}" if above < below else fraction[0]


def diameter_side(cell: str) -> int | None:
    """Of a size such as "φ600x450", the side that is marked as a diameter."""
    sides = re.split(r"(?<=[\d\s\".m])[x×X*]", cell[:_LONGEST])
    marked = [at for at, side in enumerate(sides) if re.search(_DIAMETER, side)]
    return marked[0] if len(sides) == 2 and len(marked) == 1 else None


def _without_labels(text: str) -> str:
    """Words such as "high" and "max", which only name the figure beside them."""
    plain = text if re.search("[²³⁻]", text) else without_accents(text)
    return re.sub(r"\0:?", "", qualifier_pattern().sub(lambda m: m[0] if m.lastgroup == "numbered" else "\0", plain))


def bare_readings(cell: str, key: str, mark: str | None) -> list[float]:
    """What the cell's last number can mean, if it carries no unit. Otherwise empty."""
    with suppress(InputError):  # reported with its row
        for part in parts(cell, key)[0][-1:]:
            readings, unit = cell_readings(part, mark)
            return [] if unit or not readings[0] else readings
    return []


def proven_marks(cell: str, key: str, unit: str) -> Iterator[str]:
    """The decimal mark of each number that is possible only one way, as a drum of "2,130 mm" is."""
    with suppress(InputError):
        for part in reversed(parts(cell, key)[0]):
            readings, own = cell_readings(part)
            unit = own or unit
            if len(readings) > 1 and len(possible := _possible(readings, key, unit)) == 1:
                written = re.findall("[.,]", part)[0]
                yield written if possible[0] == readings[0] else ".,".replace(written, "")


def read_cell(cell: str, key: str, unit: str, marks: Marks) -> Cell:
    """`unit` is for numbers that carry none."""
    if re.match(r"\d{4}-\d\d-\d\d", cell):
        raise InputError(f"{quoted(cell)} is a date: format the cell as text, and type the figures again")
    texts, is_range = parts(cell, key)
    values: list[float] = []
    remark, later_unit = "", ""
    for part in reversed(texts):  # in "31/34 Hz" the last unit serves both
        unit = cell_readings(part)[1] or unit
        value, remarked = _value(part, key, unit, marks)
        if unit != later_unit and values and math.isclose(value, values[0], rel_tol=_SAME_FIGURE) and key != "size":
            del values[0]  # "30 Hz / 1800 vpm"
        values.insert(0, value)
        remark, later_unit = remarked or remark, unit
    if is_range and max(values) > 0:
        return Cell(Listed(tuple(values), len(values) > 1), remark)
    if any(values):
        return Cell(Listed(tuple(filter(None, values))), remark)
    is_static = values and key.removeprefix(REAR) in DRIVE_ITEMS  # elsewhere a zero stands for a blank
    return Cell(Listed((0.0,)) if is_static else None)


def _factor(unit: str, key: str, number: float) -> float:
    column = COLUMNS[key]
    assert column.kind
    if unit or not column.kind.unit():
        return header_factor(unit, column.kind)
    if not column.guessable:
        raise InputError(f'has no unit: write, for example, "{number:g} {column.kind.unit()}"')
    factors = [column.kind.units[guess] for guess in column.guessable]
    return next((factor for factor in factors if number * factor <= ITEMS[key].plausible[1]), factors[-1])


def _possible(readings: list[float], key: str, unit: str) -> list[float]:
    low, high = ITEMS[key].plausible
    return [number for number in readings if low <= number * _factor(unit, key, number) <= high]


def _value(part: str, key: str, unit: str, marks: Marks) -> tuple[float, str]:
    """In SI, and a remark if only its size told what its mark means."""
    kind, (low, high) = ITEMS[key].kind, ITEMS[key].plausible
    readings = cell_readings(part, marks.decimal)[0]
    if not readings[0]:
        return 0.0, ""
    either_way = readings if marks.is_given else cell_readings(part)[0]
    possible = _possible(readings, key, unit) or _possible(either_way, key, unit)
    if len(possible) > 1:
        raise AmbiguousNumber(f"{quoted(part)} could mean {readings[0]:g} or {readings[1]:g}")
    number = (possible or readings)[0]
    value = number * _factor(unit, key, number)
    shown = f"{quoted(part)} is read as {kind.text(value, digits=5)}"
    if not possible:
        raise InputError(f"{shown}, outside {kind.text(low)} to {kind.text(high)}: check its unit and its marks")
    return value, "" if readings == [number] else f"{shown}, since the other reading is impossible."
