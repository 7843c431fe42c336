"""The report laid out on pages, which paint on anything: a PDF or the preview. Lengths are in 1/96 inch."""

import datetime
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QFontDatabase, QPageSize, QPainter

from ...core.errors import InputError
from ...version import __version__
from ..theme import LIGHT
from .chart_printer import ChartPrinter
from .options import Chapter, ReportOptions
from .paging import BEFORE_CHAPTER, BEFORE_SECTION, Strip, paginated, paint_column
from .text import Styles
from .typesetting import Typesetter, gap, headed, side_by_side, text_strips

PAPERS = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}
DOTS_PER_INCH = 96
_MARGIN, _FOOT = 60.0, 76.0
_LABEL_WIDTH, _CONTENTS_WIDTH = 84.0, 250.0
_MOST_CONTENTS = 24  # lines beside the title block; with more, only the chapters are listed
_STRIPS_A_STEP = 100
_MOST_CODES_NAMED = 8


class _Entry(NamedTuple):
    """A line of the contents."""

    title: str
    start: Strip
    is_chapter: bool


class Booklet:
    """Must be used on the GUI thread. `origin` names the design file."""

    def __init__(self, chapters: Sequence[Chapter], options: ReportOptions, origin: str = "") -> None:
        self._chapters, self.options, self._origin = chapters, options, origin
        self.paper = QPageSize(PAPERS[options.paper])
        self.size = self.paper.size(QPageSize.Unit.Inch) * DOTS_PER_INCH
        self.room = self.size - QSizeF(2 * _MARGIN, _MARGIN + _FOOT)
        self.styles = Styles()
        self._charts = ChartPrinter(options.units, self.styles.cell.printable)
        self._typesetter = Typesetter(self.styles, self._charts.paint)
        self.pages: list[list[Strip]] = []
        self._page_of: dict[Strip, int] = {}

    @property
    def warning(self) -> str:
        """Empty, unless some text could not be printed as typed."""
        codes = [f"U+{ord(char):04X}" for char in sorted(self.styles.missing)]
        if not codes:
            return ""
        listed = ", ".join(codes if len(codes) <= _MOST_CODES_NAMED else [*codes[:_MOST_CODES_NAMED], "…"])
        return (
            f"No installed font has the characters {listed}, so the report shows these codes in their place. "
            "Install a font that has them, such as Noto Sans, and make it again."
        )

    def lay_out(self) -> Iterator[None]:
        """Yields between pieces of work, so that a window can stay alive."""
        if not QFontDatabase.families():
            raise InputError(
                "no fonts are installed, so the report cannot be printed. Install one, such as DejaVu Sans"
            )
        strips: list[Strip] = []
        entries: list[_Entry] = []
        for number, chapter in enumerate(self._chapters, 1):
            if not chapter.title:
                strips += [gap(), *self._sections(chapter, entries)]
                continue
            title = f"{number}. {chapter.title}"
            heading = text_strips(title, self.styles.chapter, self.room.width())
            entries.append(_Entry(title, heading[0], is_chapter=True))
            strips.append(gap(14.0))
            for strip in headed(heading, self._sections(chapter, entries), BEFORE_CHAPTER):
                strips.append(strip)
                if len(strips) % _STRIPS_A_STEP == 0:
                    yield
        self.pages = paginated([*self._title_block(entries), *strips], self.room.height())
        self._page_of = {strip: number for number, page in enumerate(self.pages, 1) for strip in page}

    def _sections(self, chapter: Chapter, entries: list[_Entry]) -> Iterator[Strip]:
        for section in chapter.sections:
            body = self._typesetter.strips(section.blocks, self.room.width())
            if heading := text_strips(section.title, self.styles.section, self.room.width()):
                entries.append(_Entry(section.title, heading[0], is_chapter=False))
                yield gap(5.0)
                body = headed(heading, body, BEFORE_SECTION)
            yield from body

    def _title_block(self, entries: Sequence[_Entry]) -> list[Strip]:
        options, styles, width = self.options, self.styles, self.room.width()
        facts = {
            "Prepared for": options.customer,
            "Prepared by": options.author,
            "Date": datetime.date.today().isoformat(),
            "Design file": self._origin,
            "Units": options.units.value,
        }
        if not options.has_contents:
            line = " · ".join(f"{label}: {value}" for label, value in facts.items() if value.strip())
            texts = [*text_strips(options.title, styles.title, width), *text_strips(line, styles.faint, width)]
            return [self._rule(5.0, 0), Strip(8.0), *texts, Strip(4.0), self._rule(0.8, "line")]
        left_width = width - _CONTENTS_WIDTH - _LABEL_WIDTH / 2
        left = [*text_strips(options.title, styles.title, left_width), Strip(10.0)]
        for label, value in facts.items():
            if lines := text_strips(value.strip(), styles.body, left_width - _LABEL_WIDTH):
                name = Strip(styles.body.line_height, partial(self._paint_label, label))
                left.append(side_by_side([name], lines, _LABEL_WIDTH))
        if len(entries) > _MOST_CONTENTS:
            entries = [entry for entry in entries if entry.is_chapter]
        contents = [Strip(styles.cell.line_height, partial(self._paint_entry, entry)) for entry in entries]
        both = side_by_side(left, contents, width - _CONTENTS_WIDTH)
        fits = len(entries) <= _MOST_CONTENTS and both.height < self.room.height() / 2
        block = [both] if fits else [*left, gap(), *contents]
        return [self._rule(5.0, 0), Strip(14.0), *block, Strip(10.0), self._rule(0.8, "line")]

    def _paint_label(self, text: str, painter: QPainter, height: float) -> None:
        self.styles.faint.draw(painter, 0, 1.6, text)  # on the baseline of the larger text beside it

    def _rule(self, thickness: float, colour: str | int) -> Strip:
        place = QRectF(0, 0, self.room.width(), thickness)
        return Strip(thickness, lambda painter, height: painter.fillRect(place, LIGHT.colour(colour)))

    def _paint_entry(self, entry: _Entry, painter: QPainter, height: float) -> None:
        lettering, indent = (self.styles.head, 0.0) if entry.is_chapter else (self.styles.cell, 15.0)
        lettering.draw(painter, indent, 0, lettering.elided(entry.title, _CONTENTS_WIDTH - indent - 26))
        self.styles.faint.draw(painter, _CONTENTS_WIDTH, 0, str(self._page_of[entry.start]), to_the_left=True)

    def paint_page(self, painter: QPainter, index: int) -> None:
        """With the paper's corner at the origin."""
        faint, width, top = self.styles.faint, self.room.width(), self.room.height() + 24
        painter.save()
        painter.translate(_MARGIN, _MARGIN)
        try:
            paint_column(self.pages[index], painter, self.room.height())
        finally:
            self._charts.close()
        painter.fillRect(QRectF(0, top - 4, width, 0.6), LIGHT.colour("line"))
        faint.draw(painter, 0, top, f"{faint.elided(self.options.title, width / 2)} · Roller Designer {__version__}")
        faint.draw(painter, width, top, f"Page {index + 1} of {len(self.pages)}", to_the_left=True)
        painter.restore()
