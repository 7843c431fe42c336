"""Recompute the published examples."""

from collections.abc import Sequence

from ..verification.self_check import Check, run_checks
from .arguments import (
    Json,
)


def self_check() -> Json:
    """Each published example beside what the program computes."""
    return checks_json(run_checks())


def checks_json(checks: Sequence[Check]) -> Json:
    rows = [
        {"label": c.label, "si_unit": c.kind.si, "expected": c.expected, "computed": c.computed, "passed": c.passed}
        for c in checks
    ]
    return {"passed": all(check.passed for check in checks), "checks": rows}
