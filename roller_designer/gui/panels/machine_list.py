"""The design's machines: select one to edit, tick others to draw beside it."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QDialog, QListWidget, QListWidgetItem, QMenu, QToolButton, QWidget

from ...core.inputs import MAX_TEXT
from ...files.design_reader import example_paths, load_design
from ..controls.widgets import attempt, commit_typing, configured, fill, heading, row_of, tooltip
from ..document import Document
from .setting_chips import SettingChips

_MOST_ROWS = 5


class MachineList(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._drawn = document, object()
        self.list = configured(QListWidget(), accessibleName="Machines", uniformItemSizes=True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.add = configured(QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup), text="Add ")
        self.add_menu = QMenu(self)
        self.add_menu.aboutToShow.connect(self._fill_menu)
        self.add.setMenu(self.add_menu)
        self.copy, self.remove = (configured(QToolButton(), text=text) for text in ("Duplicate", "Remove"))
        buttons = row_of(heading("Machines"), None, self.add, self.copy, self.remove)
        buttons.setContentsMargins(0, 0, 0, 0)
        self.settings = SettingChips(document)
        column = fill(self, self.list, self.settings, margin=6)
        column.insertLayout(0, buttons)
        self.copy.clicked.connect(self.duplicate)
        self.remove.clicked.connect(document.remove_machine)
        self.list.currentRowChanged.connect(lambda row: document.select(max(row, 0)))
        self.list.itemChanged.connect(self._tick)
        document.changed.connect(self.refresh)
        document.restyled.connect(self.refresh)
        self.refresh()

    def add_new(self) -> QDialog:
        """Opens the dialog that draws up a first design, to stand beside the others."""
        from ...datasheets.first_design import first_machine
        from ..new_dialog import NewDialog

        document = self._document
        dialog = NewDialog(
            self.window(), document, "New machine", lambda brief: document.add_machines(first_machine(brief).machine)
        )
        dialog.open()
        return dialog

    def duplicate(self) -> None:
        commit_typing()
        document = self._document
        name = f"{document.design.name(document.selected)[: MAX_TEXT - 5]} copy"
        attempt(self, "Duplicate", lambda: document.add_machines(document.case.machine.changed(name=name)))

    def _tick(self, item: QListWidgetItem) -> None:
        self._document.tick(self.list.row(item), item.checkState() == Qt.CheckState.Checked)

    def _fill_menu(self) -> None:
        commit_typing()
        if not self.add_menu.isEmpty():
            return
        self.add_menu.addAction("New machine…", self.add_new)
        examples = self.add_menu.addMenu("From an example")
        for machine in sorted(
            (load_design(path).machines[0] for path in example_paths().values()), key=lambda m: m.title
        ):
            add = partial(attempt, self, "Add", partial(self._document.add_machines, machine))
            examples.addAction(f"{machine.name} ({machine.title.lower()})", add)
        for text, page in (("From the library…", "library"), ("From datasheets…", "import")):
            self.add_menu.addAction(text, partial(self._document.page_requested.emit, page))

    def refresh(self) -> None:
        document, design = self._document, self._document.design
        rows = [(design.name(i), machine.title) for i, machine in enumerate(design.machines)]
        with QSignalBlocker(self.list):
            if (rows, document.theme) != self._drawn:
                self._drawn = (rows, document.theme)
                self.list.clear()
                for index, (name, title) in enumerate(rows):
                    swatch = QPixmap(12, 12)
                    swatch.fill(document.theme.colour("paper"))  # a rim, to show against the selection
                    with QPainter(swatch) as painter:
                        painter.fillRect(1, 1, 10, 10, document.theme.colour(index))
                    icon = QIcon(swatch)
                    icon.addPixmap(swatch, QIcon.Mode.Selected)
                    item = QListWidgetItem(icon, " ".join(name.split()), self.list)
                    item.setToolTip(tooltip(name, title, "Tick to draw it beside the selected machine."))
            for index in range(len(rows)):
                ticked = index in document.ticked
                self.list.item(index).setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
            self.list.setCurrentRow(document.selected)
        self.list.setFixedHeight(self.list.sizeHintForRow(0) * min(len(rows), _MOST_ROWS) + 6)
        self.remove.setEnabled(len(rows) > 1)
        self.settings.refresh()
