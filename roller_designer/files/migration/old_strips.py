"""Bring a calibration that was saved under an earlier density law up to date, where its conditions are known."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...compaction.passes import lift_mean
from ...core.errors import InputError
from ...design.design import Design
from ...machines.case import Case
from ...studies.calibration.least_squares import MAX_READINGS, Fit
from ...studies.calibration.strip_fit import CONDITIONS
from ...studies.response.points import working_point
from ..readings.calibrating import SOIL_TESTS, STRIP, with_fit
from ..tables.layout import lay_out_rows
from ..tables.reader import text_rows
from .old_laws import OLD_LAWS

_SAME_DENSITY = 1.5  # kg/m³: a lift that is 4 % thicker ends lower by more


def refitted(design: Design) -> Design:
    """The design with its strip fitted again, or else as it is. Either way, a finding tells the user."""
    soil = design.soil
    rollers = {machine for machine in design.machines if (machine.name or machine.title) == soil.strip_machine}
    # One that an earlier release fitted again on opening was fitted to whatever job the file then had.
    if len(rollers) != 1 or not soil.passes_readings.strip() or soil.strip_refitted or soil.strip_law not in OLD_LAWS:
        return design
    case = replace(design.case(), machine=rollers.pop())
    if fit := _new_fit(case):
        return with_fit(design, STRIP, fit, case, soil.passes_readings).changed("soil", strip_refitted=True)
    return design


@lru_cache(maxsize=8)  # opening and saving each read the file more than once
def _new_fit(case: Case) -> Fit | None:
    """None unless the old law, on the file's job, still gives what the old fit found."""
    test, soil = SOIL_TESTS[STRIP], case.soil
    try:
        rows = text_rows(soil.passes_readings, MAX_READINGS)
        fit, readings = test.fit(rows, case), test.read(lay_out_rows(rows, test.table), soil)
        old = OLD_LAWS[soil.strip_law](working_point(case))
    except (InputError, KeyError):  # unreadable, or some of the fitted values were emptied
        return None
    if abs(float(lift_mean(old.limit)[0]) - (soil.strip_limit or 0)) > _SAME_DENSITY:
        return None
    if readings.values.keys().isdisjoint(CONDITIONS):  # the limit says nothing of the speed, but the curve does
        shift = np.mean(lift_mean(old.after(fit.x[:, None])) - fit.measured)
        return fit if abs(shift) <= _SAME_DENSITY else None
    return fit
