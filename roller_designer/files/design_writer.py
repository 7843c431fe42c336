"""Write design files. Saving over the text that was opened keeps its comments, its order and its units."""

import textwrap
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.items import Item, Table, Trivia

from ..core.errors import InputError
from ..core.inputs import Input, Inputs, Quantity, plain_name
from ..core.quantities import exact_text
from ..core.units import MODULUS, UnitSystem
from ..design.courses import Course
from ..design.design import SHARED_TABLES, Design
from ..groundworks.kinds import DECELERATION
from ..groundworks.series import INTERVAL, Record, Rows
from ..machines.case import Case
from ..machines.machine import Machine
from ..site.ground import Ground
from .design_reader import FORMAT, parse_design
from .design_sections import MACHINE, Sections, commented_lines, joined, split_sections, with_comments
from .machine_matching import matched
from .saving import write_whole

Content = Inputs | Mapping[str, object]  # of a table; a value that is one of these again is a table within it
_UNEDITABLE = (InputError, tomlkit.exceptions.TOMLKitError, AttributeError, TypeError, ValueError)


class _Verbatim(Item):
    """A value that is already TOML. tomlkit would take seconds to build a long table cell by cell."""

    def __init__(self, text: str) -> None:
        super().__init__(Trivia())
        self._text = text

    def as_string(self) -> str:
        return self._text

    @property
    def value(self) -> str:
        return self._text


def save_design(
    design: Design,
    path: Path,
    units: UnitSystem = UnitSystem.SI,
    original: str = "",
    machine_texts: Sequence[str] | None = None,
) -> str:
    """Returns the text that was written."""
    text = design_text(design, units, original, machine_texts)
    write_whole(path, text.encode("utf-8"))
    return text


def design_text(
    design: Design, units: UnitSystem = UnitSystem.SI, original: str = "", machine_texts: Sequence[str] | None = None
) -> str:
    """`machine_texts` has the table from which each machine was read, or "". Else likeness decides."""
    if not original and not any(machine_texts or ()):
        return _text(design, units, split_sections(""), [""] * len(design.machines))
    with suppress(*_UNEDITABLE):
        sections = split_sections(original)
        if machine_texts is None:
            machine_texts = texts_by_likeness(design, original)
        text = _text(design, units, sections, machine_texts)
        if (written := parse_design(text)) == design or written == parse_design(design_text(design, units)):
            return text
    # Laid out too unusually to edit in place.
    return with_comments("", [line for _, line in commented_lines(original)]) + design_text(design, units)


def texts_by_likeness(design: Design, original: str) -> tuple[str, ...]:
    """For each machine, the table of `original` that it seems to come from, or ""."""
    texts = split_sections(original).machine_texts
    if not texts:
        return ("",) * len(design.machines)
    places = matched(parse_design(original).machines, design.machines)
    if len(texts) == len(places) == 1:
        places = [0]
    return tuple("" if place is None else texts[place] for place in places)


def _text(design: Design, units: UnitSystem, old: Sections, machine_texts: Sequence[str]) -> str:
    machines = [
        _edited(text or f"\n[[{MACHINE}]]\n", {MACHINE: machine}, units)
        for text, machine in zip(machine_texts, design.machines, strict=True)
    ]
    tables, slots = _shared_tables(design), len(old.machine_texts)
    texts = [_edited(old.opening, {"format": FORMAT}, units)]
    if not slots:
        texts += machines
    for name, text in old.tables:
        if name == MACHINE:  # the last one's place takes all that are left
            slots -= 1
            taken = 1 if slots else len(machines)
            texts += machines[:taken]
            del machines[:taken]
        elif name in tables:
            texts.append(_edited(text, {name: tables.pop(name)}, units))
    texts += ["\n" + _edited("", {name: table}, units) for name, table in tables.items() if _entries(table)]
    return joined([*texts, old.closing])


def _shared_tables(design: Design) -> dict[str, Content]:
    tables: dict[str, Content] = {name: design.table(name) for name in SHARED_TABLES}
    if methods := design.groundworks.held():
        tables["groundworks"] = methods
    if pinned := design.pinned:
        tables["pinned"] = {"name": pinned.name, **_case_tables(pinned.case)}
    if design.strip:
        tables["strip"] = _case_tables(design.strip)
    numbered = [*enumerate(design.courses_below, 1), *enumerate(design.courses_above, len(design.courses_below) + 2)]
    if numbered:
        tables["course"] = {str(number): _course_tables(course) for number, course in numbered}
    if design.tested:
        tables["tested"] = design.tested
    return tables


def _case_tables(case: Case) -> dict[str, Content]:
    return {"machine": case.machine, "ground": case.ground, "soil": case.soil, "job": case.job}


def _course_tables(course: Course) -> Content:
    modulus = {"lift_modulus": exact_text(course.lift_modulus, MODULUS)} if course.lift_modulus else {}
    strip = {"strip": _case_tables(course.strip)} if course.strip else {}
    return {**modulus, "soil": course.soil, "job": course.job, **strip}


def _edited(text: str, content: Content, units: UnitSystem) -> str:
    """A comment whose line has to go stays, with that line as a comment too."""
    document = tomlkit.parse(text)
    _fill(document, content, units)
    edited = tomlkit.dumps(document)
    kept, lost = Counter(comment for comment, _ in commented_lines(edited)), []
    for comment, line in commented_lines(text):
        kept[comment] -= 1
        if kept[comment] < 0:
            lost.append(line)
    return with_comments(edited, lost) if lost else edited


def _entries(content: Content) -> Mapping[str, Any]:
    if not isinstance(content, Inputs):
        return content
    typed = content.typed()
    if isinstance(content, Machine):
        figures = {key: value for key, value in typed.items() if key in content.quantities()}
        return {**({"name": content.name} if content.name else {}), "type": content.type, **figures, **typed}
    return {"model": content.model, **typed} if isinstance(content, Ground) else typed


def _fill(table: Any, content: Content, units: UnitSystem) -> None:
    entries, specs = _entries(content), content.inputs() if isinstance(content, Inputs) else {}
    spelt = {plain_name(key): key for key in table}
    for key in spelt.keys() - entries.keys():
        del table[spelt[key]]
    for key, value in entries.items():
        spec, name = specs.get(key), spelt.get(key, key)
        if isinstance(value, Inputs | Mapping):
            if name not in table:
                table[name] = _new_table(value)
            within = table[name]
            _fill(within[0] if isinstance(within, list) else within, value, units)  # [[machine]] is a list of one
        elif name not in table or not _reads_as(spec.read if spec else lambda raw, _: raw, table[name], value):
            table[name] = _written(spec, value, units)


def _new_table(content: Content) -> Table:
    values = _entries(content).values()
    return tomlkit.table(is_super_table=bool(values) and all(isinstance(value, Inputs | Mapping) for value in values))


def _reads_as(read: Callable[[object, bool], Any], item: Any, value: object) -> bool:
    try:
        return bool(read(item.unwrap() if hasattr(item, "unwrap") else item, True) == value)
    except InputError:
        return False


def _written(spec: Input | None, value: Any, units: UnitSystem) -> Any:
    if isinstance(spec, Quantity) and "" not in spec.kind.units:
        return exact_text(value, spec.kind, units)
    if isinstance(spec, Rows):
        return _Verbatim("[\n" + "".join(f"    {_row_text(row, units)},\n" for row in value) + "]")
    if isinstance(value, Record):
        numbers = textwrap.indent(
            textwrap.fill(", ".join(map(repr, value.values)), 110, break_on_hyphens=False), "    "
        )
        interval = _written(INTERVAL, value.interval, units)
        return _Verbatim(f'{{ interval = "{interval}", unit = "{DECELERATION.si}", values = [\n{numbers}\n] }}')
    return list(value) if isinstance(value, tuple) else value


@lru_cache(maxsize=8192)  # the recovery copy is written after every edit
def _row_text(row: Inputs, units: UnitSystem) -> str:
    cells = {key: _written(row.inputs()[key], value, units) for key, value in row.typed().items()}
    plain = {key: int(cell) if isinstance(cell, float) and cell.is_integer() else cell for key, cell in cells.items()}
    return "{ " + ", ".join(f"{key} = {tomlkit.item(cell).as_string()}" for key, cell in plain.items()) + " }"
