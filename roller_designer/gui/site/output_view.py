"""Output and cost of the typed plan and of the suggested ones, and against the lift."""

from dataclasses import replace

from PySide6.QtWidgets import QHeaderView, QPushButton

from ...core.progress import Progress
from ...machines.case import Case
from ...studies.planning.advice import Advice, advise
from ...studies.planning.plan import Plan
from ...studies.planning.plan_figures import plan_header, plan_rows
from ..controls.table import Table
from ..controls.widgets import fill, plain_label, row_of
from ..document import Document
from ..live_view import LiveView
from ..plotting.figure import Figure
from .output_charts import plan_charts

_MOST_ROWS = 10  # the hourly costs below them scroll


class OutputView(LiveView):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.message, self.table, self.figure = plain_label(wrap=True), Table("Plan"), Figure("Plan", (1, 1))
        self.use_best, self.use_tuned = QPushButton("Use suggested"), QPushButton("Use other setting")
        self.use_best.clicked.connect(lambda: self._use(self.result.best))
        self.use_tuned.clicked.connect(lambda: self._use(self.result.tuned))
        links = []
        for title, table, key in (
            ("Site", "job", "lane_length"),
            ("Rates", "job", "wage_per_hour"),
            ("Price", "machine", "purchase_price"),
        ):
            links.append(QPushButton(f"{title}…"))
            links[-1].clicked.connect(lambda _=False, table=table, key=key: document.focus_requested.emit(table, key))
        column = fill(self.content, self.message, self.table, self.figure, margin=6)
        column.insertLayout(2, row_of(self.use_best, self.use_tuned, None, *links))
        column.setStretch(3, 1)

    def inputs(self) -> Case:
        return self.document.case

    def compute(self, inputs: Case, progress: Progress) -> Advice:
        return advise(inputs, progress)

    def present(self, result: Advice) -> None:
        units = self.document.units
        unpriced = "" if result.typed.cost.total else " Enter your rates and the machine's price to see costs."
        self.message.setText(result.suggestion(units) + unpriced)
        self.table.show_rows(plan_header(result), plan_rows(result, units))
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.table.fit_height(_MOST_ROWS)
        self.use_best.setEnabled(result.suggested is not None)
        self.use_tuned.setVisible(result.tuned is not None)
        self.figure.draw(plan_charts(result, units), units, self.document.theme)

    def _use(self, plan: Plan) -> None:
        if self.is_current:
            design = self.document.design.with_table("machine", plan.case.machine, self.document.selected)
            self.document.apply(replace(design, job=plan.case.job.changed(passes=plan.passes)))
