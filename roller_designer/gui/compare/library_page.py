"""The machine library: search it, see each machine's classes and gaps, and add one to the design."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QMessageBox, QPlainTextEdit, QPushButton, QWidget

from ...core import units as u
from ...core.errors import InputError
from ...core.inputs import Quantity
from ...datasheets.datasheet import ITEMS, Listed
from ...datasheets.derivation import derive, estimate_lines, gaps_text
from ...datasheets.drafts.draft import DOUBT_MARK
from ...datasheets.library import COLLECTIONS, CURRENT, OLD, OWN, TRUST, LibraryEntry, Shelf, built_in
from ...files.tables.writer import Cell
from ...machines.machine import Machine
from ...studies.comparing.nf_classes import nf_text
from ..controls.number_field import MARKS, read_typed
from ..controls.table import SortableTable, stacked_title
from ..controls.widgets import Chooser, attempt, configured, fill, message_box, plain_label, row_of, tooltip
from ..document import Document
from .import_page import own_machines
from .rivals_button import RivalsButton

_GAP = "–"
_COLUMNS = ("operating_mass", "width", "frequency", "force", "nominal_amplitude")
_FILLABLE = ("operating_mass", "width", "diameter", "frequency", "force", "jump_height")
_LABELS = {"force": "Force", "nominal_amplitude": "Amplitude"}


class LibraryPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.entries: list[LibraryEntry] = []
        self.shown: list[LibraryEntry] = []
        self.search = configured(
            QLineEdit(), placeholderText="Search", clearButtonEnabled=True, accessibleName="Search"
        )
        self.collection = _chooser("Shelf", "All shelves", {name: name for name in COLLECTIONS})
        self.collection.show_choice(CURRENT)
        self.structure, self.maker = _chooser("Kind", "Any kind", {}), _chooser("Maker", "Any maker", {})
        self.ranges = {key: (_end_field(key, "from"), _end_field(key, "to")) for key in ("operating_mass", "width")}
        self.alpha = _chooser("Vibrating weight over force", "Any alpha", {c: f"Alpha {c}" for c in ("< 1", "> 1")})
        self.frequency = _chooser("Frequency", "Any frequency", {"Low": "Low: to 2000 cpm", "High": "High: above it"})
        self.nf = _chooser("NF P 98-736", "Any NF class", {nf_text(n): nf_text(n) for n in range(6)})
        filters = (self.collection, self.structure, self.maker, self.nf, self.alpha, self.frequency)
        self.table = SortableTable("Machine library")
        self.rivals = RivalsButton(document)
        self.details = configured(QPlainTextEdit(), readOnly=True, accessibleName="Details of the machine")
        self.fillers = {
            key: configured(QLineEdit(), maximumWidth=130, accessibleName=ITEMS[key].label) for key in _FILLABLE
        }
        self._filler_labels = {key: plain_label(_LABELS.get(key, ITEMS[key].label)) for key in _FILLABLE}
        self.status = plain_label(faint=True)
        self.add = QPushButton("&Add to the design")
        self.keep = configured(QPushButton("&Save my machine"), toolTip="Save the design's selected machine here")
        self.remove = QPushButton("&Remove")

        column = fill(self, self.table, self.details, margin=8)
        column.setStretch(0, 5)
        column.setStretch(1, 2)
        top = row_of(self.search, *filters)
        top.setStretch(0, 1)
        column.insertLayout(0, top)
        ends = [each for key, pair in self.ranges.items() for each in (plain_label(ITEMS[key].label), *pair)]
        column.insertLayout(1, row_of(*ends, None, self.rivals))
        for field in (*self.ranges["operating_mass"], *self.ranges["width"]):
            field.textChanged.connect(self._filter)
        gaps = [widget for key in _FILLABLE for widget in (self._filler_labels[key], self.fillers[key])]
        column.addLayout(row_of(self.keep, self.remove, self.status, None, *gaps, self.add))
        self.search.textChanged.connect(self._filter)
        for chooser in filters:
            chooser.activated.connect(self._filter)
        self.table.picked.connect(self._show_details)
        self.table.activated.connect(self._add)
        self.add.clicked.connect(self._add)
        self.keep.clicked.connect(self._keep)
        self.remove.clicked.connect(self._ask_and_remove)
        document.restyled.connect(self._filter)
        self._problems: list[str] = []
        self.resize(1240, 660)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self.reload()

    def reload(self) -> None:
        own, self._problems = own_machines().read()
        self.entries = [*own, *built_in()]
        self._filter()

    def _list_choices(self) -> None:
        """Those on the chosen shelf."""
        shelved = list(filter(Shelf(self.collection.currentData()).holds, self.entries))
        kinds, makers = {each.classes.structure for each in shelved}, {each.maker for each in shelved} - {""}
        for chooser, names in ((self.structure, kinds), (self.maker, makers)):
            chosen = chooser.currentData()
            while chooser.count() > 1:
                chooser.removeItem(1)
            for name in sorted(names):
                chooser.addItem(name, name)
            chooser.show_choice(chosen if chosen in names else "")
        for chooser in (self.alpha, self.frequency):  # the classes of 1958
            chooser.setVisible(self.collection.currentData() == OLD)

    def _range(self, key: str) -> tuple[float | None, float | None]:
        """An end that cannot be read is marked, and narrows nothing."""
        kind, ends = ITEMS[key].kind, []
        for field, word in zip(self.ranges[key], ("from", "to"), strict=True):
            field.setPlaceholderText(f"{word}, {kind.symbol(self.document.units)}")
            spec, problem = Quantity(ITEMS[key].label, "", kind=kind, limits=(0, 1e7), usual=(0, 1)), ""
            try:
                ends.append(read_typed(spec, field.text(), self.document.units) if field.text().strip() else None)
            except InputError as error:
                ends.append(None)
                problem = error.cause
            field.setToolTip(tooltip(problem or 'A number, with a unit if you like: "10 t".'))
            field.setStyleSheet(f"color: {self.document.theme.error}" if problem else "")
        return ends[0], ends[1]

    @property
    def current(self) -> LibraryEntry | None:
        return None if self.table.current_record is None else self.shown[self.table.current_record]

    def _passes(self, entry: LibraryEntry) -> bool:
        classes = entry.classes
        choices = (
            (self.structure, classes.structure),
            (self.alpha, classes.alpha_class),
            (self.frequency, classes.frequency_class),
            (self.nf, nf_text(classes.nf_class)),
        )
        return all(chooser.isHidden() or chooser.currentData() in ("", value) for chooser, value in choices)

    def _filter(self) -> None:
        units, before = self.document.units, self.current
        self._list_choices()
        mass, width = map(self._range, self.ranges)
        shelf = Shelf(self.collection.currentData(), "", self.maker.currentData(), mass, width, self.search.text())
        self.shown = [entry for entry in self.entries if self._passes(entry) and shelf.holds(entry)]
        labels = [(_LABELS.get(key, ITEMS[key].label), ITEMS[key].kind.symbol(units)) for key in _COLUMNS]
        labels = [("Machine", ""), ("Kind", ""), *labels]
        labels += [(label, "") for label in ("NF class", "Figures", "Remarks", "Alpha", "Frequency class")]
        labels = labels if shelf.collection == OLD else labels[:-2]
        self.table.text_columns = {0, 1, len(_COLUMNS) + 3, len(_COLUMNS) + 4}
        cells = [_cells(entry, units)[: len(labels)] for entry in self.shown]
        texts, keys = [[text for text, _ in row] for row in cells], [[key for _, key in row] for row in cells]
        export: list[list[Cell]] = [[f"{label} ({unit})" if unit else label for label, unit in labels]]
        export += [[_exported(*cell) for cell in row] for row in cells]
        current = self.shown.index(before) if before in self.shown else 0
        self.table.show_records([stacked_title(*label) for label in labels], texts, keys, export, current)
        self.status.setText(f"{len(self.shown)} of {len(self.entries)} machines. {_GAP} is a gap in the source.")
        self._show_details()

    def _show_details(self) -> None:
        entry, units = self.current, self.document.units
        gaps = entry.gaps if entry else []
        for key, filler in self.fillers.items():
            filler.clear()
            filler.setPlaceholderText(ITEMS[key].kind.symbol(units))
            filler.setVisible(key in gaps)
            self._filler_labels[key].setVisible(key in gaps)
        self.add.setEnabled(entry is not None)
        self.remove.setEnabled(bool(entry and entry.path))
        lines = [f"Cannot be listed: {problem}" for problem in self._problems]
        self.details.setPlainText("\n".join(lines + (_description(entry, units) if entry else ["No machine matches."])))

    def _machine(self, entry: LibraryEntry) -> Machine:
        if entry.machine:
            return entry.machine
        values = {}
        for key in entry.gaps:
            kind, typed = ITEMS[key].kind, self.fillers[key].text()
            try:
                if not typed.strip():
                    raise InputError("the source does not give it. Type your estimate beside the Add button.")
                spec = Quantity(
                    ITEMS[key].label, "", kind=kind, limits=ITEMS[key].plausible, usual=ITEMS[key].plausible
                )
                values[key] = read_typed(spec, typed, self.document.units)
                if not (low := ITEMS[key].plausible[0]) <= values[key] <= (high := ITEMS[key].plausible[1]):
                    raise InputError(
                        f"must be from {' to '.join(kind.text(v, self.document.units) for v in (low, high))}"
                    )
            except InputError as error:
                self.fillers[key].setFocus()
                raise InputError(error.cause, ITEMS[key].label) from None
        return derive(entry.sheet.filled(values)).machine

    def _add(self) -> None:
        entries = [self.shown[record] for record in self.table.chosen_records] or list(filter(None, [self.current]))

        def add() -> None:
            lacking = [entry for entry in entries if entry.gaps and len(entries) > 1]
            if machines := [self._machine(entry) for entry in entries if entry not in lacking]:
                self.document.add_machines(*machines)
            left = f" {len(lacking)} with gaps must be added one by one." if lacking else ""
            self.status.setText(f"Added {len(machines)} to the design.{left}")

        attempt(self, "Add to the design", add)

    def _keep(self) -> None:
        def save() -> None:
            document = self.document
            machine = document.case.machine.changed(name=document.design.name(document.selected))
            is_new = own_machines().add([machine])
            self.collection.show_choice(OWN)
            self.reload()
            self.status.setText("Saved under My machines." if is_new else "It is in the library already.")

        attempt(self, "Save in the library", save)

    def _ask_and_remove(self) -> None:
        if (entry := self.current) is None:
            return
        question = f'Remove "{entry.sheet.name[:100]}" from the library? This cannot be undone.'
        box = message_box(self, "Remove", question, QMessageBox.Icon.Question)
        box.setStandardButtons(QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.Cancel)
        box.accepted.connect(lambda: attempt(self, "Remove", lambda: own_machines().remove(entry)))
        box.accepted.connect(self.reload)
        box.finished.connect(box.deleteLater)
        box.open()


def _chooser(name: str, any_label: str, options: dict[str, str]) -> Chooser:
    chooser = Chooser([("", any_label), *options.items()], name)
    chooser.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToContents)
    return chooser


def _end_field(key: str, word: str) -> QLineEdit:
    return configured(QLineEdit(), maximumWidth=90, maxLength=30, accessibleName=f"{ITEMS[key].label} {word}")


def _is_guessed(entry: LibraryEntry, key: str) -> bool:
    """An amplitude that was not typed follows from the vibrating mass."""
    machine = entry.machine
    if machine is None or entry.path is None:
        return False
    if key == "nominal_amplitude" and key not in machine.model_fields_set:
        key = "vibrating_mass"
    return key in machine.assumed and key not in machine.deduced


def _cells(entry: LibraryEntry, units: u.UnitSystem) -> list[tuple[str, Cell]]:
    """The text of each cell, and what it sorts by."""
    sheet, classes = entry.sheet, entry.classes
    cells: list[tuple[str, Cell]] = [(text, text) for text in (" ".join(sheet.name.split()), classes.structure)]
    for key in _COLUMNS:
        listed, kind = sheet.figures.get(key), ITEMS[key].kind
        if listed and len(listed.values) > 2:
            listed = Listed((min(listed.values), max(listed.values)), True)
        mark = MARKS["assumed"] * _is_guessed(entry, key)
        cells.append(
            (mark + listed.numbers(kind, units), max(listed.values) / kind.factor(units)) if listed else (_GAP, None)
        )
    alpha = u.number_text(classes.alpha, 2) if classes.alpha else classes.alpha_class
    cautions = (("gaps", entry.gaps), ("check", entry.flags or DOUBT_MARK in sheet.note))
    remarks = ", ".join(word for word, applies in cautions if applies)
    return [
        *cells,
        (nf_text(classes.nf_class), classes.nf_class),
        (entry.trust, entry.trust),
        (remarks, remarks or None),
        (alpha or _GAP, classes.alpha or alpha or None),
        (classes.frequency_class or _GAP, classes.frequency_class or None),
    ]


def _exported(text: str, value: Cell) -> Cell:
    """A lone number stays a number, and a gap stays empty."""
    return None if value is None else value if text.replace(".", "").isdigit() else text


def _description(entry: LibraryEntry, units: u.UnitSystem) -> list[str]:
    sheet = entry.sheet
    figures = (
        f"{ITEMS[key].label.lower()} {listed.text(ITEMS[key].kind, units)}" for key, listed in sheet.figures.items()
    )
    lines = [f"{sheet.name}: {'; '.join(figures)}.", *(f"Check: {flag}" for flag in entry.flags)]
    lines.append(" ".join(filter(None, (sheet.note, sheet.source and f"Source: {sheet.source}.", TRUST[entry.trust]))))
    if entry.machine and entry.path:
        assumed = ", ".join(key.replace("_", " ") for key in entry.machine.assumed)
        if assumed:
            lines.append(f"Assumed: {assumed}.")
    elif entry.gaps:
        lines.append(f"The source gives no {gaps_text(sheet)}. To add the machine, type your estimate below.")
    else:
        lines += estimate_lines(derive(sheet), units)
    return list(filter(None, lines))
