"""The Requirements page: the limits, the margins to them, and how often tolerances make the machine fail."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QHBoxLayout, QHeaderView, QWidget

from ....core.progress import Progress
from ....design.sizing import Sizing
from ....machines.case import Case
from ....machines.requirements import LIMITS, Requirements
from ....studies.requirements.tolerances import TOLERANCE_HEADER, ToleranceStudy, study_tolerances, tolerance_rows
from ...controls.number_field import MARKS
from ...controls.table import Table
from ...controls.widgets import Section, fill, heading, plain_label, scrolled
from ...document import Document
from ...live_view import LiveView
from ...panels.margin_list import MarginList
from ...plotting.figure import Figure
from .charts import spread_chart
from .fields import form_column, limits_in_force, part_fields, requirement_fields

_LIFE = "wanted_life"  # a limit that is kept with the bearings
_LEAST_PLOT = 220  # pixels; on a low screen the page scrolls


class _LowFigure(Figure):
    """A page that scrolls gives each part the height that it asks for, and this must fit under its table."""

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width(), _LEAST_PLOT)


class ToleranceView(LiveView):
    picked = Signal()
    paces_drags = False
    working_text = "Trying machines within the tolerances…"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._picked = ""  # the requirement that is plotted; at first the one that fails most
        self.summary, self.table, self.figure = plain_label(wrap=True), Table("Tolerances"), _LowFigure("Tolerances")
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.table.setToolTip("Click a requirement to plot it")
        self.table.currentCellChanged.connect(self._pick)
        self.table.hide()
        self.figure.hide()
        self.figure.setMinimumHeight(_LEAST_PLOT)
        column = fill(self.content, heading("Tolerance study"), self.summary, self.table, self.figure)
        column.setStretch(3, 1)
        column.addStretch()

    def inputs(self) -> tuple[Case, Sizing]:
        return self.document.case, self.document.design.sizing

    def compute(self, inputs: tuple[Case, Sizing], progress: Progress) -> ToleranceStudy:
        return study_tolerances(*inputs, progress)

    def present(self, result: ToleranceStudy) -> None:
        units, theme, spreads = self.document.units, self.document.theme, result.spreads
        self.summary.setText(result.summary())
        self.table.setVisible(bool(spreads))
        self.figure.setVisible(bool(spreads))
        if not spreads:
            return
        picked = next((each for each in spreads if each.design.requirement.key == self._picked), result.tightest)
        hints = ["Click to plot it"] * len(spreads)
        self.table.show_rows(TOLERANCE_HEADER, tolerance_rows(result, units), hints=hints)
        for row, spread in enumerate(spreads):
            for column in range(self.table.columnCount()):
                if item := self.table.item(row, column):
                    item.setBackground(theme.colour(0, 45) if spread is picked else theme.colour("paper"))
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.fit_height()
        self.figure.draw([spread_chart(picked)], units, theme)

    def _pick(self, row: int) -> None:
        if self.result and 0 <= row < len(self.result.spreads):
            self._picked = self.result.spreads[row].design.requirement.key
            self.redraw()
            self.picked.emit()


class RequirementsPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._selected = document, document.selected
        self.fields = requirement_fields(document)
        self.life = part_fields(document, (_LIFE,), lambda: document.case.machine.single_drums()[0])
        self._sections: dict[str, Section] = {}
        for key, spec in Requirements.inputs().items():
            if spec.group not in self._sections:
                self._sections[spec.group] = Section(spec.group)
            self._sections[spec.group].rows.addWidget(self.fields.row(key))
        self._sections[LIMITS].rows.addWidget(self.life.row(_LIFE))
        legend = f"{MARKS['assumed']} assumed. Only the limit on exposure comes from a law: type your own."
        self.margins, self.study = MarginList(document, in_full=True), ToleranceView(document)
        results = QWidget()
        fill(results, self.margins, self.study, margin=6).setStretch(1, 1)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(form_column(*self._sections.values(), plain_label(legend, wrap=True, faint=True)))
        row.addWidget(area := scrolled(results), 1)
        bar = area.verticalScrollBar()
        self.study.picked.connect(lambda: bar.setValue(bar.maximum()))  # down to its plot
        document.changed.connect(self._refresh)
        document.restyled.connect(self._refresh)
        document.opened.connect(self._revert)
        document.focus_requested.connect(self._focus)

    def showEvent(self, event: object) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if self._document.selected != self._selected:
            self._selected = self._document.selected
            self._revert()
        if self.isVisible():
            self.fields.refresh()
            self.life.refresh()
            self._hide_idle_limits()

    def _hide_idle_limits(self) -> None:
        used = set(limits_in_force(self._document))
        used.update(*(keys for keys in Requirements.alternatives if used.intersection(keys)))
        for key, spec in Requirements.inputs().items():
            self.fields.widgets[key].setVisible(spec.group != LIMITS or key in used)
        self.life.widgets[_LIFE].setVisible(_LIFE in used)

    def _revert(self) -> None:
        self.fields.revert()
        self.life.revert()

    def _focus(self, table: str, key: str) -> None:
        if table == "requirements":
            self._sections[Requirements.inputs()[key].group].set_expanded(True)
            self.fields.widgets[key].setFocus(Qt.FocusReason.TabFocusReason)
