"""Compile the kernel with numba."""

from collections.abc import Callable
from typing import Any

import numba

from .kernel_cache import KernelCache

_TYPES = {"row": "f8[::1]", "table": "f8[:, ::1]", "int": "i8"}
_OPTIONS = {"nogil": True, "error_model": "numpy"}
_NO_WRAPPERS = {"no_cfunc_wrapper": True, "no_cpython_wrapper": True}


def _compiled(function: Any, **tuning: bool) -> Any:
    """`tuning` holds options that numba does not promise to keep. One that it lacks costs only speed."""
    try:
        from numba.core.cpu import CPUTargetOptions

        known = {name: value for name, value in tuning.items() if hasattr(CPUTargetOptions, name)}
    except ImportError:
        known = {}
    return numba.njit(**_OPTIONS, **known)(function)


def entry(arguments: str) -> Callable[[Any], Any]:
    """A kernel function that Python calls. It is cached, and releases the GIL so that threads share a sweep."""

    def decorate(function: Any) -> Any:
        compiled = _compiled(function, no_cfunc_wrapper=True)
        if compiled is function:  # which it is under NUMBA_DISABLE_JIT
            return function
        compiled._cache = KernelCache(function, _OPTIONS)
        try:
            compiled.compile(_signature(arguments))
        except (AttributeError, TypeError):  # this numba asks more of a cache than ours offers
            compiled = _compiled(function)
            compiled.compile(_signature(arguments))
        compiled.disable_compile()
        return compiled

    return decorate


def inner(function: Any) -> Any:
    """A function that only the kernel calls. It is compiled into its callers, so a warm start skips it."""
    return _compiled(function, **_NO_WRAPPERS, _nrt=True)


def lean(function: Any) -> Any:
    """An inner function that makes no array. It counts no references to arrays, which would cost more than its sums."""
    return _compiled(function, **_NO_WRAPPERS, _nrt=False)


def _signature(arguments: str) -> str:
    return "(" + ", ".join(_TYPES[name] for name in arguments.split()) + ",)"


def inline(function: Any) -> Any:
    """A lean function that is called at every step, where handing over its arrays would cost as much as its work."""
    return _compiled(function, **_NO_WRAPPERS, _nrt=False, forceinline=True)
