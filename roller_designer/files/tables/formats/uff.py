"""Universal files from vibration analysers. Each function (dataset 58 or 58b) is a sheet."""

import re
import tempfile
import warnings
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ....core.errors import InputError
from ..rows import MAX_SHEETS, Book, Sheet
from .signals import TIME_HEADER, signal_sheet, titled

_FUNCTION, _UNITS = 58, 164
_TIME_RESPONSE, _SPECTRUM, _ORDER_FUNCTION = 1, 12, 27
_DISPLACEMENT, _ACCELERATION, _TIME, _FREQUENCY, _RPM = 8, 12, 17, 18, 19
_QUANTITIES = {_DISPLACEMENT: ("Displacement", "m"), 11: ("Velocity", "m/s"), _ACCELERATION: ("Acceleration", "m/s^2")}
_PADDED_DELIMITER = re.compile(rb"^ {4}-1 {1,73}\r?$", re.MULTILINE)
_DIRECTIONS, _VERTICAL = {1: "X", 2: "Y", 3: "Z"}, 3


def is_uff(data: bytes) -> bool:
    return bool(re.match(rb"\s* {4}-1 *\r?\n +\d{1,4}b?\s", data[:400].removeprefix(b"\xef\xbb\xbf")))


@contextmanager
def _readable() -> Iterator[None]:
    warnings.filterwarnings("ignore", module="pyuff")  # `catch_warnings` is not safe among threads
    try:
        yield
    except InputError:
        raise
    except Exception:  # all that pyuff raises is of this plain type
        raise InputError("is not a readable universal file: it may be cut off, or its columns shifted") from None


def read_uff(path: Path, data: bytes) -> Book:
    if _PADDED_DELIMITER.search(data) and b"58b" not in data:
        return read_uff_text(data.decode("latin-1"))
    return _book(_opened(path, data))


def read_uff_text(text: str) -> Book:
    """One that was pasted, or saved again by an editor. pyuff reads only files, and only with bare delimiters."""
    if "58b" in text:
        raise InputError("is a binary universal file, which is read only as its analyser saved it: open that file")
    data = "\n".join(line.rstrip() for line in text.splitlines()).encode(errors="replace") + b"\n"
    with _readable(), tempfile.NamedTemporaryFile(suffix=".uff", delete=False) as copy:
        copy.write(data)
    path = Path(copy.name)
    try:
        file = _opened(path, data)
    except InputError:
        path.unlink()
        raise
    weakref.finalize(file, path.unlink, missing_ok=True)
    return _book(file)


def _opened(path: Path, data: bytes) -> Any:
    import pyuff

    if len(re.findall(rb" {4}-1\s", data)) > 2 * MAX_SHEETS:
        raise InputError(f"has more than {MAX_SHEETS} datasets")
    with _readable():
        return pyuff.UFF(str(path))


def _book(file: Any) -> Book:
    with _readable():
        types = file.get_set_types().tolist()
        heads = {at: file.read_sets(at, header_only=True) for at, kind in enumerate(types) if kind == _FUNCTION}
        per_metre = float(file.read_sets(types.index(_UNITS))["length"]) if _UNITS in types else 0.0
        if not heads:
            raise InputError("is a universal file with no whole dataset 58: it may be cut off, or edited")
        names = {at: _name(number, head) for number, (at, head) in enumerate(heads.items(), 1)}
        order = sorted(heads, key=lambda at: _unlikeliness(heads[at]))
    return Book({names[at]: partial(_sheet, file, at, per_metre) for at in order})


def _unlikeliness(head: dict[str, Any]) -> tuple[bool, bool]:
    return head["ordinate_spec_data_type"] != _ACCELERATION, abs(head["rsp_dir"]) != _VERTICAL


def _label(text: str) -> str:
    return "" if text.strip().upper() == "NONE" else text.strip()


def _name(number: int, head: dict[str, Any]) -> str:
    direction = _DIRECTIONS.get(abs(head["rsp_dir"]))
    point = f"point {head['rsp_node']} {direction}" if direction else ""
    return f"{number}: " + (", ".join(filter(None, (_label(head["id1"]), point))) or "function")


def _sheet(file: Any, at: int, per_metre: float, max_rows: int) -> Sheet:
    with _readable():
        function = file.read_sets(at)
        count, values = function["num_pts"], function["data"]
        if not 0 < count <= len(values):
            raise InputError(f"holds {len(values)} of its {count} values: it may be cut off")
        values = np.abs(values[:count]) if np.iscomplexobj(values) else values[:count]
        name, si_unit = _QUANTITIES.get(function["ordinate_spec_data_type"], ("", ""))
        name = name or _label(function["ordinate_axis_lab"]) or "Signal"
        unit = _label(function["ordinate_axis_units_lab"])
        if not unit and si_unit and per_metre > 0:
            values, unit = values / per_metre, si_unit
        is_amplitude = function["func_type"] in (0, _TIME_RESPONSE, _SPECTRUM, _ORDER_FUNCTION)
        if not is_amplitude or (function["func_type"] != _TIME_RESPONSE and function["orddenom_spec_data_type"] > 1):
            name = f"Ratio or power of {name.lower()}"  # which no reader takes for an amplitude
        headers = [_abscissa(function), titled(name, unit)]
    return signal_sheet(headers, [function["x"][:count], values], max_rows)


def _abscissa(function: dict[str, Any]) -> str:
    kind, unit = function["abscissa_spec_data_type"], _label(function["abscissa_axis_units_lab"])
    if kind == _TIME or function["func_type"] == _TIME_RESPONSE:
        return titled("Time", unit) if unit.lower() not in ("", "s", "sec") else TIME_HEADER
    if kind in (_FREQUENCY, _RPM):
        return titled("Frequency", unit or ("rpm" if kind == _RPM else "Hz"))
    return titled(_label(function["abscissa_axis_lab"]) or "Abscissa", unit)
