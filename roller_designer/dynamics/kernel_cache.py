"""Keep compiled functions between starts.

numba's own cache watches only the file that a function is in, is tied to the executable in a bundle, and cannot
read from a folder that it may not write to. Here a file's name holds a digest of all that went into it.
"""

import hashlib
import os
import pickle
import sys
import sysconfig
import uuid
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numba
import numpy as np
import platformdirs

SOURCES = Path(__file__).parent / "kernels"
SHIPPED = SOURCES.parent / "compiled"  # filled by the installers
CACHE = Path(os.environ.get("ROLLER_DESIGNER_CACHE") or platformdirs.user_cache_dir("roller-designer")) / "kernel"

_ANY_PROCESSOR = ("generic", "")  # numba's name and features under NUMBA_CPU_NAME=generic
_VERSIONS_KEPT = 4  # of each function, so that two copies of the program do not evict each other


class KernelCache:
    """Stands where numba keeps its own cache. That rests on private parts of numba, so any failure means compiling."""

    cache_path = None

    def __init__(self, function: Any, options: object) -> None:
        self._name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}"
        versions = sys.implementation.cache_tag, sysconfig.get_platform(), numba.__version__, np.__version__
        self._inputs = versions, _source_digest(SOURCES), options, list(_constants(function, set()))

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):
            return self._load(signature, context)
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(Exception):
            self._save(signature, result)

    def _load(self, signature: Any, context: Any) -> Any:
        from numba.core.compiler import CompileResult

        context.refresh()
        own = context.codegen().magic_tuple()[1:]
        for path in (SHIPPED / self._file(signature, _ANY_PROCESSOR), CACHE / self._file(signature, own)):
            with suppress(OSError):
                stored = path.read_bytes()
                if stored[:32] == hashlib.sha256(stored[32:]).digest():  # damaged machine code would crash
                    return CompileResult._rebuild(context, *pickle.loads(stored[32:]))
        return None

    def _save(self, signature: Any, result: Any) -> None:
        from numba.core import serialize

        if result.library.has_dynamic_globals:  # addresses that hold only in this process
            return
        content = serialize.dumps(result._reduce())
        draft = CACHE / f"{self._name}-{uuid.uuid4().hex[:8]}.tmp"
        with suppress(OSError):  # a full disk, or nowhere to write
            CACHE.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(hashlib.sha256(content).digest() + content)
            draft.replace(CACHE / self._file(signature, result.codegen.magic_tuple()[1:]))
            for old in sorted(CACHE.glob(f"{self._name}-*"), key=os.path.getmtime)[:-_VERSIONS_KEPT]:
                old.unlink()

    def _file(self, signature: Any, processor: tuple[str, ...]) -> str:
        digest = hashlib.sha256(repr((self._inputs, str(signature), processor)).encode())
        return f"{self._name}-{digest.hexdigest()[:16]}.nbc"


@cache
def _source_digest(folder: Path) -> str:
    files = sorted((path.relative_to(folder).as_posix(), path.read_bytes()) for path in folder.rglob("*.py"))
    return hashlib.sha256(repr(files).encode()).hexdigest()


def _constants(function: Any, seen: set[Any]) -> Iterator[tuple[str, object]]:
    """The values that numba freezes into a function and those it calls. They may come from outside this folder."""
    seen.add(function)
    names = function.__code__.co_names
    for name, value in _reached(function.__globals__, names, set()):
        if isinstance(value, int | float | complex | str | tuple):
            yield name, value
        elif isinstance(value, np.ndarray | np.generic):
            yield name, value.tolist()
        elif (called := getattr(value, "py_func", None)) and called not in seen:
            yield from _constants(called, seen)


def _reached(space: dict[str, Any], names: tuple[str, ...], seen: set[ModuleType]) -> Iterator[tuple[str, object]]:
    """What `names` stand for in a namespace, and in the modules among them, as in `module.X`."""
    for name in names:
        value = space.get(name)
        if not isinstance(value, ModuleType):
            yield name, value
        elif value not in seen:
            seen.add(value)
            yield from _reached(vars(value), names, seen)
