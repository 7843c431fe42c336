"""Load the compiled kernels, and share work among the cores."""

import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import TypeVar

from ..core.progress import Progress

Done = TypeVar("Done")

_lock = threading.Lock()
_loaded: dict[str, ModuleType] = {}


def _kernel(name: str) -> ModuleType:
    if name not in _loaded:
        with _lock:
            _loaded[name] = import_module(f".kernels.{name}", __package__)
    return _loaded[name]


def two_mass_kernel() -> ModuleType:
    return _kernel("two_mass")


def mechanism_kernel() -> ModuleType:
    return _kernel("mechanisms")


def run_up_kernel() -> ModuleType:
    return _kernel("run_up")


def kernel_is_ready() -> bool:
    """Of the one that most machines need."""
    return "two_mass" in _loaded


def load_kernel() -> None:
    """All of them. With no compiled copy in the cache, that takes about a minute."""
    two_mass_kernel()
    mechanism_kernel()
    run_up_kernel()


@cache
def workers() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(min(os.cpu_count() or 1, 8), "kernel")


def shared_out(work: Callable[[slice], Done], count: int, size: int, progress: Progress) -> list[Done]:
    """`work` on each run of `size` out of `count` items, on all cores. Cancelling drops the runs not yet begun."""
    if count <= size:
        return [work(slice(count))]
    futures = [workers().submit(work, slice(first, first + size)) for first in range(0, count, size)]
    results = []
    try:
        for future in futures:
            results.append(future.result())
            progress(len(results) / len(futures))
    finally:
        for future in futures:
            future.cancel()
    return results


def _start_afresh() -> None:
    """A forked child has none of its parent's threads, and would wait for them for ever."""
    global _lock
    _lock = threading.Lock()
    workers.cache_clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_start_afresh)
