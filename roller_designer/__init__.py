"""Roller Designer. The names in `__all__` are the public interface; the subpackages are not."""

from importlib import import_module
from typing import TYPE_CHECKING

from .core.errors import InputError
from .version import __version__

__all__ = [
    "Design", "InputError", "__version__", "analyze", "compare", "example", "examples", "fit", "groundwork",
    "import_datasheets", "library", "load", "map", "measured_record", "measured_response", "measured_stiffness",
    "new", "optimize", "plan", "ranking", "report", "requirements", "rolling_sheet",
    "save", "self_check", "size", "sweep", "tolerances", "validate",
]  # fmt: skip

# Where a name is not in the module of `api` that is called after it.
_HOMES = {
    "Design": "design.design",
    **dict.fromkeys(("example", "examples", "load", "save"), "api.designs"),
    **dict.fromkeys(("measured_record", "measured_response", "measured_stiffness"), "api.measured"),
    "groundwork": "api.groundworks",
    **dict.fromkeys(("ranking", "report", "rolling_sheet"), "gui.report.command"),
}

if TYPE_CHECKING:
    from .api.analyze import analyze
    from .api.compare import compare
    from .api.designs import example, examples, load, save
    from .api.fit import fit
    from .api.groundworks import groundwork
    from .api.import_datasheets import import_datasheets
    from .api.library import library
    from .api.map import map
    from .api.measured import measured_record, measured_response, measured_stiffness
    from .api.new import new
    from .api.optimize import optimize
    from .api.plan import plan
    from .api.requirements import requirements
    from .api.self_check import self_check
    from .api.size import size
    from .api.sweep import sweep
    from .api.tolerances import tolerances
    from .api.validate import validate
    from .design.design import Design
    from .gui.report.command import ranking, report, rolling_sheet
else:
    # On first use, so that the program can start far enough to report a library that fails to import.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("." + _HOMES.get(name, f"api.{name}"), __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
