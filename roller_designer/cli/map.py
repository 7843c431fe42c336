"""The `map` command."""

from typing import Annotated

import numpy as np
import typer

from ..api import map as api
from ..core import units as u
from ..design.map_settings import MAX_SIDE
from ..machines.case import Case
from ..studies.exploring.bifurcation import Bifurcation
from ..studies.exploring.result_map import (
    ResultMap,
)
from ..studies.exploring.sensitivity import STEP, Ranking, ranking_rows
from ..studies.response.results import REGIME_LABELS
from ..studies.response.steadiness import regimes_of
from ..studies.response.variables import Span
from .flags import RANGED, AsJson, DesignFile, HoldFlag, MachineFlag, Units, opened, unit_system
from .output import print_json, print_paragraphs, print_table, printable

_MARKS = ".o23*r"  # in the order of REGIMES


def map(
    file: DesignFile,
    x: Annotated[str | None, typer.Option(metavar=RANGED, help="Across, as in frequency=10Hz:50Hz.")] = None,
    y: Annotated[str | None, typer.Option(metavar=RANGED, help="Up; the ground's stiffness by default.")] = None,
    result: Annotated[str | None, typer.Option(help="regime, or a result's key, such as dry_density.")] = None,
    points: Annotated[str | None, typer.Option(metavar="N[xM]", help=f"Cells a side, at most {MAX_SIDE}.")] = None,
    view: Annotated[str, typer.Option(help="map, bifurcation (along --x) or sensitivity (of --result).")] = "map",
    hold: HoldFlag = None,
    machine: MachineFlag = None,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """A result over two inputs; by default the regime over frequency and ground stiffness."""
    system, design = unit_system(units), opened(file)
    question = api.Question(x, y, result, points, view, hold)
    if as_json:
        return print_json(api.map(design, **question._asdict(), machine=machine))
    question, views = api.views_of(design, question, machine)
    for index, found in views.items():
        name = printable(design.name(index))
        print(f"{name}, {question.hold} held" if design.machines[index].has_eccentric else name)
        if isinstance(found, ResultMap):
            _print_map(found, system)
        elif isinstance(found, Bifurcation):
            _print_bifurcation(found, system)
        else:
            _print_ranking(found, system)
        print()
    return None


def _titled(case: Case, span: Span, units: u.UnitSystem) -> str:
    return span.variable.spec(case).kind.titled(span.variable.label(case), units)


def _ticks(case: Case, span: Span, count: int, units: u.UnitSystem) -> list[str]:
    return [u.number_text(value / span.variable.spec(case).kind.factor(units)) for value in span.values(count)]


def _print_map(found: ResultMap, units: u.UnitSystem) -> None:
    grid, kind = found.grid, found.result.kind
    case, title = grid.case, kind.titled(found.result.label, units) if kind else found.result.label
    print(f"{title}. Across: {_titled(case, grid.x, units)}. Up: {_titled(case, grid.y, units)}.")
    xs, ys = _ticks(case, grid.x, grid.columns, units), _ticks(case, grid.y, grid.rows, units)
    if kind:
        cells = [["–" if np.isnan(v) else u.number_text(v / kind.factor(units), 4) for v in r] for r in found.values]
        print_table([*([y, "|", *row] for y, row in zip(ys[::-1], cells[::-1], strict=True)), ["", "", *xs]], True)
    else:
        lines = ["".join(" " if np.isnan(value) else _MARKS[int(value)] for value in row) for row in found.values]
        scale = "".join(f"^{x}".ljust(10) for x in xs[::10])
        print_table([*([y, "|", line] for y, line in zip(ys[::-1], lines[::-1], strict=True)), ["", "", scale]])
        marks = zip(_MARKS, regimes_of(found.grid.case.machine), strict=False)
        print("   ".join(f"{mark} {REGIME_LABELS[name].lower()}" for mark, name in marks))
    if found.refused:
        print_paragraphs([f"{found.refused} cells are blank, since their inputs conflict: {found.reason}"], "")


def _print_bifurcation(found: Bifurcation, units: u.UnitSystem) -> None:
    def listed(values: np.ndarray) -> str:
        texts = [u.number_text(value / u.FORCE.factor(units)) for value in sorted(values)]
        return ", ".join(texts) if len(texts) <= 4 else f"{texts[0]} to {texts[-1]}"

    factor = found.span.variable.spec(found.case).kind.factor(units)
    header = [_titled(found.case, found.span, units), "Regime", u.FORCE.titled("Peak force of each cycle", units)]
    rows = (
        [u.number_text(s.value / factor, 4), REGIME_LABELS[s.regime], listed(s.peak_forces)] for s in found.sections
    )
    print_table([header, *rows])


def _print_ranking(ranking: Ranking, units: u.UnitSystem) -> None:
    present = ranking.result.text(ranking.value, units)
    print(f"{ranking.result.label} is {present}. Each input alone, by {u.PERCENT.text(STEP)}; * is a change of regime.")
    header, rows = ranking_rows(ranking, units)
    print_table([header, *rows])
