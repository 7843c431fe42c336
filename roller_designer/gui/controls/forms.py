"""Forms built from the declared inputs of a table."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QCheckBox, QCompleter, QHBoxLayout, QWidget

from ...core.inputs import MAX_TEXT, Choice, Input, Inputs, ListedText, Quantity, Switch, Text
from ...site.bearing_tests import LayerList
from ..document import Document
from .number_field import NumberField, label_width
from .widgets import Chooser, LineEdit, attempt, configured, plain_label, tooltip


class _LayersEntry(LineEdit):
    """Layers on one line, with semicolons between them. A refused text stays, to be mended."""

    def __init__(self, spec: LayerList, commit: Callable[[object], None]) -> None:
        super().__init__()
        configured(self, maxLength=MAX_TEXT, accessibleName=spec.label, placeholderText="30 cm at 80 MPa; …")
        self.setToolTip(tooltip(spec.help, "Put a semicolon between two layers."))
        self._commit = commit
        self.editingFinished.connect(self._enter)

    def _enter(self) -> None:
        if self.isModified():
            self.setModified(False)
            layers = [part.strip() for part in self.text().split(";") if part.strip()]
            attempt(self, self.accessibleName(), lambda: self._commit(layers or None))

    def show_layers(self, layers: tuple[str, ...]) -> None:
        self.setText("; ".join(layers))
        self.setCursorPosition(0)


class _ListedEntry(LineEdit):
    """A name that is typed, or picked from the list that a click opens."""

    def __init__(self, spec: ListedText, commit: Callable[[object], None]) -> None:
        super().__init__()
        configured(self, maxLength=MAX_TEXT, accessibleName=spec.label, toolTip=tooltip(spec.help))
        self._commit, self._shown = commit, ""
        self._names = QCompleter(sorted(spec.names()), self)
        self._names.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self._names.setFilterMode(Qt.MatchFlag.MatchContains)
        self._names.setMaxVisibleItems(16)
        self.setCompleter(self._names)
        self._names.activated.connect(self._enter)
        self.editingFinished.connect(lambda: self._enter(self.text()))

    def _enter(self, text: str) -> None:
        before, name = self._shown, text.strip()
        if name != before:
            self._shown = name
            if not attempt(self, self.accessibleName(), lambda: self._commit(name or None)):
                self.show_name(before)

    def show_name(self, name: str) -> None:
        self._shown = name
        self.setText(name)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._names.setCompletionPrefix("")
        self._names.complete()


def _ground_stand_ins(document: Document) -> dict[str, float]:
    design = document.design
    key = design.ground.stiffness_key
    return {key: design.ground.value_on(key, design.soil, design.job)}


class Fields:
    """The widgets for some inputs of one table, kept in step with it. The owner lays them out.

    `read` returns the table, and `write(gesture, **changes)` changes it or raises InputError.
    `stand_ins` gives what is used for a blank input, where another table decides that.
    """

    def __init__(
        self,
        document: Document,
        read: Callable[[], Inputs],
        write: Callable[..., None],
        keys: Iterable[str] | None = None,
        compact: bool = False,
        stand_ins: Callable[[], dict[str, float]] = dict,
    ) -> None:
        self._document, self._read, self._write, self._stand_ins = document, read, write, stand_ins
        self._shown: tuple[Inputs | None, object] = (None, None)
        self.model = type(read())
        specs = self.model.inputs()
        made = {key: self._widget(key, specs[key], compact) for key in (specs if keys is None else keys)}
        self.widgets = {key: widget for key, widget in made.items() if widget is not None}
        self.refresh()

    @classmethod
    def of_table(
        cls, document: Document, name: str, keys: Iterable[str] | None = None, compact: bool = False
    ) -> "Fields":
        """For a table of the design; "machine" is the selected one."""
        return cls(
            document,
            lambda: document.design.table(name, document.selected),
            partial(document.edit, name),
            keys,
            compact,
            partial(_ground_stand_ins, document) if name == "ground" else dict,
        )

    def _widget(self, key: str, spec: Input, compact: bool) -> QWidget | None:
        def commit(value: object, gesture: object = None) -> None:
            self._write(gesture, **{key: value})

        if isinstance(spec, Quantity):
            return NumberField(spec, self._document, commit, compact)
        if isinstance(spec, Choice):
            chooser = Chooser(spec.options, spec.label, spec.help)

            def choose() -> None:
                if not attempt(chooser, spec.label, lambda: commit(chooser.currentData())):
                    self._show_again()

            chooser.setMinimumWidth(12 * chooser.fontMetrics().averageCharWidth())  # a long option widens no form
            chooser.activated.connect(choose)
            return chooser
        if isinstance(spec, Switch):
            box = configured(QCheckBox(spec.label), toolTip=tooltip(spec.help))

            def switch() -> None:
                if not attempt(box, spec.label, lambda: commit(box.isChecked())):
                    self._show_again()

            box.clicked.connect(switch)
            return box
        if isinstance(spec, LayerList):
            return _LayersEntry(spec, commit)
        if isinstance(spec, ListedText):
            return _ListedEntry(spec, commit)
        if isinstance(spec, Text):
            entry = configured(LineEdit(), maxLength=MAX_TEXT, accessibleName=spec.label)

            def enter() -> None:
                if entry.isModified():
                    entry.setModified(False)
                    commit(entry.text().strip() or None)

            entry.editingFinished.connect(enter)
            return entry
        return None

    def row(self, key: str) -> QWidget:
        """The input's widget with its label."""
        widget = self.widgets[key]
        if isinstance(widget, NumberField | QCheckBox):
            return widget
        return labelled(self.model.inputs()[key].label, widget)

    def refresh(self) -> None:
        table, stand_ins = self._read(), self._stand_ins()
        if table is self._shown[0] and (self._document.units, stand_ins) == self._shown[1]:
            return
        self._shown = (table, (self._document.units, stand_ins))
        for key, widget in self.widgets.items():
            value = getattr(table, key)
            if isinstance(widget, NumberField):
                shown = stand_ins.get(key, table.derived(key)) if value is None else value
                widget.show_value(shown, table.origin(key), key not in table.model_fields_set)
            elif isinstance(widget, Chooser):
                widget.show_choice(value)
            elif isinstance(widget, QCheckBox):
                widget.setChecked(bool(value))
            elif isinstance(widget, _LayersEntry):
                widget.show_layers(value)
            elif isinstance(widget, _ListedEntry):
                widget.show_name(value)
            elif isinstance(widget, LineEdit) and widget.text() != value:
                widget.setText(value)
                widget.setCursorPosition(0)
                widget.setToolTip(tooltip(value))

    def _show_again(self) -> None:
        self._shown = (None, None)
        self.refresh()

    def revert(self) -> None:
        """Drop whatever was typed and not accepted."""
        for widget in self.widgets.values():
            if isinstance(widget, NumberField):
                widget.revert()
        self._shown = (None, None)


def labelled(text: str, widget: QWidget) -> QWidget:
    holder, label = QWidget(), plain_label(text)
    label.setFixedWidth(label_width(holder) + round(1.3 * holder.fontMetrics().horizontalAdvance("0")) + 3)
    label.setBuddy(widget)
    row = QHBoxLayout(holder)
    row.setContentsMargins(0, 0, 0, 0)
    row.setSpacing(3)
    row.addWidget(label)
    row.addWidget(widget, 1)
    return holder
