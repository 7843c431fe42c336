"""Tell what kind of machine a datasheet describes: from its words where it has any, and else from its figures."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from ..core.errors import InputError, quoted
from ..files.tables.headers import header_words, without_accents
from ..machines.catalogue import MACHINE_TYPES
from .datasheet import DRIVE_ITEMS, PAD_ITEMS, REAR, Listed
from .headers import qualifier_pattern

_COMBINED = "It is modelled as its drum, with that drum's share of the load. What its tyres add is left out."
_UNMODELLED = {
    "trench_roller": ("a trench roller", "Its two padded drums share one exciter."),
    "polygonal_roller": ("a roller with a polygonal drum", "Only round drums are modelled."),
    "impact_roller": ("an impact roller", "Only round drums are modelled."),
    "three_wheel_roller": ("a three-wheel roller", 'To model one roll, give its load, and the type "static roller".'),
    "grid_roller": ("a grid roller", "Only smooth and padded drums are modelled."),
    "landfill_compactor": ("a compactor on tamping wheels", "Only rollers, plates and rammers are modelled."),
    "attachment": ("an attachment", "The push of its carrier is not modelled."),
    "other_plant": ("plant other than a compactor", "Only rollers, plates and rammers are modelled."),
}
_STRUCTURES = ("combination", "tandem", "trailer", "hand_guided", "single_drum")
_EXCITERS = ("oscillating", "directed", "circular")
_PLATE_EXCITERS = {"forward": "circular", "reversible": "directed", "circular": "circular", "directed": "directed"}
_DRUM_ITEMS = {"diameter", "nominal_amplitude", "linear_load", "mass_at_drum", "tangential_amplitude", *PAD_ITEMS}
_SECOND_DRUM_ITEMS = {REAR + key for key in ("linear_load", "frequency", *DRIVE_ITEMS)}
# Assumed limits, for telling kinds apart where nothing names them.
_FASTEST_FROG, _FASTEST_RAMMER, _FASTEST_SINGLE_DRUM = 3.0, 16.0, 44.0  # Hz
_HEAVIEST_RAMMER, _HEAVIEST_PLATE, _HEAVIEST_HAND_GUIDED = 150.0, 900.0, 1100.0  # kg


class MachineWords(NamedTuple):
    """The texts of a row that may name its kind."""

    type: str = ""
    name: str = ""
    note: str = ""
    drums_on: str = ""


class SheetKind(NamedTuple):
    type: str
    structure: str = ""
    exciter: str = ""  # empty where the sheet does not say
    drums_on: str = ""
    shares_exciter: bool = False  # between two drums
    is_static: bool = False
    is_inferred: bool = False  # from the figures alone
    doubts: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()


@cache
def _pattern(key: str) -> re.Pattern[str]:
    return re.compile(without_accents(header_words("machine_kinds", key)))


def _said(text: str, keys: Iterable[str]) -> str:
    """The first of the keys whose words are in the text."""
    plain = " ".join(re.sub("[_-]", " ", without_accents(unicodedata.normalize("NFKC", text[:400]).lower())).split())
    return next((key for key in keys if _pattern(key).search(plain)), "")


def oscillates(text: str) -> bool:
    return bool(_said(text, ("oscillating",)))


def names_a_kind(text: str) -> bool:
    return bool(_family(text) or _said(text, _UNMODELLED))


def _family(text: str) -> str:
    """A "single drum with tyre drive" is no tyre roller, and a "placa apisonadora" no roller."""
    if small := _said(text, ("frog_rammer", "plate", "rammer")):
        return small
    if _said(text, ("combination", "padfoot", "tandem", "single_drum")):
        return "roller"
    if _said(text, ("tyre_roller",)) and "drum" not in text.lower():
        return "tyre_roller"
    return "roller" if _said(text, ("roller", *_STRUCTURES, "oscillating")) else ""


def kind_of(words: MachineWords, figures: Mapping[str, Listed]) -> SheetKind:
    """Raises InputError for a kind that has no model. The name adds to what the type says, but never overrules it."""
    family = _family(words.type)
    is_specific = family not in ("", "roller") or _said(words.type, _STRUCTURES)
    if unmodelled := _said(words.type, _UNMODELLED) or ("" if is_specific else _said(words.name, _UNMODELLED)):
        title, reason = _UNMODELLED[unmodelled]
        raise InputError(f"is {title}, which this program cannot model. {reason.removesuffix('.')}")
    named = family or _family(words.name)
    both = f"{words.type}; {words.name}"
    kind = SheetKind(named or _inferred_family(figures), is_static=bool(_said(words.type, ("static",))))
    if kind.type == "roller":
        kind = _roller(kind, words, figures)
    elif kind.type == "plate":
        kind = kind._replace(exciter=_PLATE_EXCITERS.get(_said(both, _PLATE_EXCITERS), ""))
    elif kind.type == "rammer" and not family and "jump_height" in figures:
        kind = kind._replace(type=_inferred_family(figures))
    if named:
        return kind
    taken = f"From its figures it is taken as a {MACHINE_TYPES[kind.type].title.lower()}."
    if words.type and not re.search(r"\d", words.type):  # a word, and not a model's code
        return kind._replace(is_inferred=True, doubts=(f"The type {quoted(words.type)} is unknown. {taken}",))
    return kind._replace(is_inferred=True, remarks=(taken, *kind.remarks))


def _roller(kind: SheetKind, words: MachineWords, figures: Mapping[str, Listed]) -> SheetKind:
    both = f"{words.type}; {words.name}"
    structure = _said(words.type, _STRUCTURES) or _said(words.name, _STRUCTURES)
    if not structure and figures.keys() & _SECOND_DRUM_ITEMS:
        structure = "tandem"
    has_pads = bool(_said(both, ("padfoot",)) or figures.keys() & set(PAD_ITEMS))
    kind = kind._replace(structure=structure, exciter=_said(both, _EXCITERS))
    if structure == "combination":
        return kind._replace(remarks=(_COMBINED,))
    if structure == "tandem":
        if has_pads:
            raise InputError("has two padded drums, as a trench roller does, which this program cannot model")
        drums_on = _drums_on(words.drums_on)
        is_small = _said(both, ("hand_guided",)) or 0 < _mass_and_frequency(figures)[0] < _HEAVIEST_HAND_GUIDED
        shares = bool(is_small) and drums_on in ("", "both") and not figures.keys() & _SECOND_DRUM_ITEMS
        return kind._replace(type="tandem", drums_on=drums_on, shares_exciter=shares)
    if has_pads:
        return kind._replace(type="padfoot", structure=structure or "single_drum")
    if structure or not (_said(words.note, ("tandem", "padfoot", "oscillating")) or _is_like_a_tandem(figures)):
        return kind
    remark = "One smooth drum is modelled, though its note or figures suggest another kind. If so, give that type."
    return kind._replace(remarks=(remark,))


def _is_like_a_tandem(figures: Mapping[str, Listed]) -> bool:
    mass, frequency = _mass_and_frequency(figures)
    return mass > _HEAVIEST_HAND_GUIDED and frequency > _FASTEST_SINGLE_DRUM


def _mass_and_frequency(figures: Mapping[str, Listed]) -> tuple[float, ...]:
    """Zero for one that is not listed."""
    return tuple(figures[key].settings[0] if key in figures else 0.0 for key in ("operating_mass", "frequency"))


def _drums_on(text: str) -> str:
    ends = {match.lastgroup for match in qualifier_pattern().finditer(without_accents(text[:200]))} & {"front", "rear"}
    if len(ends) == 2 or _said(text, ("both",)):
        return "both"
    if ends or text.strip() == "1":
        return str(next(iter(ends), "front"))
    if re.search(r"\w", text):
        raise InputError(f"{quoted(text)} is unknown; use front, rear or both", "vibrating drums")
    return ""


def _inferred_family(figures: Mapping[str, Listed]) -> str:
    mass, frequency = _mass_and_frequency(figures)
    if "jump_height" in figures:  # a crank rammer's sheet may list one too, but it strikes ten times as often
        return "rammer" if frequency > _FASTEST_FROG else "frog_rammer"
    if "blow_energy" in figures or (0 < mass < _HEAVIEST_RAMMER and 0 < frequency < _FASTEST_RAMMER):
        return "rammer"
    if figures.keys() & _DRUM_ITEMS and not 0 < mass < _HEAVIEST_RAMMER:
        return "roller"
    has_base = figures.keys() & {"contact_length", "area"}
    return "plate" if has_base or 0 < mass < _HEAVIEST_PLATE or (not mass and "length" in figures) else "roller"
