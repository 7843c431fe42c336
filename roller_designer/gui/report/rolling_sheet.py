"""The rolling sheet: one page to take along, with the plan for each course and room for the readings."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from ...core import units as u
from ...core.finding import WARNING
from ...core.inputs import ASSUMED
from ...design.design import Design
from ...machines.setting_edits import short_setting_names
from ...site.job import COMPACTED
from ...studies.planning.cautions import cautions
from ...studies.planning.criteria import criteria, neighbour_sentences
from ...studies.planning.plan import Plan
from ...studies.planning.stiffness_needs import stiffness_needs
from ...studies.planning.whole_job import JobPlan, job_cases, plan_job
from ...studies.planning.wording import lift_text, machines_text, schedule_text, specification_text, trust_text
from ..plotting.chart import Beside, Block, Caption, Caution, Picture, Remark, ReportSection, Tabulation
from ..site.answer_charts import layers_chart, plan_pass_charts
from ..theme import LIGHT
from .booklet import Booklet
from .options import Chapter, report_options
from .pdf import needs_qt, print_booklet

TITLE = "Rolling sheet"
# Tried in turn until all fits on one page: whether it has pictures, and its rows for readings.
_LAYOUTS = ((True, 8), (True, 5), (False, 10), (False, 5), (False, 2))
_ROW_ASPECT = 30.0  # of a row for readings: the page's width over its height


def write_rolling_sheet(design: Design, index: int, path: Path, units: u.UnitSystem, origin: str = "") -> Booklet:
    needs_qt()
    found = plan_job(job_cases(design, index), suggests=False)
    options = report_options(design, units)._replace(title=TITLE, units=units, has_contents=False)
    for has_pictures, rows in _LAYOUTS:
        booklet = Booklet(
            [Chapter("", [ReportSection("", _blocks(found, units, has_pictures, rows))])], options, origin
        )
        for _ in booklet.lay_out():
            pass
        if len(booklet.pages) == 1:
            break
    print_booklet(booklet, path)
    return booklet


def _blocks(found: JobPlan, units: u.UnitSystem, has_pictures: bool, rows: int) -> list[Block]:
    titled = [
        (f"{n}. {title}", each) for n, (title, each) in enumerate(zip(found.job.titles, found.plans, strict=True), 1)
    ]
    rolling = [[title, *_rolling(each, units)] for title, each in titled]
    outcome = [[title, *_outcome(each, units)] for title, each in titled]
    pictures = Beside([layers_chart(found, units)], plan_pass_charts(found.advice.typed, units)[:1])
    measured = u.DENSITY.titled("Dry density", units), "Water (%)", u.MODULUS.titled("Ev2", units)
    titles = ("Place", "Course, lift", "Passes", *measured, "Signed")
    return [
        _machine_text(found, units),
        Tabulation(("Course", "Lift", "Passes", "Speed", "Water", "Output"), rolling),
        Tabulation(("Course", "Required", "Predicted"), outcome),
        "\n".join(_notes(found, units)),
        *([pictures] if has_pictures else []),
        Caption("Readings"),
        Picture(partial(_paint_grid, titles, rows), _ROW_ASPECT / (rows + 1)),
        Remark("≈ marks a value that nobody typed. The densities are predictions: only tests on site accept the work."),
    ]


def _machine_text(found: JobPlan, units: u.UnitSystem) -> str:
    machine, job = found.plans[0].case.machine, found.plans[0].case.job
    names = short_setting_names(machine, units) if len(machine.settings) > 1 else {}
    settings = "".join(f" {name} is {machine.settings[index].text(units)}." for index, name in names.items())
    overlap = _marked(u.PERCENT.text(job.overlap), job.origin("overlap"))
    return f"Machine: {found.job.machine}.{settings} Lanes overlap by {overlap}. A pass is one run over the spot."


def _marked(text: str, origin: str) -> str:
    return f"≈ {text}" if origin == ASSUMED else text


def _rolling(result: Plan, units: u.UnitSystem) -> list[str]:
    case, job = result.case, result.case.job
    state = "compacted" if job.lift_state == COMPACTED else "as spread"
    speed_origin = case.machine.origin("travel_speed") if job.speed is None else job.origin("speed")
    return [
        f"{_marked(lift_text(case, units), job.origin('lift'))}, {state}",
        Caution("Out of reach") if result.passes is None else schedule_text(result, units) or "None",
        _marked(u.SPEED.text(case.speed, units), speed_origin),
        _marked(u.PERCENT.text(case.soil.value("water_content")), case.soil.origin("water_content")),
        u.OUTPUT.text(result.output, units) if result.output else "–",
    ]


def _outcome(result: Plan, units: u.UnitSystem) -> list[str]:
    found = criteria(result, units)
    verdicts = ", ".join(f"{c.label} {c.value_text}{'' if c.is_met else f' ({c.verdict})'}" for c in found if c.limit)
    required = _marked(specification_text(result.case, units), result.case.job.origin("target"))
    return [required, verdicts if all(each.is_met for each in found) else Caution(verdicts)]


def _notes(found: JobPlan, units: u.UnitSystem) -> Iterator[str]:
    """Each sentence once, with the courses that it holds for."""
    courses: dict[tuple[bool, str], list[str]] = {}
    for number, result in enumerate(found.plans, 1):
        needs, jumps = stiffness_needs(result.case), result.passes and result.jumps_from
        warnings = [each.message for each in cautions(result, units) if each.level == WARNING]
        warnings += [f"The drum jumps from pass {jumps}, at every setting that does the job."] if jumps else []
        warnings += [needs.sentence(units)] if needs and result.passes is None else []
        plain = [*neighbour_sentences(result, units), machines_text(result, units), trust_text(result, units)]
        for key in [*((True, text) for text in warnings), *((False, text) for text in plain if text)]:
            courses.setdefault(key, []).append(str(number))
    for (warns, text), numbers in sorted(courses.items(), key=lambda item: not item[0][0]):
        which = "" if len(numbers) == len(found.plans) else f"Course {', '.join(numbers)}: "
        yield ("Warning. " if warns else "") + which + text


def _paint_grid(titles: Sequence[str], rows: int, painter: QPainter, place: QRectF) -> None:
    widths = [painter.fontMetrics().horizontalAdvance(title) + 40 for title in titles]
    height, left = place.height() / (rows + 1), place.left()
    rules = [QLineF(place.left(), y, place.right(), y) for y in (place.top() + n * height for n in range(rows + 2))]
    painter.setPen(LIGHT.colour("ink"))
    for title, width in zip(titles, widths, strict=True):
        cell = QRectF(left, place.top(), width * place.width() / sum(widths), height)
        painter.drawText(cell, Qt.AlignmentFlag.AlignCenter, title)
        rules += [QLineF(x, place.top(), x, place.bottom()) for x in (cell.left(), cell.right())]
        left = cell.right()
    painter.setPen(QPen(LIGHT.colour("faint"), 0.6))
    painter.drawLines(rules)
