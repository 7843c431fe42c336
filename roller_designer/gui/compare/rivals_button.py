"""One click that adds the selected machine's nearest rivals from the library."""

from PySide6.QtWidgets import QPushButton

from ...core.errors import InputError
from ...datasheets.rivals import RIVALS, nearest_rivals
from ..controls.widgets import attempt, commit_typing
from ..document import Document


class RivalsButton(QPushButton):
    def __init__(self, document: Document) -> None:
        super().__init__("Add nearest rivals")
        self.setToolTip(f"Up to {RIVALS} current machines of the selected one's type and size")
        self._document = document
        self.clicked.connect(lambda: attempt(self, self.text(), self._add))

    def _add(self) -> None:
        commit_typing()
        document, own = self._document, self._document.selected
        rivals = nearest_rivals(document.case.machine, [each.name for each in document.design.machines])
        if not rivals:
            raise InputError("The library has no more machines of this type and about this size. Import datasheets.")
        document.add_machines(*rivals)
        document.select(own)
