"""The findings that bear on a plan."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...core.finding import WARNING, Finding
from ...core.units import UnitSystem
from ..findings.all_rules import findings
from ..findings.soil_rules import far_strip_findings
from ..response.points import working_point
from ..response.steadiness import UNSTEADY_REGIMES
from .choices import PRACTICAL_PASSES
from .criteria import Criterion, criteria
from .plan import Plan
from .whole_job import JobPlan

_TOLD_BY_THE_PLAN = (
    "target_missed", "target_out_of_reach", "ev2_missed", "frame_bounce", "far_from_strip", *UNSTEADY_REGIMES,
)  # fmt: skip


def cautions(result: Plan, units: UnitSystem) -> list[Finding]:
    """Those of its last setting at the planned number of passes, less what the plan itself says."""
    case = result.case.changed("job", passes=result.passes or result.case.job.passes)
    if result.history:
        case = replace(case, machine=result.history[-1].gear.machine)
    found = list(far_strip_findings(result.as_rolled, units))
    found += [finding for finding in findings(working_point(case), units) if finding.code not in _TOLD_BY_THE_PLAN]
    if result.passes and result.passes > PRACTICAL_PASSES:
        message = f"{result.passes} passes are more than a site would roll. Use a thinner lift or a stronger machine."
        found.insert(0, Finding(WARNING, "too_many_passes", message, "job", "lift"))
    return found


def other_course_findings(found: JobPlan, units: UnitSystem) -> Iterator[Finding]:
    """One warning for each course, other than the open one, that is not in order."""
    for number, (title, result) in enumerate(zip(found.job.titles, found.plans, strict=True)):
        if number == found.job.opened:
            continue
        faults = [f"{each.label} is {each.verdict}." for each in criteria(result, units) if not each.is_met]
        faults += [each.message for each in cautions(result, units) if each.level == WARNING]
        if faults:
            yield Finding(WARNING, "other_course", f"Course {number + 1}, {title}: {' '.join(faults)}", "job", "name")


def job_verdict(found: Sequence[Criterion], notes: Sequence[Finding]) -> str:
    """Never that all is well while a warning stands."""
    failed, unknown = (sum(each.is_met is state for each in found) for state in (False, None))
    warnings = sum(each.level == WARNING for each in notes)
    counts = ((failed, "not met"), (unknown, "not known"), (warnings, "warning" if warnings == 1 else "warnings"))
    faults = ", ".join(f"{count} {words}" for count, words in counts if count)
    return f"Criteria: {faults if failed or unknown else f'met, with {faults}' if faults else 'all met'}"
