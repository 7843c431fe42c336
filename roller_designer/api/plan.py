"""How to roll the job with each machine."""

from ..compaction.trust import is_backed_by_strip
from ..core.units import MESSAGE_UNITS, UnitSystem
from ..design.course_edits import courses_of, open_index
from ..design.design import Design
from ..studies.planning import gears
from ..studies.planning.advice import Advice, advise
from ..studies.planning.cautions import cautions
from ..studies.planning.choices import RESERVE
from ..studies.planning.criteria import criteria, planned_vibration
from ..studies.planning.plan import Plan
from ..studies.planning.plan_figures import PLAN_FIGURES
from ..studies.planning.stiffness_needs import stiffness_needs
from ..studies.planning.whole_job import job_cases
from .arguments import Json, Which, chosen_machines, in_machine


def plan(design: Design, *, machine: Which | None = None) -> Json:
    """Schedule, output and cost for each machine, and a better lift or speed. `courses` has each course of a job."""
    units, titles, machines = MESSAGE_UNITS.get(), [course.title for course in courses_of(design)], []
    for index in chosen_machines(design, machine):
        found = [_as_json(advice, units) for advice in course_advice(design, index)]
        courses = [{"course": title, **each} for title, each in zip(titles, found, strict=True)]
        machines.append({"name": design.name(index), **found[open_index(design)], "courses": courses})
    return {"machines": machines}


def course_advice(design: Design, index: int) -> list[Advice]:
    """From the bottom up."""
    with in_machine(design, index):
        return [advise(case) for case in job_cases(design, index).cases]


def _figures(advice: Advice, result: Plan, units: UnitSystem) -> Json:
    machine, job, found = result.case.machine, result.case.job, criteria(result, units)
    return {
        **{figure.key: figure.json_value(result) for figure in PLAN_FIGURES},
        "passes_with_reserve": advice.cautious[result.case],
        "schedule": [
            {"setting": gear.name(machine, units), "passes": count, "frequency_hz": gear.machine.working_frequency}
            for gear, count in result.schedule
        ],
        "jumps_from_pass": result.jumps_from if result.passes else None,
        "criteria": [{"key": c.key, "value": c.value, "limit": c.limit, "met": c.is_met} for c in found],
        "meets_all": all(each.is_met for each in found),
        "ground_vibration_m_s": gears.ground_vibration(machine, job),
        "safe_distance_m": gears.safe_distance(machine, job),
        "start_up_distance_m": gears.start_distance(machine, job),
        "planned_ground_vibration_m_s": planned_vibration(result),
    }


def _as_json(advice: Advice, units: UnitSystem) -> Json:
    needs = stiffness_needs(advice.typed.case)
    return {
        **_figures(advice, advice.typed, units),
        "message": advice.message(units),
        "rests_on_strip": is_backed_by_strip(advice.typed.as_rolled),
        "thickness_for_ev2_m": needs and needs.thickness,
        "subgrade_for_ev2_pa": needs and needs.subgrade,
        "double_jump_from_pass": advice.jumps_from,
        "last_worthwhile_pass": advice.pays_until,
        "best": advice.best and _figures(advice, advice.best, units),
        "typed_is_best": advice.best is advice.typed,
        "equally_good_lifts_m": advice.lifts and list(advice.lifts),
        "best_with_frequency": advice.tuned and _figures(advice, advice.tuned, units),
        "reserve": RESERVE,
        "cost_omits": list(advice.typed.cost.omits),
        "remedies": [remedy._asdict() for remedy in advice.remedies],
        "findings": [finding._asdict() for finding in cautions(advice.typed, units)],
    }
