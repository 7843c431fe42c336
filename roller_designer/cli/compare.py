"""The `compare` command."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from ..api import compare as api
from ..api.arguments import located, output_path
from ..api.designs import load
from ..core.errors import InputError
from ..core.inputs import choose
from ..core.units import UnitSystem
from ..design.design import Design
from ..files.tables.writer import TABLE_FORMATS
from ..studies.comparing import compare as comparison
from ..studies.comparing import ranking_text as words
from ..studies.comparing.ranking import Entrant, ranking
from ..studies.comparing.standing import MERITS, OUTPUT, Merit
from .flags import AsJson, Baseline, Units, printer, unit_system
from .output import print_json, print_paragraphs, print_table, printable, warn


def compare(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Design files. The first gives soil and job.")],
    baseline: Baseline = None,
    sort: Annotated[str | None, typer.Option(help="A JSON key, such as output_m3_h. Greatest first.")] = None,
    rising: Annotated[bool, typer.Option("--rising", help="Sort the least first.")] = False,
    out: Annotated[Path | None, typer.Option(metavar="TABLE", help="Also save the table, as .csv or .xlsx.")] = None,
    soils: Annotated[list[str] | None, typer.Option(metavar="PRESET", help="Rank on this too. Repeatable.")] = None,
    chart: Annotated[
        Path | None, typer.Option(metavar="PICTURE", help="Ranked bars as .png or .svg, or all pictures as .pdf.")
    ] = None,
    by: Annotated[str, typer.Option(help="The JSON key by which the chart and the text rank.")] = OUTPUT,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Rank every machine of the files, and show them on one job with differences from a baseline."""
    system, (design, *others) = unit_system(units), _designs(files)
    out = out and output_path(out, *files)
    design = api.on_soils(api.together(design, others), soils)
    with located("--by"):
        merit = MERITS[choose(by, MERITS)]
    if chart:
        drawn = printer().ranking(design, output_path(chart, *files), by=by, machine=baseline or 1, units=units)
        for text in drawn["warnings"]:
            warn(text)
    if as_json:
        return print_json(api.compare(design, baseline=baseline, sort=sort, rising=rising, out=out))
    rows, base, field = api.compared(design, baseline, sort, rising, out)
    _print_ranking(field, merit, system)
    return _print_comparison(rows, base, system)


def _print_ranking(field: Sequence[Entrant], merit: Merit, system: UnitSystem) -> None:
    placed, merits = ranking(field, merit), MERITS.values()
    print_paragraphs([words.conditions_text(field, merit, system)], "")
    lines = [["", *(each.label for each in merits), "Best way"]]
    lines.append(["", *(each.kind.symbol(system) for each in merits), ""])
    for row in placed:
        figures = (words.figure_text(each, row.entrant.overall(each), system) for each in merits)
        way = words.plan_text(row.entrant.standings[0], system)
        lines.append([f"{row.place_text:<9}{row.entrant.name}", *figures, way])
    print_table(lines)
    print_paragraphs([printable(words.verdict_text(placed, merit))], "")
    print()


def _designs(files: Sequence[Path]) -> list[Design]:
    for path in files:
        if path.suffix.lower() in TABLE_FORMATS:
            raise InputError("is a table, not a design file: make one from it with `import`", place=(str(path),))
    first, *others = designs = [load(path) for path in files]
    for path, other in zip(files[1:], others, strict=True):
        if (other.ground, other.soil, other.job) != (first.ground, first.soil, first.job):
            warn(f"{path}: its machines are compared on the ground, soil and job of {files[0]}")
    return designs


def _print_comparison(rows: Sequence[comparison.Compared], base: comparison.Compared, system: UnitSystem) -> None:
    print(comparison.conditions_text(rows, system))
    parts = [(group, group, False) for group in comparison.GROUPS]
    if len(rows) > 1:
        parts.insert(1, (f"Differences from {printable(base.name)}", comparison.PERFORMANCE, True))
    for title, group, as_differences in parts:
        measures = comparison.measures_of(group)
        lines = [["", *(m.label for m in measures)], ["", *(m.kind.symbol(system) if m.kind else "" for m in measures)]]
        for row in rows:
            cells = (row.difference_text(m, base if as_differences else row, system) for m in measures)
            lines.append([row.name, *cells])
        print(f"\n{title}")
        print_table(lines)
    print(f"\n{comparison.ASSUMED} rests on an assumed input.")
