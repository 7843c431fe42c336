"""The charts of the Map page."""

import numpy as np

from ...core import units as u
from ...core.errors import InputError
from ...core.progress import Progress, part_of, unwatched
from ...design.design import Design
from ...design.map_settings import MapSettings
from ...machines.case import Case
from ...studies.exploring.bifurcation import Bifurcation
from ...studies.exploring.mappable_results import measures, saved_result
from ...studies.exploring.result_map import Grid, ResultMap, default_result, run_map, saved_spans
from ...studies.response.results import REGIME_LABELS
from ...studies.response.steadiness import prevailing_regimes, regimes_of
from ...studies.response.variables import Span
from ..plotting.chart import Axis, Chart, Colour, Curve, Marker, ReportSection, Shades
from .response_charts import regime_zones

_REPORT_SIDE = 60  # cells; finer is lost on paper


def _axis(case: Case, span: Span, count: int) -> Axis:
    """Half a cell wider each way, so that a cell is centred on its value."""
    if span.log:
        half = (span.high / span.low) ** (0.5 / (count - 1))
        ends = (span.low / half, span.high * half)
    else:
        half = (span.high - span.low) * 0.5 / (count - 1)
        ends = (span.low - half, span.high + half)
    return Axis(span.variable.label(case), span.variable.spec(case).kind, ends, log=span.log)


def map_chart(found: ResultMap, here: Case) -> Chart:
    grid, result = found.grid, found.result
    x, y = grid.x.variable.value(here), grid.y.variable.value(here)
    classes = [] if result.kind else [(REGIME_LABELS[name], name) for name in regimes_of(here.machine)]
    colour: Colour = 1 if result.kind else "on_regime"  # one that neither the scale nor the regimes use
    return Chart(
        _axis(grid.case, grid.x, grid.columns),
        _axis(grid.case, grid.y, grid.rows),
        [Curve("This design", np.array([x]), np.array([y]), colour, "points")],
        markers=[Marker("", x, colour), Marker("", y, colour, upright=False)],
        note="" if np.isfinite(found.values).any() else f"{result.label} has no value anywhere on this map.",
        shades=Shades(result.label, result.kind or u.NUMBER, found.values, classes),
    )


def map_sections(
    design: Design, index: int, units: u.UnitSystem, progress: Progress = unwatched
) -> list[ReportSection]:
    """For the report: where the machine jumps, and the user's own map if that is another."""
    case = design.case(index)
    known = measures(case.machine, design.sizing)
    # A plate that pitches is slow to solve, and mostly irregular, which leaves no fine edges to draw.
    side = min(design.map.cells, _REPORT_SIDE // 2 if case.machine.pitches else _REPORT_SIDE)

    def wanted(saved: MapSettings) -> tuple[Grid, str]:
        grid = Grid(case, *saved_spans(case, saved, design.sweep), side, side, design.sweep.hold)
        grid.check()
        return grid, saved_result(known, saved.result, default_result(case)).key

    usual = wanted(MapSettings())
    maps = [("Jump map", usual)] if case.machine.is_driven else []
    sections = []
    try:
        if (own := wanted(design.map)) != usual:
            maps.append(("Map", own))
    except InputError as error:
        sections.append(ReportSection("Map", [f"The map cannot be drawn as it is set up: {error}"]))
    for step, (title, (grid, key)) in enumerate(maps):
        found = run_map(grid, known[key], part_of(progress, step, len(maps)))
        text = f"{found.result.label}, with all other inputs as they are. Each cell starts from rest."
        sections.insert(step, ReportSection(title, [text, map_chart(found, case)]))
    return sections


def bifurcation_charts(found: Bifurcation) -> list[Chart]:
    case, span, sections = found
    # The strip of regimes needs an even axis.
    x = Axis(span.variable.label(case), span.variable.spec(case).kind, (span.low, span.high))
    values = np.array([section.value for section in sections])
    places = np.repeat(values, [len(section.displacements) for section in sections])
    zones = regime_zones(values, prevailing_regimes([section.regime for section in sections]))
    rises = -np.concatenate([section.displacements for section in sections])
    forces = np.concatenate([section.peak_forces for section in sections])
    here = span.variable.value(case)
    return [
        Chart(
            x,
            Axis("Rise", u.DISPLACEMENT),
            [Curve(f"{case.machine.traits.part}, at the start of each cycle", places, rises, 0, "points")],
            markers=[Marker("this design", here, "ink")],
        ),
        Chart(
            x,
            Axis("Contact force", u.FORCE, from_zero=True),
            [Curve("Peak of each cycle", places, forces, 2, "points")],
            markers=[Marker("", here, "ink")],
            zones=zones,
        ),
    ]
