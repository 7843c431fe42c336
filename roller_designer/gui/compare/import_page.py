"""Import datasheets: open or paste a table, check how its columns are read, and add its machines."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QHeaderView, QPlainTextEdit, QPushButton, QSplitter, QWidget

from ...core import units as u
from ...core.errors import InputError, capitalised
from ...datasheets.cells import AmbiguousNumber
from ...datasheets.classes import kind_title
from ...datasheets.derivation import estimate_lines
from ...datasheets.headers import DATASHEETS
from ...datasheets.library import OwnMachines
from ...datasheets.reader import Entry, Imported, read_datasheets
from ...files.tables.layout import lay_out
from ...files.tables.reader import TableFile
from ...machines.machine import Machine
from ...studies.comparing.nf_classes import machine_nf_class, nf_text
from ..controls.number_field import MARKS
from ..controls.table import Table
from ..controls.table_assigner import TableAssigner
from ..controls.table_intake import source_in
from ..controls.widgets import ask_for_table, attempt, configured, fill, plain_label, row_of
from ..document import Document
from ..preferences import user_folder
from ..tasks import Runner

_INVITATION = (
    "Open or drop a CSV or xlsx table, or paste cells from a spreadsheet. It needs a machine on each row (or in "
    "each column), under headers such as Model, Type, Operating mass (kg), Drum width (in), Frequency (vpm), "
    "Amplitude (mm) and Centrifugal force (lbf). Write high and low settings as 1.8/0.85."
)


def own_machines() -> OwnMachines:
    return OwnMachines(user_folder() / "machines")


class ImportPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.imported: Imported | None = None
        self.runner = Runner(self)
        self.open, self.paste = QPushButton("&Open table…"), QPushButton("&Paste")
        self.message = plain_label(_INVITATION, wrap=True)
        self.message.setContentsMargins(6, 2, 6, 2)
        self.assigner, self.machines = TableAssigner(DATASHEETS, offers_values=False), Table("Imported machines")
        self.machines.text_columns = {0, 1, 2}
        self.machines.horizontalHeader().setHighlightSections(False)
        self.details = configured(QPlainTextEdit(), readOnly=True, accessibleName="Details of the machine")
        self.details.setPlaceholderText("Select a machine to see what is estimated and what is flagged.")
        self.add, self.keep = QPushButton("&Add to the design"), QPushButton("Save in the &library")
        self.replace = configured(QPushButton("&Replace the design's machines"), toolTip="Undo brings them back")
        self.outcome = plain_label()
        self._lay_out()
        self.open.clicked.connect(self._ask_and_open)
        self.paste.clicked.connect(self._paste)
        QShortcut(QKeySequence.StandardKey.Paste, self, self._paste)
        self.assigner.changed.connect(self._read)
        self.runner.finished.connect(self._present)
        self.runner.failed.connect(self._fail)
        self.machines.currentCellChanged.connect(self._show_details)
        self.add.clicked.connect(lambda: self._use(document.add_machines))
        self.replace.clicked.connect(lambda: self._use(document.replace_machines))
        self.keep.clicked.connect(self._keep)
        document.restyled.connect(self._show_machines)
        self.setAcceptDrops(True)
        self._show_machines()

    def _lay_out(self) -> None:
        read = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        read.addWidget(self.machines)
        read.addWidget(self.details)
        read.setSizes([5800, 4200])
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.assigner)
        splitter.addWidget(read)
        splitter.setSizes([4500, 5500])
        column = fill(self, splitter, margin=8)
        column.setStretch(0, 1)
        top = row_of(self.open, self.paste, self.message)
        top.setStretch(2, 1)
        column.insertLayout(0, top)
        column.addLayout(row_of(self.outcome, None, self.keep, self.replace, self.add))

    def _ask_and_open(self) -> None:
        if path := ask_for_table(self, "Open table"):
            self.load(path)

    def _paste(self) -> None:
        data = QApplication.clipboard().mimeData()
        self.load(source_in(data) if data else "")

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(event.mimeData().hasText() or event.mimeData().hasUrls())

    def dropEvent(self, event: QDropEvent) -> None:
        self.load(source_in(event.mimeData()))

    def load(self, source: Path | str) -> None:
        """A file, or pasted text."""
        self._begin()
        self.runner.start(lambda progress: _opened(source))

    def _read(self) -> None:
        self.runner.cancel()
        self._begin()
        table = self.assigner.table
        if table is None or self.assigner.problem:
            self._fail(self.assigner.problem)
        else:
            self.runner.start(lambda progress: read_datasheets(table, progress=progress))

    def _begin(self) -> None:
        self.imported = None
        self._show_machines()
        self._say("Reading…")

    @property
    def _origin(self) -> str:
        return self.assigner.file.name if self.assigner.file else "The table"

    def _present(self, result: TableFile | Imported) -> None:
        if isinstance(result, TableFile):
            self.assigner.open(result)
            return
        self.imported = result
        self._show_machines()
        if result.question:
            self._say(f"{result.question}, and the table does not settle it. Choose its decimal mark below.", True)
            self.assigner.decimal.setFocus()
            return
        flagged = sum(bool(derived.flags) for derived in result.good)
        counts = f"{len(result.good)} of {len(result.entries)} machines read, {flagged or 'none'} to check."
        self._say(" ".join([f"{self._origin}: {counts}", *result.notices]), len(result.good) < len(result.entries))

    def _fail(self, message: str) -> None:
        advice = " You can also set what each column holds, and its unit, below." if self.assigner.table else ""
        self._say(f"{self._origin}: {message.rstrip('.')}.{advice}", True)

    def _say(self, text: str, needs_attention: bool = False) -> None:
        self.message.setText(text[:600])
        self.message.setStyleSheet(f"background: {self.document.theme.caution}" if needs_attention else "")

    def _show_machines(self) -> None:
        units, entries = self.document.units, self.imported.entries if self.imported else []
        header = ("Machine", "Status", "Kind", "Vibrating\nmass", "Eccentric\nmoment", "Settings", "NF class")
        self.machines.show_rows(header, [_cells(entry, units) for entry in entries])
        self.machines.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        count = len(self.imported.good) if self.imported else 0
        self.add.setText(f"&Add {count} to the design" if count else "&Add to the design")
        for button in (self.add, self.replace, self.keep):
            button.setEnabled(bool(count))
        self.outcome.clear()
        troubled = (at for at, entry in enumerate(entries) if not entry.derived or entry.derived.flags)
        self.machines.setCurrentCell(next(troubled, 0), 0)
        self._show_details()

    def _show_details(self) -> None:
        entries, row = self.imported.entries if self.imported else [], self.machines.currentRow()
        if not 0 <= row < len(entries):
            self.details.clear()
            return
        entry = entries[row]
        lines = [f"{entry.name}, {entry.place}" if entry.name else capitalised(entry.place)]
        if derived := entry.derived:
            lines += [*(f"Check: {flag}" for flag in derived.flags), *derived.remarks]
            lines += estimate_lines(derived, self.document.units)
        else:
            lines.append(f"Skipped: {entry.problem}")
        self.details.setPlainText("\n".join(lines))

    @property
    def _machines(self) -> list[Machine]:
        return [derived.machine for derived in self.imported.good] if self.imported else []

    def _use(self, put: Callable[..., None]) -> None:
        machines = self._machines
        if attempt(self, "Import", lambda: put(*machines)):
            self.outcome.setText(
                f"The design now has {len(self.document.design.machines)} machines. See them side by side."
            )

    def _keep(self) -> None:
        def save() -> None:
            count = own_machines().add(self._machines)
            self.outcome.setText(f"Saved {count} in the library." if count else "They are in the library already.")

        attempt(self, "Save in the library", save)


def _opened(source: Path | str) -> TableFile:
    """Read once off the GUI thread, after which the file remembers its sheets."""
    file = TableFile(source)
    with suppress(InputError):  # the assigner meets it again, and shows it beside the choices that may mend it
        lay_out(file, DATASHEETS)
    return file


def _cells(entry: Entry, units: u.UnitSystem) -> list[str]:
    name = " ".join(entry.name.split())[:40] or capitalised(entry.place)
    if entry.derived is None or entry.sheet is None:
        return [name, "? Ambiguous" if isinstance(entry.problem, AmbiguousNumber) else "✗ Skipped", "", "", "", "", ""]
    machine = entry.derived.machine
    mass = MARKS[machine.origin("vibrating_mass")] + u.MASS.text(machine.vibrating_mass, units, 4)
    drive = ["–", "1"]
    if machine.has_eccentric:
        drive = [u.MOMENT.text(machine.value("eccentric_moment"), units), str(len(machine.settings))]
    status = "⚠ Check" if entry.derived.flags else "✓ Read"
    return [name, status, kind_title(entry.sheet), mass, *drive, nf_text(machine_nf_class(machine))]
