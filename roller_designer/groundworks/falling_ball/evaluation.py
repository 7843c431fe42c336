"""The falling-ball test: the ground's modulus from one drop, and pass or fail for many.

Nakamura and others, "Applicability of falling ball inspection test on the quality control for separate waste soils
containing wood chips".
"""

import statistics
import tomllib
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ...core import units as u
from ...core.errors import InputError, MissingInput
from ...core.finding import NOTE, WARNING, Finding
from ...core.progress import Progress, unwatched
from ...core.resources import RESOURCES
from ...site.ground import Ground
from ...site.uniform_grounds import HalfSpaceGround
from ..kinds import DECELERATION
from ..summary import Entry, Sheet, Summary
from . import hertz
from .inputs import Drop, FallingBall, Specimen
from .pulse import Pulse, measure_pulse

PASS = "pass"
_SLACK = 1e-9
_SETTLED_THICKNESS = 0.2  # m of soil, from which the paper's readings no longer changed
_LANDING_SPEED = u.SPEED.shown_as("m/s", "ft/min", "m/s")


class Verdict(NamedTuple):
    drop: Drop
    modulus: float
    word: str  # PASS, or why it fails


class BallTest(NamedTuple):
    inputs: FallingBall
    contact_time: float
    modulus: float
    pulse: Pulse | None  # as found in the record
    accepted: tuple[float, float] | None  # the least and greatest modulus within the water-content window
    verdicts: tuple[Verdict, ...]

    @property
    def dent_diameter(self) -> float:
        return self.inputs.dent_diameter or hertz.contact_diameter(self.inputs, self.contact_time)


@cache
def paper_specimens() -> tuple[Specimen, ...]:
    text = (RESOURCES / "groundworks" / "falling_ball_specimens.toml").read_text(encoding="utf-8")
    return FallingBall.from_file(tomllib.loads(text)).specimens


def specimens_of(inputs: FallingBall) -> tuple[Specimen, ...]:
    return inputs.specimens or paper_specimens()


def _in_window(inputs: FallingBall, above_optimum: float) -> bool:
    return -inputs.dry_margin - _SLACK <= above_optimum <= inputs.wet_margin + _SLACK


def evaluate(inputs: FallingBall, progress: Progress = unwatched) -> BallTest:
    """With only a set of readings, the single figures are those of their median."""
    within = [s.modulus for s in specimens_of(inputs) if _in_window(inputs, s.water_content - s.optimum)]
    accepted = (min(within), max(within)) if len(within) > 1 else None
    verdicts = tuple(_verdict(inputs, number, accepted) for number in range(len(inputs.readings)))
    pulse = measure_pulse(inputs.record) if inputs.record else None
    if time := pulse.duration if pulse else inputs.contact_time:
        return BallTest(inputs, time, hertz.modulus_from(inputs, time), pulse, accepted, verdicts)
    if inputs.modulus is None and not verdicts:
        raise MissingInput("is missing: give it, or else a record, a modulus or a set of readings", "contact_time")
    modulus = inputs.modulus or statistics.median(verdict.modulus for verdict in verdicts)
    return BallTest(inputs, hertz.contact_time(inputs, modulus), modulus, None, accepted, verdicts)


def _verdict(inputs: FallingBall, index: int, accepted: tuple[float, float] | None) -> Verdict:
    drop = inputs.readings[index]
    if accepted is None:
        raise InputError("fewer than two lie in the water-content window: add some, or widen it", "specimens")
    try:
        modulus = drop.modulus or hertz.modulus_from(inputs, drop.value("contact_time"))
    except InputError as error:
        raise InputError(f"row {index + 1}: {error.cause}", "readings") from None
    faults = []
    if not accepted[0] * (1 - _SLACK) <= modulus <= accepted[1] * (1 + _SLACK):
        faults.append("too soft" if modulus < accepted[0] else "too stiff")
    if drop.water_content is not None and inputs.optimum is not None:
        above = drop.water_content - inputs.optimum
        faults += [] if _in_window(inputs, above) else ["too wet" if above > 0 else "too dry"]
    return Verdict(drop, modulus, f"fail: {', '.join(faults)}" if faults else PASS)


def measured_ground(ground: Ground, test: BallTest) -> Ground:
    """A half-space of the measured modulus. A ground that is one already keeps its other values."""
    modulus = float(f"{test.modulus:.4g}")
    return ground.as_model(HalfSpaceGround).changed(modulus=modulus, poisson_ratio=test.inputs.poisson_ratio)


def summarise(test: BallTest, units: u.UnitSystem) -> Summary:
    inputs, verdicts, pulse = test.inputs, test.verdicts, test.pulse
    peak, (least, most) = hertz.peak_deceleration(inputs, test.contact_time), test.accepted or (None, None)
    passed = sum(verdict.word == PASS for verdict in verdicts)
    figures = [
        Entry("modulus_pa", "Modulus", u.MODULUS, test.modulus),
        Entry(
            "modulus_uncertainty",
            "Its standard error" if pulse else "",
            u.PERCENT,
            pulse and 2.5 * pulse.uncertainty,
            2,
        ),
        Entry("contact_time_s", "Contact time", u.SHORT_TIME, test.contact_time),
        Entry("peak_deceleration_m_s2", "Predicted peak", DECELERATION, peak),
        Entry("recorded_peak_m_s2", "Recorded peak" if pulse else "", DECELERATION, pulse and abs(pulse.peak)),
        Entry("peak_force_n", "Predicted force", u.FORCE, peak * inputs.mass),
        Entry("dent_diameter_m", "Dent diameter", u.DEPTH, test.dent_diameter),
        Entry("influence_depth_10_m", "Depth to 10 % stress", u.DEPTH, hertz.influence_depth(0.1, test.dent_diameter)),
        Entry("influence_depth_5_m", "Depth to 5 % stress", u.DEPTH, hertz.influence_depth(0.05, test.dent_diameter)),
        Entry("accepted_min_pa", "Accepted from", u.MODULUS, least),
        Entry("accepted_max_pa", "Accepted up to", u.MODULUS, most),
        Entry("passed", "Readings that pass" if verdicts else "", u.COUNT, passed),
        Entry("failed", "Readings that fail" if verdicts else "", u.COUNT, len(verdicts) - passed),
    ]
    readings = [
        Entry("name", "Point", None, [v.drop.name or str(number) for number, v in enumerate(verdicts, 1)]),
        Entry("contact_time_s", "Contact time", u.SHORT_TIME, [v.drop.contact_time for v in verdicts]),
        Entry("modulus_pa", "Modulus", u.MODULUS, [v.modulus for v in verdicts]),
        Entry("water_content", "Water", u.PERCENT, [v.drop.water_content for v in verdicts]),
        Entry("verdict", "Verdict", None, [v.word for v in verdicts]),
    ]
    found = [Finding(level, code, text, "falling_ball", key) for level, code, key, text in _remarks(test, units)]
    found.sort(key=lambda finding: finding.level != WARNING)
    return Summary(figures, [Sheet("readings", "Pass or fail", readings)], found)


def _remarks(test: BallTest, units: u.UnitSystem) -> Iterator[tuple[str, str, str, str]]:
    inputs, verdicts = test.inputs, test.verdicts
    given = next((key for key in inputs.alternatives[0] if getattr(inputs, key)), "readings")
    tested = [specimen.modulus for specimen in paper_specimens()]
    if not min(tested) * 0.99 <= test.modulus <= max(tested) * 1.01:
        span = " to ".join(u.MODULUS.text(end, units) for end in (min(tested), max(tested)))
        yield WARNING, "modulus_range", given, f"The modulus is outside the {span} that the paper tested."
    if hertz.deepest_dent(inputs, test.contact_time) > inputs.diameter / 4:
        yield WARNING, "deep_dent", given, "The ball sinks by over half its radius. Hertz's theory needs a small dent."
    needed = max(_SETTLED_THICKNESS, hertz.influence_depth(0.1, test.dent_diameter))
    if inputs.lift is not None and inputs.lift < needed - _SLACK:
        text = f"The lift is thinner than the {u.DEPTH.text(needed, units)} that the ball reaches."
        yield WARNING, "thin_lift", "lift", text
    if test.pulse:
        yield from _record_remarks(test.pulse, inputs, units)
    if failed := sum(verdict.word != PASS for verdict in verdicts):
        yield WARNING, "failed", "readings", f"Failed: {failed} of the {len(verdicts)} readings."
    if any("stiff" in verdict.word for verdict in verdicts):
        yield NOTE, "too_stiff", "readings", "Too stiff also fails: fill drier than the window is stiff but loose."
    if inputs.optimum is None and any(drop.water_content is not None for drop in inputs.readings):
        yield (
            WARNING,
            "no_optimum",
            "optimum",
            "The readings' water contents are not checked until the optimum is given.",
        )
    if not inputs.specimens:
        text = (
            "The accepted moduli are those of the paper's sand and clay mix with up to 8 % wood chips, in which water"
        )
        text += " governs the modulus from 1 % below optimum. For another soil, give your own specimens."
        yield WARNING if verdicts else NOTE, "paper_specimens", "specimens", text
    if inputs.correction == 1:
        text = "This is Hertz's modulus, uncorrected. The paper corrects its own for soil, but does not print how."
        yield NOTE, "uncorrected", "correction", text
    if given == "readings":
        yield NOTE, "median", "contact_time", "The modulus and the pulse are those of the readings' median."


def _record_remarks(pulse: Pulse, inputs: FallingBall, units: u.UnitSystem) -> Iterator[tuple[str, str, str, str]]:
    if pulse.clipped:
        yield (
            WARNING,
            "clipped",
            "record",
            "The pulse's top is flat, as if the sensor were overloaded. Only its flanks are used.",
        )
    if 2 * 2.5 * pulse.uncertainty > 0.05 or pulse.misfit > 0.15:
        yield WARNING, "noisy", "record", "The record is noisy or coarse, so the modulus may be out by more than 5 %."
    speed = hertz.landing_speed(inputs)
    if not 0.8 * speed <= pulse.speed_change <= 2.3 * speed:
        change, landing = (_LANDING_SPEED.text(value, units) for value in (pulse.speed_change, speed))
        text = f"The pulse changes the ball's speed by {change}, but a ball that lands at {landing} changes by one to"
        yield WARNING, "impulse", "height", f"{text} two times that. Check the record's units and the drop height."
