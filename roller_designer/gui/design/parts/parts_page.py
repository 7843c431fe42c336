"""The Parts page: a form, a drawing, figures and findings for each part that the selected machine has."""

from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QLineEdit, QMenu, QPushButton, QTabBar, QWidget

from ....core.inputs import Switch
from ....core.progress import Progress
from ....design.sizing import Sizing
from ....files.part_drawings import write_drawings
from ....files.tables.writer import save_table
from ....machines.case import Case
from ....machines.machine import Machine
from ....machines.parts.inputs import BEARINGS, DRIVE, MOUNTS, WEIGHTS, Parts
from ....studies.sizing.assembly import group_keys, part_groups, part_note
from ....studies.sizing.drums import drum_cases
from ....studies.sizing.part_findings import part_findings, rule_findings
from ....studies.sizing.parts_list import parts_table
from ....studies.sizing.size_table import SIZES
from ....studies.sizing.sizes import Sized, size_drums, size_machine
from ...controls.number_field import MARKS
from ...controls.tab_styles import style_tabs
from ...controls.table import Table
from ...controls.widgets import (
    Chooser,
    ask_where_to_save,
    attempt,
    commit_typing,
    configured,
    fill,
    heading,
    plain_label,
    row_of,
)
from ...document import Document
from ...live_view import LiveView
from ...panels.finding_list import FindingList
from ...plotting.figure import Figure
from .charts import part_chart
from .drawing_view import PartDrawing
from .drawings import DRAWN_GROUPS
from .fields import form_column, part_fields

_NOT_IN_FORM = ("working_amplitude",)  # the chips of the settings choose it
_NAMED = {BEARINGS: "bearing", DRIVE: "motor"}  # the keys of the parts that are ordered by name
_LATE = ("phase", "weight_density", "wanted_isolation")  # after the sizes
_SWITCHES = tuple(key for key, spec in Parts.inputs().items() if isinstance(spec, Switch))


class PartView(LiveView):
    sized = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.group, self.drum = "", 0
        self.drawing, self.figure = PartDrawing(document), Figure("Parts")
        self.table, self.findings = Table("Parts"), FindingList(document)
        self.table.horizontalHeader().hide()
        self.worst = plain_label(wrap=True, faint=True)
        self.take = configured(QPushButton("Soften the isolators to the stiffest allowed"), toolTip="One undo step")
        self.take.clicked.connect(lambda: attempt(self, "Parts", self._take))
        self._pictures, remarks = QWidget(), QWidget()
        fill(remarks, heading("Findings"), self.findings, self.worst, self.take).setStretch(1, 1)
        upper, lower = QHBoxLayout(self._pictures), QHBoxLayout()
        upper.setContentsMargins(0, 0, 0, 0)
        for row, left, right in ((upper, self.drawing, self.figure), (lower, self.table, remarks)):
            row.addWidget(left, 1)
            row.addWidget(right, 1)
        column = fill(self.content, self._pictures, margin=6)
        column.setStretch(0, 1)
        column.addLayout(lower)

    @property
    def drum_case(self) -> Case:
        return drum_cases(self.document.case)[-1 if self.drum else 0].case

    def inputs(self) -> tuple[Case, Sizing, float]:
        design = self.document.design
        return self.drum_case, design.sizing, design.sweep.start_up

    def compute(self, inputs: tuple[Case, Sizing, float], progress: Progress) -> Sized:
        return size_machine(*inputs)

    def present(self, result: Sized) -> None:
        units, group = self.document.units, self.group
        if group not in result.groups:  # of the machine before, and about to be replaced
            return
        found = [(size, value) for size, value in result.rows(group) if not size.input]  # the form has the others
        named = [result.names[group]] if group in result.names else []
        self.table.show_rows(
            ("Figure", "Value", "Unit"),
            [(label, f"{name} {MARKS[origin]}" if origin else name) for label, name, origin in named]
            + [(size.label, size.text(value, units)) for size, value in found],
            [*named, *((s.label, value and value / s.kind.factor(units), s.kind.symbol(units)) for s, value in found)],
            ["Chosen for you." if origin else "As entered." for *_, origin in named] + [size.help for size, _ in found],
        )
        self.table.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.table.setMinimumHeight(self.table.verticalHeader().length() + 4)
        self.drawing.show_part(result.assembly, group)
        self.drawing.setVisible(group in DRAWN_GROUPS)
        if chart := part_chart(result, group, units):
            self.figure.draw([chart], units, self.document.theme)
        self.figure.setVisible(chart is not None)
        self._pictures.setVisible(chart is not None or group in DRAWN_GROUPS)
        rules = rule_findings(result, units) if group == WEIGHTS else []
        self.findings.show_findings(part_findings(result, group, units) + rules)
        self.worst.setText(result.worst_setting(group, units))
        self.take.setVisible(group == MOUNTS and "isolation" in result.values and self._is_too_stiff())
        self.sized.emit(result)

    def _needed(self) -> dict[str, float]:
        values = self.result.values
        needed = {"isolator_stiffness": values["stiffness_needed_n_m"]}
        if self.result.assembly.machine.isolator_damping is not None:  # else it follows the stiffness by itself
            needed["isolator_damping"] = values["damping_needed_ns_m"]
        return {key: float(f"{value:.4g}") for key, value in needed.items()}

    def _is_too_stiff(self) -> bool:
        return self.result.assembly.machine.value("isolator_stiffness") > 1.001 * self._needed()["isolator_stiffness"]

    def _take(self) -> None:
        if self.is_current:
            prefix = "rear_" if self.drum else ""
            self.document.edit("machine", None, **{prefix + key: value for key, value in self._needed().items()})


class PartsPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._selected = document, document.selected
        self.tabs = configured(QTabBar(), accessibleName="Parts", usesScrollButtons=False)
        style_tabs(self.tabs, nested=True)
        for group in SIZES:
            self.tabs.addTab(group)
        self.note = plain_label(wrap=True, faint=True)
        self.view = PartView(document)
        self.drums = Chooser([], "Drum", "Both drums share the sizes that are typed. Blank ones are chosen for each.")
        self.drums.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToContents)
        self.drums.activated.connect(self._choose_drum)
        shown = [key for key in Parts.inputs() if key not in _NOT_IN_FORM]
        self.fields = part_fields(document, shown, lambda: self._machine)
        keys = sorted(self.fields.widgets, key=lambda key: (key not in _NAMED.values(), key in _SWITCHES, key in _LATE))
        self._rows = {key: self.fields.row(key) for key in keys}
        self.shared = plain_label("This file gives one set of parts to all its machines.", wrap=True)
        self.claim = configured(QPushButton("Keep them for this machine only"), toolTip="One undo step")
        self.claim.clicked.connect(lambda: attempt(self, "Parts", self._claim))
        legend = f"{MARKS['assumed']} assumed. A size in italics is chosen for you; empty a field to go back to that."
        self._form = form_column(
            self.shared, self.claim, *self._rows.values(), plain_label(legend, wrap=True, faint=True), self.note
        )
        self.nothing = plain_label("This machine has no drum, base plate or exciter to size.", faint=True)
        self.nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.export = QPushButton("Save")
        formats = QMenu(self.export)
        formats.addAction("Parts list…", lambda: self._save("Parts list", ".xlsx"))
        formats.addAction("Drawing as DXF…", lambda: self._save("Drawing", ".dxf"))
        self.export.setMenu(formats)
        body = QHBoxLayout()
        for widget, stretch in ((self._form, 0), (self.view, 1), (self.nothing, 1)):
            body.addWidget(widget, stretch)
        column = fill(self)
        column.addLayout(row_of(self.tabs, None, self.drums, self.export))
        column.addLayout(body, 1)
        self.tabs.currentChanged.connect(self._turn)
        self.view.sized.connect(self._name_chosen_parts)
        document.changed.connect(self._refresh)
        document.restyled.connect(self._refresh)
        document.opened.connect(self._revert)
        document.focus_requested.connect(self._focus)
        self._refresh()

    @property
    def _machine(self) -> Machine:
        return self.view.drum_case.machine

    def _list_drums(self) -> None:
        names = [drum.name for drum in drum_cases(self._document.case)]
        self.view.drum = min(self.view.drum, len(names) - 1)
        self.drums.clear()
        self.drums.addItems(names)
        self.drums.setCurrentIndex(self.view.drum)
        self.drums.setVisible(any(names))

    def _choose_drum(self, index: int) -> None:
        self.view.drum = index
        self._refresh()
        self.view.refresh()

    def show_group(self, group: str) -> None:
        self.tabs.setCurrentIndex(list(SIZES).index(group))

    def showEvent(self, event: object) -> None:
        self._refresh()

    def _refresh(self) -> None:
        document = self._document
        if not self.isVisible() and self.view.group:
            return
        if document.selected != self._selected:
            self._selected = document.selected
            self._revert()
        self._list_drums()
        groups = part_groups(self._machine)
        with QSignalBlocker(self.tabs):
            for index, group in enumerate(SIZES):
                if self.tabs.isTabVisible(index) != (group in groups):
                    self.tabs.setTabVisible(index, group in groups)
                    self.tabs.updateGeometry()  # Qt does not, and the last tab would be cut off
            if groups:
                self.show_group(self.view.group if self.view.group in groups else groups[0])
        for widget in (self._form, self.view, self.tabs, self.export):
            widget.setVisible(bool(groups))
        self.nothing.setVisible(not groups)
        is_shared = bool(document.design.sizing.model_fields_set) and len(document.design.machines) > 1
        self.shared.setVisible(is_shared)
        self.claim.setVisible(is_shared)
        self.fields.refresh()
        self._show_rows()

    def _turn(self) -> None:
        commit_typing()
        self._show_rows()
        self.view.redraw()

    def _show_rows(self) -> None:
        group = self.view.group = list(SIZES)[self.tabs.currentIndex()]
        keys = group_keys(self._machine, group)
        for key, row in self._rows.items():
            row.setVisible(key in keys)
        self.note.setText(part_note(self._machine, group))

    def _name_chosen_parts(self, sized: Sized) -> None:
        for group, key in _NAMED.items():
            if isinstance(entry := self.fields.widgets[key], QLineEdit) and group in sized.names:
                entry.setPlaceholderText(f"{sized.names[group][1]} {MARKS['assumed']}")

    def _save(self, what: str, suffix: str) -> None:
        document = self._document
        design, index = document.design, document.selected

        def write(path: Path) -> None:
            found = [(design.name(index), size_drums(document.case, design.sizing, design.sweep.start_up))]
            if suffix == ".dxf":
                write_drawings(path, found)
            else:
                save_table(path, what, parts_table(found, document.units))

        commit_typing()
        if path := ask_where_to_save(self, what, Path(f"{design.name(index)} {what.lower()}{suffix}"), what):
            attempt(self, what, lambda: write(path))

    def _claim(self) -> None:
        self._document.apply(self._document.design.with_own_parts(only=self._document.selected))

    def _revert(self) -> None:
        self.fields.revert()

    def _focus(self, table: str, key: str) -> None:
        machine = self._machine
        groups = [group for group in part_groups(machine) if key in group_keys(machine, group)]
        if table in ("parts", "sizing") and groups and key in self._rows:
            self.show_group(groups[0])
            self.fields.widgets[key].setFocus(Qt.FocusReason.TabFocusReason)
