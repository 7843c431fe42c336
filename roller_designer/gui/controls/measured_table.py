"""A view of a measured table that the design keeps, which the user opens, pastes or drops on it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QPushButton, QScrollArea, QSizePolicy, QWidget

from ...design.design import Design
from ...files.readings.kept_measurements import measured_machine
from ...files.tables.layout import Layout, TableKind
from ..document import Document
from ..live_view import LiveView
from ..plotting.chart import Chart
from ..plotting.figure import Figure
from .table import Table
from .table_intake import TableIntake, Taken
from .widgets import attempt, configured, fill, plain_label, row_of, scrolled, tooltip


class MeasuredView(LiveView):
    """Plots on the left, figures and remarks on the right. `key` names its text in the design's measurements."""

    paces_drags, starts_empty = False, True
    key, invitation = "", ""

    def __init__(self, document: Document, kind: TableKind, figure: Figure, *controls: QWidget) -> None:
        super().__init__(document)
        self._text, self._notes = "", tuple[str, ...]()
        self.figure, self.table, self.remarks = figure, Table(figure.accessibleName()), plain_label(wrap=True)
        self.table.horizontalHeader().hide()
        self.name = plain_label()
        self.intake = TableIntake(self, figure.accessibleName(), kind, self.convert)
        self.intake.taken.connect(self._keep)
        self.intake.busy_changed.connect(lambda busy: self.name.setText("Reading…") if busy else self._follow_design())
        self.prompt = plain_label(self.invitation, wrap=True, faint=True)
        self.prompt.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.column.insertWidget(0, self.prompt, 1)
        row = QHBoxLayout(self.content)
        row.setContentsMargins(0, 0, 6, 6)
        row.addWidget(figure, 1)
        row.addWidget(self._side())
        self.name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.open_button, self.paste_button = QPushButton("&Open…"), QPushButton("&Paste")
        self.columns_button = configured(
            QPushButton("Columns…"), toolTip=tooltip("See the table, and assign its sheet, columns and units.")
        )
        self.remove_button = configured(QPushButton("Remove"), toolTip=tooltip("Take the table out of the design."))
        self.open_button.clicked.connect(self.intake.ask)
        self.paste_button.clicked.connect(self.intake.paste)
        self.columns_button.clicked.connect(lambda: self.intake.reassign(self._text, self.name.text()))
        self.remove_button.clicked.connect(self._remove)
        bar = row_of(self.open_button, self.paste_button, self.columns_button, self.remove_button, self.name)
        bar.setStretch(4, 1)
        self.column.insertLayout(0, bar)
        self.column.insertLayout(1, row_of(*controls, None))
        document.changed.connect(self._follow_design)
        self._follow_design()

    def _side(self) -> QScrollArea:
        page = QWidget()
        self.side = fill(page, self.table, self.remarks)
        self.side.addStretch()
        area = scrolled(page, sideways=False)
        area.setFixedWidth(self.fontMetrics().horizontalAdvance("Acceleration at that frequency 00000 kgf/cm ± 0") + 24)
        return area

    def convert(self, layout: Layout, name: str) -> Taken:
        """The changes to the design's measurements that keep this table."""
        raise NotImplementedError

    def with_subject(self, design: Design) -> Design:
        """Says which machine a new table was measured on."""
        return design.changed("measurements", machine=design.name(measured_machine(design, self.document.selected)))

    def _store(self, changes: dict[str, Any]) -> None:
        self.document.apply(self.with_subject(self.document.design.changed("measurements", **changes)))

    def open(self, path: Path) -> None:
        self.intake.open(path)

    def paste(self) -> None:
        self.intake.paste()

    def _keep(self, taken: Taken) -> None:
        attempt(self, "Cannot keep the table", lambda: self._store(taken.value))
        self._notes = tuple(taken.notes)
        self.redraw()

    def _remove(self) -> None:
        self._store({self.key: None, f"{self.key}_source": None})

    def _follow_design(self) -> None:
        kept = self.document.design.measurements
        text = getattr(kept, self.key)
        if text != self._text:
            self._text, self._notes = text, ()
            self.intake.forget()
        self.name.setText(getattr(kept, f"{self.key}_source") if text else "")
        self.content.setVisible(bool(text))
        self.prompt.setVisible(not text)
        for button in (self.columns_button, self.remove_button):
            button.setEnabled(bool(text))

    def show_result(self, charts: Sequence[Chart], rows: Sequence[tuple[str, str]], remarks: Sequence[str]) -> None:
        self.figure.draw(charts, self.document.units, self.document.theme)
        self.table.show_rows(("Figure", "Value"), rows)
        self.table.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.table.fit_height()
        self.table.setVisible(bool(rows))
        self.remarks.setText("\n\n".join(dict.fromkeys([*remarks, *self._notes])))
