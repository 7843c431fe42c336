"""Read the rows of a table of datasheets into machines. A bad row is named, and costs no other."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..core.errors import InputError, quoted
from ..core.progress import Progress, unwatched
from ..core.units import SIZE
from ..design.design import MAX_MACHINES
from ..files.tables.accounting import Account
from ..files.tables.columns import TOTALS, is_blank
from ..files.tables.headers import Use
from ..files.tables.layout import Layout, is_number, lay_out
from ..files.tables.options import AUTOMATIC, TableOptions
from ..files.tables.reader import TableFile
from ..files.tables.rows import Row
from ..files.tables.writer import FORMULA_STARTS
from ..machines.catalogue import MACHINE_TYPES
from .cells import AmbiguousNumber, Marks
from .datasheet import DRIVE_ITEMS, ITEMS, Datasheet, Listed, is_setting
from .derivation import Derived, derive, draft_of, gaps
from .drum_figures import as_rear_drum, with_drives_sorted
from .figures import Figures, Source, row_figures, sources_of, table_mark
from .headers import DATASHEETS, is_unit, qualifier_pattern
from .kinds import MachineWords, kind_of, names_a_kind, oscillates

_DRUM_WORDS = re.compile(r"[\s(]*\b(drum|roll|axle|bandage)\b[\s)]*$|\s*\(\s*\)", re.IGNORECASE)
_MARK_NAMES = {".": "point", ",": "comma"}


class Entry(NamedTuple):
    """One row: its machine, or why it has none."""

    row: int
    place: str
    name: str
    sheet: Datasheet | None
    derived: Derived | None
    problem: InputError | None

    @property
    def where(self) -> str:
        return f"{self.place} ({quoted(self.name)})" if self.name else self.place


class Imported(NamedTuple):
    entries: list[Entry]
    notices: list[str]  # about whole columns

    @property
    def good(self) -> list[Derived]:
        return [entry.derived for entry in self.entries if entry.derived]

    @property
    def question(self) -> str:
        """The first number that needs the user to say which mark is decimal."""
        return next((e.problem.cause for e in self.entries if isinstance(e.problem, AmbiguousNumber)), "")


class _Listing(NamedTuple):
    """The rows of one machine: one, or one for each of its settings."""

    rows: list[Row]
    heading: str  # the kind of machine that a line above them names
    name: str
    rear: list[Row]  # those of its rear drum, where that has rows of its own


def load_table(source: Path | str, options: TableOptions = AUTOMATIC) -> Layout:
    """From a file, or from pasted text. Errors do not name the file."""
    return lay_out(TableFile(source), DATASHEETS, options)


def read_datasheets(table: Layout, decimal: str | None = None, progress: Progress = unwatched) -> Imported:
    """`decimal` is "." or ",", for numbers such as 6.943. If it is None, the rest of the table must settle them."""
    if not any(use.key in ITEMS for use in table.uses):
        seen = ", ".join(map(quoted, table.headers[:8]))
        raise InputError(f'has no column headed "Operating mass (kg)", "Width (mm)" or the like. It has {seen}')
    table = _with_names(table)
    listings = _with_drums_joined(table, list(_listings(table)))
    if not listings:
        raise InputError("has a header but no machines under it")
    if len(listings) > MAX_MACHINES:
        raise InputError(f"has {len(listings)} machines, and a design holds at most {MAX_MACHINES}")
    rows = [row for listing in listings for row in (*listing.rows, *listing.rear)]
    sources, left_out = sources_of(table, rows)
    given = decimal or table.decimal
    marks = Marks(given or table_mark(sources, rows), bool(given))
    entries = []
    for index, listing in enumerate(listings):
        progress(index / len(listings))
        entries.append(_settled_entry(table, listing, sources, marks))
    notices = [*table.notes, *left_out]
    if unused := [header for header, use in zip(table.headers, table.uses, strict=True) if header and not use.key]:
        notices.append(f"Not used: {', '.join(map(quoted, unused))}.")
    notices += _unknown_words(table, sources)
    if inferred := sum(entry.sheet.kind_is_inferred for entry in entries if entry.sheet):
        which = "one machine" if inferred == 1 else f"{inferred} machines"
        notices.append(f"The table does not give a known type for {which}, so it is inferred from the figures.")
    read = (f"{ITEMS[s.key].label.lower()} from {quoted(s.title)}" for s in sorted(sources))
    return Imported(entries, [*notices, Account(f"Read {len(rows)} rows: {'; '.join(read)}.")])


def _unknown_words(table: Layout, sources: Sequence[Source]) -> Iterator[str]:
    """A remark in a header's brackets is passed over when it is matched, and may matter."""
    for source in sources:
        remarks = (text for text in re.findall(r"[(\[]([^()\[\]]+)[)\]]", source.title[:120]) if text != source.unit)
        for text in remarks if source.at not in table.assigned else ():
            if re.search(r"\w", qualifier_pattern().sub("", text)) and not is_unit(text, source.key):
                label = ITEMS[source.key].label.lower()
                yield f"In {quoted(source.title)}, {quoted(text)} is not understood. It is read as the plain {label}."


def _with_names(table: Layout) -> Layout:
    """Names often stand under an empty corner, or under a title of the user's own."""
    if table.places_of("name") or not table.rows:
        return table
    for at, use in enumerate(table.uses[:2]):
        if not use.key and at not in table.assigned and any(re.search(r"[^\W\d]", row.cell(at)) for row in table.rows):
            return replace(table, uses=(*table.uses[:at], Use("name"), *table.uses[at + 1 :]))
    return table


def _listings(table: Layout) -> Iterator[_Listing]:
    """Totals and footnotes are passed over. A line that only names a kind of machine heads the rows below it."""
    numeric = [at for at, use in enumerate(table.uses) if use.key in ITEMS]
    heading = next((text for row in table.above[-1:] if (text := _heading(row)) and not table.places_of("type")), "")
    last = None
    for row in table.rows:
        first = next(filter(None, row.cells), "")
        is_footnote = first.startswith(("#", "*", "※")) and not any(is_number(row.cell(at)) for at in numeric)
        if not first or TOTALS.fullmatch(first) or is_footnote:
            continue
        if named := _heading(row):
            heading = named
        elif last and _text(table, row, "setting") and _name(table, row) in ("", last.name):
            (last.rear if _end(_text(table, row, "setting")) == "rear" else last.rows).append(row)
        else:
            yield from filter(None, [last])
            last = _Listing([row], heading, _name(table, row), [])
    yield from filter(None, [last])


def _end(text: str) -> str:
    """Front or rear, if the text names one drum."""
    ends = {match.lastgroup for match in qualifier_pattern().finditer(text[:200])} & {"front", "rear"}
    return str(ends.pop()) if len(ends) == 1 else ""


def _with_drums_joined(table: Layout, listings: list[_Listing]) -> list[_Listing]:
    """Rows named "X front drum" and "X rear drum" are one machine, wherever they stand."""
    ends: dict[tuple[str, str], _Listing] = {}
    for listing in listings:
        if end := _end(listing.name):
            name = _DRUM_WORDS.sub("", qualifier_pattern().sub(_unless_an_end, listing.name)).strip(" ,:-–")
            ends.setdefault((name, end), listing)
    joined: dict[int, _Listing | None] = {}
    for (name, end), front in ends.items():
        if end == "front" and (rear := ends.get((name, "rear"))):
            joined |= {id(front): front._replace(name=name, rear=rear.rows), id(rear): None}
    return [each for listing in listings if (each := joined.get(id(listing), listing))]


def _unless_an_end(word: re.Match[str]) -> str:
    return "" if word.lastgroup in ("front", "rear") else word[0]


def _heading(row: Row) -> str:
    """Merged across the table, it is in every cell. One that lists several kinds, or a model, heads nothing."""
    texts = set(filter(None, row.cells))
    text = texts.pop() if len(texts) == 1 else ""
    return text if len(text.split()) <= 4 and not re.search(r"[\d,&/]| and ", text) and names_a_kind(text) else ""


def _text(table: Layout, row: Row, key: str) -> str:
    texts = dict.fromkeys(row.cell(at) for at in table.places_of(key) if not is_blank(row.cell(at)) or key == "name")
    text = (" " if key in ("name", "maker") else "; ").join(filter(None, texts))
    # The apostrophe with which a CSV table keeps a name from running as a formula.
    return text[1:] if text[:1] == "'" and text[1:].startswith(FORMULA_STARTS) else text


def _name(table: Layout, row: Row) -> str:
    maker, name, kind = (_text(table, row, key) for key in ("maker", "name", "type"))
    if not name and re.search(r"\d", kind):  # "Type" often heads the model's code
        name = kind
    return name if name.casefold().startswith(maker.casefold()) else f"{maker} {name}".strip()


def _settled_entry(table: Layout, listing: _Listing, sources: Sequence[Source], marks: Marks) -> Entry:
    """A number that is possible either way is settled if only one way gives a machine without a fault."""
    entry = _entry(table, listing, sources, marks)
    if not isinstance(entry.problem, AmbiguousNumber):
        return entry
    tried = []
    for mark, name in _MARK_NAMES.items():
        remark = f"{entry.problem.cause}. Only a decimal {name} gives a likely machine, so that is taken."
        other = _entry(table, listing, sources, Marks(mark), remark)
        tried += [(len(other.derived.flags), other)] if other.derived else []
    tried.sort(key=lambda each: each[0])
    return tried[0][1] if len(tried) == 1 or (tried and tried[0][0] < tried[1][0]) else entry


def _entry(table: Layout, listing: _Listing, sources: Sequence[Source], marks: Marks, remark: str = "") -> Entry:
    row, sheet = listing.rows[0], None
    name = listing.name
    try:
        if len(row.cells) > len(table.headers) and any(_is_split(row, source.at) for source in sources):
            raise InputError("has more cells than there are headers. Put decimal commas in quotes, or use semicolons")
        figures = _joined([row_figures(each, sources, marks) for each in listing.rows])
        if listing.rear:
            rear = _joined([row_figures(each, sources, marks) for each in listing.rear])
            swings = oscillates(" ".join(_text(table, listing.rear[0], key) for key in ("type", "setting", "name")))
            figures.listed.update(as_rear_drum(rear.listed, swings) | figures.listed)
            figures.remarks.append(f"Its rear drum is read from {table.place(listing.rear[0])}.")
        figures.remarks.extend(filter(None, [remark]))
        sheet = _sheet(table, listing, name, figures)
        return Entry(row.number, table.place(row), name, sheet, derive(sheet), None)
    except InputError as error:
        unused = [title for at, title in enumerate(table.headers) if title and row.cell(at) and not table.uses[at].key]
        if sheet and unused and gaps(sheet):
            error = InputError(f"{error.cause}. Not understood: {', '.join(map(quoted, unused[:6]))}")
        return Entry(row.number, table.place(row), name, sheet, None, error)


def _is_split(row: Row, at: int) -> bool:
    """True if this cell and the next could be the halves of a number split at its comma."""
    return row.cell(at).isdigit() and row.cell(at + 1).isdigit()


def _joined(settings: Sequence[Figures]) -> Figures:
    """A machine's settings from a row each. The rest of its figures are those of the first row that has them."""
    joined = settings[0]
    for figures in settings[1:]:
        for key, listed in figures.listed.items():
            if key in joined.listed and is_setting(key):
                joined.listed[key] = Listed(joined.listed[key].settings + listed.settings)
            joined.listed.setdefault(key, listed)
        joined.doubts.extend(figures.doubts)
    return joined


def _said_to_have_tyres(table: Layout, listing: _Listing) -> bool:
    """A single drum's rear row gives the load on its tyres."""
    words = MachineWords(_text(table, listing.rows[0], "type") or listing.heading)
    return kind_of(words, {}).structure in ("single_drum", "combination")


def _sheet(table: Layout, listing: _Listing, name: str, found: Figures) -> Datasheet:
    figures, row = found.listed, listing.rows[0]
    if not figures:
        raise InputError("holds no figures")
    kind_text, note, doubt = (_text(table, row, key) for key in ("type", "note", "doubt"))
    if listing.rear and not _said_to_have_tyres(table, listing):
        kind_text = f"tandem {kind_text}"
    words = MachineWords(kind_text or listing.heading, name, note, _text(table, row, "drums_on"))
    kind = kind_of(words, figures)
    if kind.type == "tandem" and (shared := found.of_both & {"force", "eccentric_moment", "vibrating_mass"}):
        figures |= {key: figures[key]._replace(values=tuple(v / 2 for v in figures[key].values)) for key in shared}
        halved = "What is listed for both drums together is halved for each."
        kind = kind._replace(shares_exciter=False, drums_on=kind.drums_on or "both", remarks=(*kind.remarks, halved))
    # Few tyre rollers vibrate, and the sheets of the others do not say so.
    is_static = kind.is_static or (kind.type == "tyre_roller" and "frequency" not in figures)
    if is_static and not any(key in figures for key in DRIVE_ITEMS):
        figures["force"] = Listed((0.0,))
    along = draft_of(kind.type).along
    if either := figures.pop("diameter_or_length", None):
        figures.setdefault(along, either)
    if size := figures.pop("size", None):
        if len(size.values) != 2:
            raise InputError('must be two lengths, such as "500 x 700 mm"', "size")
        # A drum is wider than it is high, and a plate longer than it is wide.
        width, other = sorted(size.values, reverse=along == "diameter")
        figures = {"width": Listed((width,)), along: Listed((other,))} | figures
        found.remarks.append(f"Of its size, {SIZE.text(width)} is taken as the width.")
    sheet = Datasheet(
        name,
        kind.type,
        figures,
        kind.structure,
        note,
        _text(table, row, "source"),
        doubts=tuple(filter(None, (doubt, *kind.doubts, *found.doubts))),
        remarks=(*kind.remarks, *found.remarks),
        exciter=kind.exciter,
        drums_on=kind.drums_on,
        shares_exciter=kind.shares_exciter,
        kind_is_inferred=kind.is_inferred,
    )
    return with_drives_sorted(sheet) if MACHINE_TYPES[kind.type].traits.has_drum else sheet
