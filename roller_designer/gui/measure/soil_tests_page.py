"""Calibrate the soil from the user's own tables."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate, zip_longest
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QMimeData, Qt, QTimer, Signal
from PySide6.QtGui import QFontDatabase, QPalette
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QPlainTextEdit, QPushButton, QTabWidget, QWidget

from ...core.errors import InputError
from ...core.progress import Progress
from ...files.readings.calibrating import SOIL_TESTS, STRIP, calibrated, readings_key, with_fit
from ...files.tables.keeping import kept_text
from ...files.tables.layout import Layout, lay_out
from ...files.tables.reader import TableFile
from ...machines.case import Case
from ...site.soil import Soil
from ...studies.calibration.least_squares import Fit
from ..controls.table import Table
from ..controls.table_assigner import as_sentence
from ..controls.table_intake import TableIntake, Taken, source_in
from ..controls.widgets import Chooser, configured, fill, plain_label, row_of, tooltip
from ..document import Document
from ..live_view import LiveView
from ..plotting.figure import Figure
from ..site.strip_conditions import StripConditions
from .soil_test_results import fit_charts

_NOTE_LINES = 5
_MOST_COLUMNS = 6  # of a wider table, only those in use are kept


class Outcome(NamedTuple):
    """Of one of the tests in the table."""

    name: str = ""
    fit: Fit | None = None
    soil: Soil | None = None
    problem: str = ""


class ReadingsEdit(QPlainTextEdit):
    """A file, or a whole table with its header, takes the place of the text. Anything else is inserted."""

    table_arrived = Signal(object)

    def __init__(self, header: str) -> None:
        super().__init__(f"{header}\n")
        configured(self, accessibleName="Readings", tabChangesFocus=True)
        self.header = header
        self.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.textChanged.connect(self._align)

    @property
    def typed(self) -> str:
        return "" if self.toPlainText().strip() in ("", self.header) else self.toPlainText()

    def _align(self) -> None:
        """A tab stop after each column's widest cell, so that the columns line up."""
        rows = [line.split("\t")[:-1] for line in self.toPlainText()[:4000].split("\n")]
        widths = (max(len(cell) for cell in cells) for cells in zip_longest(*rows, fillvalue=""))
        digit = self.fontMetrics().horizontalAdvance("0")
        stops = list(accumulate(float(digit * (min(width, 30) + 2)) for width in widths))
        option = self.document().defaultTextOption()
        if stops != option.tabArray():
            option.setTabArray(stops)
            self.document().setDefaultTextOption(option)

    def insertFromMimeData(self, data: QMimeData) -> None:
        source = source_in(data)
        first, _, rest = str(source).strip().partition("\n")
        has_header = sum(map(str.isalpha, first)) > sum(map(str.isdigit, first))
        if isinstance(source, Path) or (rest and (has_header or (not self.typed and "\t" in first))):
            self.table_arrived.emit(source)
        else:
            super().insertFromMimeData(data)


class SoilTestView(LiveView):
    paces_drags = False

    def __init__(self, document: Document, name: str) -> None:
        super().__init__(document)
        self._test = test = SOIL_TESTS[name]
        self._name, self._key, self._stored = name, readings_key(name), ""
        self._file_notes: Sequence[str] = ()  # on the file that the text came from
        self.intake = TableIntake(self, test.title, test.table, self._convert)
        self.intake.taken.connect(self._take)
        self.text = ReadingsEdit(test.header)
        self.text.table_arrived.connect(self.intake.open)
        self.open, self.apply = QPushButton("Open a table…"), QPushButton("Apply to the soil")
        self.columns = configured(
            QPushButton("Columns…"), toolTip=tooltip("See the table, and assign its sheet, columns and units.")
        )
        self.figure = Figure(test.title) if name == "proctor" else Figure(test.title, (2,), linked=2)
        self.table, self.machine = Table("Fitted values"), StripConditions(document)
        self.notes = configured(
            QPlainTextEdit(), readOnly=True, accessibleName="Notes on the fit", tabChangesFocus=True
        )
        self.notes.setFixedHeight(_NOTE_LINES * self.fontMetrics().lineSpacing() + 12)
        self.prompt = plain_label(wrap=True)
        self.prompt.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.chooser = Chooser((), "Test", "The table holds several tests. The one chosen here is shown and applied.")
        self._lay_out()
        self.machine.setVisible(name == "passes")  # only now, or it would flash up as a window of its own
        self._pause = QTimer(self, singleShot=True, interval=300)
        self._pause.timeout.connect(self._store)
        self.text.textChanged.connect(self._pause.start)
        self.open.clicked.connect(self.intake.ask)
        self.columns.clicked.connect(lambda: self.intake.reassign(self.text.toPlainText(), "Readings"))
        self.chooser.activated.connect(self.redraw)
        self.machine.setting_chosen.connect(self.refresh)
        self.apply.clicked.connect(self._apply)
        document.changed.connect(self._follow_design)
        document.restyled.connect(self._follow_design)
        self._follow_design()
        self.present([Outcome()])

    def _lay_out(self) -> None:
        left, right = QWidget(), QWidget()
        hint = plain_label("The readings are saved with the design.", wrap=True, faint=True)
        column = fill(left, plain_label(self._test.help, wrap=True), self.machine, self.text, hint, margin=6)
        column.addLayout(row_of(self.open, self.columns, None))
        left.setFixedWidth(self.text.fontMetrics().horizontalAdvance("0" * 43) + 24)
        results = fill(self.content, self.prompt, self.figure, self.table, self.notes, margin=6)
        results.setStretch(0, 1)
        results.setStretch(1, 1)
        self.column.removeWidget(self.content)
        fill(right, self.content).addLayout(row_of(self.chooser, None, self.apply))
        halves = QHBoxLayout()
        halves.addWidget(left)
        halves.addWidget(right, 1)
        self.column.addLayout(halves)

    def _store(self) -> None:
        self._pause.stop()
        typed = self.text.typed
        with suppress(InputError):  # too long to keep, and so too long to fit, which the fit says
            self._remember(getattr(self.document.design.soil.changed(**{self._key: typed}), self._key))
            self.document.edit("soil", self, **{self._key: typed or None})
        self.refresh()

    def _remember(self, stored: str) -> None:
        if stored != self._stored:
            self._stored, self._file_notes = stored, ()
            self.intake.forget()

    def _follow_design(self) -> None:
        stored, header = getattr(self.document.design.soil, self._key), self._test.header_in(self.document.units)
        is_blank = not stored and not self.text.typed
        if stored != self._stored or (is_blank and header != self.text.header):
            self._remember(stored)
            self.text.header = header
            self.text.setPlainText(stored or f"{header}\n")
            self._pause.stop()
            self.refresh()

    def load(self, path: Path) -> None:
        self.intake.open(path)

    def _convert(self, layout: Layout, name: str) -> Taken:
        """It is enough that the columns can be read. Whether they fit is shown beside the text, which can be mended."""
        notes = self._test.check(layout, self.document.design.soil)
        named = self._test.self_contained(layout)
        return Taken((kept_text(named, only_used=len(layout.headers) > _MOST_COLUMNS), layout.notes), notes)

    def _take(self, taken: Taken) -> None:
        text, notes = taken.value
        self.text.setPlainText(text)
        self._store()
        if self._name == STRIP:  # another table is another strip
            self.document.apply(replace(self.document.design, strip=None), self)
        self._file_notes = notes

    def inputs(self) -> tuple[str, Case]:
        return self.text.typed, self.machine.case() if self._name == STRIP else self.document.case

    def compute(self, inputs: tuple[str, Case], progress: Progress) -> list[Outcome]:
        text, case = inputs
        if not text:
            return [Outcome()]
        try:
            results = self._test.fits(lay_out(TableFile(text), self._test.table), case)
        except InputError as error:
            return [Outcome(problem=as_sentence(error))]
        outcomes = []
        for name, fit, problem in results:
            try:
                soil = calibrated(case.soil, fit) if fit else None
                outcomes.append(Outcome(name, fit, soil, as_sentence(problem) if problem else ""))
            except InputError as error:
                outcomes.append(Outcome(name, fit, None, f"It cannot be applied to this soil: {error}."))
        return outcomes

    @property
    def outcome(self) -> Outcome:
        """Of the chosen test."""
        outcome: Outcome = self.result[self.chooser.currentIndex()]
        return outcome

    def _offer(self, outcomes: Sequence[Outcome]) -> None:
        names = [outcome.name for outcome in outcomes]
        if names != [self.chooser.itemText(index) for index in range(self.chooser.count())]:
            self.chooser.clear()
            self.chooser.addItems(names)
            ranks = [(each.soil != self.document.design.soil, each.fit is None) for each in outcomes]
            self.chooser.setCurrentIndex(ranks.index(min(ranks)))  # the one that was applied, or else the first fit
        self.chooser.setVisible(len(names) > 1)

    def present(self, result: Sequence[Outcome]) -> None:
        self._offer(result)
        units, (name, fit, soil, problem) = self.document.units, result[self.chooser.currentIndex()]
        for widget in (self.figure, self.table, self.notes):
            widget.setVisible(bool(fit))
        self.prompt.setVisible(not fit)
        self.prompt.setForegroundRole(QPalette.ColorRole.BrightText if problem else QPalette.ColorRole.PlaceholderText)
        self.prompt.setText(problem or "Type or paste the readings, or open or drop a CSV, Excel or AGS file.")
        if fit:
            self.figure.draw(fit_charts(self._test, fit), units, self.document.theme)
            self.table.show_rows((name, "Fitted", "Standard error"), fit.texts(self._test.y[1], units))
            self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
            self.table.fit_height()
            several = f"The table holds {len(result)} tests: choose one below." if len(result) > 1 else ""
            notes = dict.fromkeys([problem, several, *fit.notes, *self._file_notes])
            self.notes.setPlainText("\n".join(filter(None, notes)))
        design = self.document.design
        is_kept = self._name != STRIP or design.strip is not None
        applied = bool(fit and soil and is_kept and calibrated(design.soil, fit) == design.soil)
        self.apply.setEnabled(soil is not None and not applied)
        self.apply.setText("Applied" if applied else "Apply to the soil")

    def _apply(self) -> None:
        self.refresh()  # the text may have changed in the last instant
        fit = self.outcome.fit if self.is_current and self.outcome.soil else None
        self._store()  # only now, since storing changes the design and so outdates the fit
        if fit:
            design = self.document.design
            self.document.apply(with_fit(design, self._name, fit, self.inputs()[1], getattr(design.soil, self._key)))


class SoilTestsPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__(documentMode=True)
        self.pages = {name: SoilTestView(document, name) for name in SOIL_TESTS}
        for name, page in self.pages.items():
            self.addTab(page, SOIL_TESTS[name].title)
