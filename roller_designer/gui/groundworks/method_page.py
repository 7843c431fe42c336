"""One groundworks method: its form and tables on the left, and what follows from them on the right."""

from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QCheckBox, QScrollArea, QSplitter, QTabWidget, QWidget

from ...core import units as u
from ...core.inputs import Inputs
from ...files.readings.groundworks_logs import example_method, read_paired_logs
from ...files.tables.accounting import Account
from ...groundworks.falling_ball.evaluation import measured_ground
from ...groundworks.falling_ball.inputs import BALL, READING
from ...groundworks.methods import METHODS
from ...groundworks.pile_displacement.inputs import MODEL
from ...groundworks.series import GROUND, Rows
from ...groundworks.tamping.inputs import CONVENTIONAL
from ..controls.forms import Fields
from ..controls.number_field import MARKS
from ..controls.table_intake import Taken
from ..controls.widgets import (
    Section,
    ask_for_table,
    attempt,
    configured,
    fill,
    plain_label,
    row_of,
    scrolled,
    tell,
    tooltip,
)
from ..document import Document
from .method_view import MethodView
from .row_editor import RowEditor, button, series_intake

_FOLDED = {BALL, MODEL}
_ORDER = {"": -1, GROUND: 1, CONVENTIONAL: 2, MODEL: 2}


class MethodPage(QSplitter):
    """Shows the method's example until it is edited or ticked, and only then does the design hold it."""

    def __init__(self, document: Document, name: str) -> None:
        super().__init__(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self.document, self.name = document, name
        self._set_aside: Inputs | None = None  # what was unticked, which stays on the page
        self.included = configured(
            QCheckBox("Part of this design"),
            toolTip=tooltip("Saved in the design file and printed in the report. Any edit here ticks it."),
        )
        self.included.clicked.connect(self._include)
        self.fields = Fields(document, self.read, self._edit)
        self.rows = {key: self.fields.row(key) for key in self.fields.widgets}
        self.sections: dict[str, Section] = {}
        self.form = self._form()
        self.editors = {
            key: RowEditor(document, key, self.read, self.write)
            for key, spec in self.read().inputs().items()
            if isinstance(spec, Rows)
        }
        self.tables = QTabWidget(documentMode=True)
        for editor in self.editors.values():
            self.tables.addTab(editor, editor.spec.label)
        self.view = MethodView(document, name, self.read)
        self._lay_out()
        document.changed.connect(self.refresh)
        document.restyled.connect(self.refresh)
        document.opened.connect(self._revert)
        document.focus_requested.connect(self._focus)
        self.refresh()

    def _form(self) -> QScrollArea:
        page, specs = QWidget(), self.read().inputs()
        column = fill(page, self.included, margin=6)
        for key in sorted(self.rows, key=lambda key: _ORDER.get(specs[key].group, 0)):
            if (title := specs[key].group) and title not in self.sections:
                self.sections[title] = Section(title, title not in _FOLDED)
                column.addWidget(self.sections[title])
            (self.sections[title].rows if title else column).addWidget(self.rows[key])
        column.addWidget(plain_label(f"{MARKS['assumed']} assumed    italic: not typed", faint=True))
        column.addWidget(plain_label(f"After {METHODS[self.name].credit}.", wrap=True, faint=True))
        column.addStretch()
        form = scrolled(page, sideways=False)
        form.setMinimumWidth(page.minimumSizeHint().width() + form.verticalScrollBar().sizeHint().width())
        return form

    def _lay_out(self) -> None:
        left = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        left.addWidget(self.form)
        if self.editors:
            left.addWidget(self.tables)
            left.setSizes([1000, 700 if len(self.rows) > 5 else 2000])
        self.addWidget(left)
        self.addWidget(self.view)
        self.setStretchFactor(1, 1)
        width = 52 * self.fontMetrics().horizontalAdvance("0") if self.editors else 0
        self.setSizes([max(width, self.form.minimumWidth() + 20), 600])

    def read(self) -> Inputs:
        return self.document.design.groundworks.held().get(self.name) or self._set_aside or example_method(self.name)

    def write(self, table: Inputs | None, gesture: object = None) -> None:
        self.document.apply(self.document.design.with_method(self.name, table), gesture)

    def _edit(self, gesture: object = None, **changes: object) -> None:
        self.write(self.read().changed(**changes), gesture)

    def _include(self, included: bool) -> None:
        self._set_aside = self.read()
        self.write(self.read() if included else None)

    def refresh(self) -> None:
        table = self.read()
        self.included.setChecked(self.name in self.document.design.groundworks.held())
        self.fields.refresh()
        unused: set[str] = getattr(table, "unused", set)()
        for key, row in self.rows.items():
            row.setVisible(key not in unused)
        for title, section in self.sections.items():
            section.setVisible(any(table.inputs()[key].group == title for key in self.rows.keys() - unused))
        for editor in self.editors.values():
            editor.refresh()

    def _revert(self) -> None:
        self._set_aside = None
        self.fields.revert()

    def _focus(self, table: str, key: str) -> None:
        if table != self.name:
            return
        if key in self.editors:
            self.tables.setCurrentWidget(self.editors[key])
            self.editors[key].view.setFocus()
        elif widget := self.fields.widgets.get(key):
            if section := self.sections.get(self.read().inputs()[key].group):
                section.set_expanded(True)
            widget.setFocus(Qt.FocusReason.TabFocusReason)
            QTimer.singleShot(20, widget, lambda: self.form.ensureWidgetVisible(widget, 0, 60))


class CheckPage(MethodPage):
    def __init__(self, document: Document, name: str) -> None:
        super().__init__(document, name)
        pair = button("Two logs…", "Pair a log from before the work with one from after it.", self._ask_for_logs)
        self.editors["readings"].buttons.insertWidget(1, pair)

    def _ask_for_logs(self) -> None:
        if (before := ask_for_table(self, "Log before the work")) and (after := ask_for_table(self, "Log after it")):
            self.load_logs(before, after)

    def load_logs(self, before: Path, after: Path) -> None:
        def load() -> None:
            table, notes = read_paired_logs(self.read(), before, after)
            self.write(table)
            self.editors["readings"].show_notes(notes)

        attempt(self, "Cannot read the logs", load)


class BallPage(MethodPage):
    def __init__(self, document: Document, name: str) -> None:
        self.record = plain_label(faint=True)
        self.sent = plain_label(wrap=True, faint=True)
        super().__init__(document, name)
        self.intake = series_intake(self, self.read, "record", pastes=False)
        self.intake.taken.connect(self._take_record)
        load = button(
            "Import record…", "Time and acceleration: a table, or a LabVIEW, UFF or WAV file.", self.intake.ask
        )
        self.sections[READING].rows.insertLayout(2, row_of(self.record, None, load))
        self.send = button(
            "Use as the roller's ground", "Make the ground an elastic half-space of this modulus.", self._send
        )
        self.view.side.insertWidget(1, self.send)
        self.view.side.insertWidget(2, self.sent)

    def refresh(self) -> None:
        super().refresh()
        record = getattr(self.read(), "record", None)
        self.record.setText(f"A record of {len(record.values)} samples" if record else "No record")
        self.sent.hide()

    def _take_record(self, taken: Taken) -> None:
        self.write(taken.value)
        if not all(isinstance(note, Account) for note in taken.notes):
            tell(self, "Acceleration record", "\n".join(taken.notes))

    def load_record(self, path: Path) -> None:
        self.intake.open(path)

    def _send(self) -> None:
        document, test = self.document, self.view.result
        if not self.view.is_current:
            return

        def use() -> None:
            document.apply(document.design.with_table("ground", measured_ground(document.design.ground, test)))

        if attempt(self, "Cannot use this modulus", use):
            self.sent.setText(f"The ground is now a half-space of {u.MODULUS.text(test.modulus, document.units)}.")
            self.sent.show()
