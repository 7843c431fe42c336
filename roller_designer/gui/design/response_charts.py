"""The three charts against frequency: amplitude, a result of the user's choice, and density."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...compaction.trust import prediction_range, range_label
from ...core import units as u
from ...core.arrays import Array
from ...dynamics.linear import resonances
from ...machines.case import Case
from ...machines.machine import Machine
from ...machines.setting_edits import setting_names
from ...studies.response.plateau import NOTICEABLE
from ...studies.response.points import working_point
from ...studies.response.results import REGIME_LABELS, RESULTS
from ...studies.response.steadiness import prevailing_regimes
from ...studies.response.sweep import Sweep
from ..plotting.chart import Axis, Band, Chart, Colour, Curve, Marker, Style, Zone
from .response_panels import USUAL_PANEL, Panel, amplitude_panel, middle_panels

GHOST_COLOUR: Colour = "faint"
_PLATEAU_COLOUR = 2  # steps from the machine's own colour
_FIRST_SETTING_COLOUR = 3
_LABEL_ROOM = 0.08  # of the axis
_DOTTED: Style = "dotted"


class Response(NamedTuple):
    """One machine's sweep. Either part may be missing: the first while the solver loads."""

    name: str
    colour: int
    sweep: Sweep | None
    linear: Sweep | None = None


class _Company(NamedTuple):
    """All that is drawn beside the selected machine."""

    others: Sequence[Response]
    settings: Sequence[Sweep]
    ghost: Response | None


def response_charts(
    main: Response,
    others: Sequence[Response],
    units: u.UnitSystem,
    log: bool = False,
    ghost: Response | None = None,
    settings: Sequence[Sweep] = (),
    middle: str = USUAL_PANEL,
) -> list[Chart]:
    """`settings` are the selected machine's sweeps at its other settings. `middle` is a key of `middle_panels`."""
    sweep = main.sweep or main.linear
    if sweep is None:
        return []
    first, f = sweep.points[0], sweep.frequencies
    machine, company = first.case.machine, _Company(others, settings, ghost)
    x = Axis(machine.inputs()["frequency"].label, u.FREQUENCY, (f[0], f[-1]))
    peaks = () if first.rig.jump else resonances(first.system)
    named, unnamed = _resonance_markers(peaks, f[-1] - f[0], units), [Marker("", value) for value in peaks]

    def chart(panel: Panel, markers: list[Marker], names_company: bool) -> Chart:
        curves = _own_curves(main, panel, company)
        curves += _company_curves(main, machine, panel.traces[0].key, company, units, names_company)
        y = Axis(panel.label, panel.kind, from_zero=True, log=log)
        return Chart(x, y, curves, _extremes(main, panel), markers, note=panel.note)

    panels = middle_panels(machine)
    return [
        chart(amplitude_panel(machine), named, names_company=True),
        chart(panels.get(middle) or next(iter(panels.values())), unnamed, names_company=False),
        _density_chart(main, machine, x, company, unnamed, units),
    ]


def _resonance_markers(peaks: Sequence[float], span: float, units: u.UnitSystem) -> list[Marker]:
    """One that lies close under the next goes without a label, for which there is no room."""
    word = "natural " if len(peaks) <= 2 else ""
    gaps = np.diff(peaks, append=np.inf)
    return [
        Marker(word + u.FREQUENCY.text(value, units) if len(peaks) <= 2 or gap > _LABEL_ROOM * span else "", value)
        for value, gap in zip(peaks, gaps, strict=True)
    ]


def _own_curves(main: Response, panel: Panel, company: _Company) -> list[Curve]:
    first, *extras = panel.traces
    curves: list[Curve] = []
    if panel.note:
        return curves  # lines of zeros, on axes from 0 to 1, would say less than the note
    if sweep := main.sweep:
        prefix = f"{main.name}: " if company.others else ""
        curves.append(Curve(prefix + first.label, sweep.frequencies, sweep.trend(first.key), main.colour))
        # Beside other machines a colour means a machine, so only one more curve is drawn, in the same colour.
        for step, trace in enumerate(extras[:1] if company.others else extras, 1):
            colour, style = (main.colour, _DOTTED) if company.others else (main.colour + step, trace.style)
            curves.append(Curve(trace.label, sweep.frequencies, sweep.trend(trace.key), colour, style, trace.in_range))
    if (linear := main.linear) and panel.has_linear:
        values = linear.curve(first.key)
        curves.append(Curve("Linear theory", linear.frequencies, values, "faint", "dashed", sets_range=not main.sweep))
    return curves


def _company_curves(
    main: Response, machine: Machine, key: str, company: _Company, units: u.UnitSystem, is_named: bool
) -> list[Curve]:
    """Their colours are the same in every chart, so only the first one's legend names them."""
    curves = []
    for index, sweep in enumerate(company.settings):
        case = sweep.points[0].case
        name = setting_names(case.machine, units)[0]
        colour = main.colour if company.others else main.colour + _FIRST_SETTING_COLOUR + index
        curves.append(Curve(name, sweep.frequencies, sweep.trend(key), colour, "thin"))
        at = np.array([case.machine.working_frequency]), np.array([RESULTS[key].of(working_point(case))], dtype=float)
        curves.append(Curve("", *at, colour, "points", export_label=f"{name}, working"))
    for name, colour, other, _ in company.others:
        if other:  # a rammer's stroke would flatten a roller's amplitude
            alike = RESULTS[key].kind == u.DENSITY or other.points[0].case.machine.traits.part == machine.traits.part
            curves.append(Curve(name, other.frequencies, other.trend(key), colour, "thin", sets_range=alike))
    if (ghost := company.ghost) and ghost.sweep:
        curves.append(Curve(ghost.name, ghost.sweep.frequencies, ghost.sweep.trend(key), GHOST_COLOUR, "thin"))
    if is_named:
        return curves
    return [curve._replace(label="", export_label=curve.export_label or curve.label) for curve in curves]


def _extremes(main: Response, panel: Panel) -> list[Band]:
    """From the typical cycle up to the largest, where cycles differ."""
    if main.sweep is None or not panel.extreme:
        return []
    typical, extreme = main.sweep.trend(panel.traces[0].key), main.sweep.trend(panel.extreme)
    if np.allclose(typical, extreme, rtol=0.02, atol=0, equal_nan=True):
        return []
    return [Band("Up to the extremes", main.sweep.frequencies, typical, extreme, main.colour)]


def _density_chart(
    main: Response, machine: Machine, x: Axis, company: _Company, markers: list[Marker], units: u.UnitSystem
) -> Chart:
    y, sweep = Axis("Dry density", u.DENSITY), main.sweep
    if sweep is None:
        return Chart(x, y, markers=markers, note="Waiting for the contact solver…")
    case, f = sweep.points[0].case, sweep.frequencies
    density, limit = sweep.trend("dry_density_kg_m3"), sweep.trend("limit_density_kg_m3")
    curves = [
        Curve(after_label(case.job.passes), f, density, main.colour),
        Curve("Limit", f, limit, main.colour, "dashed"),
        *_company_curves(main, machine, "dry_density_kg_m3", company, units, is_named=False),
    ]
    bands = [Band(range_label(case), f, *prediction_range(density, limit, case), main.colour)]
    markers = [*markers, target_marker(case)]
    if (plateau := sweep.plateau) and plateau.low < f[-1]:
        inside = (f >= plateau.low) & (f <= plateau.high)
        half_height = NOTICEABLE * case.soil.reference_density
        edges = density[inside] - half_height, density[inside] + half_height
        bands.append(Band("", f[inside], *edges, main.colour + _PLATEAU_COLOUR))
        markers.append(Marker(plateau.label(units), plateau.low, "ink"))
        markers += [] if plateau.is_open else [Marker("", plateau.high, "ink")]
    return Chart(x, y, curves, bands, markers, regime_zones(f, prevailing_regimes(sweep.regimes)))


def regime_zones(places: Array, regimes: Sequence[str]) -> list[Zone]:
    edges = np.concatenate([places[:1], (places[1:] + places[:-1]) / 2, places[-1:]]).tolist()
    zones, start = [], 0
    for regime, run in groupby(regimes):
        stop = start + len(list(run))
        zones.append(Zone(REGIME_LABELS[regime], edges[start], edges[stop], regime))
        start = stop
    return zones


def target_marker(case: Case, upright: bool = False) -> Marker:
    job = case.job
    return Marker(
        f"target {u.PERCENT.text(job.target)}",
        job.target * case.soil.reference_density,
        "faint",
        upright,
        label_below=True,
    )


def after_label(passes: int) -> str:
    return f"After {passes} pass{'' if passes == 1 else 'es'}"
