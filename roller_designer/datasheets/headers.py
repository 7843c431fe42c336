"""Work out which column of a table of datasheets holds what, from headers as people write them."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from ..core import units as u
from ..design.design import MAX_MACHINES
from ..files.tables.headers import (
    Column,
    Use,
    header_words,
    is_unit_of,
    plain_brackets,
    recognised,
    vague_words,
    without_accents,
)
from ..files.tables.layout import TableKind
from .datasheet import DRIVE_ITEMS, ITEMS, MASS_ITEMS, REAR

_WORDS = "datasheets"
_LONGEST = 120
_TEXTS = {
    "name": "Name", "maker": "Maker", "type": "Type", "setting": "Setting", "drums_on": "Vibrating drums",
    "source": "Source", "note": "Note", "doubt": "Doubt",
}  # fmt: skip
_SETTINGS = ("high", "low", "numbered")
_QUALIFIERS = (*_SETTINGS, "front", "rear", "both", "peak_to_peak")
_UNSPACED = r"[\u3000-\u9fff]"
_DRUM_AND_TYRES = re.compile(r"\b(drum|bandage) ?/ ?(wheels?|t[yi]res?|rader|reifen)\b")
_PER_GRAVITY = 1 / u.GRAVITY
_METRIC_HORSEPOWER = 735.49875
# Datasheets give forces in kg and lb, and loads in N.
_LOOSE_UNITS = {
    u.FORCE.name: {"kg": u.GRAVITY, "kp": u.GRAVITY, "t": u.FORCE.units["tf"], "lb": u.FORCE.units["lbf"],
                   "daN": 10.0, "pounds": u.FORCE.units["lbf"]},
    u.FREQUENCY.name: dict.fromkeys(("min-1", "U/min", "tr/min", "vib/min", "回/分", "次/分"), 1 / 60),
    u.DISTANCE.name: {"mils": 2.54e-5},
    u.LINEAR_LOAD.name: {
        "N/cm": 100 * _PER_GRAVITY, "N/mm": 1e3 * _PER_GRAVITY, "kN/m": 1e3 * _PER_GRAVITY, "kgf/cm": 100.0,
        "pli": u.LINEAR_LOAD.units["lb/in"], "lbf/in": u.LINEAR_LOAD.units["lb/in"],
    },
    u.ENERGY.name: {"ft-lb": u.ENERGY.units["ft*lbf"], "Nm": 1.0, "kg*m": u.GRAVITY},
    u.POWER.name: dict.fromkeys(("PS", "CV", "ch"), _METRIC_HORSEPOWER),
    u.SPEED.name: {"mph": 0.44704},
}  # fmt: skip


def _column(key: str) -> Column:
    """Any column may come twice: for another setting, in other units, or for another kind of machine."""
    has_words = not key.startswith(REAR) or key == "rear_mass_at_drum"  # the others are told by their qualifier
    names = "|".join(filter(None, (header_words(_WORDS, key), vague_words(_WORDS, key)))) if has_words else "(?!)"
    if key in _TEXTS:
        return Column(key, _TEXTS[key], None, names, required=False, repeats=True)
    label, kind, plausible = ITEMS[key]
    guessable = ("Hz", "cpm") if kind == u.FREQUENCY else ()
    kind = replace(kind, units={**kind.units, **_LOOSE_UNITS.get(kind.name, {})})
    return Column(key, label, kind, names, required=False, plausible=plausible, guessable=guessable, repeats=True)


COLUMNS = {key: _column(key) for key in (*_TEXTS, *ITEMS)}


class Header(NamedTuple):
    use: Use
    qualifiers: tuple[str, ...] = ()  # in the order written
    setting: str = ""  # what tells it from a twin: "high", "low" or a number
    is_vague: bool = False  # as "Width" is beside "Drum width"

    @property
    def ends(self) -> tuple[str, ...]:
        """Both, in the order of its cells, for a header such as "Amplitude front/rear"."""
        return tuple(word for word in self.qualifiers if word in ("front", "rear"))


@cache
def qualifier_pattern() -> re.Pattern[str]:
    """A qualifier is a whole word, except in scripts that have no spaces."""
    groups = "|".join(f"(?P<{name}>{without_accents(header_words(_WORDS, name))})" for name in _QUALIFIERS)
    start, end = rf"(?:(?<![a-z0-9ß])|(?={_UNSPACED}))", rf"(?:(?![a-z0-9ß])|(?<={_UNSPACED}))"
    return re.compile(rf"{start}(?!(?<=/)(?<!max/)min)(?:{groups}){end}\.?", re.IGNORECASE)


def is_unit(text: str, key: str) -> bool:
    kind = COLUMNS[key].kind
    return bool(text and kind and is_unit_of(text, kind))


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    text = without_accents(unicodedata.normalize("NFKC", text[:_LONGEST].replace("⁻¹", "^-1")))
    text = text.translate(str.maketrans("{}", "()"))  # Japanese sheets put a second unit in braces
    if pair := _DRUM_AND_TYRES.search(text.lower()):
        text = f"{text[: pair.start()]}front/rear{text[pair.end() :]}"
    found = list(qualifier_pattern().finditer(text))
    qualifiers = tuple(dict.fromkeys(match.lastgroup or "" for match in found))
    spelling, use = _best_reading(text)
    if not use.key:
        return Header(use, qualifiers)
    labels = {m[0].lower() if m.lastgroup == "numbered" else m.lastgroup for m in found if m.lastgroup in _SETTINGS}
    setting = str(labels.pop()) if len(labels) == 1 else ""  # "high/low" heads them all
    if not use.unit and COLUMNS[use.key].guessable and _matches(spelling, use.key, header_words(_WORDS, "per_minute")):
        use = use._replace(unit="cpm")
    header = Header(use, qualifiers, setting, _matches(spelling, use.key, vague_words(_WORDS, use.key)))
    if "both" in qualifiers and use.key == "mass_at_drum":
        return header._replace(use=use._replace(key="operating_mass"), is_vague=True)
    if not header.ends:
        return header
    key = "mass_at_drum" if use.key == "operating_mass" else use.key
    if header.ends == ("rear",) and key in ITEMS and not key.startswith((REAR, "oscillation", "tangential")):
        key = REAR + key if REAR + key in ITEMS else ""
    return header._replace(use=Use(key, use.unit if key else ""), is_vague=False)


def _matches(header: str, key: str, names: str) -> bool:
    return bool(names and recognised([header], [replace(COLUMNS[key], names=names)])[0].key)


def _best_reading(header: str) -> tuple[str, Use]:
    """The spelling that is recognised, with a valid unit if any has one."""
    header = plain_brackets(header)
    bare = qualifier_pattern().sub("\0", header)
    bare = re.sub(r"\0(\s*[/,&]?\s*\0)*", "", bare)
    bare = re.sub(r"[(\[][\s,/]*[)\]]", "", bare)
    bare = re.sub(r"(?<=[(\[])[\s,]+|[\s,]+(?=[)\]])", "", bare).strip(" ,_-/")
    # A last bracket may be a remark, or a second unit as in "Width mm (in)"; so may a first, as in "Mass (CECE) kg".
    spellings = (header, bare, re.sub(r"\s*[(\[][^()\[\]]*[)\]]$", "", bare), re.sub(r"\([^()]*\)(?=.)", "", bare))
    columns = list(COLUMNS.values())
    readings = [(text, recognised([text], columns)[0]) for text in dict.fromkeys(spellings) if text]
    readings = [(text, use) for text, use in readings if use.key]
    usable = ((text, use) for text, use in readings if is_unit(use.unit, use.key))
    return next(usable, min(readings, key=lambda reading: _doubt(reading[1].unit), default=(header, Use())))


def _doubt(unit: str) -> int:
    """An unknown unit is kept, so that it is named; but a bracket that only qualifies is no unit."""
    return 2 if "/" in unit or qualifier_pattern().search(unit) else 0


def _uses(headers: Sequence[str]) -> list[Use]:
    return [read_header(header).use if header[:1].isalpha() or header[:1] == "#" else Use() for header in headers]


DATASHEETS = TableKind(tuple(COLUMNS.values()), MAX_MACHINES, (MASS_ITEMS, ("frequency", *DRIVE_ITEMS)), _uses)
