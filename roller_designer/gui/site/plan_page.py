"""The Plan page: the answer for the open course, its criteria, its pictures and its trial strip."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QPushButton, QTableWidgetItem, QWidget

from ...core import units as u
from ...core.errors import InputError
from ...core.finding import WARNING, Finding
from ...core.progress import Progress
from ...studies.planning.advice import headline
from ...studies.planning.cautions import cautions, job_verdict, other_course_findings
from ...studies.planning.criteria import Criterion, criteria
from ...studies.planning.whole_job import JobCases, JobPlan, job_cases, plan_job
from ...studies.planning.wording import machines_text, trust_text
from ..controls.table import Table
from ..controls.widgets import ask_where_to_save, attempt, commit_typing, fill, heading, plain_label, tell
from ..document import Document
from ..live_view import LiveView
from ..panels.finding_list import FindingList
from ..plotting.chart import Chart
from ..plotting.figure import Figure
from .answer_charts import layers_chart, plan_pass_charts
from .strip_grid import StripGrid

_MARKS = {True: "✓", False: "✗", None: "?"}
_MET_COLOUR = 2
_SIDE_WIDTH = 46  # characters


class Answer(NamedTuple):
    found: JobPlan
    layers: Chart
    by_pass: list[Chart]
    findings: list[Finding]


class PlanPage(LiveView):
    has_draft = True

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.headline, self.details, self.suggestion = heading(""), plain_label(wrap=True), plain_label(wrap=True)
        self.headline.setWordWrap(True)
        font = self.headline.font()
        font.setPointSizeF(1.25 * font.pointSizeF())
        self.headline.setFont(font)
        for label in (self.headline, self.details, self.suggestion):
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.use, self.sheet = QPushButton("Use it"), QPushButton("Rolling sheet…")
        self.layers, self.by_pass = Figure("Layers"), Figure("Passes", (2,), linked=2)
        self.verdict, self.table = heading(""), Table("Criteria")
        self.verdict.setWordWrap(True)
        self.findings, self.strip = FindingList(document, "No findings about the soil or the job."), StripGrid(document)
        self._criteria: list[Criterion] = []
        self._lay_out()
        self.use.clicked.connect(self._use_suggestion)
        self.sheet.clicked.connect(self._ask_and_save)
        self.table.itemClicked.connect(self._focus)
        document.restyled.connect(self.refresh)
        document.focus_requested.connect(self._focus_readings)

    def _lay_out(self) -> None:
        self.table.horizontalHeader().hide()
        self.table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.table.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        middle, side, offer, pictures = QWidget(), QWidget(), QHBoxLayout(), QHBoxLayout()
        offer.addWidget(self.suggestion, 1)
        offer.addWidget(self.use)
        pictures.addWidget(self.layers, 1)
        pictures.addWidget(self.by_pass, 1)
        column = fill(middle, self.headline, self.details)
        column.addLayout(offer)
        column.addLayout(pictures, 1)
        results = fill(side, self.verdict, self.table, self.findings, self.strip, self.sheet)
        results.setStretchFactor(self.findings, 1)
        results.setStretchFactor(self.strip, 1)
        side.setFixedWidth(_SIDE_WIDTH * self.fontMetrics().averageCharWidth())
        row = QHBoxLayout(self.content)
        row.setContentsMargins(8, 6, 6, 6)
        row.addWidget(middle, 1)
        row.addWidget(side)

    def inputs(self) -> tuple[JobCases, u.UnitSystem]:
        return job_cases(self.document.design, self.document.selected), self.document.units

    def compute(self, inputs: tuple[JobCases, u.UnitSystem], progress: Progress) -> Answer:
        return _answer(plan_job(inputs[0], progress), inputs[1])

    def compute_draft(self, inputs: tuple[JobCases, u.UnitSystem], progress: Progress) -> Answer:
        return _answer(plan_job(inputs[0], suggests=False), inputs[1])

    def present(self, result: Answer) -> None:
        units, theme, advice = self.document.units, self.document.theme, result.found.advice
        typed = advice.typed
        self.headline.setText(headline(typed, units))
        details = [*advice.details(units), machines_text(typed, units), trust_text(typed, units)]
        self.details.setText(" ".join(filter(None, details)))
        self.suggestion.setText(advice.suggestion(units))
        self.use.setVisible(advice.better is not None)
        self.layers.draw([result.layers], units, theme)
        self.by_pass.draw(result.by_pass, units, theme)
        self._criteria = criteria(typed, units)
        self.verdict.setText(job_verdict(self._criteria, result.findings))
        self._show_criteria()
        self.findings.show_findings(result.findings)

    def _show_criteria(self) -> None:
        theme, found = self.document.theme, self._criteria
        rows = [(each.label, each.value_text, each.limit_text, _MARKS[each.is_met]) for each in found]
        data = [(*row[:3], each.verdict) for row, each in zip(rows, found, strict=True)]
        self.table.show_rows(("Criterion", "Plan", "Required", "Verdict"), rows, data, [", ".join(row) for row in data])
        for row, each in enumerate(found):
            for column in range(self.table.columnCount()):
                if item := self.table.item(row, column):
                    item.setBackground(theme.colour("paper" if each.is_met else "caution"))
                    mark = _MET_COLOUR if each.is_met else "error"
                    item.setForeground(theme.colour(mark if column == 3 else "faint" if column == 2 else "ink"))
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.table.fit_height()

    def _focus(self, item: QTableWidgetItem) -> None:
        self.table.clearSelection()
        self.document.focus_requested.emit(*self._criteria[item.row()].place)

    def _focus_readings(self, table: str, key: str) -> None:
        if (table, key) == ("soil", "passes_readings"):
            self.strip.grid.setFocus()

    def _use_suggestion(self) -> None:
        if self.is_current and (better := self.result.found.advice.better):
            design = self.document.design.with_table("machine", better.case.machine, self.document.selected)
            self.document.apply(replace(design, job=better.case.job.changed(passes=better.passes)))

    def _ask_and_save(self) -> None:
        path = self.document.path
        suggested = path.with_name(f"{path.stem} rolling sheet.pdf") if path else Path("rolling sheet.pdf")
        if chosen := ask_where_to_save(self, "Save rolling sheet", suggested, "PDF document"):
            attempt(self, "Rolling sheet", lambda: self.save_sheet(chosen))

    def save_sheet(self, path: Path) -> None:
        from ..report.rolling_sheet import write_rolling_sheet

        commit_typing()
        document = self.document
        if document.problems:
            raise InputError(f"Not saved. First correct this input: {next(iter(document.problems.values()))}")
        origin = document.path.name if document.path else ""
        if warning := write_rolling_sheet(document.design, document.selected, path, document.units, origin).warning:
            tell(self, "Rolling sheet", warning)


def _answer(found: JobPlan, units: u.UnitSystem) -> Answer:
    typed = found.advice.typed
    notes = sorted([*other_course_findings(found, units), *cautions(typed, units)], key=lambda f: f.level != WARNING)
    return Answer(found, layers_chart(found, units), plan_pass_charts(typed, units), notes)
