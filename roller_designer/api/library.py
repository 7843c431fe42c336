"""The machines that come with the program."""

from ..core import units as u
from ..core.errors import InputError
from ..core.inputs import Quantity, choose
from ..datasheets.derivation import gaps_text
from ..datasheets.library import CURRENT, OLD, LibraryEntry, Shelf, built_in
from ..design.design import Design
from ..files.design_writer import save_design
from .arguments import FilePath, Json, argument, design_path, located, refusal

_SHELVES = {"current": CURRENT, "1958": OLD, "all": ""}


def library(
    *,
    shelf: str = "current",
    kind: str = "",
    maker: str = "",
    mass: str = "",
    width: str = "",
    search: str = "",
    out: FilePath | None = None,
) -> Json:
    """`mass` and `width` are ranges, such as "10 t:13 t". `out` gets those that lack nothing, as a design."""
    with located(argument("shelf")):
        collection = _SHELVES[choose(str(shelf), _SHELVES)]
    wanted = Shelf(collection, kind, maker, _range(mass, "mass", u.MASS), _range(width, "width", u.SIZE), search)
    path, entries = design_path(out) if out else None, list(filter(wanted.holds, built_in()))
    if path:
        if not (machines := tuple(entry.machine for entry in entries if entry.machine)):
            raise refusal("would be empty: no complete machine in the library matches", "out")
        save_design(Design(machines), path, u.MESSAGE_UNITS.get())
    return {"machines": list(map(_as_json, entries))}


def _range(text: str, name: str, kind: u.Kind) -> tuple[float | None, float | None]:
    spec = Quantity(name, "", kind=kind, limits=(0, 1e7), usual=(0, 1))
    low, colon, high = text.partition(":")
    with located(argument(name)):
        if text and not colon:
            raise InputError(
                f'must be a range, such as "1000 {kind.unit()}:2000 {kind.unit()}". An end may be left out'
            )
        least, most = (spec.read(end.strip(), False) if end.strip() else None for end in (low, high))
    return least, most


def _as_json(entry: LibraryEntry) -> Json:
    sheet = entry.sheet
    return {
        "name": sheet.name,
        "maker": entry.maker,
        "type": sheet.type,
        "kind": entry.classes.structure,
        "operating_mass_kg": sheet.get("operating_mass"),
        "width_m": sheet.get("width"),
        "nf_p98_736_class": entry.classes.nf_class,
        "source": sheet.source,
        "trust": entry.trust,
        "lacks": gaps_text(sheet).split(" and no ") if entry.gaps else [],
        "flags": list(entry.flags),
    }
