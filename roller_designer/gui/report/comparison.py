"""The short comparison: the ranking's pictures on a few pages."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from ...core.units import UnitSystem
from ...design.design import Design
from ...machines.lineage import credit
from ...studies.comparing.class_figures import AMPLITUDE, LOAD, Member
from ...studies.comparing.ranking import ranking
from ...studies.comparing.standing import MERITS, OUTPUT, Merit
from ..compare.class_scatter import ClassScatter
from ..compare.datasheet_table import COLUMNS, DatasheetTable
from ..compare.ranked_bars import RankedBars
from ..compare.slide import FRAME_LINES, Slide
from ..plotting.chart import Block, Caption, Picture, Remark, ReportSection, Tabulation
from .booklet import Booklet
from .options import Chapter, report_options
from .pdf import needs_qt, print_booklet

TITLE = "Comparison"
_LINES_ACROSS, _BARS_A_PAGE, _SHRINK = 52.0, 36, 0.9
_METHOD = (
    "These are predictions from a model of each machine's motion and of the soil, not measurements, and not the "
    "makers' claims. Figures that a datasheet leaves out are guessed, and each guess is carried into the ranges."
)


def picture_of(slide: Slide) -> Picture:
    def paint(painter: QPainter, place: QRectF) -> None:
        painter.save()
        painter.translate(place.topLeft())
        painter.scale(_SHRINK, _SHRINK)
        slide.paint(painter, QRectF(0, 0, place.width() / _SHRINK, place.height() / _SHRINK))
        painter.restore()

    return Picture(paint, _LINES_ACROSS / (slide.lines + FRAME_LINES))


def ranked_pictures(members: Sequence[Member], merit: Merit, own: int, units: UnitSystem) -> list[Picture]:
    """None if no machine has the figure."""
    field = [each.entrant for each in members]
    if not ranking(field, merit)[0].figure:
        return []
    step = _BARS_A_PAGE // len(field[0].figures(merit))
    parts = (slice(start, start + step) for start in range(0, len(field), step))
    return [picture_of(RankedBars(field, merit, own, units, part)) for part in parts]


def write_comparison(
    design: Design,
    members: Sequence[Member],
    own: int,
    path: Path,
    units: UnitSystem,
    axes: tuple[str, str] = (LOAD, AMPLITUDE),
    origin: str = "",
) -> Booklet:
    needs_qt()
    scatter = ClassScatter(members, axes, own, units)
    tables = (DatasheetTable(members[at : at + COLUMNS], own, units) for at in range(0, len(members), COLUMNS))
    others = (merit for key, merit in MERITS.items() if key != OUTPUT)
    sources = [[each.entrant.name, credit(each.compared.case.machine, units) or "Own design."] for each in members]
    blocks: list[Block] = [
        *ranked_pictures(members, MERITS[OUTPUT], own, units),
        *([picture_of(scatter)] if scatter.points else []),
        *map(picture_of, tables),
        *(picture for merit in others for picture in ranked_pictures(members, merit, own, units)),
        Caption("Sources"),
        Tabulation((), sources),
        Remark(_METHOD),
    ]
    options = report_options(design, units)._replace(title=TITLE, units=units, has_contents=False)
    return print_booklet(Booklet([Chapter("", [ReportSection("", blocks)])], options, origin), path)
