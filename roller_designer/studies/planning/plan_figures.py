"""A plan's figures, declared once for the command, the window and the report."""

from collections.abc import Callable
from typing import NamedTuple

from ...compaction.cost import PRICE_PER_VOLUME
from ...core import units as u
from .advice import Advice
from .choices import RESERVE
from .gears import gears_of
from .plan import MAX_PASSES, Plan
from .wording import schedule_text

_LONGEST_CURRENCY = 12


class PlanFigure(NamedTuple):
    key: str
    label: str
    kind: u.Kind
    read: Callable[[Plan], float | None]

    def json_value(self, result: Plan) -> float | None:
        value = self.read(result)
        return value * 3600 if value and self.kind == u.OUTPUT else value

    def text(self, result: Plan, units: u.UnitSystem) -> str:
        if (value := self.read(result)) is None:
            return _passes_text(None) if self.key == "passes_needed" else "–"
        if self.kind in (u.MONEY, PRICE_PER_VOLUME):
            number = u.number_text(value / self.kind.factor(units), 4 if self.kind == u.MONEY else 3)
            words = (number, result.case.job.currency[:_LONGEST_CURRENCY], self.kind.symbol(units))
            return " ".join(word for word in words if word)
        return self.kind.text(value, units, 4 if self.kind == u.DENSITY else 3)


def _passes_text(count: int | None) -> str:
    return f"over {MAX_PASSES}" if count is None else str(count)


def _first_frequency(result: Plan) -> float:
    return (result.history[0].gear.machine if result.history else result.case.machine).working_frequency


def _hourly(part: str) -> Callable[[Plan], float | None]:
    return lambda p: getattr(p.cost, part) if p.cost.total else None


PLAN_FIGURES = (
    PlanFigure("lift_m", "Lift", u.DEPTH, lambda p: p.case.job.lift),
    PlanFigure("lifts", "Lifts", u.COUNT, lambda p: p.case.job.lifts),
    PlanFigure("speed_m_s", "Speed", u.SPEED, lambda p: p.case.speed),
    PlanFigure("frequency_hz", "Frequency", u.FREQUENCY, _first_frequency),
    PlanFigure("passes_needed", "Passes needed", u.COUNT, lambda p: p.passes),
    PlanFigure("dry_density_kg_m3", "Dry density reached", u.DENSITY, lambda p: p.density),
    PlanFigure("bottom_density_kg_m3", "At the bottom of the lift", u.DENSITY, lambda p: p.bottom_density),
    PlanFigure("ev2_pa", "Ev2 on top", u.MODULUS, lambda p: p.ev2),
    PlanFigure("output_m3_h", "Output", u.OUTPUT, lambda p: p.output),
    PlanFigure("machines_needed", "Machines for the daily volume", u.COUNT, lambda p: p.machines_needed),
    PlanFigure("cost_per_m3", "Cost", PRICE_PER_VOLUME, lambda p: p.cost_per_volume),
    PlanFigure("lane_time_s", "Time for one lane", u.MINUTES, lambda p: p.lane_time),
    PlanFigure("job_time_s", "Time for the area", u.HOURS, lambda p: p.job_time),
    PlanFigure("running_cost_per_h", "Running cost per hour", u.MONEY, _hourly("running")),
    PlanFigure("repair_cost_per_h", "Repairs per hour", u.MONEY, _hourly("repair")),
    PlanFigure("depreciation_per_h", "Depreciation per hour", u.MONEY, _hourly("depreciation")),
    PlanFigure("cost_per_h", "Total per hour, with overhead and transport", u.MONEY, _hourly("total")),
)


def plan_header(advice: Advice) -> list[str]:
    return ["", *(title for title, _ in advice.columns)]


def plan_rows(advice: Advice, units: u.UnitSystem) -> list[list[str]]:
    """A row for each figure that any column has."""
    plans, rows = [result for _, result in advice.columns], []
    machine = advice.typed.case.machine
    for figure in PLAN_FIGURES:
        if figure.key == "frequency_hz" and len(gears_of(machine)) > 1:
            rows.append(["Schedule", *(schedule_text(each, units) if each.passes else "–" for each in plans)])
        elif figure.key == "frequency_hz" and machine.is_static:
            continue
        elif figure.key == "passes_needed":
            rows.append([figure.label, *(figure.text(each, units) for each in plans)])
            label = f"Passes if the soil ends {100 * RESERVE:g} point lower"
            rows.append([label, *(_passes_text(advice.cautious[each.case]) for each in plans)])
        elif any(figure.read(each) is not None for each in plans):
            rows.append([figure.label, *(figure.text(each, units) for each in plans)])
    return rows
