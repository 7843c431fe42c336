"""A part's drawing in the window, with a menu that copies or saves it."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QRectF, Qt
from PySide6.QtGui import QAction, QImage, QPaintDevice, QPainter, QPaintEvent
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QWidget

from ....files.saving import write_whole
from ....studies.sizing.assembly import Assembly
from ...controls.widgets import ask_where_to_save, attempt
from ...document import Document
from .drawings import paint_part

_FORMATS = {".png": "PNG image", ".svg": "SVG drawing"}
_SHARPNESS = 2


class PartDrawing(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._group = document, ""
        self._assembly: Assembly | None = None
        self.setAccessibleName("Drawing of the part")
        self.setMinimumSize(14 * self.fontMetrics().height(), 13 * self.fontMetrics().height())
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        actions = {"Copy image": lambda: QApplication.clipboard().setImage(self.image())}
        actions |= {f"Save as {name}…": partial(self._ask_and_save, suffix) for suffix, name in _FORMATS.items()}
        for text, work in actions.items():
            self.addAction(action := QAction(text, self))
            action.triggered.connect(work)

    def show_part(self, assembly: Assembly, group: str) -> None:
        self._assembly, self._group = assembly, group
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        self._paint(self)

    def _paint(self, device: QPaintDevice) -> None:
        units, theme = self._document.units, self._document.theme
        with QPainter(device) as painter:
            painter.setFont(self.font())
            painter.fillRect(self.rect(), theme.colour("paper"))
            if self._assembly:
                paint_part(
                    painter, QRectF(self.rect().adjusted(4, 4, -4, -4)), self._assembly, self._group, units, theme
                )

    def image(self) -> QImage:
        image = QImage(self.size() * _SHARPNESS, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(_SHARPNESS)
        self._paint(image)
        return image

    def save(self, path: Path, suffix: str) -> None:
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        if suffix == ".png":
            self.image().save(buffer, "PNG")  # type: ignore[call-overload]
        else:
            svg = QSvgGenerator(size=self.size(), viewBox=QRectF(self.rect()), resolution=self.logicalDpiX())
            svg.setOutputDevice(buffer)
            self._paint(svg)
        write_whole(path, bytes(buffer.data().data()))

    def _ask_and_save(self, suffix: str, checked: bool = False) -> None:
        if path := ask_where_to_save(self, "Save drawing", Path(self._group.lower() + suffix), _FORMATS[suffix]):
            attempt(self, "Save drawing", lambda: self.save(path, suffix))
