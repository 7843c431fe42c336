"""The inputs ranked by their effect on a result, as a table with a bar for each."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QObject, QPersistentModelIndex, QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QCheckBox, QStyledItemDelegate, QStyleOptionViewItem

from ...core import units as u
from ...core.progress import Progress
from ...design.sizing import Sizing
from ...files.tables.writer import Cell
from ...machines.case import Case
from ...studies.exploring.mappable_results import measures
from ...studies.exploring.sensitivity import STEP, USUAL_RESULT, Effect, Ranking, rank_inputs, ranking_rows
from ..controls.table import Table
from ..controls.widgets import fill, plain_label, row_of
from ..document import Document
from ..live_view import LiveView
from .map_pickers import ResultPicker

_BARS = 5  # the column


class _Bars(QStyledItemDelegate):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.effects: Sequence[Effect] = ()

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        box, effect, theme = QRectF(option.rect), self.effects[index.row()], self._document.theme
        middle, scale, height = box.center().x(), (box.width() / 2 - 8) / self.effects[0].size, box.height() / 2 - 2
        for colour, trial in enumerate((effect.lower, effect.higher)):
            if trial:
                bar = QRectF(middle, box.top() + 2 + colour * height, trial.change * scale, height)
                painter.fillRect(bar.normalized(), theme.colour(colour))
        painter.fillRect(QRectF(middle - 0.5, box.top(), 1, box.height()), theme.colour("faint"))


class SensitivityView(LiveView):
    paces_drags = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.table = Table("Sensitivity")
        self._bars = _Bars(document, self.table)
        self.table.setItemDelegateForColumn(_BARS, self._bars)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.cellDoubleClicked.connect(self._focus)
        self.caption = plain_label(wrap=True, faint=True)
        self.caption.setContentsMargins(6, 0, 6, 2)
        fill(self.content, self.table, self.caption).setStretch(0, 1)
        self.shown = ResultPicker(document, "ranked_by", self)
        self.shown.chooser.setMinimumContentsLength(22)
        self.machine_only = QCheckBox("Only the machine's inputs")
        self.machine_only.toggled.connect(self.redraw)
        self.column.insertLayout(0, row_of(plain_label("What moves"), self.shown.chooser, self.machine_only, None))

    def inputs(self) -> tuple[Case, str, Sizing, str]:
        case, design = self.document.case, self.document.design
        numbers = {key: each for key, each in measures(case.machine, design.sizing).items() if each.kind}
        return case, self.shown.key(numbers, USUAL_RESULT), design.sizing, design.sweep.hold

    def compute(self, inputs: tuple[Case, str, Sizing, str], progress: Progress) -> Ranking:
        case, key, sizing, hold = inputs
        return rank_inputs(case, measures(case.machine, sizing)[key], hold, progress)

    def present(self, result: Ranking) -> None:
        units = self.document.units
        if self.machine_only.isChecked():
            result = result._replace(effects=[each for each in result.effects if each.variable.table == "machine"])
        header, rows = ranking_rows(result, units)
        self._bars.effects = result.effects
        self.table.show_rows(
            [*header, "Less  |  More"],
            [[*row, ""] for row in rows],
            [self._numbers(result, effect) for effect in result.effects],
            [effect.variable.spec(result.case).help for effect in result.effects],
        )
        if scale := self.table.horizontalHeaderItem(len(header)):
            scale.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
        present = f"{result.result.label} is {result.result.text(result.value, units)}."
        self.caption.setText(
            f"{present} Each input alone is lowered (upper bar) and raised (lower bar) by {u.PERCENT.text(STEP)}. "
            "* marks a change of regime. Double-click a row to go to its input."
            if rows
            else f"{present} No input moves it within {u.PERCENT.text(STEP)}."
        )

    def _numbers(self, ranking: Ranking, effect: Effect) -> list[Cell]:
        units, kind, unit = self.document.units, effect.variable.spec(ranking.case).kind, ranking.result.kind
        assert unit
        cells: list[Cell] = [kind.titled(effect.variable.label(ranking.case), units)]
        for trial in (effect.lower, effect.higher):
            cells += [trial.value / kind.factor(units), trial.change / unit.factor(units)] if trial else [None, None]
        return [*cells, unit.titled(ranking.result.label, units)]

    def _focus(self, row: int) -> None:
        self.document.focus_requested.emit(*self._bars.effects[row].variable)
