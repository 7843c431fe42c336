"""The public functions that print. They lie here, since they draw with Qt."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...api.arguments import (
    DESIGN_FILE,
    FilePath,
    Json,
    Which,
    argument,
    located,
    machine_index,
    output_path,
    refusal,
    unit_system_named,
)
from ...api.compare import on_soils
from ...core.inputs import choose
from ...core.units import UnitSystem
from ...design.design import Design
from ...studies.comparing.class_figures import members_of
from ...studies.comparing.standing import MERITS, OUTPUT
from ..compare.ranked_bars import RankedBars
from ..compare.slide import PICTURE_FORMATS
from .booklet import Booklet
from .comparison import write_comparison
from .content import report_chapters
from .options import report_options
from .pdf import needs_qt, print_booklet
from .rolling_sheet import write_rolling_sheet


def report(
    design: Design,
    out: FilePath,
    *,
    title: str = "",
    customer: str = "",
    author: str = "",
    machine: Which | Sequence[Which] | None = None,
    baseline: Which | None = None,
    paper: str = "",
    units: str = "",
    review: str = "",
    leave_out: Sequence[str] | None = None,
) -> Json:
    """Write the design review as a PDF. Whatever is not given is taken from the design's report table."""
    path = pdf_path(out, "out")
    given: dict[str, Any] = {}
    for name, text in {
        "title": title,
        "customer": customer,
        "author": author,
        "paper": paper,
        "review": review,
    }.items():
        if text.strip():
            with located(argument(name)):
                given[name] = design.report.inputs()[name].read(text.strip(), False)
    if machine:
        named = [machine] if isinstance(machine, str | int) else machine
        given["detailed"] = tuple(dict.fromkeys(machine_index(design, each, "machine") for each in named))
    if baseline:
        given["baseline"] = machine_index(design, baseline, "baseline")
    if units:
        given["units"] = unit_system_named(units)
    if leave_out:
        with located(argument("leave_out")):
            given["leave_out"] = design.report.inputs()["leave_out"].read(leave_out, False)
    options = report_options(design, UnitSystem.SI)._replace(**given)
    needs_qt()
    return printed(
        print_booklet(Booklet(report_chapters(design, options), options, Path(DESIGN_FILE.get()).name), path)
    )


def rolling_sheet(design: Design, sheet: FilePath, *, machine: Which = 1, units: str = "si") -> Json:
    """Write one machine's plan for all the courses as a PDF of one page."""
    path, index = pdf_path(sheet, "sheet"), machine_index(design, machine, "machine")
    return printed(write_rolling_sheet(design, index, path, unit_system_named(units), Path(DESIGN_FILE.get()).name))


def ranking(
    design: Design,
    chart: FilePath,
    *,
    by: str = OUTPUT,
    soils: Sequence[str] | None = None,
    machine: Which = 1,
    units: str = "si",
) -> Json:
    """Write the ranked bars as .png or .svg, or all the comparison's pictures as .pdf. `machine` is marked as own."""
    path, own = output_path(chart, DESIGN_FILE.get(), name="chart"), machine_index(design, machine, "machine")
    if path.suffix.lower() not in (".pdf", *PICTURE_FORMATS):
        raise refusal("must end in .png, .svg or .pdf", "chart")
    with located(argument("by")):
        merit = MERITS[choose(by, MERITS)]
    system, design = unit_system_named(units), on_soils(design, soils)
    members = list(members_of(design))
    if path.suffix.lower() == ".pdf":
        return printed(write_comparison(design, members, own, path, system, origin=Path(DESIGN_FILE.get()).name))
    needs_qt()
    RankedBars([each.entrant for each in members], merit, own, system).save(path)
    return {"pages": 1, "warnings": []}


def pdf_path(out: FilePath, name: str) -> Path:
    path = output_path(out, DESIGN_FILE.get(), name=name)
    if path.suffix.lower() != ".pdf":
        raise refusal("must end in .pdf. For a table, use `compare --out`", name)
    return path


def printed(booklet: Booklet) -> Json:
    return {"pages": len(booklet.pages), "warnings": [booklet.warning] if booklet.warning else []}
