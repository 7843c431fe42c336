"""Read design files."""

import re
import tomllib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from ..core.errors import InputError, quoted
from ..core.inputs import choose, plain_keys, suggestion
from ..core.resources import RESOURCES
from ..design.design import Design
from ..design.map_settings import MapSettings
from ..design.measurements import Measurements
from ..design.optimiser_settings import KeptOptimum, OptimiserSettings
from ..design.presentation import MAX_MACHINES, ReportDetails, View
from ..design.sizing import Sizing
from ..design.sweep_settings import SweepSettings
from ..groundworks.tables import Groundworks, read_groundworks
from ..machines.catalogue import read_machine
from ..machines.machine import Machine
from ..site.ground_models import DEFAULT_GROUND, read_ground
from ..site.job import Job
from ..site.soil import Soil
from .migration.format_1 import FORMAT_1_GROUND, from_format_1
from .site_tables import read_courses, read_pinned, read_strip
from .text import decode, read_bytes

FORMAT = 2
MAX_BYTES = 4 * 2**20
MAX_NESTING = 16


_READERS: dict[str, Callable[[object], Any]] = {
    "ground": read_ground,
    "soil": Soil.from_file,
    "job": Job.from_file,
    "sweep": SweepSettings.from_file,
    "sizing": Sizing.from_file,
    "map": MapSettings.from_file,
    "optimiser": OptimiserSettings.from_file,
    "optimum": KeptOptimum.from_file,
    "view": View.from_file,
    "report": ReportDetails.from_file,
    "measurements": Measurements.from_file,
    "pinned": read_pinned,
    "strip": read_strip,
    "course": read_courses,
    "tested": read_machine,
    "groundworks": read_groundworks,
}
_STRING_OR_COMMENT = re.compile(
    r'''"""[\s\S]*?(?:"""|\Z)|'{3}[\s\S]*?(?:'{3}|\Z)|"(?:[^"\\\n]|\\.)*+"?|'[^'\n]*+'?|#.*'''
)


def read_design_text(path: Path) -> str:
    try:
        text = decode(read_bytes(path, MAX_BYTES))
    except InputError as error:
        raise error.within(str(path)) from None
    # Text copied from a web page or an e-mail has no-break spaces, which TOML allows only in strings and comments.
    return re.sub(f"({_STRING_OR_COMMENT.pattern})|\xa0", lambda found: found[1] or " ", text)


def load_design(path: Path) -> Design:
    return parse_design(read_design_text(path), str(path))


def parse_design(text: str, origin: str = "") -> Design:
    try:
        return _with_present_calibration(_design(text))
    except InputError as error:
        raise error.within(origin) from None


def _with_present_calibration(design: Design) -> Design:
    if design.soil.is_calibrated or not design.soil.has_strip:
        return design
    from .migration.old_strips import refitted  # the fits load scipy, which most files never need

    return refitted(design)


def load_groundworks(path: Path) -> Groundworks:
    """The groundworks of a design file, which for this purpose needs no machine."""
    text = read_design_text(path)
    try:
        tables = plain_keys(_parse_toml(text))
        shared, machines = _tables(tables, _take_format(tables))
        return Design(machines, **shared).groundworks if machines else shared.get("groundworks", Groundworks())
    except InputError as error:
        raise error.within(str(path)) from None


def _parse_toml(text: str) -> dict[str, Any]:
    _refuse_deep_nesting(text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        lines = text.split("\n")
        position = re.search(r"at line (\d+)", str(error))
        number = int(position[1]) if position else len(text.rstrip().split("\n"))
        cause = str(error).partition(" (at ")[0].lower()[:200]
        if not position or (number == len(lines) and not text.endswith("\n")):
            cause += "; the file may be cut off"
        if re.fullmatch(r"""\s*[\w-]+\s*=\s*[^"'\[\s].*""", lines[number - 1][:500]):
            cause += '; a value with a unit or a decimal comma needs straight quotes, as in "740 kg"'
        raise InputError(cause, place=(f"line {number}, {quoted(lines[number - 1])}",)) from None
    except (ValueError, RecursionError):
        raise InputError("holds a number that is too long, or values nested too deeply") from None


def _refuse_deep_nesting(text: str) -> None:
    """The parser recurses on brackets and slows down on long dotted keys."""
    bare, depth = _STRING_OR_COMMENT.sub("x", text), 0
    for bracket in re.findall(r"[][{}]", bare):
        depth = depth + 1 if bracket in "[{" else max(0, depth - 1)
        if depth > MAX_NESTING:
            break
    if depth > MAX_NESTING or re.search(rf"(?:\.[\w \t-]*+){{{MAX_NESTING}}}", bare):
        raise InputError(f"is nested more than {MAX_NESTING} levels deep")


def _design(text: str) -> Design:
    tables = plain_keys(_parse_toml(text))
    version = _take_format(tables)
    shared, machines = _tables(tables, version)
    design = Design(machines, **shared, file_text=text)
    return from_format_1(design) if version == 1 else design


def _take_format(tables: dict[str, Any]) -> int:
    if not tables:
        raise InputError("is empty")
    version = tables.pop("format", None)
    if version is None:
        raise InputError(f"is missing. A design file begins with: format = {FORMAT}", "format")
    if not re.fullmatch(r"[1-9]\d*(\.0)?", str(version).strip()):
        raise InputError(f"must be a whole number from 1 up, not {quoted(version)}", "format")
    if float(version) > FORMAT:
        newer = f"{str(version)[:20]} is newer than this program reads (format {FORMAT}). Update Roller Designer."
        raise InputError(newer, "format")
    return round(float(version))


def _tables(tables: dict[str, Any], version: int) -> tuple[dict[str, Any], tuple[Machine, ...]]:
    ground = FORMAT_1_GROUND if version == 1 else DEFAULT_GROUND
    readers: dict[str, Callable[[object], Any]] = _READERS | {
        "ground": partial(read_ground, default=ground),
        "pinned": partial(read_pinned, ground=ground),
    }
    machines = tables.pop("machine", [])
    shared: dict[str, Any] = {"ground": ground()}
    for name, table in tables.items():
        if name not in _READERS:
            raise InputError(f"unknown table or key; {suggestion(name, ['machine', *_READERS])}", quoted(name)[1:-1])
        try:
            shared[name] = readers[name](table)
        except InputError as error:
            raise error.within(f"[{name}]") from None
    shared["courses_below"], shared["courses_above"] = shared.pop("course", ((), ()))
    return shared, _machines(machines if isinstance(machines, list) else [machines])


def _machines(tables: list[Any]) -> tuple[Machine, ...]:
    if len(tables) > MAX_MACHINES:
        raise InputError(f"a design holds at most {MAX_MACHINES} machines, not {len(tables)}")
    machines = []
    for number, table in enumerate(tables, 1):
        try:
            machines.append(read_machine(table))
        except InputError as error:
            name = table.get("name") if isinstance(table, dict) else None
            raise error.within(f"machine {number}" + (f" ({quoted(name)})" if name else "")) from None
    return tuple(machines)


def example_paths() -> dict[str, Path]:
    return {path.stem: path for path in sorted((RESOURCES / "examples").glob("*.toml"))}


def example_path(name: str) -> Path:
    paths = {stem.replace("-", "_"): path for stem, path in example_paths().items()}
    try:
        return paths[choose(name, paths)]
    except InputError:
        raise InputError(f"{quoted(name)} is unknown; {suggestion(name, example_paths())}", "example") from None
