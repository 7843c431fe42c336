"""The sections that make a chapter a design review: margins, tolerances and parts."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from ...core.finding import WARNING, Finding
from ...core.inputs import ASSUMED
from ...core.units import MASS, UnitSystem
from ...design.design import Design
from ...design.sizing import Sizing
from ...machines.case import Case
from ...machines.parts.inputs import MOUNTS
from ...machines.requirements import TOLERANCES
from ...studies.requirements.margins import MARGIN_HEADER, Margin, check_requirements, margin_rows, standing_warnings
from ...studies.requirements.tolerances import TOLERANCE_HEADER, ToleranceStudy, tolerance_rows
from ...studies.sizing.assembly import part_note
from ...studies.sizing.part_findings import part_findings
from ...studies.sizing.parts_list import parts_list
from ...studies.sizing.sizes import Sized, size_drums
from ..design.parts.charts import part_chart, spread_chart
from ..design.parts.drawings import DRAWN_GROUPS, paint_part
from ..plotting.chart import Beside, Block, Caption, Caution, Picture, Remark, ReportSection, Tabulation
from ..theme import LIGHT
from .input_tables import basis_text, input_rows

_WIDE_PART, _SMALL_PART = 3.0, 1.9  # width over height
_ASSUMED_MARK = "≈ marks an assumed limit, or a value that rests on an assumed part."


def finding_table(found: Sequence[Finding]) -> Tabulation:
    return Tabulation((), [[Caution("Warning") if each.level == WARNING else "Note", each.message] for each in found])


def margin_table(margins: Sequence[Margin], units: UnitSystem) -> list[Block]:
    rows = zip(margins, margin_rows(margins, units), strict=True)
    table = Tabulation(MARGIN_HEADER, [row if margin.passes else list(map(Caution, row)) for margin, row in rows])
    is_marked = any(each.requirement.limit_is_assumed or each.requirement.assumed_part for each in margins)
    return [table, Remark(_ASSUMED_MARK)] if is_marked else [table]


def margin_verdict(name: str, case: Case, sizing: Sizing, study: ToleranceStudy | None) -> str:
    """For the first page, which never says that all is well while a later one warns."""
    margins, warnings = check_requirements(case, sizing), len(standing_warnings(case))
    if not margins:
        return ""
    standing = f" {warnings} warning{' stands' if warnings == 1 else 's stand'}: see its findings." if warnings else ""
    if failed := [margin.requirement.label for margin in margins if not margin.passes]:
        return f"{name} fails {len(failed)} of {len(margins)} requirements: {', '.join(failed)}.{standing}"
    least = min(margins, key=lambda margin: margin.margin)
    text = f"{name} meets its {len(margins)} requirements, the least by {least.margin_text()}"
    text += f" ({least.requirement.label}).{standing}"
    if study and study.spreads:
        text += f" Once rubber, masses and ground vary, {study.any_failed} of {study.trials} machines fail one or more."
    return text


def requirements_section(case: Case, sizing: Sizing, units: UnitSystem) -> list[ReportSection]:
    if not (margins := check_requirements(case, sizing)):
        return []
    blocks = [*margin_table(margins, units), *(margin.sentence(units) for margin in margins if not margin.passes)]
    return [ReportSection("Requirements", blocks)]


def tolerance_section(case: Case, study: ToleranceStudy, units: UnitSystem) -> list[ReportSection]:
    wanted = case.machine.requirements
    if not study.spreads:
        return []
    rows = zip(study.spreads, tolerance_rows(study, units), strict=True)
    outcome = [list(map(Caution, row)) if spread.failed.any() else row for spread, row in rows]
    others = [spec.group for spec in wanted.inputs().values() if spec.group != TOLERANCES]
    varied = Tabulation(("19 in 20 lie within", "±", "Basis"), list(input_rows(wanted, units, without=others)))
    blocks: list[Block] = [
        study.summary(),
        Tabulation(TOLERANCE_HEADER, outcome),
        Beside([varied, Remark(f"The random seed is {study.seed}.")], [spread_chart(study.tightest)], left_share=0.42),
    ]
    return [ReportSection("Tolerance study", blocks)]


def parts_section(case: Case, design: Design, units: UnitSystem) -> list[ReportSection]:
    drums = size_drums(case, design.sizing, design.sweep.start_up)
    blocks = [
        block for each in drums for group in each.groups if each.rows(group) for block in _part(each, group, units)
    ]
    rows = [
        (item.part, str(item.number), item.description, MASS.text(item.mass, units) if item.mass else "", basis)
        for item in parts_list(drums, units)
        for basis in [basis_text(ASSUMED if item.is_assumed else "")]
    ]
    if rows:
        blocks[:0] = [Caption("Parts list"), Tabulation(("Part", "Number", "Description", "Mass, each", "Basis"), rows)]
    return [ReportSection("Parts", blocks)] if blocks else []


def _part(sized: Sized, group: str, units: UnitSystem) -> list[Block]:
    def paint(painter: QPainter, place: QRectF) -> None:
        paint_part(painter, place, sized.assembly, group, units, LIGHT)

    table = Tabulation((), [(label, value, basis_text(origin)) for label, value, origin in sized.table(group, units)])
    blocks: list[Block] = [Caption(f"{group}: {sized.drum.lower()}" if sized.drum else group)]
    beside: list[Block] = [chart] if (chart := part_chart(sized, group, units)) else []
    if group == MOUNTS:
        beside.insert(0, Picture(paint, aspect=_SMALL_PART))
    elif group in DRAWN_GROUPS:
        blocks.append(Picture(paint, aspect=_WIDE_PART))
    blocks.append(Beside([table], beside) if beside else table.folded())
    blocks.append(Remark(f"{sized.worst_setting(group, units)} {part_note(sized.assembly.machine, group)}".strip()))
    if found := part_findings(sized, group, units):
        blocks.append(finding_table(found))
    return blocks
