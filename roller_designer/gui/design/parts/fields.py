"""Fields for the selected machine's parts and requirements, in which a blank shows what stands in for it."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea, QWidget

from ....core.errors import InputError
from ....design.design import Design
from ....design.sizing import parts_of
from ....machines.machine import Machine
from ....machines.parts.inputs import Parts
from ....machines.requirements import Requirements
from ....studies.requirements.requirement import requirements_of
from ....studies.sizing.assembly import assemble
from ....studies.sizing.drums import drum_cases
from ...controls.forms import Fields
from ...controls.widgets import fill, scrolled
from ...document import Document


class _ShownParts(Parts):
    _chosen: Mapping[str, float] = {}

    def derived(self, key: str) -> float | None:
        return self._chosen.get(key)


class _ShownRequirements(Requirements):
    _chosen: Mapping[str, float] = {}

    def derived(self, key: str) -> float | None:
        return super().derived(key) if key == "jump_reserve" else self._chosen.get(key)


def _clash(design: Design, index: int) -> InputError | None:
    try:
        for drum in design.machines[index].single_drums():
            assemble(drum, design.sizing)
    except InputError as error:
        return error
    return None


def part_fields(document: Document, keys: Iterable[str], drum: Callable[[], Machine]) -> Fields:
    """A blank shows the size that is chosen for `drum`, which is the selected machine or one drum of it."""

    def read() -> Parts:
        machine, sizing = document.case.machine, document.design.sizing
        shown = _ShownParts(**machine.parts.typed())
        with suppress(InputError):  # the page says why
            shown = _ShownParts(**parts_of(machine, sizing).typed())
            shown._chosen = assemble(drum(), sizing).sizes
        return shown

    def write(gesture: object, **changes: object) -> None:
        index = document.selected
        design = document.design.with_own_parts().changed("parts", index, **changes)
        # Sizes that already clash can be put right one at a time.
        if (error := _clash(design, index)) and not _clash(document.design, index):
            raise error
        document.apply(design, gesture)

    return Fields(document, read, write, keys)


def limits_in_force(document: Document) -> dict[str, float]:
    """Of the requirements that apply to the selected machine, by the keys of their inputs."""
    limits: dict[str, float] = {}
    with suppress(InputError):
        for drum in drum_cases(document.case):
            assembly = assemble(drum.case.machine, document.design.sizing, with_shapes=False)
            needs = requirements_of(drum.case, assembly, document.case.machine)
            limits |= {need.limit_place.key: need.limit for need in needs}
    return limits


def requirement_fields(document: Document) -> Fields:
    def read() -> Requirements:
        shown = _ShownRequirements(**document.case.machine.requirements.typed())
        shown._chosen = limits_in_force(document)
        return shown

    return Fields(document, read, lambda gesture, **changes: document.edit("requirements", gesture, **changes))


def form_column(*rows: QWidget) -> QScrollArea:
    """Of a fixed width, and scrolling if the window is low."""
    page = QWidget()
    fill(page, *rows, margin=6).addStretch()
    scroller = scrolled(page, sideways=False)
    scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    scroller.setFixedWidth(page.minimumSizeHint().width() + scroller.verticalScrollBar().sizeHint().width())
    return scroller
