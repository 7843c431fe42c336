"""The `self-check` command."""

from typing import Annotated

import typer

from ..api.self_check import checks_json
from ..core.units import COUNT
from ..verification.self_check import HEADER, Check, run_checks
from .display import require_display
from .flags import AsJson
from .output import print_json, print_table


def self_check(
    as_json: AsJson = False,
    window: Annotated[bool, typer.Option("--window", help="Also open the window and check that it draws.")] = False,
) -> None:
    """Recompute the published examples. Exits with 1 if any fails."""
    checks = run_checks()
    if window:
        require_display()
        from ..gui.window_check import plots_drawn

        checks.append(Check("The window: main plots drawn", COUNT, 3, plots_drawn(), 0))
    passed = sum(check.passed for check in checks)
    if as_json:
        print_json(checks_json(checks))
    else:
        print_table([HEADER, *(check.texts() for check in checks)])
        print(f"\n{passed} of {len(checks)} checks passed.")
    raise typer.Exit(0 if passed == len(checks) else 1)
