"""The list of commands."""

from contextvars import copy_context
from importlib import import_module

import typer

from ..api.arguments import NAMES_FLAGS

# Each is in the module of its name, as a function of that name or, for a group of commands, as the Typer `app`.
_COMMANDS = (
    "new", "analyze", "sweep", "plan", "fit", "import", "library", "compare", "map", "optimize", "size",
    "requirements", "tolerances", "measured", "report", "groundworks", "example", "validate", "self-check",
)  # fmt: skip
_PYTHON_NAMES = {"import": "import_datasheets", "self-check": "self_check"}


def command_line(only: str = "") -> typer.Typer:
    """All the commands, or just the one that is named, which spares importing the rest."""
    app = typer.Typer(
        help="Design and compare vibratory rollers, plates and rammers. With no command, or only a FILE, opens "
        "the window. --version prints the version.",
        callback=lambda: None,  # keeps a lone command a subcommand
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in [only] if only in _COMMANDS else _COMMANDS:
        plain = _PYTHON_NAMES.get(name, name)
        module = import_module(f".{plain}", __package__)
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command(name, cls=getattr(module, "COMMAND_CLASS", None))(getattr(module, plain))
    return app


def run_command(arguments: list[str]) -> int:
    context = copy_context()
    context.run(NAMES_FLAGS.set, True)
    try:
        context.run(command_line(arguments[0]), arguments, prog_name="roller-designer")
    except SystemExit as stop:
        return int(stop.code or 0)
    return 0
