"""The plan in print: for the design review, and the parts that the rolling sheet shares with it."""

from collections.abc import Sequence

from ...core.progress import Progress
from ...core.units import UnitSystem
from ...design.design import Design
from ...studies.planning.advice import headline
from ...studies.planning.criteria import criteria
from ...studies.planning.plan import Plan
from ...studies.planning.plan_figures import plan_header, plan_rows
from ...studies.planning.whole_job import job_cases, plan_job
from ..plotting.chart import Beside, Block, Caution, ReportSection, Tabulation
from ..site.answer_charts import layers_chart, plan_pass_charts


def criteria_table(result: Plan, units: UnitSystem) -> Tabulation:
    def row(cells: Sequence[str], is_met: bool | None) -> Sequence[str]:
        return cells if is_met else list(map(Caution, cells))

    rows = [row((c.label, c.value_text, c.limit_text, c.verdict), c.is_met) for c in criteria(result, units)]
    return Tabulation(("Criterion", "Predicted", "Required", "Verdict"), rows)


def plan_sections(design: Design, index: int, units: UnitSystem, progress: Progress) -> list[ReportSection]:
    found = plan_job(job_cases(design, index), progress)
    advice = found.advice
    blocks: list[Block] = [
        advice.message(units),
        Beside(
            [Tabulation(plan_header(advice), plan_rows(advice, units))], [criteria_table(advice.typed, units)], 0.56
        ),
        Beside([layers_chart(found, units)], plan_pass_charts(advice.typed, units)[:1]),
    ]
    for number, result in enumerate(found.plans):
        if number != found.job.opened:
            blocks += [f"Course {number + 1}. {headline(result, units)}", criteria_table(result, units)]
    return [ReportSection("Compaction and plan", blocks)]
