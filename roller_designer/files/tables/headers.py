"""The columns that a reader looks for, and how a header as people write it is matched to one."""

import re
import tomllib
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ...core import units as u
from ...core.errors import InputError, quoted
from ...core.quantities import parse_number, unit_factor
from ...core.resources import RESOURCES

FRACTION = "fraction"  # the unit of a percentage that is written as 0.12
_LONGEST = 120  # characters of a header that are looked at
_FORMULA = re.compile(r"= ?[^\d\s][^=]*[/*×-][^=]*?(?= [(\[][^()\[\]]*[)\]]$)")  # as in "w = Mw/Ms (%)"
_WIDE_BRACKETS = str.maketrans("（）［］【】", "()[][]")
_ITEM_NUMBER = re.compile(r"^\(?\d\d?[.)] +(?=[^\W\d])")  # as in "3. Mass of mould"


class Cleaned(NamedTuple):
    text: str
    remark: str = ""  # for the user, where the cell is not read as it stands


@dataclass(frozen=True)
class Column:
    """A column to look for. `names` is a regular expression for its whole header, in lower case, without the unit."""

    key: str
    label: str
    kind: u.Kind | None  # None for text
    names: str
    required: bool = True
    # SI values that are physically possible. They settle a missing unit, or 1.850 against 1,850.
    plausible: tuple[float, float] | None = None
    guessable: tuple[str, ...] = ()  # units that may be assumed, where exactly one makes the values plausible
    vague_names: str = ""  # taken only where no header matches `names`, and then the user is told
    repeats: bool = False  # several columns may have this use
    shared: bool = False  # may be written once for many rows, or above the table
    divides: bool = False  # a label that tells one test or boring from another
    averaged_within: float = 0.0  # several columns that agree to this share are repeats of one reading
    fractions_below: float = 0.0  # per cents that are all under this number are fractions
    kin: str = ""  # words that, heading a column which is not understood, could change what this one means
    clean: Callable[[str], Cleaned] | None = None  # turns a cell such as "50/80 mm" into a number's text


class Use(NamedTuple):
    """What one column is read as."""

    key: str = ""  # empty if it is not used
    unit: str = ""  # for cells that carry none


@cache
def _words_file(name: str) -> dict[str, Any]:
    return tomllib.loads((RESOURCES / "headers" / f"{name}.toml").read_text("utf-8"))


def header_words(file: str, key: str) -> str:
    """The regular expression for a key of resources/headers/`file`.toml: words in any language, or a symbol."""
    lists = dict(_words_file(file)[key])
    symbols, suffixes = lists.pop("symbols", []), lists.pop("suffixes", [])
    lists.pop("vague", None), lists.pop("kin", None)
    words = "|".join(word for listed in lists.values() for word in listed)
    if symbols or suffixes:
        words = "|".join([f"(?:{words})(?: ?(?:{'|'.join(symbols + suffixes)}))?", *symbols])
    return _spelt_out(words, file)


def kin_words(file: str, key: str) -> str:
    return without_accents("|".join(_words_file(file)[key].get("kin", ())))


def vague_words(file: str, key: str) -> str:
    return _spelt_out("|".join(_words_file(file)[key].get("vague", ())), file)


def _spelt_out(pattern: str, file: str) -> str:
    def phrase(name: re.Match[str]) -> str:
        return f"(?:{_spelt_out(_words_file(file)['phrases'][name[1]], file)})"

    return re.sub(r"<([a-z_]+)>", phrase, pattern)


def without_accents(text: str) -> str:
    """People leave accents off, and capitals lose them. Marks of other scripts stay."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text)))


@lru_cache(maxsize=1024)
def _pattern(names: str) -> re.Pattern[str]:
    return re.compile(without_accents(names))


def plain_brackets(text: str) -> str:
    return text.translate(_WIDE_BRACKETS)


def header_readings(text: str) -> Iterator[tuple[str, str]]:
    """Ways to split a header into a name and a unit: "Lift (cm)", "Lift [cm]", "Lift, cm", "lift_cm"."""
    text = plain_brackets(unicodedata.normalize("NFKC", text[:_LONGEST].replace("⁻¹", "^-1")))
    text = " ".join(text.lstrip("#; ").rstrip(":*").split())
    if bracketed := re.fullmatch(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]", text):
        yield _plain(bracketed[1].rstrip("/")), bracketed[2].strip()
        return
    yield _plain(text), ""
    for gap in reversed(list(re.finditer(r"\s+(?:in|en|em)\s+(?=\S)|[\s_,/]+|(?=%)", text))):
        if not re.match(r"[\d.,]+\s", text[gap.end() :]):  # "Acceleration 2 g" is a second channel, and no scale
            yield _plain(text[: gap.start()]), text[gap.end() :]


@lru_cache(maxsize=4096)
def _readings(text: str) -> tuple[tuple[str, str], ...]:
    return tuple(header_readings(text))


def _plain(name: str) -> str:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name.replace("’", "'"))
    return " ".join(re.sub(r"[_.,:-]", " ", without_accents(spaced.lower())).split())


@cache
def _unit_spellings() -> dict[tuple[str, str], str]:
    tables = _words_file("units").items()
    return {(kind, each): unit for kind, table in tables for unit, spellings in table.items() for each in spellings}


@lru_cache(maxsize=1024)
def header_factor(unit: str, kind: u.Kind) -> float:
    """The SI value of a header's unit. It may be spelt as in a key (kg_m3), or carry a scale (10.2 g)."""
    spelling = re.sub(r"[\s^·⋅]", "", unicodedata.normalize("NFKC", unit).lower().replace("_", "/").replace("−", "-"))
    if unit not in kind.units:
        unit = _unit_spellings().get((kind.name, spelling), unit)
    if unit == FRACTION and not kind.si:
        return 1.0
    if scaled := re.fullmatch(r"(\d[\d.,]{0,12}(?:[eE][+-]?\d\d?)?) ?((?:[^\W\d_]|%).{0,30})", unit):
        if not (scale := parse_number(scaled[1])):
            raise InputError(f"{quoted(unit)} is not a unit")
        return scale * header_factor(scaled[2], kind)
    try:
        return unit_factor(unit.replace("_", "/").replace("pct", "%"), kind)
    except InputError:
        return unit_factor(unit.replace("_", "*"), kind) if "_" in unit else unit_factor(unit, kind)


@lru_cache(maxsize=4096)
def is_unit_of(text: str, kind: u.Kind) -> bool:
    with suppress(InputError):
        return bool(header_factor(text, kind))
    return False


def match_header(text: str, column: Column, names: str = "") -> str | None:
    """The header's unit, "" if it has none, or None if it is not this column's header."""
    pattern, is_bracketed = _pattern(names or column.names), text.rstrip(" :*").endswith((")", "]", "）", "】"))
    for name, unit in _readings(text[:_LONGEST]):
        if not pattern.fullmatch(name):
            continue
        if column.kind is None or not column.kind.unit():  # any bracket is a remark, as in "Passes (N)"
            if not unit or is_bracketed:
                return "%" if column.kind == u.NUMBER and unit == "%" else ""
        elif not unit or is_bracketed or is_unit_of(unit, column.kind):
            return unit
    return None


def unit_in(header: str, column: Column) -> str:
    """The unit at the end of a header whose name is not known."""
    units = [unit for _, unit in _readings(header[:_LONGEST]) if unit]
    return next((unit for unit in reversed(units) if column.kind and is_unit_of(unit, column.kind)), "")


def _matched(header: str, columns: Sequence[Column], vaguely: bool) -> Use:
    """A bracket may be part of the name, as in "Density (wet)", so a reading with a valid unit comes first."""
    header = _FORMULA.sub("", header)
    opened = re.sub(r"[()\[\]（）]", " ", header).strip()
    inner_opened = re.sub(r"[(\[（]([^()\[\]（）]*)[)\]）](?=.)", r" \1 ", header)
    unit_last = re.sub(r"[(\[]([^\s()\[\]]+) ([^()\[\]]+)[)\]]$", r"\2 (\1)", header)  # as in "(g rms)"
    doubtful = Use()
    for text in dict.fromkeys((header, inner_opened, opened, unit_last)):
        for column in columns:
            names = column.vague_names if vaguely else column.names
            if not names or (unit := match_header(text, column, names)) is None:
                continue
            if not unit or (column.kind and is_unit_of(unit, column.kind)):
                return Use(column.key, unit)
            if not doubtful.key:
                is_symbol = match_header(unit, column, names) == ""  # as in "Water content (w)"
                doubtful = Use(column.key, "" if is_symbol else unit)
    return doubtful


def recognised(headers: Sequence[str], columns: Sequence[Column]) -> list[Use]:
    unnumbered = (_ITEM_NUMBER.sub("", header[:_LONGEST]) for header in headers)
    worded = [header if re.match(r"(?![+-]?[.,]?\d)\S", header) else "" for header in unnumbered]
    uses = [_matched(header, columns, vaguely=False) if header else Use() for header in worded]
    missing = [column for column in columns if column.vague_names and all(use.key != column.key for use in uses)]
    return [
        _matched(header, missing, vaguely=True) if header and not use.key else use
        for header, use in zip(worded, uses, strict=True)
    ]


def is_vague(header: str, column: Column) -> bool:
    return not _matched(header, [column], vaguely=False).key and bool(_matched(header, [column], vaguely=True).key)
