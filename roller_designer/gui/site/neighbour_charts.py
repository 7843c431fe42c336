"""Ground vibration against distance, for each setting, beside the building's limits."""

import numpy as np

from ...core import units as u
from ...machines.case import Case
from ...site.neighbours import COMPLAINTS, DISTANCES, LIMITS, VELOCITY
from ...studies.planning.criteria import distance_text
from ...studies.planning.gears import gears_of, vibration_source
from ..plotting.chart import Axis, Chart, Curve, Marker

_NO_FORMULA = "No formula is known for plates, rammers or oscillation. Measure at the building."
_NO_VIBRATION = "A static machine sends no vibration."


def neighbour_charts(case: Case, units: u.UnitSystem) -> list[Chart]:
    """Steady, and at start-up. A curve is dashed if its setting lies outside the formula's range."""
    machine, job, limits = case.machine, case.job, LIMITS[case.job.building]
    named = (
        (gear.name(machine, units), vibration_source(gear.machine)) for gear in gears_of(machine) if not gear.angle
    )
    sources = [(name, source) for name, source in named if source and source.drums]
    distances = np.geomspace(*DISTANCES, 60)
    near = job.building_distance or DISTANCES[0]
    x = Axis("Distance from the drum", u.DISTANCE, (0.95 * min(DISTANCES[0], near), max(DISTANCES[1], near)), log=True)
    charts = []
    for title, limit, is_steady in (("Steady", limits.lasting, True), ("Start-up", limits.passing, False)):
        curves = []
        for colour, (name, source) in enumerate(sources):
            decay, is_outside = source.steady if is_steady else source.start_up, source.outside_range(None, units)
            label = f"{name}: keep {distance_text(decay.distance_for(limit), units)}"
            label += " (outside the formula's range)" if is_outside else ""
            curves.append(Curve(label, distances, decay.at(distances), colour, "dashed" if is_outside else "solid"))
        markers = [Marker(f"limit, {job.building}", limit, "error", upright=False)]
        markers += [Marker("people complain", COMPLAINTS, upright=False)] if is_steady else []
        markers += [Marker("building", near, "ink")] if job.building_distance else []
        note = "" if curves else _NO_VIBRATION if machine.is_static else _NO_FORMULA
        charts.append(Chart(x, Axis(f"{title} vibration", VELOCITY, log=True), curves, markers=markers, note=note))
    return charts
