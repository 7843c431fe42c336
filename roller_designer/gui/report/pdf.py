"""Print the report as a PDF."""

import sys
from collections.abc import Generator
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF
from PySide6.QtGui import QPainter, QPdfWriter
from PySide6.QtWidgets import QApplication

from ...files.saving import write_whole
from ...version import __version__
from .booklet import DOTS_PER_INCH, Booklet


def printing(booklet: Booklet, path: Path) -> Generator[float, None, None]:
    """Yields the share done. Run it to its end, or close it to cancel: nothing is saved before the end."""
    for _ in booklet.lay_out():
        yield 0.0
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageSize(booklet.paper)
    writer.setPageMargins(QMarginsF())
    # The plots' fonts are sized in points, for the screen.
    writer.setResolution(round(QApplication.primaryScreen().logicalDotsPerInch()))
    writer.setTitle(booklet.options.title)
    writer.setCreator(f"Roller Designer {__version__}")
    with QPainter(writer) as painter:
        painter.scale(writer.resolution() / DOTS_PER_INCH, writer.resolution() / DOTS_PER_INCH)
        for index in range(len(booklet.pages)):
            if index:
                writer.newPage()
            booklet.paint_page(painter, index)
            yield (index + 1) / len(booklet.pages)
    write_whole(path, bytes(buffer.data().data()))


def needs_qt() -> None:
    """Printing needs no display."""
    if QApplication.instance() is None:
        # Windows and macOS need no display, and only their own platforms find the system's fonts.
        platform = [] if sys.platform in ("win32", "darwin") else ["-platform", "offscreen"]
        QApplication(["roller-designer", *platform])


def print_booklet(booklet: Booklet, path: Path) -> Booklet:
    """The whole job at once."""
    for _ in printing(booklet, path):
        pass
    return booklet
