"""File > New: ask for a kind of machine, its mass and its width, and show the first design that follows."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QListWidget, QVBoxLayout, QWidget

from ..core import units as u
from ..core.errors import InputError
from ..core.inputs import MAX_TEXT
from ..datasheets.derivation import Derived, input_label
from ..datasheets.first_design import KINDS, Brief, first_machine
from ..machines.common_inputs import BODY, EXCITER
from .controls.forms import labelled
from .controls.number_field import MARKS, NumberField
from .controls.table import Table
from .controls.widgets import LineEdit, attempt, commit_typing, configured, fill, heading, plain_label
from .document import Document
from .tasks import Runner

_GROUP_RANKS = {BODY: 0, EXCITER: 1}
_MARKED = f"{MARKS['assumed']} marks an estimate. Every figure can be changed afterwards."


class NewDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, title: str, use: Callable[[Brief], object]) -> None:
        """`use` is given the brief. If it returns False, the dialog stays open."""
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document, self._use, self.brief = document, use, Brief()
        self.runner = Runner(self)
        self.kinds = configured(QListWidget(), accessibleName="Kind of machine", spacing=2)
        self.kinds.addItems([kind.title for kind in KINDS.values()])
        self.kinds.setFixedWidth(self.kinds.sizeHintForColumn(0) + 30)
        self.about, self.remarks = plain_label(wrap=True), plain_label(wrap=True)
        self.name = configured(LineEdit(), maxLength=MAX_TEXT, accessibleName="Name")
        self.fields = {
            key: NumberField(spec, document, partial(self._change, key)) for key, spec in Brief.quantities().items()
        }
        self.figures = Table("Figures of the first design")
        self.figures.text_columns = {0, 2}
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.create_button = self.buttons.addButton("&Create", QDialogButtonBox.ButtonRole.AcceptRole)
        self._lay_out()
        self.create_button.setDefault(True)
        self.kinds.currentRowChanged.connect(lambda row: self.choose(list(KINDS)[row]))
        self.runner.finished.connect(self._present)
        self.runner.failed.connect(self.remarks.setText)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.kinds.setCurrentRow(0)
        self.resize(860, 560)

    def _lay_out(self) -> None:
        left, right, sides = QWidget(), QWidget(), QHBoxLayout()
        fill(left, heading("Kind of machine"), self.kinds)
        form = (self.about, labelled("Name", self.name), *self.fields.values())
        column = fill(right, *form, heading("First design"), self.figures, self.remarks)
        column.setSpacing(6)
        column.setStretchFactor(self.figures, 1)
        sides.setSpacing(12)
        sides.addWidget(left)
        sides.addWidget(right, 1)
        whole = QVBoxLayout(self)
        whole.addLayout(sides, 1)
        whole.addWidget(self.buttons)

    def choose(self, kind: str) -> None:
        """Starts again from that kind's usual size."""
        self.kinds.setCurrentRow(list(KINDS).index(kind))
        self.brief, chosen = Brief(kind=kind), KINDS[kind]
        widths = chosen.sizes["width"]
        for key, span in (("operating_mass", chosen.mass_limits), ("width", (widths[0], widths[-1]))):
            self.fields[key].spec = replace(self.fields[key].spec, usual=span)
        low, high = (u.MASS.text(mass, self._document.units) for mass in chosen.mass_limits)
        self.about.setText(f"{chosen.about} From {low} to {high}.")
        self._show()
        for field in self.fields.values():
            field.revert()

    def _change(self, key: str, value: float | None, gesture: object) -> None:
        try:
            self.brief = self.brief.changed(**{key: value})
        except InputError as error:
            raise (InputError(error.cause) if error.key == key else error) from None
        self._show()

    def _show(self) -> None:
        brief = self.brief
        for key, field in self.fields.items():
            field.show_value(brief.value(key), derived=getattr(brief, key) is None)
        self.name.setPlaceholderText(brief.usual_name)
        self.runner.start(lambda progress: first_machine(brief))

    def _present(self, derived: Derived) -> None:
        machine, units = derived.machine, self._document.units
        rows = [
            (input_label(machine, key), MARKS["assumed"] + spec.kind.text(machine.value(key), units, 4), how)
            for key, spec in sorted(machine.quantities().items(), key=lambda item: _GROUP_RANKS.get(item[1].group, 2))
            if (how := derived.estimates.get(key))
        ]
        for setting in machine.settings[1:]:
            rows.insert(0, ("Low setting", MARKS["assumed"] + setting.text(units), "usual for the kind"))
        if len(machine.settings) > 1:
            rows.insert(0, ("High setting", MARKS["assumed"] + machine.settings[0].text(units), "the working one"))
        self.figures.show_rows(("Figure", "Value", "Basis"), rows)
        self.figures.horizontalHeader().setStretchLastSection(True)
        self.remarks.setText(" ".join([*derived.flags, *derived.remarks, _MARKED]))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a number shows its effect, and does not yet create the design."""
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not (is_enter and any(field.entry is self.focusWidget() for field in self.fields.values())):
            super().keyPressEvent(event)

    def accept(self) -> None:
        commit_typing()
        self._document.flush()
        for field in self.fields.values():
            field.commit_text()
            if field.reason.text():
                field.setFocus()
                return
        brief = self.brief.changed(name=self.name.text().strip() or None)

        def use() -> None:
            if self._use(brief) is not False:
                self.done(QDialog.DialogCode.Accepted)

        attempt(self, self.windowTitle(), use)

    def done(self, result: int) -> None:
        self.runner.cancel()
        for field in self.fields.values():
            field.revert()  # a bad value left here would hold up the window's views
        super().done(result)
