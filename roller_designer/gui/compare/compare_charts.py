"""Several machines' curves laid over each other, for the Compare page and the report."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core import units as u
from ...core.progress import Progress, part_of
from ...design.sweep_settings import SweepSettings
from ...studies.comparing.compare import DEPTHS, Compared
from ...studies.planning.pass_by_pass import first_passes
from ...studies.planning.plan import MAX_PASSES
from ...studies.response.results import RESULTS
from ...studies.response.sweep import Sweep, remembered_sweep
from ..design.response_charts import target_marker
from ..plotting.chart import Axis, Chart, Colour, Curve, Marker, Style

VIEWS = {
    "frequency": "Amplitude and density by frequency",
    "depth": "Density by passes and depth",
    "forces": "Contact force and frame amplitude",
}
_SWEPT = {
    "frequency": ("typical_amplitude_m", "dry_density_kg_m3"),
    "forces": ("typical_peak_force_n", "typical_frame_amplitude_m"),
}
_ALONG_THE_GROUND = {"typical_amplitude_m": "tangential_amplitude_m", "typical_peak_force_n": "peak_shear_force_n"}
_LOG_DEPTH = 20  # a logarithmic axis ends this far below the lowest peak


class Overlay(NamedTuple):
    row: Compared
    colour: Colour
    style: Style = "solid"


def overlay_charts(view: str, overlays: Sequence[Overlay], settings: SweepSettings, progress: Progress) -> list[Chart]:
    """The two charts of one of VIEWS. Unless a range is set, each machine is swept over its own."""
    case = overlays[0].row.case
    mark = target_marker(case)
    if view not in _SWEPT:
        return [_by_passes(overlays, mark), _by_depth(overlays, mark)]
    sweeps = [
        remembered_sweep(each.row.case, settings, part_of(progress, index, len(overlays)))
        for index, each in enumerate(overlays)
    ]
    return [_by_frequency(key, overlays, sweeps, mark) for key in _SWEPT[view]]


def _by_frequency(key: str, overlays: Sequence[Overlay], sweeps: Sequence[Sweep], target: Marker) -> Chart:
    spec, curves, peaks = RESULTS[key], [], []
    assert spec.kind
    for (row, colour, style), sweep in zip(overlays, sweeps, strict=True):
        own, name = key, row.name
        if row.case.machine.only_oscillates and key in _ALONG_THE_GROUND:
            own, name = _ALONG_THE_GROUND[key], f"{row.name} (along the ground)"
        curves.append(Curve(name, sweep.frequencies, sweep.trend(own), colour, style))
        peaks += [float(np.max(sweep.curve(own)))] if sweep.curve(own).any() else []
        if not row.case.machine.is_static:
            at = np.array([row.outcome.point.system.frequency]), np.array([RESULTS[own].of(row.outcome.point)])
            curves.append(Curve("", *at, colour, "points", export_label=f"{row.name}, working"))
    moving = [sweep for sweep in sweeps if not sweep.points[0].case.machine.is_static] or sweeps
    span = (float(min(s.frequencies[0] for s in moving)), float(max(s.frequencies[-1] for s in moving)))
    is_density = spec.kind == u.DENSITY
    # A rammer's stroke is thirty times a drum's.
    log = bool(peaks) and max(peaks) > 8 * min(peaks)
    shown = (min(peaks) / _LOG_DEPTH, 1.5 * max(peaks)) if log else None
    y = Axis(spec.label, spec.kind, shown, from_zero=not is_density, log=log)
    return Chart(Axis("Frequency", u.FREQUENCY, span), y, curves, markers=[target] if is_density else [])


def _by_passes(overlays: Sequence[Overlay], target: Marker) -> Chart:
    job_passes = overlays[0].row.case.job.passes
    count = min(max(12, 2 * job_passes), MAX_PASSES)
    curves = []
    for row, colour, style in overlays:
        densities = [row.case.soil.value("initial_density"), *(each.density for each in first_passes(row.case, count))]
        curves.append(Curve(row.name, np.arange(count + 1.0), np.array(densities), colour, style))
    markers = [target, Marker("job", job_passes)] if job_passes <= count else [target]
    return Chart(Axis("Passes", u.COUNT, (0, count)), Axis("Dry density", u.DENSITY), curves, markers=markers)


def _by_depth(overlays: Sequence[Overlay], target: Marker) -> Chart:
    lift = overlays[0].row.case.job.lift
    deepest = min(max(2 * lift, *(1.2 * (each.row.outcome.depth or 0) for each in overlays)), float(DEPTHS[-1]))
    shown = slice(int(np.searchsorted(DEPTHS, deepest)) + 1)
    curves = [
        Curve(row.name, DEPTHS[shown], row.outcome.profile[shown], colour, style) for row, colour, style in overlays
    ]
    x, y = Axis("Depth", u.DEPTH, (0, deepest)), Axis("Dry density", u.DENSITY)
    return Chart(x, y, curves, markers=[target, Marker("lift", lift)])
