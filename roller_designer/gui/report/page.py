"""The Report page: fill in the title block, choose the machines, see the pages, and save a PDF."""

from collections.abc import Generator
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QTimer, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QListWidget,
    QProgressBar,
    QPushButton,
    QWidget,
)

from ...core.errors import InputError
from ...design.presentation import SECTIONS
from ..controls.forms import Fields
from ..controls.widgets import Chooser, ask_where_to_save, commit_typing, configured, fill, plain_label, row_of
from ..document import Document
from ..tasks import Runner
from .booklet import Booklet
from .content import report_chapters
from .options import DEFAULT_TITLE, Chapter, ReportOptions, report_options
from .pdf import printing
from .preview import ReportPreview, origin_text

_CONTENTS = "Every machine is in the summary and the comparison. Each one ticked here also gets a chapter."
_FORM_WIDTH = 52  # characters


class ReportPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.fields = Fields.of_table(document, "report", ("title", "customer", "author", "units", "paper", "review"))
        configured(self.fields.widgets["title"], placeholderText=DEFAULT_TITLE)
        self.baseline = Chooser([], "Baseline", "The machine from which differences are taken.")
        self.baseline.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.machines = configured(QListWidget(), accessibleName="Machines with a chapter", uniformItemSizes=True)
        self.sections = {key: QCheckBox(title) for key, title in SECTIONS.items()}
        self.status = plain_label(wrap=True)
        self.bar = configured(QProgressBar(), textVisible=False, maximumHeight=10)
        self.save, self.cancel = QPushButton("&Save as PDF…"), QPushButton("Cancel")
        self.open = QPushButton("&Open it")
        self.preview, self.runner = ReportPreview(document), Runner(self)
        self._names: list[str] = []
        self._path: Path | None = None
        self._options, self._origin = ReportOptions(), ""
        self._printing: tuple[Booklet, Generator[float, None, None]] | None = None
        self._clock = QTimer(self, interval=0)
        self._lay_out()
        self.save.clicked.connect(self._ask_and_save)
        self.cancel.clicked.connect(lambda: self._stop("Cancelled. Nothing was saved."))
        self.open.clicked.connect(lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(str(self._path))))
        self.runner.progressed.connect(lambda share: self.bar.setValue(round(50 * share)))
        self.runner.finished.connect(self._start_printing)
        self.runner.failed.connect(self._stop)
        self._clock.timeout.connect(self._print_more)
        self.baseline.activated.connect(self._choose_baseline)
        self.machines.itemChanged.connect(self._choose_chapters)
        for box in self.sections.values():
            box.clicked.connect(self._choose_sections)
        document.changed.connect(self._follow_design)
        document.opened.connect(self._forget_path)
        self._follow_design()
        self._stop("")

    def _lay_out(self) -> None:
        form, specs = QFormLayout(), self.document.design.report.inputs()
        for key, widget in (self.fields.widgets | {"baseline": self.baseline, "chapters": self.machines}).items():
            form.addRow(specs[key].label, widget)
        boxes = QGridLayout()
        for index, box in enumerate(self.sections.values()):
            boxes.addWidget(box, *divmod(index, 2))
        form.addRow(plain_label(specs["leave_out"].label))
        form.addRow(boxes)
        sheet = QWidget()
        sheet.setFixedWidth(_FORM_WIDTH * self.fontMetrics().averageCharWidth())
        column = fill(sheet, plain_label(_CONTENTS, wrap=True, faint=True), self.status, self.bar, margin=10)
        column.insertLayout(0, form, 1)
        column.addLayout(row_of(self.open, None, self.cancel, self.save))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(sheet)
        row.addWidget(self.preview, 1)

    @property
    def busy(self) -> bool:
        return self.runner.busy or self._printing is not None

    def _follow_design(self) -> None:
        design = self.document.design
        self.fields.refresh()
        for key, box in self.sections.items():
            box.setChecked(key not in design.report.leave_out)
        names = [" ".join(design.name(index).split()) for index in range(len(design.machines))]
        with QSignalBlocker(self.machines):
            if names != self._names:
                self._names = names
                for widget in (self.baseline, self.machines):
                    widget.clear()
                    widget.addItems(names)
            chapters = set(design.report_chapters)
            for row in range(len(names)):
                state = Qt.CheckState.Checked if row in chapters else Qt.CheckState.Unchecked
                self.machines.item(row).setCheckState(state)
        self.baseline.setCurrentIndex(design.report_baseline)
        self.baseline.setEnabled(len(names) > 1)

    def _forget_path(self) -> None:
        if not self.busy:
            self._path = None
            self._stop("")

    def _choose_baseline(self, index: int) -> None:
        self.document.edit("report", baseline=index + 1 if index else None)

    def _choose_sections(self) -> None:
        self.document.edit(
            "report", leave_out=[key for key, box in self.sections.items() if not box.isChecked()] or None
        )

    def _choose_chapters(self) -> None:
        rows = range(self.machines.count())
        numbers = [row + 1 for row in rows if self.machines.item(row).checkState() == Qt.CheckState.Checked]
        self.document.edit("report", chapters=numbers)

    def _ask_and_save(self) -> None:
        suggested = self._path or (self.document.path or Path("report")).with_suffix(".pdf")
        if path := ask_where_to_save(self, "Save report", suggested, "PDF document"):
            self.save_to(path)

    def save_to(self, path: Path) -> None:
        """Starts the work, on the design as it is now."""
        commit_typing()
        document, design = self.document, self.document.design
        if document.problems:
            self._stop(f"Not saved. First correct this input: {next(iter(document.problems.values()))}")
            return
        self._stop("")
        options = report_options(design, document.units)
        self._path, self._options, self._origin = path, options, origin_text(document)
        if chapters := self.preview.chapters:
            self._start_printing(chapters)
            return
        self.runner.start(lambda progress: report_chapters(design, options, progress))
        self._show_state("Working out the results…")

    def _start_printing(self, chapters: list[Chapter]) -> None:
        assert self._path
        booklet = Booklet(chapters, self._options, self._origin)
        self._printing = booklet, printing(booklet, self._path)
        self._show_state("Drawing the pages…")
        self._clock.start()

    def _print_more(self) -> None:
        """A page at a time: plots can only be drawn on this thread."""
        assert self._printing and self._path
        booklet, steps = self._printing
        try:
            self.bar.setValue(50 + round(50 * next(steps)))
        except StopIteration:
            self._stop(f"Saved {len(booklet.pages)} pages as {self._path.name}. {booklet.warning}".strip())
            self.open.show()
        except InputError as error:
            self._stop(str(error))
        except Exception:
            self._stop("The report could not be drawn. Nothing was saved.")
            raise

    def _stop(self, message: str) -> None:
        self.runner.cancel()
        self._clock.stop()
        if self._printing:
            self._printing[1].close()
        self._printing = None
        self.bar.setValue(0)
        self._show_state(message)

    def _show_state(self, message: str) -> None:
        self.status.setText(message)
        self.bar.setVisible(self.busy)
        self.cancel.setVisible(self.busy)
        self.save.setEnabled(not self.busy)
        self.open.hide()
