"""A slide in the window. A click picks a machine, and the menu copies or saves."""

import math
from functools import partial
from pathlib import Path

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QWidget

from ..controls.table import copy_rows
from ..controls.widgets import ask_where_to_save, attempt, tooltip
from ..document import Document
from .slide import FRAME_LINES, PICTURE_FORMATS, Hit, Slide


class SlideView(QWidget):
    picked = Signal(int)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.slide: Slide | None = None
        self.hits: list[Hit] = []
        self.setAccessibleName("Ranking")
        self.setMouseTracking(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.addAction("Copy image", lambda: self.slide and QApplication.clipboard().setImage(self.slide.image()))
        self.addAction("Copy data", lambda: copy_rows(self.slide.rows() if self.slide else ()))
        for suffix, description in PICTURE_FORMATS.items():
            self.addAction(f"Save as {description}…", partial(self._save, suffix))

    def show_slide(self, slide: Slide) -> None:
        self.slide = slide
        self.setAccessibleDescription(f"{slide.title}. {slide.verdict}")
        self.setMinimumHeight(math.ceil((slide.lines + FRAME_LINES) * self.fontMetrics().height()))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.hits = self.slide.paint(painter, QRectF(self.rect()), self._document.theme) if self.slide else []

    def _hit(self, position: QPointF) -> Hit | None:
        return next((hit for hit in self.hits if hit.place.contains(position)), None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        hit = self._hit(event.position())
        self.setToolTip(tooltip(hit.hint) if hit else "")
        self.setCursor(Qt.CursorShape.PointingHandCursor if hit else Qt.CursorShape.ArrowCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (hit := self._hit(event.position())):
            self.picked.emit(hit.number)

    def _save(self, suffix: str) -> None:
        if not (slide := self.slide):
            return
        if path := ask_where_to_save(self, "Save picture", Path(slide.title + suffix), PICTURE_FORMATS[suffix]):
            attempt(self, "Save picture", lambda: slide.save(path, suffix))
