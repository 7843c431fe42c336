"""One input: a label, a text that takes any unit, a slider, and the reason when the value is bad."""

import math
from collections.abc import Callable

import shiboken6
from PySide6.QtCore import QLocale, Qt, Signal
from PySide6.QtGui import QHideEvent, QKeyEvent, QPalette, QWheelEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QSlider, QWidget

from ...core.errors import InputError, MissingInput
from ...core.inputs import Quantity
from ...core.units import COUNT, UnitSystem
from ..document import Document
from .widgets import LineEdit, configured, plain_label, tooltip

# Takes an SI value, or None for the default, and the gesture that it belongs to. May raise InputError.
Commit = Callable[[float | None, object], None]

MARKS = {"assumed": "≈", "fitted": "ƒ", "driven": "←", "": ""}
_ORIGINS = {
    "assumed": "This value is assumed.",
    "fitted": "This value is fitted.",
    "driven": "This value is driven by the machine's parts. Typing another releases it from them.",
}
_POSITIONS = 1000


def read_typed(spec: Quantity, text: str, units: UnitSystem) -> float:
    """The one way to read a number typed in the window. Gives SI, or raises InputError."""
    return spec.typed_value(text, units, point_may_group=QLocale().decimalPoint() != ".")


class _Entry(LineEdit):
    stepped = Signal(int)
    abandoned = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = {Qt.Key.Key_Up: 1, Qt.Key.Key_Down: -1, Qt.Key.Key_PageUp: 10, Qt.Key.Key_PageDown: -10}
        if event.key() in steps:
            self.stepped.emit(steps[Qt.Key(event.key())])
        elif event.key() == Qt.Key.Key_Escape:
            self.abandoned.emit()
        else:
            super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus() and event.angleDelta().y():
            self.stepped.emit(1 if event.angleDelta().y() > 0 else -1)
        else:
            event.ignore()


class _Slider(QSlider):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class NumberField(QWidget):
    def __init__(self, spec: Quantity, document: Document, commit: Commit, compact: bool = False) -> None:
        """A compact field has no slider, and suits a row of controls."""
        super().__init__()
        self.spec, self._document, self._commit = spec, document, commit
        self._value: float | None = None
        self._span, self._drag, self._sliding = spec.usual, object(), False
        self._state = ("", False)
        self._drawn: object = None
        letter = self.fontMetrics().horizontalAdvance("0")
        self.label, self.mark = plain_label(spec.label), plain_label(faint=True)
        self.entry = _Entry()
        self.entry.setAccessibleName(spec.label)
        self.entry.setFixedWidth((10 if compact else 12) * letter)
        self.slider = configured(_Slider(Qt.Orientation.Horizontal), maximum=_POSITIONS, pageStep=_POSITIONS // 20)
        self.slider.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the arrow keys already work in the text
        self.slider.setMinimumWidth(7 * letter)
        self.reason = plain_label(wrap=True)
        self.reason.setForegroundRole(QPalette.ColorRole.BrightText)
        self.label.setBuddy(self.entry)
        self.setFocusProxy(self.entry)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(3)
        for column, widget in enumerate((self.label, self.mark, self.entry, self.slider)):
            grid.addWidget(widget, 0, column)
        grid.addWidget(self.reason, 1, 0, 1, 4)
        self.reason.hide()
        if compact:
            self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
            self.slider.hide()
        else:
            self.label.setFixedWidth(label_width(self))
            self.mark.setFixedWidth(round(1.3 * letter))
        self.entry.editingFinished.connect(self.commit_text)
        self.entry.editingFinished.connect(self._end_gesture)
        self.entry.stepped.connect(self._step)
        self.entry.abandoned.connect(self.revert)
        self.slider.actionTriggered.connect(self._slide)
        self.slider.sliderReleased.connect(self._release)

    def show_value(self, value: float | None, origin: str = "", derived: bool = False) -> None:
        """`origin` is a key of MARKS. A derived value was not typed, and is shown in italics."""
        state = (value, origin, derived, self._document.units)
        if state != self._drawn:
            self._value, self._state, self._drawn = value, (origin, derived), state
            self.revert()

    def revert(self) -> None:
        """Show the design's value again, dropping whatever was typed."""
        spec, units, value = self.spec, self._document.units, self._value
        origin, derived = self._state
        self._complain("")
        self.entry.setText("" if value is None else spec.kind.text(value, units, 3 if derived else 5))
        self.entry.setCursorPosition(0)
        unset = "none" if spec.optional else "auto"
        self.entry.setPlaceholderText(unset if value is None else "")
        font = self.entry.font()
        font.setItalic(derived)
        self.entry.setFont(font)
        self.mark.setText(MARKS[origin] if value is not None else "")
        low, high = (spec.kind.text(end, units, 2) for end in spec.usual)
        blank = f"If left empty: {spec.blank}." if spec.blank else ""
        self.setToolTip(tooltip(spec.help, f"Usually {low} to {high}.", blank, _ORIGINS.get(origin, "")))
        if self.slider.isSliderDown():
            return
        if value is None:
            self._span = spec.usual
            self.slider.setValue(0)
        else:
            if not self._sliding or not self._span[0] < value < self._span[1]:
                self._span = self._span_around(value)
            self.slider.setValue(round(_POSITIONS * self._share(value)))

    def hideEvent(self, event: QHideEvent) -> None:
        # A bad value out of sight would hold up every view. This also comes as the window is destroyed.
        if not event.spontaneous() and shiboken6.isValid(self._document) and id(self) in self._document.problems:
            self.revert()

    def commit_text(self) -> None:
        if not self.entry.isModified():
            return
        text = self.entry.text()
        try:
            value = read_typed(self.spec, text, self._document.units) if text.strip() else None
        except InputError as error:
            self._complain(error.cause)
        else:
            self._offer(value)

    def _offer(self, value: float | None, gesture: object = None) -> None:
        try:
            self._commit(None if value is None else self.spec.checked(value, self._document.units), gesture)
        except InputError as error:
            blamed = f"{error.key.replace('_', ' ')} " if error.key else ""
            missing = value is None and isinstance(error, MissingInput)
            self._complain("a value is needed" if missing else blamed + error.cause)
        else:
            self.revert()

    def _complain(self, cause: str) -> None:
        self.reason.setText(cause[:1].upper() + cause[1:])
        self.reason.setVisible(bool(cause) and not self.slider.isHidden())
        style = f"border: 1px solid {self._document.theme.error}; padding: 2px" if cause else ""
        if style != self.entry.styleSheet():
            self.entry.setStyleSheet(style)
        self._document.report_problem(id(self), cause and f"{self.spec.label}: {cause}")

    def _step(self, count: int) -> None:
        self.commit_text()
        value = sum(self.spec.usual) / 2 if self._value is None else self._value
        # Just under the value when going down, so that 100 steps to 99 and not to 90.
        step = self.spec.step(value * (1 if count > 0 else 0.999), self._document.units)
        with self._document.hurried():  # the key may be held down
            self._offer(self._within_limits(self._rounded(value + count * step, 6)), self._drag)

    def _slide(self) -> None:
        (low, high), share = self._span, self.slider.sliderPosition() / _POSITIONS
        value = low * (high / low) ** share if low > 0 else low + (high - low) * share
        value, drag = self._within_limits(self._rounded(value, 3)), self._drag

        def offer() -> None:
            self._sliding = True
            self._offer(value, drag)
            self._sliding = False

        self._document.when_drawn(offer)

    def _end_gesture(self) -> None:
        self._drag = object()

    def _release(self) -> None:
        self._document.flush()
        self._end_gesture()
        self._sliding = True
        self.revert()
        self._sliding = False

    def _rounded(self, value: float, digits: int) -> float:
        factor = self.spec.kind.factor(self._document.units)
        return round(value) if self.spec.kind == COUNT else float(f"{value / factor:.{digits}g}") * factor

    def _within_limits(self, value: float) -> float:
        return min(max(value, self.spec.limits[0]), self.spec.limits[1])

    def _span_around(self, value: float) -> tuple[float, float]:
        """The usual range, or a factor of three each way where that would be too coarse or leaves the value out."""
        low, high = self.spec.usual
        if value > 0 and (high > 25 * low > 0 or not low <= value <= high):
            return self._within_limits(value / 3), self._within_limits(value * 3)
        return low, high

    def _share(self, value: float) -> float:
        low, high = self._span
        if not low < value < high:
            return float(value > low)
        return math.log(value / low) / math.log(high / low) if low > 0 else (value - low) / (high - low)


def label_width(widget: QWidget) -> int:
    return widget.fontMetrics().horizontalAdvance("Passes to half gain") + 4
