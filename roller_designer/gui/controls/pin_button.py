"""The button that pins the present design as a ghost curve."""

from PySide6.QtWidgets import QToolButton

from ..document import Document
from .widgets import configured, tooltip


class PinButton(QToolButton):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        hint = tooltip("Keep the selected machine's present curves in grey while you edit. Click again to drop them.")
        configured(self, text="Pin", checkable=True, toolTip=hint)
        self.clicked.connect(document.pin)
        document.ghost_changed.connect(self._follow)
        document.opened.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        self.setChecked(self._document.ghost is not None)
        self.setText("Unpin" if self.isChecked() else "Pin")
