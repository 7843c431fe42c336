"""`roller-designer [FILE]` opens the window; `roller-designer COMMAND ...` needs no display."""

import gc
import io
import os
import sys
from pathlib import Path

from ..core.errors import InputError
from ..version import __version__
from .display import has_display, require_display
from .failure import report_failed_start

_YOUNG_OBJECTS = 100_000  # between collections. At Python's 700, they search the imported libraries again and again


def main() -> None:
    gc.set_threshold(_YOUNG_OBJECTS)
    try:
        sys.exit(run(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception as error:
        if os.environ.get("ROLLER_DESIGNER_DEBUG"):
            raise
        sys.exit(
            f"roller-designer: that failed ({type(error).__name__}: {error}). ROLLER_DESIGNER_DEBUG=1 shows where."
        )
    finally:
        gc.freeze()  # or Python would search everything once more as it shuts down


def run(arguments: list[str]) -> int:
    """Returns the exit code: 2 for bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows gives a pipe or a file its code page, which lacks ≈ or Japanese. An old terminal may too.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        if arguments == ["--version"]:
            print(f"roller-designer {__version__}")
            return 0
        if not arguments or (len(arguments) == 1 and _is_file_name(arguments[0])):
            return _open_window(Path(arguments[0]) if arguments else None)
        from .commands import run_command

        return run_command(arguments)
    except InputError as error:
        print(f"roller-designer: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _is_file_name(word: str) -> bool:
    """A command, mistyped or not, is a plain word."""
    return not word.startswith("-") and (not word.replace("-", "").isalpha() or Path(word).is_file())


def _open_window(path: Path | None) -> int:
    if path and not has_display():
        from ..files.design_reader import load_design

        load_design(path)  # a bad file is the more useful thing to hear about
    require_display()
    gc.disable()  # the window collects on its own thread, and its imports are quicker without
    try:
        from ..gui.app import run_window

        return run_window(path, report_failed_start)
    except Exception as error:
        report_failed_start(f"{type(error).__name__}: {error}", error)
        raise
