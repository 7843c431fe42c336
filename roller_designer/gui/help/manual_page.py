"""The manual, read offline from the Markdown pages of docs/."""

import re

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QKeySequence, QShortcut, QTextCursor, QTextTable
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QListWidget, QTextBrowser, QWidget

from ...core.resources import DOCS
from ..controls.widgets import fill
from ..document import Document

_WIDEST_PAGE = 1060  # pixels; longer lines are hard to read
_PICTURE_WIDTH, _SMOOTHLY = 900, Qt.TransformationMode.SmoothTransformation


class ManualPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        links = re.findall(r"\[([^\]]+)\]\(([\w-]+\.md)\)", (DOCS / "README.md").read_text("utf-8"))
        self._pages = {name: title for title, name in links}
        self.contents, self.page = QListWidget(), QTextBrowser(openLinks=False, searchPaths=[str(DOCS)])
        self.contents.addItems(list(self._pages.values()))
        self.search = QLineEdit(placeholderText="Find (Enter for next)", clearButtonEnabled=True)
        left = QWidget()
        fill(left, self.search, self.contents)
        left.setFixedWidth(self.contents.sizeHintForColumn(0) + 30)
        row = QHBoxLayout(self)
        row.addWidget(left)
        row.addWidget(self.page, 1)
        row.addStretch()
        self.page.setMaximumWidth(_WIDEST_PAGE)
        self.contents.currentRowChanged.connect(self._show_page)
        self.page.anchorClicked.connect(self._follow)
        self.search.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        self.contents.setCurrentRow(0)

    def _text(self, row: int) -> str:
        return (DOCS / list(self._pages)[row]).read_text("utf-8")

    def _show_page(self, row: int) -> None:
        self.page.setMarkdown(self._text(row))
        text = self.page.document()
        text.setDocumentMargin(16)
        for frame in text.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                style = frame.format()
                style.setCellPadding(4)
                style.setBorderBrush(self._document.theme.colour("line"))
                style.setBottomMargin(10)
                frame.setFormat(style)
        cursor = QTextCursor(text)
        while not (cursor := text.find("\ufffc", cursor)).isNull():  # the character that stands for a picture
            picture = cursor.charFormat().toImageFormat()
            if picture.name().endswith(".png"):
                # Scaled here, since the text would do it without smoothing.
                pixels = round(_PICTURE_WIDTH * self.devicePixelRatio())
                image = QImage(str(DOCS / picture.name())).scaledToWidth(pixels, _SMOOTHLY)
                text.addResource(text.ResourceType.ImageResource, QUrl(picture.name()), image)
                picture.setWidth(_PICTURE_WIDTH)
                cursor.setCharFormat(picture)

    def _follow(self, link: QUrl) -> None:
        """Only links between pages lead anywhere: the program stays offline."""
        if link.path() in self._pages:
            self.contents.setCurrentRow(list(self._pages).index(link.path()))

    def _find_next(self) -> None:
        words, count, row = self.search.text(), len(self._pages), self.contents.currentRow()
        if not words or self.page.find(words):
            return
        for later in ((row + step) % count for step in range(1, count + 1)):
            if words.lower() in self._text(later).lower():
                self.contents.setCurrentRow(later)
                self.page.moveCursor(QTextCursor.MoveOperation.Start)
                self.page.find(words)
                return
