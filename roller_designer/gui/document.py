"""The open design and how it is being viewed. Every view listens to this one object."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QTimer, Signal

from ..core.inputs import MAX_TEXT
from ..core.units import MESSAGE_UNITS, UnitSystem
from ..design import presentation
from ..design.course_edits import standing_alone
from ..design.design import Design
from ..design.presentation import Pinned, View
from ..files.design_sections import split_sections
from ..machines.case import Case
from ..machines.machine import Machine
from .theme import LIGHT, Theme

MAX_UNDO = 500
MAX_OVERLAYS = presentation.MAX_OVERLAYS
Ghost = Pinned


class Snapshot(NamedTuple):
    design: Design
    selected: int
    machine_texts: tuple[str, ...]  # the table from which each machine was read, with its comments; "" for a new one


def _one_each(texts: Sequence[str], design: Design) -> tuple[str, ...]:
    return tuple(texts[at] if at < len(texts) else "" for at in range(len(design.machines)))


class Document(QObject):
    changed = Signal()  # the design or the choice of machines
    opened = Signal()  # another design took this one's place
    restyled = Signal()  # units or theme
    saved = Signal()
    rested = Signal()  # a drag has ended
    ghost_changed = Signal()
    problems_changed = Signal()
    focus_requested = Signal(str, str)  # table, key
    page_requested = Signal(str)  # a key of pages.PAGES

    def __init__(self, design: Design, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.units, self.theme = UnitSystem.SI, LIGHT
        self.problems: dict[Hashable, str] = {}  # what is typed in a field but could not be used
        self.is_hurried = False
        self._case: tuple[Snapshot, Case] | None = None
        self._busy: set[int] = set()
        self._waiting: Callable[[], None] | None = None
        self._patience = QTimer(self, singleShot=True, interval=600)
        self._patience.timeout.connect(self._make_waiting_edit)
        self.open(design)

    def open(
        self,
        design: Design,
        path: Path | None = None,
        text: str = "",
        modified: bool = False,
        machine_texts: Sequence[str] | None = None,
    ) -> None:
        """`text` is the file as read, kept so that saving preserves its comments."""
        texts = split_sections(text).machine_texts if machine_texts is None else machine_texts
        self._now = Snapshot(design, 0, _one_each(texts, design))
        self._past: list[Snapshot] = []
        self._future: list[Snapshot] = []
        self._gesture: object = None
        self._waiting = None
        self.path, self.text, self._on_disk = path, text, None if modified else design
        self.opened.emit()
        self.changed.emit()

    def mark_saved(self, path: Path, text: str) -> None:
        self.path, self.text, self._on_disk = path, text, self.design
        self.saved.emit()

    @property
    def design(self) -> Design:
        return self._now.design

    @property
    def selected(self) -> int:
        return self._now.selected

    @property
    def machine_texts(self) -> tuple[str, ...]:
        return self._now.machine_texts

    @property
    def ticked(self) -> frozenset[int]:
        """The machines drawn beside the selected one."""
        return frozenset(self.design.ticked)

    @property
    def ghost(self) -> Pinned | None:
        return self.design.pinned

    @property
    def case(self) -> Case:
        if self._case is None or self._case[0] is not self._now:  # one for all views, since it keeps its hash
            self._case = (self._now, self.design.case(self.selected))
        return self._case[1]

    @property
    def modified(self) -> bool:
        return self.design != self._on_disk

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def edit(self, table: str, gesture: object = None, **changes: object) -> None:
        """Change inputs, or raise InputError and change nothing. Edits with one `gesture` are one undo step."""
        self.apply(self.design.changed(table, self.selected, **changes), gesture)

    def apply(self, design: Design, gesture: object = None) -> None:
        self._record(Snapshot(design, self.selected, _one_each(self.machine_texts, design)), gesture)

    def add_machines(self, *machines: Machine) -> None:
        first = len(self.design.machines)
        design = replace(self.design, machines=self.design.machines + machines)
        added = range(first, len(design.machines))[: max(0, MAX_OVERLAYS - len(self.ticked))]
        self._record(Snapshot(design.with_ticked([*self.ticked, *added]), first, _one_each(self.machine_texts, design)))

    def replace_machines(self, *machines: Machine) -> None:
        report = self.design.report.changed(baseline=None, chapters=None)
        design = replace(self.design, machines=machines, view=View(), report=report)
        self._record(Snapshot(design, 0, _one_each((), design)))

    def remove_machine(self) -> None:
        design = self.design.without_machine(self.selected)
        texts = self.machine_texts[: self.selected] + self.machine_texts[self.selected + 1 :]
        self._record(Snapshot(design, min(self.selected, len(design.machines) - 1), texts))

    def select(self, index: int) -> None:
        self._gesture = None
        self._show(self._now._replace(selected=index))

    def tick(self, index: int, ticked: bool) -> None:
        self.apply(self.design.with_ticked(self.ticked | {index} if ticked else self.ticked - {index}))

    def pin(self, pinned: bool = True) -> None:
        """Keep the selected machine's present curves in view while editing, or let them go."""
        name = f"Pinned: {self.design.name(self.selected)}"[:MAX_TEXT]
        self.apply(replace(self.design, pinned=Pinned(name, standing_alone(self.case)) if pinned else None))

    def undo(self) -> None:
        self._travel(self._past, self._future)

    def redo(self) -> None:
        self._travel(self._future, self._past)

    def _travel(self, source: list[Snapshot], target: list[Snapshot]) -> None:
        if source:
            target.append(self._now)
            self._gesture = self._waiting = None
            self._show(source.pop())

    def _record(self, snapshot: Snapshot, gesture: object = None) -> None:
        if snapshot == self._now:
            return
        if gesture is None or gesture != self._gesture:
            self._past = [*self._past[1 - MAX_UNDO :], self._now]
        self._future, self._gesture = [], gesture
        self._show(snapshot)

    def _show(self, snapshot: Snapshot) -> None:
        if snapshot != self._now:
            ghost, self._now = self.ghost, snapshot
            self.changed.emit()
            if self.ghost is not ghost:
                self.ghost_changed.emit()

    def restyle(self, units: UnitSystem | None = None, theme: Theme | None = None) -> None:
        self.units, self.theme = units or self.units, theme or self.theme
        MESSAGE_UNITS.set(self.units)
        self.restyled.emit()

    def report_problem(self, field: Hashable, message: str) -> None:
        """An empty message clears the field's problem."""
        if self.problems.get(field, "") != message:
            self.problems = {key: text for key, text in {**self.problems, field: message}.items() if text}
            self.problems_changed.emit()

    def when_drawn(self, edit: Callable[[], None]) -> None:
        """Make a drag's newest edit once the last has been drawn. Otherwise each would cancel the one before."""
        self._waiting = edit
        if not self._busy:
            self._make_waiting_edit()
        elif not self._patience.isActive():
            self._patience.start()

    def _make_waiting_edit(self) -> None:
        # What has been worked out is painted first, so that it never appears beside the next value.
        QCoreApplication.sendPostedEvents(None, QEvent.Type.UpdateRequest)
        with self.hurried():
            self._run_waiting()

    def _run_waiting(self) -> None:
        self._patience.stop()
        edit, self._waiting = self._waiting, None
        if edit:
            edit()

    def flush(self) -> None:
        """The drag has ended: make its last edit, and finish what was drafted."""
        self._run_waiting()
        self.rested.emit()

    @contextmanager
    def hurried(self) -> Iterator[None]:
        """Edits made in here are likely to be followed by more, so views draw a draft or wait."""
        before, self.is_hurried = self.is_hurried, True
        try:
            yield
        finally:
            self.is_hurried = before

    @property
    def is_busy(self) -> bool:
        """True while a view that follows every edit is still at work."""
        return bool(self._busy)

    def set_busy(self, view: object, busy: bool) -> None:
        self._busy = self._busy | {id(view)} if busy else self._busy - {id(view)}
        if not self._busy and self._waiting:
            QTimer.singleShot(0, self, self._continue_drag)  # after the repaint

    def _continue_drag(self) -> None:
        if not self._busy:
            self._make_waiting_edit()
