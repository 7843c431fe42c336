"""A modulus of the layered ground, typed as the site knows it: Ev2, Evd or CBR."""

from PySide6.QtWidgets import QWidget

from ...site.bearing_tests import BEARING_TESTS, EV2
from ...site.layered_ground import LayeredGround
from ...studies.response.variables import rounded
from ..controls.forms import Fields, labelled
from ..controls.widgets import Chooser, attempt, fill
from ..document import Document


class BearingRows(QWidget):
    """The test, and the field for its reading. It must be dropped when the ground's model changes."""

    def __init__(self, document: Document, label: str, keys: dict[str, str]) -> None:
        super().__init__()
        self._document, self._keys = document, keys
        tests = [(name, test.reading.label) for name, test in BEARING_TESTS.items()]
        self.test = Chooser(tests, label, "The test by which you know it. Evd and CBR only give an estimate of Ev2.")
        self.fields = Fields.of_table(document, "ground", keys.values())
        fill(self, labelled(label, self.test), *self.fields.widgets.values()).setSpacing(2)
        self.test.activated.connect(lambda: attempt(self, label, self._convert))
        self.test.activated.connect(self.refresh)
        self.refresh()

    def _convert(self) -> None:
        ground, test = self._document.design.ground, self.test.currentData()
        if isinstance(ground, LayeredGround) and (typed := ground.reading(self._keys)) and typed.test != test:
            self._document.edit("ground", **{self._keys[test]: rounded(BEARING_TESTS[test].from_ev2(typed.modulus), 3)})

    def reveal(self, key: str) -> None:
        self._show(next((test for test, own in self._keys.items() if own == key), EV2))

    def refresh(self) -> None:
        ground = self._document.design.ground
        typed = ground.reading(self._keys) if isinstance(ground, LayeredGround) else None
        self.fields.refresh()
        self._show(typed.test if typed else self.test.currentData())

    def _show(self, shown: str) -> None:
        self.test.show_choice(shown)
        for test, key in self._keys.items():
            self.fields.widgets[key].setVisible(test == shown)
