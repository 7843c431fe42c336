"""The one way in for a table of readings: opened, pasted or dropped, with a dialog where it needs the user's help."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, QMimeData, QObject, Qt, Signal
from PySide6.QtGui import (
    QDropEvent,
    QKeyEvent,
    QKeySequence,
    QPalette,
    QShortcut,
)
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QLineEdit, QWidget

from ...core.errors import InputError
from ...files.tables.formats.web_page import read_web_page
from ...files.tables.layout import Layout, TableKind, lay_out
from ...files.tables.options import AUTOMATIC, TableOptions
from ...files.tables.reader import MAX_ROWS, TableFile, rows_as_text
from ..tasks import Runner
from .table_assigner import TableAssigner, as_sentence
from .widgets import ask_for_table, fill, plain_label, tell

_QUICK = 100_000  # bytes that are read at once; more are read off the GUI thread
_ANY_BYTES = "cp850"  # an encoding in which all bytes are text
_SHOWN_NOTES = 4


class Taken(NamedTuple):
    """What a page makes of a table."""

    value: Any
    notes: Sequence[str] = ()


Convert = Callable[[Layout, str], Taken]  # given the table and its file's name; it may run on another thread


def _run(runner: Runner, file: TableFile, work: Callable[[], Any], done: Callable[[Any], None]) -> None:
    """`done` gets the result or the InputError. It must be what the runner's `finished` is connected to."""

    def attempt() -> Any:
        try:
            return work()
        except InputError as error:
            return error

    runner.cancel()
    if file.size <= _QUICK:
        done(attempt())
    else:
        runner.start(lambda progress: attempt())


class TableDialog(QDialog):
    """`taken` holds the result while the table can be used as it is assigned."""

    def __init__(self, parent: QWidget, kind: TableKind, convert: Convert) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._convert, self.runner = convert, Runner(self)
        self.taken: Taken | None = None
        self.assigner, self.verdict = TableAssigner(kind), plain_label(wrap=True)
        self.verdict.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.use = buttons.addButton("Use this table", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        fill(self, self.assigner, self.verdict, buttons, margin=8).setStretch(0, 1)
        self.assigner.changed.connect(self._check)
        self.runner.finished.connect(self._judge)
        self.runner.failed.connect(self._say)
        self.resize(1100, 580)

    def _check(self) -> None:
        table, file = self.assigner.table, self.assigner.file
        self.taken = None
        self.runner.cancel()
        self._say(self.assigner.problem or "Reading…", is_problem=bool(self.assigner.problem))
        if table and file and not self.assigner.problem:
            _run(self.runner, file, lambda: self._convert(table, file.name), self._judge)

    def _judge(self, outcome: Taken | InputError) -> None:
        if isinstance(outcome, InputError):
            self._say(as_sentence(outcome))
        else:
            self.taken = outcome
            notes = dict.fromkeys([*outcome.notes[:_SHOWN_NOTES], *outcome.notes[-1:]])  # the last says what was read
            self._say(" ".join(["The table can be used.", *notes]), is_problem=False)

    def _say(self, text: str, is_problem: bool = True) -> None:
        self.verdict.setForegroundRole(QPalette.ColorRole.BrightText if is_problem else QPalette.ColorRole.WindowText)
        self.verdict.setText(text)
        self.use.setEnabled(self.taken is not None)


def source_in(data: QMimeData) -> Path | str:
    """A file that was copied or dragged, or else the text."""
    files = [url.toLocalFile() for url in data.urls() if url.isLocalFile()]
    if files:
        return Path(files[0])
    return ("\t" not in data.text() and _table_in(data.html())) or data.text()


def _table_in(html: str) -> str:
    """The manual, like other rich text, puts each cell of a copied table on a line of its own."""
    if len(html) > 10 * _QUICK:
        return ""
    try:
        rows = next(iter(read_web_page(html).sheets.values()))(MAX_ROWS).rows
    except InputError:
        return ""
    return rows_as_text(rows) if any(len(row.cells) > 1 for row in rows) else ""


class TableIntake(QObject):
    """While `page` is shown, Ctrl+V pastes a table, wherever the focus is. Files can be dropped on it."""

    taken = Signal(object)  # a Taken
    busy_changed = Signal(bool)

    def __init__(self, page: QWidget, title: str, kind: TableKind, convert: Convert, pastes: bool = True) -> None:
        super().__init__(page)
        self._page, self._title, self._kind, self._convert = page, title, kind, convert
        self._asked: TableFile | None = None
        self._used: tuple[TableFile, TableOptions] | None = None
        self.dialog: TableDialog | None = None
        self.runner = Runner(self)
        self.runner.finished.connect(self._arrive)
        self.runner.failed.connect(lambda text: self._arrive(InputError(text)))
        if pastes:
            QShortcut(QKeySequence.StandardKey.Paste, page, self.paste)
            page.setAcceptDrops(True)
            page.installEventFilter(self)
            if isinstance(application := QApplication.instance(), QApplication):
                application.focusChanged.connect(self._watch_focus)

    def _watch_focus(self) -> None:
        field = QApplication.focusWidget()
        if isinstance(field, QLineEdit) and self._page.isVisible() and field.window() is self._page.window():
            field.installEventFilter(self)

    def _pastes_table(self, event: QEvent) -> bool:
        """A field of one line has no use for several, so it lets the page's shortcut through."""
        is_paste = isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Paste)
        return is_paste and self._page.isVisible() and "\n" in QApplication.clipboard().text().strip()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(watched, QLineEdit):
            return event.type() == QEvent.Type.ShortcutOverride and self._pastes_table(event)
        if event.type() == QEvent.Type.Show:
            self._watch_focus()
        if event.type() not in (QEvent.Type.DragEnter, QEvent.Type.Drop) or not isinstance(event, QDropEvent):
            return False
        if isinstance(source := source_in(event.mimeData()), Path):
            event.acceptProposedAction()
            if event.type() == QEvent.Type.Drop:
                self.open(source)
        return isinstance(source, Path)

    def ask(self) -> None:
        if path := ask_for_table(self._page, self._title):
            self.open(path)

    def paste(self) -> None:
        data = QApplication.clipboard().mimeData()
        self.open(source_in(data) if data else "")

    def open(self, source: Path | str) -> None:
        self._asked = file = TableFile(source)
        self.busy_changed.emit(True)
        _run(self.runner, file, lambda: self._convert(lay_out(file, self._kind), file.name), self._arrive)

    def forget(self) -> None:
        """The page's table is no longer the one that was last read here."""
        self._used = None

    def reassign(self, kept_text: str, name: str = "") -> None:
        """Opens the dialog on the file that was last used, or else on the text that the design keeps."""
        self._assign(*(self._used or (TableFile(kept_text, name), AUTOMATIC)))

    def _arrive(self, outcome: Taken | InputError) -> None:
        file = self._asked
        assert file
        self.busy_changed.emit(False)
        if isinstance(outcome, Taken):
            self._use(outcome, file, AUTOMATIC)
        elif _can_be_shown(file):
            self._assign(file, AUTOMATIC)
        else:
            tell(self._page, "Cannot read the table", f"{outcome.within(file.name)}.")

    def _use(self, taken: Taken, file: TableFile, options: TableOptions) -> None:
        self.taken.emit(taken)
        self._used = file, options  # after the page has changed, which makes it forget

    def _assign(self, file: TableFile, options: TableOptions) -> None:
        self.dialog = dialog = TableDialog(self._page, self._kind, self._convert)
        dialog.setWindowTitle(f"{self._title}: {file.name}")
        dialog.assigner.open(file, options)
        dialog.accepted.connect(
            lambda: self._use(dialog.taken, file, dialog.assigner.options) if dialog.taken else None
        )
        dialog.open()


def _can_be_shown(file: TableFile) -> bool:
    """False where no choice in the dialog could help, as for a missing file."""
    if not file.size:
        return False
    for encoding in ("", _ANY_BYTES):
        try:
            return bool(file.book(encoding))
        except InputError:
            continue
    return False
