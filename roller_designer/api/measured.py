"""Use measurements from a real machine."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Unpack

from ..core.errors import InputError
from ..core.inputs import choose
from ..core.units import MESSAGE_UNITS
from ..design.design import Design
from ..design.measurements import SAMPLE_RATE
from ..files.readings.kept_measurements import measured_on, response_changes
from ..files.readings.machine_tests import RECORD, RESPONSE, read_drum_record, read_response
from ..files.tables.layout import lay_out
from ..files.tables.reader import TableFile
from ..machines.common_inputs import FREQUENCY
from ..studies.calibration.drum_record import Reading, checked, read_record
from ..studies.calibration.ground_fit import GroundFit, Response, check_fits, fit_ground, predicted
from ..studies.calibration.site_reading import READINGS, fit_reading, fittable_keys
from .arguments import (
    DESIGN_FILE,
    FilePath,
    Json,
    Value,
    Which,
    argument,
    chosen_machines,
    design_path,
    held,
    in_machine,
    located,
    machine_index,
    quantity,
)
from .designs import save
from .tables import TableKeywords, table_options


class FittedResponse(NamedTuple):
    machine: int
    hold: str
    readings: Response
    fit: GroundFit
    notes: Sequence[str]


def measured_response(
    design: Design,
    table: FilePath,
    *,
    hold: str | None = None,
    machine: Which | None = None,
    out: FilePath | None = None,
    **layout: Unpack[TableKeywords],
) -> Json:
    """Fit the ground to amplitudes at several frequencies. With `out`, the design is written on that ground."""
    index, hold, readings, fit, notes = fitted_response(design, table, hold, machine, out, layout)
    key = "amplitude_m" if readings.quantity == "amplitude" else "acceleration_m_s2"
    fitted = predicted(replace(design.case(index), ground=fit.spring), readings.frequency, readings.quantity, hold)
    return {
        "name": design.name(index),
        "hold": hold,
        "ground_stiffness_n_m": fit.spring.stiffness,
        "ground_damping_ns_m": fit.damping,
        "damping_ratio": fit.spring.value("damping_ratio"),
        "stiffness_error_share": fit.stiffness_error,
        "damping_ratio_error_share": fit.damping_error,
        "resonance_hz": fit.resonance,
        "misfit_share": fit.misfit,
        "misfit_as_typed_share": fit.misfit_before,
        "frequency_hz": readings.frequency.tolist(),
        f"measured_{key}": readings.values.tolist(),
        f"fitted_{key}": fitted.tolist(),
        "warnings": list(fit.warnings),
        "notes": list(notes),
    }


def fitted_response(
    design: Design,
    table: FilePath,
    hold: str | None,
    machine: Which | None,
    out: FilePath | None,
    keywords: TableKeywords,
) -> FittedResponse:
    hold, options, path = held(design, hold), table_options(keywords), design_path(out, table) if out else None
    index, *others = chosen_machines(design, machine)
    if others:
        cause = f"has several machines: name the one that was measured with {argument('machine')}"
        raise InputError(cause, place=(DESIGN_FILE.get() or "the design",))
    case = design.case(index)
    with in_machine(design, index):
        check_fits(case)
    with located(Path(table)):
        layout = lay_out(TableFile(Path(table)), RESPONSE, options)
        readings, notes = read_response(layout)
    fit = fit_ground(case, readings, hold)
    if path:
        kept = measured_on(design.changed("measurements", **response_changes(layout, Path(table).name)), index)
        save(kept.with_table("ground", fit.ground), path)
    return FittedResponse(index, hold, readings, fit, notes)


def measured_record(
    table: FilePath,
    *,
    frequency: Value | None = None,
    sample_rate: Value | None = None,
    design: Design | None = None,
    **layout: Unpack[TableKeywords],
) -> Json:
    """Spectrum, CMV and regime from a drum's vertical acceleration. It is checked against a design's first machine."""
    reading = record_reading(table, frequency, sample_rate, design, layout)
    lines, has_unit = reading.shown_spectrum, reading.record.has_unit
    heights = "acceleration_m_s2" if has_unit else "signal"
    time, cmv, rmv = reading.along.T.tolist()
    return {
        "frequency_hz": reading.frequency,
        "regime": reading.regime,
        "cmv": reading.cmv,
        "rmv": reading.rmv,
        "acceleration_m_s2": reading.acceleration if has_unit else None,
        "amplitude_m": reading.amplitude if has_unit else None,
        "sample_rate_hz": reading.record.sample_rate,
        "duration_s": reading.record.duration,
        "spectrum": {"frequency_hz": lines.frequency.tolist(), heights: lines.amplitude.tolist()},
        "along": {"time_s": time, "cmv": cmv, "rmv": rmv},
        "warnings": list(reading.warnings),
        "notes": list(reading.record.notes),
    }


def record_reading(
    table: FilePath, frequency: Value | None, sample_rate: Value | None, design: Design | None, keywords: TableKeywords
) -> Reading:
    near, rate = quantity(FREQUENCY, frequency, "frequency"), quantity(SAMPLE_RATE, sample_rate, "sample_rate")
    options = table_options(keywords)
    with located(Path(table)):
        reading = read_record(read_drum_record(lay_out(TableFile(Path(table)), RECORD, options), rate), near)
    return checked(reading, design.machines[0] if design else None)


def measured_stiffness(
    design: Design,
    *,
    ev2: Value | None = None,
    evd: Value | None = None,
    evib: Value | None = None,
    cmv: Value | None = None,
    fit: str | None = None,
    machine: Which = 1,
    out: FilePath | None = None,
) -> Json:
    """Fit the ground to a reading on the lift. On layers, `fit` is "modulus" (the subgrade) or "lift_modulus"."""
    given = {name: value for name, value in zip(READINGS, (ev2, evd, evib, cmv), strict=True) if value is not None}
    if len(given) != 1:
        raise InputError(f"give one reading: {', '.join(map(argument, READINGS))}")
    ((kind, value),), keys = given.items(), fittable_keys(design.ground)
    with located(argument("fit")):
        key = choose(fit, keys) if fit else keys[0]
    path, case = design_path(out) if out else None, design.case(machine_index(design, machine, "machine"))
    found = fit_reading(case, kind, quantity(READINGS[kind], value, kind) or 0, key)
    if path:
        save(design.with_table("ground", found.ground), path)
    unit = found.ground.quantities()[key].kind.si
    return {"key": key, "value": found.ground.value(key), "unit": unit, "message": found.sentence(MESSAGE_UNITS.get())}
