"""The Optimise page: search for a better design, see the trade-off, and apply a result."""

from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QPushButton, QVBoxLayout, QWidget

from ...core.progress import Progress
from ...design.design import Design
from ...design.optimiser_settings import OptimiserSettings
from ...studies.exploring.design_problem import GOALS, LIMITS, Candidate
from ...studies.exploring.kept_optimum import Recalled, recalled, with_optimum
from ...studies.exploring.optimise import Optimum, optimise
from ...studies.exploring.optimum_text import comparison_rows, goal_text, verdict
from ...studies.exploring.set_up import Request, requested
from ..controls.study_fields import narrow_chooser, offer
from ..controls.table import Table
from ..controls.widgets import attempt, configured, fill, plain_label, row_of
from ..document import Document
from ..live_view import LiveView
from ..plotting.figure import Figure
from .optimise_charts import OUT_OF_DATE, comparison_header, trade_off_chart
from .optimise_form import OptimiseForm

_MOST_ROWS = 14
_INVITATION = "Choose a goal, the limits and the inputs that may change, then press Optimise."
_UNCHECKED = "This is an alternative on the trade-off. The reference solver has checked only the best design."


class _Kept(NamedTuple):
    """Asks for the answer that the design already holds."""

    design: Design
    selected: int


class OptimumView(LiveView):
    """A search takes seconds, so it waits to be asked. Its answer goes into the design, and is shown from there."""

    paces_drags, starts_empty, working_text = False, True, "Searching…"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._search: Request | None = None
        self._listed: object = None
        self.designs: list[Candidate] = []
        self.notice = configured(plain_label(wrap=True), margin=6, visible=False)
        self.verdict = plain_label(_INVITATION, wrap=True)
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.verdict.setMinimumHeight(3 * self.fontMetrics().height())
        self.table, self.figure = Table("Optimised design"), Figure("Trade-off")
        self.choice = narrow_chooser("Design", "Or click a point on the plot")
        self.apply_button = configured(QPushButton("Apply to the design"), enabled=False, toolTip="One undo step")
        footer = row_of(plain_label("Show"), self.choice, self.apply_button)
        footer.setStretch(1, 1)
        self.answer = configured(QWidget(), visible=False)
        lower = fill(self.answer, self.table, self.figure)
        lower.setStretch(1, 1)
        lower.addLayout(footer)
        column = fill(self.content, self.notice, self.verdict, self.answer, margin=6)
        column.setStretch(2, 1)
        self.choice.activated.connect(self.redraw)
        self.apply_button.clicked.connect(partial(attempt, self, "That design is not possible", self.apply))
        self.figure.scene().sigMouseClicked.connect(self._clicked)

    def start(self) -> None:
        self._search = requested(self.document.design, self.document.selected)
        self.run_again()

    def inputs(self) -> Request | _Kept:
        design, selected = self.document.design, self.document.selected
        if self._search and self._search != requested(design, selected):
            self._search = None
        return self._search or _Kept(design, selected)

    def compute(self, inputs: Request | _Kept, progress: Progress) -> Optimum | Recalled | None:
        return recalled(*inputs) if isinstance(inputs, _Kept) else optimise(inputs.resolved(), progress)

    @property
    def optimum(self) -> Optimum | None:
        return self.result.optimum if isinstance(self.result, Recalled) else None

    @property
    def chosen(self) -> Candidate | None:
        return self.designs[self.choice.currentIndex()] if self.designs else None

    def present(self, result: Optimum | Recalled | None) -> None:
        document = self.document
        if isinstance(result, Optimum):
            if self._search:
                self._search = None
                document.apply(with_optimum(document.design, document.selected, result))
                self.refresh()
            return
        self.answer.setVisible(result is not None)
        self.notice.setText(self._notice(result))
        self.notice.setVisible(bool(self.notice.text()))
        self.notice.setStyleSheet(f"background: {document.theme.caution}")
        if result is None:
            self.designs = []
            self.verdict.setText(_INVITATION)
        else:
            self._show(result.optimum)
            is_usable = self.chosen is not None and self.chosen is not result.optimum.closest
            self.apply_button.setEnabled(is_usable and not self.notice.text())

    def _notice(self, result: Recalled | None) -> str:
        if result and result.machine != self.document.selected:
            return f"This search was for {self.document.design.optimum.machine[:60]}. Another will replace it."
        return OUT_OF_DATE if result and not result.is_current else ""

    def _show(self, optimum: Optimum) -> None:
        document, units, first = self.document, self.document.units, optimum.best or optimum.closest
        self.designs = [each for each in (first, *(o for o in optimum.trade_off if o is not first)) if each]
        labels = [(str(index), self._label(optimum, each)) for index, each in enumerate(self.designs)]
        offer(self.choice, labels, self.choice.currentData() if document.design.optimum == self._listed else "0")
        self._listed, chosen = document.design.optimum, self.chosen
        self.verdict.setText(verdict(optimum, units) if chosen is first else _UNCHECKED)
        rows = comparison_rows(optimum, chosen, units) if chosen else []
        self.table.show_rows(comparison_header(optimum, chosen), rows)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.fit_height(_MOST_ROWS)
        self.figure.draw([trade_off_chart(optimum, chosen)], units, document.theme)

    def _label(self, optimum: Optimum, design: Candidate) -> str:
        units, traded = self.document.units, GOALS[optimum.problem.goal].traded
        if design is optimum.best or design is optimum.closest:
            return "The best within the limits" if design is optimum.best else "The closest, which breaks a limit"
        figure = LIMITS[traded].spec.kind.text(design.measured[traded], units)
        return f"{goal_text(optimum.problem, design, units)} at {figure}"

    def _clicked(self, event: Any) -> None:
        plot, optimum = self.figure.plots[0], self.optimum
        if optimum and optimum.trade_off and plot.vb.sceneBoundingRect().contains(event.scenePos()):
            x, traded = plot.value_at(event.scenePos())[0], GOALS[optimum.problem.goal].traded
            nearest = min(optimum.trade_off, key=lambda each: abs(each.measured[traded] - x))
            self.choice.setCurrentIndex(self.designs.index(nearest))
            self.redraw()

    def apply(self) -> None:
        document = self.document
        if self.is_current and self.optimum and self.chosen:
            case = self.optimum.problem.case_of(self.chosen.values)
            design = document.design.with_table("machine", case.machine, document.selected)
            document.apply(design.with_table("job", case.job))


class OptimisePage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.form, self.view = OptimiseForm(document), OptimumView(document)
        self.start_button = QPushButton("&Optimise")
        self.reset_button = configured(QPushButton("Reset"), toolTip="Back to the usual set-up for this machine")
        self.start_button.clicked.connect(self.view.start)
        self.reset_button.clicked.connect(self._reset)
        buttons = row_of(self.start_button, self.reset_button)
        buttons.setStretch(0, 1)
        left = QVBoxLayout()
        left.addWidget(self.form, 1)
        left.addLayout(buttons)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 4)
        row.addLayout(left)
        row.addWidget(self.view, 1)

    def _reset(self) -> None:
        self._document.apply(self._document.design.with_table("optimiser", OptimiserSettings()))
