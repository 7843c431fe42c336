"""What a soil's tests show, free of any widget: the Soil tests page and the report both draw it."""

import numpy as np

from ...core.errors import InputError
from ...core.units import UnitSystem
from ...design.design import Design
from ...files.readings.calibrating import SOIL_TESTS, NamedFit, SoilTest, calibrated, readings_key
from ...files.tables.layout import lay_out
from ...files.tables.reader import TableFile
from ...machines.case import Case
from ...studies.calibration.least_squares import Fit
from ..plotting.chart import Axis, Band, Block, Chart, Curve, Marker, ReportSection, Tabulation


def fit_charts(test: SoilTest, fit: Fit) -> list[Chart]:
    low, high = min(line.x[0] for line in fit.lines), max(line.x[-1] for line in fit.lines)
    x = Axis(*test.x, span=(low - 0.02 * (high - low), high + 0.02 * (high - low)))
    curves = [Curve("Readings", fit.x, fit.measured, "ink", "points")]
    bands: list[Band] = []
    for index, line in enumerate(fit.lines):
        curves.append(Curve(line.label, line.x, line.y, index, "dashed" if line.error is None else "solid"))
        if line.error is not None and line.error.any():
            label = "" if bands else "± 2 standard errors"
            bands.append(Band(label, line.x, line.y - 2 * line.error, line.y + 2 * line.error, index))
    # Beyond the readings a band can be so wide that it would flatten the curve.
    least, most = (float(f(np.concatenate([curve.y for curve in curves]))) for f in (np.nanmin, np.nanmax))
    span = (least - 0.08 * (most - least), most + 0.08 * (most - least)) if bands and most > least else None
    charts = [Chart(x, Axis(*test.y, span=span), curves, bands)]
    if fit.has_residuals:
        residuals = [Curve("Reading less fit", fit.x, fit.residuals, 1, "points")]
        charts.append(Chart(x, Axis("Residual", test.y[1]), residuals, markers=[Marker("", 0, "ink", upright=False)]))
    return charts


def soil_test_sections(design: Design, units: UnitSystem) -> list[ReportSection]:
    """For the report: a section for each table of readings that the soil keeps."""
    names = [machine.name or machine.title for machine in design.machines]
    case, sections = (
        design.case(names.index(design.soil.strip_machine) if design.soil.strip_machine in names else 0),
        [],
    )
    for key, test in SOIL_TESTS.items():
        if text := getattr(case.soil, readings_key(key)):
            try:
                blocks = _blocks(test, test.fits(lay_out(TableFile(text), test.table), case), case, units)
            except InputError as error:
                blocks = [f"The table cannot be used: {error}."]
            sections.append(ReportSection(test.title, blocks))
    return sections


def _blocks(test: SoilTest, results: list[NamedFit], case: Case, units: UnitSystem) -> list[Block]:
    """Of several tests, the one that the soil follows, or else the first."""
    fits = [(name, fit) for name, fit, _ in results if fit]
    applied = [(name, fit) for name, fit in fits if _is_applied(fit, case)]
    name, fit = (applied or fits)[0]
    which = [f"{name}, one of {len(results)} tests."] if name else []
    state = "The soil has these values." if applied else "Fitted to the design as it is now. The soil has other values."
    figures = Tabulation(("Figure", "Fitted", "Standard error"), fit.texts(test.y[1], units))
    return [" ".join([*which, state]), fit_charts(test, fit)[0], figures, *fit.notes]


def _is_applied(fit: Fit, case: Case) -> bool:
    try:
        return calibrated(case.soil, fit) == case.soil
    except InputError:
        return False
