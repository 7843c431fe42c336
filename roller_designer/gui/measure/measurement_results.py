"""What a design's measurements show, free of any widget: the Machine tests page and the report both draw it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core import units as u
from ...core.arrays import Array
from ...core.errors import InputError
from ...core.progress import Progress, part_of, unwatched
from ...design.design import Design
from ...files.readings.kept_measurements import (
    changes_since_test,
    kept_record,
    kept_response,
    measured_machine,
    tested_case,
)
from ...machines.case import Case
from ...studies.calibration import ground_fit
from ...studies.calibration.drum_record import STRETCH, Reading, checked, read_record, reading_rows
from ...studies.calibration.ground_fit import GroundFit, Response, SpringFit
from ...studies.response.results import REGIME_LABELS
from ...studies.response.time_history import Record, record
from ..plotting.chart import Axis, Chart, Curve, Marker, ReportSection, Tabulation
from .soil_test_results import soil_test_sections

_FREQUENCY, _ACCELERATION = Axis("Frequency", u.FREQUENCY), Axis("Acceleration", u.ACCELERATION)
_SHOWN_CYCLES, _MAX_LINES, _CURVE_POINTS = 8, 3000, 240


class Shown(NamedTuple):
    charts: Sequence[Chart]
    rows: Sequence[tuple[str, str]]
    remarks: Sequence[str]


class Overlay(NamedTuple):
    """A measured response beside the model's."""

    name: str
    readings: Response
    notes: Sequence[str]
    frequencies: Array
    as_typed: Array
    fitted: Array | None = None
    fit: GroundFit | None = None


class Analysis(NamedTuple):
    """A drum's record beside the model's."""

    reading: Reading
    model: Record | None
    name: str


def overlay_as_typed(text: str, case: Case, hold: str, name: str, progress: Progress) -> Overlay:
    ground_fit.check_fits(case)
    readings, notes = kept_response(text)
    frequencies = np.linspace(readings.frequency[0], readings.frequency[-1], _CURVE_POINTS)
    curve = ground_fit.predicted(case, frequencies, readings.quantity, hold, lambda share: progress(0))
    return Overlay(name, readings, notes, frequencies, curve)


def overlay_fitted(overlay: Overlay, case: Case, hold: str, spring: SpringFit, progress: Progress) -> Overlay:
    fit = ground_fit.assess(case, overlay.readings, hold, spring, lambda share: progress(1))
    on_spring, quantity = replace(case, ground=fit.spring), overlay.readings.quantity
    curve = ground_fit.predicted(on_spring, overlay.frequencies, quantity, hold, lambda share: progress(1))
    return overlay._replace(fitted=curve, fit=fit)


def shown_response(overlay: Overlay, units: u.UnitSystem, changes: Sequence[str]) -> Shown:
    readings, fit = overlay.readings, overlay.fit
    curves = [
        Curve("Measured", readings.frequency, readings.values, "ink", "points"),
        Curve("Ground as typed", overlay.frequencies, overlay.as_typed, 0, "dashed" if fit else "solid"),
    ]
    if overlay.fitted is not None:
        curves.append(Curve("Fitted ground", overlay.frequencies, overlay.fitted, 1))
    chart = Chart(_FREQUENCY, Axis(readings.quantity.title(), readings.kind, from_zero=True), curves)
    if fit is None:
        return Shown([chart], [], overlay.notes)
    about = f"{len(readings.values)} readings, taken as those of {overlay.name[:60]}. ± is one standard error."
    warnings = [f"Warning: {text}" for text in fit.warnings]
    return Shown([chart], ground_fit.fit_rows(fit, units), [*changes, *warnings, *overlay.notes, about])


def analysed(text: str, near: float | None, rate: float | None, case: Case, name: str) -> Analysis:
    reading = checked(read_record(kept_record(text, rate), near), case.machine)
    return Analysis(reading, record(case) if case.machine.traits.has_drum and case.machine.is_driven else None, name)


def shown_record(analysis: Analysis, units: u.UnitSystem) -> Shown:
    reading, model, name = analysis
    remarks = [*(f"Warning: {text}" for text in reading.warnings), *reading.record.notes]
    remarks.append("The regime is judged from the harmonics, with assumed thresholds. Makers scale RMV differently.")
    if model:
        remarks.append(
            f"The model of {name[:60]}, at {u.FREQUENCY.text(model.point.system.frequency, units)} on the ground as "
            f"typed: {REGIME_LABELS[model.point.motion.regime].lower()}, CMV {model.meters.cmv:.1f}, "
            f"RMV {model.meters.rmv:.1f}."
        )
    return Shown(record_charts(reading), reading_rows(reading, units), remarks)


def record_charts(reading: Reading) -> list[Chart]:
    samples, frequency = reading.record, reading.frequency
    signal = _ACCELERATION if samples.has_unit else Axis("Signal", u.NUMBER)
    count = round(_SHOWN_CYCLES * samples.sample_rate / frequency)
    start = (len(samples.acceleration) - count) // 2
    part = slice(start, start + count, 1 + count // _MAX_LINES)
    lines = reading.shown_spectrum
    # A long record has more lines than pixels. The greatest of each group keeps the peaks.
    groups = np.arange(0, len(lines.frequency), 1 + len(lines.frequency) // _MAX_LINES)
    time, cmv, rmv = reading.along.T
    return [
        Chart(
            Axis("Time", u.TIME),
            signal,
            [
                Curve(
                    f"{_SHOWN_CYCLES} cycles from the middle", samples.time[part], samples.acceleration[part], 0, "thin"
                )
            ],
        ),
        Chart(
            _FREQUENCY._replace(span=(0.0, float(lines.frequency[-1]))),
            signal._replace(from_zero=True),
            [Curve("Spectrum", lines.frequency[groups], np.maximum.reduceat(lines.amplitude, groups), 0, "thin")],
            markers=[Marker(label, order * frequency) for label, order in (("f/2", 0.5), ("f", 1), ("2f", 2))],
        ),
        Chart(
            Axis("Time", u.TIME, (0.0, samples.duration)),
            Axis("Meter", u.NUMBER, from_zero=True),
            [
                Curve(f"{name}, over {STRETCH} cycles", time, values, colour, "solid" if len(time) > 1 else "points")
                for name, values, colour in (("CMV", cmv, 2), ("RMV", rmv, 1))
            ],
        ),
    ]


def measurement_sections(design: Design, units: u.UnitSystem, progress: Progress = unwatched) -> list[ReportSection]:
    """For the report: a section for each table that the design keeps. One that cannot be used says why."""
    kept, index, hold = design.measurements, measured_machine(design), design.sweep.hold
    case, name = design.case(index), design.name(index)

    def response() -> Shown:
        part, tested = part_of(progress, 0, 2), tested_case(design, index)
        overlay = overlay_as_typed(kept.response, tested, hold, name, part)
        spring = ground_fit.fit_spring(tested, overlay.readings, hold, part)
        return shown_response(
            overlay_fitted(overlay, tested, hold, spring, part), units, changes_since_test(design, index, units)
        )

    def drum_record() -> Shown:
        return shown_record(analysed(kept.record, kept.exciter_frequency, kept.sample_rate, case, name), units)

    sections = soil_test_sections(design, units)
    for title, text, source, work in (
        ("Measured frequency response", kept.response, kept.response_source, response),
        ("Accelerometer record", kept.record, kept.record_source, drum_record),
    ):
        if text:
            origin = [f"Source: {source}."] if source else []
            try:
                charts, rows, remarks = work()
                sections.append(
                    ReportSection(title, [*origin, *charts, Tabulation(("Figure", "Value"), rows), *remarks])
                )
            except InputError as error:
                sections.append(ReportSection(title, [*origin, f"The table cannot be used: {error}"]))
    return sections
