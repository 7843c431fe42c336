"""Small widgets and dialogs used throughout. None of them reads a user's text as markup."""

import html
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QPalette, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QComboBox,
    QFileDialog,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QMessageBox,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...core.errors import InputError
from ...files.tables.rows import SUFFIXES
from .folders import working_folder

_UNIT = r"[A-Za-z]{1,3}[²³]?\b"
W = TypeVar("W", bound=QWidget)

_NOT_IN_FILE_NAMES = re.compile(r'[\\/:*?"<>|]')


def configured(widget: W, **properties: object) -> W:
    """Set Qt properties by name. PySide's stubs refuse inherited ones as constructor keywords."""
    for name, value in properties.items():
        if not widget.setProperty(name, value):
            raise AttributeError(name)
    return widget


def unbroken(text: str) -> str:
    """A number stays on the line of its unit, and the unit is not split at its slash."""
    text = re.sub(rf"(?<=\d) (?=[%×]|{_UNIT})", "\N{NO-BREAK SPACE}", text)
    return re.sub(rf"(?<=\w)/(?={_UNIT})", "/\N{WORD JOINER}", text)


class _Label(QLabel):
    """Wraps between quantities, and still returns its text as it was set."""

    _text = ""

    def setText(self, text: str) -> None:
        self._text = text
        super().setText(unbroken(text) if self.wordWrap() else text)

    def text(self) -> str:
        return self._text if super().text() else ""


def plain_label(text: str = "", wrap: bool = False, faint: bool = False) -> QLabel:
    label = _Label(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    label.setText(text)
    if faint:
        label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label


def heading(text: str) -> QLabel:
    label = plain_label(text)
    embolden(label)
    return label


def embolden(widget: QWidget) -> None:
    font = widget.font()
    font.setBold(True)
    widget.setFont(font)


def tooltip(*paragraphs: str) -> str:
    return "<qt>" + "<br>".join(html.escape(paragraph) for paragraph in paragraphs if paragraph) + "</qt>"


def row_of(*widgets: QWidget | None) -> QHBoxLayout:
    """Widgets side by side. None is a stretch."""
    row = QHBoxLayout()
    row.setContentsMargins(6, 2, 6, 2)
    for widget in widgets:
        if widget is None:
            row.addStretch()
        else:
            row.addWidget(widget)
    return row


def fill(parent: QWidget, *widgets: QWidget, margin: int = 0) -> QVBoxLayout:
    """Stack widgets in `parent`."""
    column = QVBoxLayout(parent)
    column.setContentsMargins(margin, margin, margin, margin)
    column.setSpacing(4)
    for widget in widgets:
        column.addWidget(widget)
    return column


def scrolled(page: QWidget | None = None, sideways: bool = True) -> QScrollArea:
    """A frameless area that `page` fills, and that scrolls when it is too small."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    if not sideways:
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    if page is not None:
        area.setWidget(page)
    return area


class Chooser(QComboBox):
    """A drop-down of (name, label) that the wheel changes only when it has focus."""

    def __init__(self, options: Sequence[tuple[str, str]], name: str, help: str = "") -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(name)
        self.setToolTip(tooltip(help or name))
        for key, label in options:
            self.addItem(label, key)

    def show_choice(self, key: str) -> None:
        self.setCurrentIndex(self.findData(key))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class LineEdit(QLineEdit):
    """Leaves undo and redo to the design, unless something has been typed and not yet entered."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and not self.isModified():
            keys = (Qt.Key.Key_Z, Qt.Key.Key_Y, Qt.Key.Key_D)
            if event.key() in keys and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
                return False
        return super().event(event)


class Section(QWidget):
    """A heading that folds its body away."""

    def __init__(self, title: str, expanded: bool = True) -> None:
        super().__init__()
        self.header = configured(QToolButton(), text=title, checkable=True, autoRaise=True)
        self.header.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.header.setStyleSheet("QToolButton { border: none; font-weight: bold; padding-top: 4px }")
        self.header.setIconSize(self.header.iconSize() * 0.6)
        self.body = QWidget()
        self.rows = fill(self.body)
        self.rows.setSpacing(2)
        fill(self, self.header, self.body).setSpacing(1)
        self.header.toggled.connect(self.set_expanded)
        self.set_expanded(expanded)

    def set_expanded(self, expanded: bool) -> None:
        self.header.setChecked(expanded)
        self.header.setArrowType(Qt.ArrowType.DownArrow if expanded else Qt.ArrowType.RightArrow)
        self.body.setVisible(expanded)


def commit_typing() -> None:
    """A value still being typed counts as an edit, before an action that does not take the focus."""
    if isinstance(entry := QApplication.focusWidget(), QLineEdit):
        viewport = entry.parent()
        if viewport and isinstance(view := viewport.parent(), QAbstractItemView):
            view.commitData(entry)
        else:
            entry.editingFinished.emit()


def message_box(parent: QWidget | None, title: str, text: str, icon: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(icon, title, text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def tell(parent: QWidget | None, title: str, text: str) -> None:
    box = message_box(parent, title, text, QMessageBox.Icon.Warning)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def attempt(parent: QWidget | None, title: str, action: Callable[[], object]) -> bool:
    """Run an action, and tell the user if its input was bad."""
    try:
        action()
    except InputError as error:
        tell(parent, title, str(error))
        return False
    return True


def ask_for_file(parent: QWidget, title: str, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(working_folder.path), f"{kinds};;All files (*)")
    if name:
        working_folder.note(Path(name))
    return Path(name) if name else None


def ask_for_table(
    parent: QWidget,
    title: str,
) -> Path | None:
    return ask_for_file(parent, title, f"Tables ({' '.join(f'*{suffix}' for suffix in SUFFIXES)})")


def ask_where_to_save(parent: QWidget | None, title: str, suggested: Path, description: str) -> Path | None:
    """The dialog itself adds the suffix, so that it also asks before overwriting that name.

    A suggestion with no folder is taken as a title, and goes into the working folder.
    """
    if not suggested.is_absolute():
        suggested = working_folder.path / " ".join(_NOT_IN_FILE_NAMES.sub(" ", str(suggested)).split())
    dialog = QFileDialog(parent, title, str(suggested), f"{description} (*{suggested.suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggested.suffix)
    chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if chosen:
        working_folder.note(chosen)
    return chosen
