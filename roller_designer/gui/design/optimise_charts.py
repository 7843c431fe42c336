"""The optimiser's trade-off as a chart, and its part of the report."""

import numpy as np

from ...core import units as u
from ...design.design import Design
from ...studies.exploring.design_problem import GOALS, LIMITS, Candidate
from ...studies.exploring.kept_optimum import recalled
from ...studies.exploring.optimise import Optimum
from ...studies.exploring.optimum_text import comparison_rows, verdict
from ..plotting.chart import Axis, Chart, Curve, Marker, ReportSection, Tabulation

OUT_OF_DATE = "Out of date: the design or the set-up has changed since this search."


def trade_off_chart(optimum: Optimum, chosen: Candidate | None) -> Chart:
    goal = GOALS[optimum.problem.goal]
    traded = LIMITS[goal.traded]
    x, y = Axis(traded.spec.label, traded.spec.kind, from_zero=not traded.is_floor), Axis(goal.label, goal.kind)
    if not optimum.trade_off:
        has_it = goal.traded in optimum.present.measured
        note = "No design meets the other limits." if has_it else f"This machine has no {x.label.lower()} to trade."
        return Chart(x, y, note=note)

    def places(*designs: Candidate | None) -> tuple[np.ndarray, np.ndarray]:
        known = [each for each in designs if each and each.goal is not None]
        return np.array([each.measured[goal.traded] for each in known]), np.array([each.goal for each in known], float)

    curves = [
        Curve("", *places(*optimum.trade_off), 0, "thin", export_label="Trade-off"),
        Curve(f"Best for that {x.label.lower()}", *places(*optimum.trade_off), 0, "points"),
        Curve("Before", *places(optimum.present), "faint", "points"),
        Curve("In the table", *places(chosen), 1, "points"),
    ]
    bound = dict(optimum.problem.limits).get(goal.traded)
    return Chart(x, y, curves, markers=[Marker("limit", bound)] if bound else [])


def comparison_header(optimum: Optimum, chosen: Candidate | None) -> list[str]:
    title = "Best" if chosen is optimum.best else "Closest" if chosen is optimum.closest else "Alternative"
    return ["", "Before", title, "Bounds or limit"]


def optimum_sections(design: Design, index: int, units: u.UnitSystem) -> list[ReportSection]:
    """The last search, if it was for this machine. It needs no solver."""
    found = recalled(design, index)
    if found is None or found.machine != index:
        return []
    optimum, first = found.optimum, found.optimum.best or found.optimum.closest
    blocks: list[str | Tabulation | Chart] = [] if found.is_current else [OUT_OF_DATE]
    blocks.append(verdict(optimum, units))
    if first:
        blocks.append(Tabulation(comparison_header(optimum, first), comparison_rows(optimum, first, units)))
    if len(optimum.trade_off) > 1:
        blocks.append(trade_off_chart(optimum, first))
    return [ReportSection("Optimisation", blocks)]
