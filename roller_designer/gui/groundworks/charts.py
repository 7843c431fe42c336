"""The pictures of each groundworks method."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ...core import units as u
from ...core.arrays import Array
from ...groundworks.falling_ball import hertz
from ...groundworks.falling_ball.evaluation import PASS, BallTest, specimens_of
from ...groundworks.kinds import DECELERATION, EARTH_PRESSURE
from ...groundworks.pile_displacement.inputs import ROW
from ...groundworks.pile_displacement.movement import PAPER_PRESSURES, Movement
from ...groundworks.sand_pile.assessment import Assessment
from ...groundworks.sand_pile.field_scatter import FIELD_GAINS, nearest_field_gain
from ...groundworks.sand_pile.plan import UNIMPROVED_TOP, PilePlan
from ...groundworks.tamping import neighbours
from ...groundworks.tamping.inputs import Tamping
from ...groundworks.tamping.plan import TampingPlan
from ...site.neighbours import VELOCITY
from ..plotting.chart import Axis, Band, Chart, Colour, Curve, Marker, Style

# Where each series strikes within one square of the first, in units of its spacing.
_SERIES_OFFSETS = (((0.0, 0.0),), ((0.5, 0.5),), ((0.5, 0.0), (0.0, 0.5)))
_SQUARES = ((8, 2), (6, 2), (4, 1))  # drawn along and across, for one, two and three series
_N = Axis("N", u.NUMBER, from_zero=True)


def _curve(label: str, x: Any, y: Any, colour: Colour = 0, style: Style = "solid") -> Curve:
    """None is a gap."""
    return Curve(label, np.array(x, dtype=float), np.array(y, dtype=float), colour, style)


def _pieces(label: str, pieces: Sequence[tuple[Any, Any]], colour: Colour, style: Style) -> Curve:
    x, y = (np.concatenate([np.r_[piece[axis], np.nan] for piece in pieces]) for axis in (0, 1))
    return Curve(label, x, y, colour, style)


def _down_to(bottom: float, kind: u.Kind = u.DISTANCE) -> Axis:
    return Axis("Depth", kind, (0, bottom), inverted=True)


def _level(label: str, value: float, colour: Colour = "faint") -> Marker:
    return Marker(label, value, colour, upright=False)


def _vibration_chart(inputs: Tamping) -> Chart:
    decay, limit, near = neighbours.decay(inputs), neighbours.limit(inputs), inputs.building_distance
    safe = decay.distance_for(limit)
    distances = np.geomspace(min(safe / 10, 0.9 * (near or safe)), max(3 * safe, 1.1 * (near or safe)), 40)
    markers = [Marker(f"limit, {inputs.building}", limit, "error", upright=False), Marker("safe", safe)]
    return Chart(
        Axis("Distance from the blow", u.DISTANCE, log=True),
        Axis("Vibration", VELOCITY, log=True),
        [Curve("Upper bound (Mayne)", distances, decay.at(distances))],
        markers=[*markers, Marker("building", near, "ink")] if near else markers,
    )


def tamping_charts(plan: TampingPlan, units: u.UnitSystem) -> list[Chart]:
    layout, turn, radius = plan.by_momentum, np.linspace(0, math.tau, 61), plan.one_point[1].radius
    squares = np.array(_SQUARES[plan.inputs.series - 1])
    corners = np.array(list(np.ndindex(*(squares + 1))))
    places = []
    for offsets in _SERIES_OFFSETS[: plan.inputs.series]:
        points = np.concatenate([corners + offset for offset in offsets])
        places.append(layout.spacing * points[(points <= squares).all(axis=1)])
    circles = [(x + radius * np.cos(turn), y + radius * np.sin(turn)) for x, y in np.concatenate(places)]
    curves = [_curve(f"Series {index + 1}", at[:, 0], at[:, 1], index, "points") for index, at in enumerate(places)]
    along, across = ((-1.1 * radius, float(count * layout.spacing + 1.1 * radius)) for count in squares)
    above = Chart(
        Axis("Along the site", u.DISTANCE, along),
        Axis("Plan", u.DISTANCE, across),
        [*curves, _pieces("One point's reach", circles, "faint", "dotted")],
        to_scale=True,
    )
    centres, half = layout.closest_spacing * np.arange(5), turn[:31]
    bulbs = [
        _pieces(
            f"One point, {100 * reach.gain:g} % gain",
            [(centre - reach.radius * np.cos(half), reach.depth * np.sin(half)) for centre in centres],
            colour,
            "thin",
        )
        for colour, reach in enumerate(plan.one_point[1:])
    ]
    ends = np.array([-radius, centres[-1] + radius])
    section = Chart(
        Axis("Section through the closest points", u.DISTANCE, (ends[0], ends[1])),
        _down_to(1.25 * max(layout.depth, plan.conventional.depth, plan.one_point[1].depth)),
        bulbs,
        [Band(f"All series, {100 * plan.inputs.gain:.3g} % gain", ends, np.zeros(2), np.full(2, layout.depth), 2)],
        [
            _level(f"Momentum: {u.DISTANCE.text(layout.depth, units)}", layout.depth, "ink"),
            _level(f"Conventional: {u.DISTANCE.text(plan.conventional.depth, units)}", plan.conventional.depth),
        ],
    )
    return [above, section]


def _field_gains() -> list[Curve]:
    bars = [([float(g.name)] * 2, g.mean + np.array([-1, 1]) * (g.deviation or 0)) for g in FIELD_GAINS]
    means = _curve("Field mean", [g.name for g in FIELD_GAINS], [g.mean for g in FIELD_GAINS], "faint", "points")
    return [means, _pieces("± its deviation", bars, "faint", "thin")]


def sand_pile_charts(plan: PilePlan, units: u.UnitSystem) -> list[Chart]:
    levels, deviation = plan.levels, nearest_field_gain(plan.ratio).deviation or 0
    depths, before = [level.row.depth for level in levels], [level.row.n for level in levels]
    predicted, targets = np.array([level.predicted for level in levels]), [level.target for level in levels]
    curves = [
        _curve("Before", before, depths, "faint"),
        _curve("Predicted", predicted, depths, 0),
        _curve("Target", targets, depths, 1, "dashed"),
        _curve("", before, depths, "faint", "points"),
        _curve("", predicted, depths, 0, "points"),
    ]
    markers = [_level("Not improved above", UNIMPROVED_TOP)]
    if plan.ratio:
        bars = [
            (np.maximum(0, v.predicted + np.array([-deviation, deviation])), [v.row.depth] * 2) for v in plan.improved
        ]
        curves += [_pieces("Field scatter", bars, 0, "dotted")] if bars else []
        markers.append(_level("Pile tips", plan.length))
    ratios = np.linspace(0, max(0.2, 1.15 * plan.ratio), 41)
    gains = Chart(
        Axis("Fill ratio", u.NUMBER, (0, float(ratios[-1]))),
        Axis("Gain in N", u.NUMBER),
        [_curve("Predicted mean", ratios, [plan.mean_gain(ratio) for ratio in ratios]), *_field_gains()],
        markers=[Marker("This design", plan.ratio, 1)],
    )
    return [Chart(_N, _down_to(1.05 * max(depths[-1], plan.length)), curves, markers=markers), gains]


def check_charts(result: Assessment, units: u.UnitSystem) -> list[Chart]:
    depths, tallies = list(result.by_depth), list(result.by_depth.values())
    shares = [tally.share for tally in tallies]
    down = _down_to(depths[-1] + 1)
    means = [
        _curve("Mean before", [tally.mean_before for tally in tallies], depths, "faint"),
        _curve("Mean after", [tally.mean_after for tally in tallies], depths, 0),
    ]
    unimproved = Chart(
        Axis("Not improved", u.PERCENT, (-0.03, 1.03)),
        down,
        [_curve("Along the piles", shares, depths, 1), _curve("", shares, depths, 1, "points")],
        markers=[Marker("At the tips", result.tips.share)] if result.tips else [],
    )
    rows = result.inputs.readings
    top = max(max(row.n_before, row.n_after) for row in rows)
    counted = set(map(id, result.counted))
    dots = [
        _curve(label, [row.n_before for row in part], [row.n_after for row in part], colour, "points")
        for label, colour, wanted in (("Counted", 0, True), ("Left out", "faint", False))
        if (part := [row for row in rows if (id(row) in counted) == wanted])
    ]
    no_gain = _curve("No gain", [0, top], [0, top], 1, "dashed")._replace(sets_range=False)
    pairs = Chart(_N._replace(label="N before"), _N._replace(label="N after"), [*dots, no_gain])
    return [Chart(_N, down, means), unimproved, pairs]


def displacement_charts(result: Movement, units: u.UnitSystem) -> list[Chart]:
    inputs, elastic = result.inputs, result.elastic
    label = "Cam-clay" if elastic else "Elastic"
    moved = [Curve(label, result.outward, result.depths)]
    strained = [
        Curve(
            f"{label}, {u.DISTANCE.text(inputs.value('strain_depth'), units)} down",
            result.distances,
            result.volume_strain,
        )
    ]
    if elastic:
        moved.append(Curve("Elastic", elastic.outward, elastic.depths, 1, "dashed"))
        strained.append(Curve("Elastic", elastic.distances, elastic.volume_strain, 1, "dashed"))
    if inputs.analysis == ROW:
        ends = [(result.outward * pressure / inputs.side_pressure, result.depths) for pressure in PAPER_PRESSURES]
        span = " and ".join(EARTH_PRESSURE.text(pressure, units) for pressure in PAPER_PRESSURES)
        moved.append(_pieces(f"At {span}", ends, "faint", "dashed"))
    far = 2 * inputs.layers[-1].bottom if inputs.analysis == ROW else 10.0
    # Elastic strain beside one pile is nearly nil, and would otherwise be stretched to look like something.
    low, high = min(0, result.volume_strain.min()), max(result.volume_strain.max(), 1e-3)
    return [
        Chart(
            Axis(f"Displacement, {u.DISTANCE.text(inputs.distance, units)} away", u.DISPLACEMENT, from_zero=True),
            _down_to(inputs.layers[-1].bottom),
            moved,
            markers=[_level("Pile tip", inputs.value("pile_length"))],
        ),
        Chart(
            Axis("Distance", u.DISTANCE, (0, min(max(far, 1.5 * inputs.distance), inputs.value("width")))),
            Axis("Volume strain", u.PERCENT, (float(low - 0.05 * (high - low)), float(1.1 * high))),
            strained,
        ),
    ]


def _pulse_chart(test: BallTest) -> Chart:
    shares = np.linspace(-0.2, 1.2, 141)
    peak = hertz.peak_deceleration(test.inputs, test.contact_time)
    curves = [Curve("Hertz", shares * test.contact_time, peak * hertz.pulse_shape(shares))]
    if test.pulse and (record := test.inputs.record):
        times: Array = record.interval * np.arange(len(record.values)) - test.pulse.start
        values = (np.array(record.values) - test.pulse.offset) * math.copysign(1, test.pulse.peak)
        curves.append(Curve("Record, less its offset", times, values, 1, "thin"))
    ends = [Marker("", 0), Marker("", test.contact_time)]
    return Chart(Axis("Time", u.SHORT_TIME), Axis("Deceleration", DECELERATION), curves, markers=ends)


def _acceptance_chart(test: BallTest) -> Chart:
    inputs, specimens = test.inputs, specimens_of(test.inputs)
    label = "Your specimens" if inputs.specimens else "The paper's specimens"
    wetness = [specimen.water_content - specimen.optimum for specimen in specimens]
    curves = [_curve(label, wetness, [specimen.modulus for specimen in specimens], "faint", "points")]
    for name, colour, passes in (("Pass", 2, True), ("Fail", 1, False)):
        points = [
            (verdict.drop.water_content - inputs.optimum, verdict.modulus)
            for verdict in test.verdicts
            if (verdict.word == PASS) == passes
            and verdict.drop.water_content is not None
            and inputs.optimum is not None
        ]
        curves += [_curve(name, [x for x, _ in points], [y for _, y in points], colour, "points")] if points else []
    window = np.array([-inputs.dry_margin, inputs.wet_margin])
    bands = (
        [Band("Accepted", window, np.full(2, test.accepted[0]), np.full(2, test.accepted[1]), 2)]
        if test.accepted
        else []
    )
    return Chart(
        Axis("Water content above optimum", u.PERCENT),
        Axis("Modulus", u.MODULUS, from_zero=True),
        curves,
        bands,
        [_level("This reading", test.modulus, 0)],
    )


def ball_charts(test: BallTest, units: u.UnitSystem) -> list[Chart]:
    depths = np.linspace(0, 3.5 * test.dent_diameter, 80)
    influence = Chart(
        Axis("Stress under the ball", u.PERCENT, (0, 1)),
        _down_to(float(depths[-1]), u.DEPTH),
        [Curve("Boussinesq", hertz.stress_share(depths, test.dent_diameter), depths)],
        markers=[
            _level(f"{100 * share:g} %", hertz.influence_depth(share, test.dent_diameter)) for share in (0.1, 0.05)
        ],
    )
    return [_pulse_chart(test), influence, _acceptance_chart(test)]


# For each method: its charts, and how many of them stand in each column of the window.
CHARTS: dict[str, tuple[Callable[[Any, u.UnitSystem], list[Chart]], tuple[int, ...]]] = {
    "tamping": (lambda plan, units: [*tamping_charts(plan, units), _vibration_chart(plan.inputs)], (3,)),
    "sand_pile": (sand_pile_charts, (1, 1)),
    "sand_pile_check": (check_charts, (1, 2)),
    "pile_displacement": (displacement_charts, (1, 1)),
    "falling_ball": (ball_charts, (2, 1)),
}
