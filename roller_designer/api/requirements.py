"""Each machine's margins to its limits."""

from ..core.finding import Finding
from ..core.units import MESSAGE_UNITS
from ..design.design import Design
from ..studies.requirements.margins import Margin, check_requirements, standing_warnings
from .arguments import (
    Json,
    Which,
    for_each_machine,
)


def requirements(design: Design, *, machine: Which | None = None) -> Json:
    """Each machine's margins to its limits, at the worst of its settings."""
    return {
        "machines": [
            {"name": name, **_margins_json(margins), "warnings": [each._asdict() for each in warnings]}
            for name, (margins, warnings) in margins_of(design, machine)
        ]
    }


def margins_of(design: Design, machine: Which | None) -> list[tuple[str, tuple[list[Margin], list[Finding]]]]:
    return for_each_machine(
        design,
        machine,
        lambda case: (check_requirements(case, design.sizing), standing_warnings(case, MESSAGE_UNITS.get())),
    )


def _margins_json(margins: list[Margin]) -> Json:
    return {"passes": all(each.passes for each in margins), "requirements": list(map(margin_json, margins))}


def margin_json(margin: Margin) -> Json:
    need = margin.requirement
    return {
        "key": need.key,
        "unit": need.kind.si,
        "value": margin.value,
        "value_is_bound": margin.is_bound,
        "limit": need.limit,
        "limit_is_least": need.is_least,
        "limit_is_assumed": need.limit_is_assumed,
        "part_is_assumed": bool(need.assumed_part),
        "margin": margin.margin,
        "passes": margin.passes,
        "worst_drum": margin.drum or None,
        "worst_setting": margin.machine.settings[0].exact_text() if margin.machine else None,
        "part": margin.part or None,
    }
