"""The machine library: the datasheets that come with the program, and the user's own machines."""

import re
import unicodedata
import uuid
from collections.abc import Sequence
from contextvars import Context
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..core.errors import InputError
from ..core.resources import RESOURCES
from ..design.design import Design
from ..files.design_reader import load_design
from ..machines.machine import Machine
from ..studies.comparing.nf_classes import nf_text
from .classes import Classes, classify, datasheet_of
from .datasheet import Datasheet
from .derivation import gaps
from .reader import load_table, read_datasheets

OWN, CURRENT, OLD = "My machines", "Current", "1958"
_BUILT_IN = {"current.csv": CURRENT, "recent.csv": CURRENT, "more-rollers.csv": CURRENT, "1958.csv": OLD}
COLLECTIONS = (CURRENT, OWN, OLD)
_SECOND_HAND = re.compile(r"second hand|dealer|quoted")
TRUST = {
    "Maker's": "Read from a copy of the maker's own publication.",
    "Second hand": "Quoted by someone else, and not checked against the maker's own publication.",
    "Thesis": "As Tanimoto listed it in 1958.",
    "Your own": "As you saved it.",
}


class LibraryEntry(NamedTuple):
    collection: str
    sheet: Datasheet
    classes: Classes
    flags: Sequence[str] = ()
    machine: Machine | None = None  # None if its sheet has gaps
    path: Path | None = None  # of the user's own

    @property
    def maker(self) -> str:
        return "" if self.collection == OWN else next(iter(self.sheet.name.split()), "")

    @property
    def trust(self) -> str:
        """A key of TRUST."""
        if self.collection != CURRENT:
            return "Your own" if self.collection == OWN else "Thesis"
        return "Second hand" if _SECOND_HAND.search(self.sheet.source) else "Maker's"

    @property
    def gaps(self) -> list[str]:
        """What must be estimated before it can join a design."""
        return [] if self.machine else gaps(self.sheet)

    def matches(self, query: str) -> bool:
        """True if every word of the query is in the name, the classes, the notes or the source."""
        sheet, classes = self.sheet, self.classes
        words = (sheet.name, self.collection, classes.structure, nf_text(classes.nf_class), sheet.note, sheet.source)
        text = "\n".join(map(_searchable, words))
        return all(_searchable(word) in text for word in query.split())


class Shelf(NamedTuple):
    """A choice of entries. What is empty or None does not narrow it."""

    collection: str = CURRENT
    kind: str = ""  # a word or more of its title
    maker: str = ""
    mass: tuple[float | None, float | None] = (None, None)
    width: tuple[float | None, float | None] = (None, None)
    search: str = ""

    def holds(self, entry: LibraryEntry) -> bool:
        kind = _searchable(self.kind.replace("_", ""))
        return (
            self.collection in ("", entry.collection)
            and (kind in _searchable(entry.classes.structure) or kind == _searchable(entry.sheet.type.replace("_", "")))
            and _searchable(self.maker) in ("", _searchable(entry.maker))
            and _is_within(entry.sheet.get("operating_mass"), *self.mass)
            and _is_within(entry.sheet.get("width"), *self.width)
            and entry.matches(self.search)
        )


def _is_within(value: float | None, low: float | None, high: float | None) -> bool:
    if low is None and high is None:
        return True
    return value is not None and (low or 0) <= value * (1 + 1e-9) and value * (1 - 1e-9) <= (high or value)


def _searchable(text: str) -> str:
    """So that "vra16" finds VRA-1.6, and "abg" A.B.G."""
    return re.sub(r"[\s.·-]", "", unicodedata.normalize("NFKC", text).casefold())


@cache
def built_in() -> list[LibraryEntry]:
    return Context().run(_read_built_in)  # its notes are kept, so they must not follow the units of the moment


def _read_built_in() -> list[LibraryEntry]:
    entries = []
    for name, collection in _BUILT_IN.items():
        for row in read_datasheets(load_table(RESOURCES / "machines" / name), ".").entries:
            if row.sheet is None:
                raise InputError(str(row.problem), place=(name, row.where))
            flags = row.derived.flags if row.derived else row.sheet.doubts
            machine = row.derived.machine if row.derived else None
            entries.append(LibraryEntry(collection, row.sheet, classify(row.sheet), flags, machine))
    return entries


class OwnMachines:
    """Design files in one folder. Each saving makes a new one, so that a damaged file costs no other."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def read(self) -> tuple[list[LibraryEntry], list[str]]:
        """The machines, and a message for each file that cannot be read."""
        entries, problems = [], []
        for path in sorted(self.folder.glob("*.toml")):
            try:
                machines = load_design(path).machines
            except InputError as error:
                problems.append(str(error))
                continue
            for machine in machines:
                sheet = datasheet_of(machine)
                entries.append(LibraryEntry(OWN, sheet, classify(sheet), (), machine, path))
        return sorted(entries, key=lambda entry: entry.sheet.name.casefold()), problems

    def add(self, machines: Sequence[Machine]) -> int:
        """Returns how many were new. One that is already there, figure for figure, is not saved twice."""
        from ..files.design_writer import save_design

        present = {entry.machine for entry in self.read()[0]}
        new = tuple(machine for machine in dict.fromkeys(machines) if machine not in present)
        if new:
            try:
                self.folder.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise InputError(f"cannot be made: {error.strerror}", place=(str(self.folder),)) from None
            save_design(Design(new), self.folder / f"{uuid.uuid4().hex[:12]}.toml")
        return len(new)

    def remove(self, entry: LibraryEntry) -> None:
        from ..files.design_writer import save_design

        if entry.path is None:
            return
        design = load_design(entry.path)
        if kept := tuple(machine for machine in design.machines if machine != entry.machine):
            save_design(Design(kept), entry.path)
            return
        try:
            entry.path.unlink()
        except OSError as error:
            raise InputError(f"cannot be removed: {error.strerror}", place=(str(entry.path),)) from None
