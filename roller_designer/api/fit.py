"""Fit readings of a soil, and calibrate a design by them."""

from pathlib import Path
from typing import NamedTuple, Unpack

from ..core.errors import InputError
from ..core.inputs import choose
from ..core.units import MESSAGE_UNITS
from ..design.design import Design
from ..files.design_reader import example_path, load_design
from ..files.readings.calibrating import SOIL_TESTS, NamedFit, only_fit, strip_hyperbola, with_fit
from ..files.tables.keeping import kept_text
from ..files.tables.layout import lay_out
from ..files.tables.reader import TableFile
from ..site.soil import Soil
from ..studies.calibration.least_squares import Fit
from .arguments import (
    FilePath,
    Json,
    Value,
    Which,
    argument,
    chosen_machines,
    design_path,
    located,
    refusal,
)
from .tables import TableKeywords, table_options


class Fitted(NamedTuple):
    hyperbola: Fit | None  # of a strip. It needs no machine, so it is all that there is without a design
    tests: list[NamedFit]


def fit(
    test: str,
    table: FilePath,
    *,
    design: Design | None = None,
    machine: Which = 1,
    out: FilePath | None = None,
    specific_gravity: Value | None = None,
    **layout: Unpack[TableKeywords],
) -> Json:
    """`test` is "passes", "proctor" or "compression". With `out`, the design is written with its soil calibrated."""
    hyperbola, tests = fitted(test, table, design, machine, out, specific_gravity, layout)
    if hyperbola:
        return _as_json(hyperbola) | ({"calibration": _as_json(only_fit(tests))} if tests else {})
    return _tests_as_json(tests)


def fitted(
    name: str,
    table: FilePath,
    design: Design | None,
    machine: Which,
    out: FilePath | None,
    specific_gravity: Value | None,
    keywords: TableKeywords,
) -> Fitted:
    with located("test"):
        name = choose(name, SOIL_TESTS)
    if out and not design:
        raise refusal(f"needs {argument('design')}, the design whose soil is calibrated", "out")
    test, options, path = SOIL_TESTS[name], table_options(keywords), design_path(out, table) if out else None
    base = _base(design, specific_gravity)
    case = base.case(chosen_machines(base, machine)[0])
    with located(Path(table)):
        layout = lay_out(TableFile(Path(table)), test.table, options)
        hyperbola = strip_hyperbola(layout, case.soil) if name == "passes" else None
        results = test.fits(layout, case) if design or not hyperbola else []
        if path:
            found = only_fit(results)
            (part,) = test.split(layout).values()
            base = with_fit(base, name, found, case, kept_text(part.without_choice()))
    if path:
        from ..files.design_writer import save_design

        save_design(base, path, MESSAGE_UNITS.get(), base.file_text)
    return Fitted(hyperbola, results)


def _base(design: Design | None, specific_gravity: Value | None) -> Design:
    base = design or load_design(example_path("cat-cs533e")).with_table("soil", Soil())
    try:
        return base.changed("soil", specific_gravity=specific_gravity) if specific_gravity else base
    except InputError as error:
        raise refusal(error.cause, error.key) from None


def _as_json(fit: Fit) -> Json:
    return {
        **{estimate.key: estimate.value for estimate in fit.estimates},
        "standard_errors": {estimate.key: estimate.error for estimate in fit.estimates},
        "residuals": fit.residuals.tolist(),
        "notes": list(fit.notes),
    }


def _tests_as_json(results: list[NamedFit]) -> Json:
    """The keys of a single test are those of the first that has a fit."""
    name, first = next((each.name, _as_json(each.fit)) for each in results if each.fit)
    if len(results) == 1:
        return first
    tests = [
        {"name": each.name, **(_as_json(each.fit) if each.fit else {"problem": str(each.problem)})} for each in results
    ]
    note = f'The table holds {len(results)} tests, all under "tests". These figures are those of {name}.'
    return {**first, "notes": [note, *first["notes"]], "tests": tests}
