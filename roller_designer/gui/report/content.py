"""What the report says. Nothing here touches a widget, so it can be worked out on another thread."""

from collections.abc import Callable, Sequence

from ...core import units as u
from ...core.finding import WARNING
from ...core.progress import Progress, part_of, unwatched
from ...design.design import Design
from ...site.job import RATES
from ...site.soil import density_constants
from ...studies.comparing import compare
from ...studies.comparing.class_figures import members_of
from ...studies.comparing.compare import Compared
from ...studies.comparing.standing import MERITS, OUTPUT
from ...studies.findings.all_rules import findings
from ...studies.planning.plan import MAX_PASSES
from ...studies.requirements.tolerances import study_tolerances
from ..compare.compare_charts import Overlay, overlay_charts
from ..groundworks.sections import groundworks_sections
from ..measure.measurement_results import measurement_sections
from ..plotting.chart import Beside, Block, Caption, Remark, ReportSection, Tabulation
from ..theme import LIGHT
from .comparison import ranked_pictures
from .input_tables import input_rows, input_table
from .machine_chapter import machine_chapter
from .method import method_section
from .options import Chapter, ReportOptions, reviewed_machines
from .review import margin_verdict

_SHARED_STEPS = 4  # of the work: the ranking, the comparison, the measurements and the groundworks


def report_chapters(design: Design, options: ReportOptions, progress: Progress = unwatched) -> list[Chapter]:
    units, reviewed = options.units, reviewed_machines(design, options)
    count = len(reviewed) + len(options.detailed) + _SHARED_STEPS
    steps = (part_of(progress, step, count) for step in range(count))
    rows = compare.compare_cases(
        [(design.name(at), design.case(at)) for at in range(len(design.machines))], next(steps)
    )
    tried = () if "tolerances" in options.leave_out else reviewed
    studies = {index: study_tolerances(design.case(index), design.sizing, next(steps)) for index in tried}
    judged = (margin_verdict(design.name(at), design.case(at), design.sizing, studies.get(at)) for at in reviewed)
    verdicts = [text for text in judged if text]

    def optional(key: str, title: str, make: Callable[[], Sequence[ReportSection]]) -> Chapter:
        return Chapter(title, [] if key in options.leave_out else make())

    chapters = [
        Chapter("Summary", [ReportSection("", [*verdicts, *_summary(rows, units)])]),
        optional("comparison", "Comparison", lambda: _comparison(design, rows, options, next(steps))),
        *(machine_chapter(design, index, options, studies.get(index), next(steps)) for index in options.detailed),
        optional("measurements", "Measurements", lambda: measurement_sections(design, units, next(steps))),
        optional("conditions", "Ground, soil and job", lambda: [ReportSection("", _conditions(design, units))]),
        optional("groundworks", "Groundworks", lambda: groundworks_sections(design, units, next(steps))),
        optional("method", "Method and assumptions", lambda: [method_section(design.machines, bool(verdicts))]),
    ]
    return [chapter for chapter in chapters if chapter.sections]


def _table(rows: Sequence[Compared], group: str, units: u.UnitSystem, base: Compared | None = None) -> Tabulation:
    """Without the columns that no machine has a figure for."""
    measures = [
        measure
        for measure in compare.measures_of(group)
        if measure.key == "passes_needed" or any(row.values[measure.key] is not None for row in rows)
    ]
    return Tabulation(
        ["Machine", *(measure.title(units) for measure in measures)],
        [[row.name, *(row.difference_text(measure, base or row, units) for measure in measures)] for row in rows],
    )


def _summary(rows: Sequence[Compared], units: u.UnitSystem) -> list[Block]:
    case = rows[0].case
    allowance = f"allow about ±{100 * density_constants()['density_error']:.0f} points of compaction"
    if case.soil.is_calibrated:
        strip = f" rolled by {case.soil.strip_machine}" if case.soil.strip_machine else ""
        trust = f"The soil is calibrated on a trial strip{strip}. For any other machine, {allowance}."
    else:
        trust = (
            f"The soil is not calibrated, so {allowance}, and treat passes, output and cost as rough. Confirm them on "
            "a trial strip."
        )
    ranked = sorted(rows, key=lambda row: (-(row.values["output_m3_h"] or 0), -row.values["dry_density_kg_m3"]))
    blocks: list[Block] = [
        f"{compare.conditions_text(rows, units)} {_verdict(rows, units)}",
        f"These are predictions from a model, not measurements. {trust}",
        _table(ranked, compare.PERFORMANCE, units),
    ]
    if case.job.currency and any(row.values["cost_per_m3"] for row in rows):
        blocks.append(f"Costs are in {case.job.currency}.")
    return blocks


def _verdict(rows: Sequence[Compared], units: u.UnitSystem) -> str:
    reaching = [row for row in rows if row.outcome.plan.passes is not None]
    if not reaching:
        return f"The target is not reached in {MAX_PASSES} passes."
    best = max(reaching, key=lambda row: row.outcome.plan.output or 0)
    if not (output := best.outcome.plan.output):
        return "The loose soil already meets the target."
    count = best.outcome.plan.passes
    result = f"{u.OUTPUT.text(output, units)} with {count} pass{'' if count == 1 else 'es'}"
    if len(rows) == 1:
        return f"{best.name} reaches the target, at {result}."
    return (
        f"The target is reached by {len(reaching)} of {len(rows)} machines. {best.name} has the most output: {result}."
    )


def _comparison(
    design: Design, rows: Sequence[Compared], options: ReportOptions, progress: Progress
) -> list[ReportSection]:
    if len(rows) < 2:
        return []
    units, base = options.units, rows[options.baseline]
    drawn = (options.detailed if len(options.detailed) > 1 else range(len(rows)))[: len(LIGHT.series)]
    overlays = [Overlay(rows[index], colour) for colour, index in enumerate(drawn)]
    charts = [c for view in ("frequency", "depth") for c in overlay_charts(view, overlays, design.sweep, progress)]
    some = f" They show {len(drawn)} of the {len(rows)} machines." if len(drawn) < len(rows) else ""
    key = Remark(f"{compare.ASSUMED} marks a figure that rests on an assumed input.")
    sections = [
        ReportSection("", ranked_pictures(list(members_of(design, progress)), MERITS[OUTPUT], options.baseline, units)),
        ReportSection("On this job", [f"On the curves, a dot is the working frequency.{some}", *charts]),
        ReportSection(
            "Differences",
            [
                f"Each figure less that of {base.name}, in the column's unit. Its own row is in full.",
                _table(rows, compare.PERFORMANCE, units, base),
            ],
        ),
        ReportSection(compare.MOTION, [_table(rows, compare.MOTION, units)]),
        *(ReportSection(group, [_table(rows, group, units), key]) for group in compare.GROUPS[2:]),
    ]
    remarks = []
    for index, row in enumerate(rows):
        progress(1)
        if index not in options.detailed:
            machine, found = row.case.machine, findings(row.outcome.point, units)
            warnings = "; ".join(each.code.replace("_", " ") for each in found if each.level == WARNING)
            remarks.append([row.name, warnings, ", ".join(machine.assumed).replace("_", " "), machine.notes])
    if remarks:
        header = ("Machine", "Warnings", "Assumed inputs", "Notes")
        sections.append(ReportSection("Machines that have no chapter of their own", [Tabulation(header, remarks)]))
    return sections


def _conditions(design: Design, units: u.UnitSystem) -> list[Block]:
    is_costed = any(compare.outcome(design.case(i)).plan.cost.total for i in range(len(design.machines)))
    ground = input_table([["Model", design.ground.title, ""], *input_rows(design.ground, units)])
    job = input_table(list(input_rows(design.job, units, without=() if is_costed else (RATES,))))
    soil: list[Block] = [Caption("Soil"), input_table(list(input_rows(design.soil, units)))]
    if design.soil.source:
        soil.append(Remark(f"Source: {design.soil.source}"))
    return [
        Beside([Caption("Ground"), ground, Caption("Job"), job], soil),
        Remark(
            "An assumed value is a default or an estimate, not a measurement. A fitted one was fitted to readings, a "
            "deduced one follows from a datasheet alone, and a derived one from the other inputs."
        ),
    ]
