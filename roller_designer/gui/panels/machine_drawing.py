"""The machine and the ground, to scale, moving in slow motion as the solver says."""

from PySide6.QtCore import QElapsedTimer, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QHideEvent, QMouseEvent, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from ...core import units as u
from ..document import Document
from ..drawing.painting import Draughtsman
from ..drawing.scene import Scene

_SECONDS_PER_CYCLE = 1.4
_BUSY_PAUSE_MS = 100  # between paintings while the plots are being worked out


class MachineDrawing(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._scene: Scene | None = None
        self._is_new = False  # the scene has not been painted yet
        self._playing, self.cycles = True, 0.3
        self._watch, self._painted = QElapsedTimer(), QElapsedTimer()
        self._painted.start()
        self._timer = QTimer(self, interval=40)
        self._timer.timeout.connect(self._advance)
        self.setAccessibleName("Drawing of the machine")
        self.setToolTip(
            "The drum, plate or foot is to scale, and the frame is a sketch. The movement is slowed and enlarged. "
            "The arrow is the force on the ground. Click to pause."
        )
        self.setMinimumHeight(150)

    def sizeHint(self) -> QSize:
        return QSize(250, 200)

    def show_scene(self, scene: Scene) -> None:
        self._scene, self._is_new = scene, True
        if self._timer.isActive() and self._document.is_busy:
            return  # the plots come first, and a tick of the animation shows it
        self.update()

    def set_playing(self, playing: bool) -> None:
        self._playing = playing
        self._watch.start()
        if playing and self.isVisible():
            self._timer.start()
        else:
            self._timer.stop()
        self.update()

    def showEvent(self, event: QShowEvent) -> None:
        self.set_playing(self._playing)

    def hideEvent(self, event: QHideEvent) -> None:
        self._timer.stop()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.set_playing(not self._playing)

    def _advance(self) -> None:
        self.cycles += self._watch.restart() / 1000 / _SECONDS_PER_CYCLE
        if not self._document.is_busy or (self._is_new and self._painted.hasExpired(_BUSY_PAUSE_MS)):
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        document, scene, self._is_new = self._document, self._scene, False
        self._painted.start()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), document.theme.colour("paper"))
            if scene is None:
                return
            area = QRectF(self.rect()).adjusted(0, self.fontMetrics().height(), 0, 0)
            draughtsman = Draughtsman(painter, document.theme, document.units, document.selected)
            draughtsman.paint(area, scene.views, scene.pose(self.cycles), scene.headroom)
            painter.setPen(document.theme.colour("faint"))
            painter.drawText(self.rect().adjusted(5, 2, 0, 0), Qt.AlignmentFlag.AlignLeft, self._caption(scene))

    def _caption(self, scene: Scene) -> str:
        if scene.point.case.machine.is_static:
            return "Static"
        slower = u.number_text(scene.point.system.frequency * _SECONDS_PER_CYCLE, 2)
        pace = f"{slower}× slower" if self._playing else "Paused"
        return f"{pace}, movement enlarged {scene.zoom}×" if scene.zoom > 1 else f"{pace}, movement to scale"
