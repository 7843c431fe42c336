"""The results of a settled motion."""

import math
from collections.abc import Iterable
from typing import Any

from ...core import units as u
from ...dynamics.linear import resonances
from ...machines.machine import Machine
from .drum_results import DRUM_MACHINE_RESULTS, DRUM_POINT_RESULTS
from .points import Point
from .result import REGIME_LABELS, Result
from .site_values import has_meter, meters, plate_modulus, vibration_modulus

__all__ = [
    "MACHINE_RESULTS",
    "POINT_RESULTS",
    "REGIME_LABELS",
    "RESULTS",
    "Result",
    "key_figures",
    "values_of",
    "with_typicals",
]


def _ratio(numerator: float, denominator: float) -> float | None:
    return numerator / denominator if denominator else None


def reference_force(point: Point) -> float:
    """What transmissibility is measured against. A frog rammer has no exciter, so its weight stands in."""
    return point.system.weight if point.rig.jump else point.system.exciting_force


def _transmissibility(point: Point) -> float | None:
    motion = point.motion  # without any, the difference would be a rounding error
    return _ratio(motion.peak_force - point.system.weight if motion.amplitude else 0.0, reference_force(point))


def _vibrating_weight(point: Point) -> float:
    machine = point.case.machine
    return machine.single_drums()[machine.leading_drum].vibrating_mass * u.GRAVITY


def _blow_duration(point: Point) -> float | None:
    if jump := point.blow:
        return jump.duration
    return _ratio((1 - point.motion.flight_share) / point.system.frequency, point.motion.landings)


def _power(point: Point) -> float:
    jump = point.blow
    rate = min(point.system.frequency, jump.fastest_rate if jump else math.inf)
    return (sum(foot.work for foot in point.motion.feet) + point.motion.isolator_work) * rate


def has_eccentric(machine: Machine) -> bool:
    return machine.has_eccentric


def has_shaft(machine: Machine) -> bool:
    """An eccentric, even a stopped one, or a crank."""
    return machine.has_eccentric or machine.is_driven


def _strikes(machine: Machine) -> bool:
    return machine.traits.strikes


def _can_travel(machine: Machine) -> bool:
    return "travel_speed_m_s" in machine.traits.key_figures


# fmt: off
POINT_RESULTS = (
    Result("frequency_hz", "Frequency", u.FREQUENCY, "Of the exciter.", lambda p: p.system.frequency),
    Result("regime", "Regime", None, "contact, partial_uplift, double_jump, multi_jump, irregular or rocking.",
           lambda p: p.motion.regime),
    Result("amplitude_m", "Amplitude", u.DISPLACEMENT, "Half of peak to peak, over the settled motion.",
           lambda p: p.motion.amplitude),
    Result("amplitude_spread_m", "Amplitude spread", u.DISPLACEMENT,
           "Standard deviation of the amplitude between stretches of 16 cycles; 0 unless irregular.",
           lambda p: p.motion.amplitude_spread),
    Result("frame_amplitude_m", "Frame amplitude", u.DISPLACEMENT, "Half of peak to peak; 0 without a frame.",
           lambda p: p.motion.frame_amplitude),
    Result("typical_amplitude_m", "Typical amplitude", u.DISPLACEMENT,
           "The amplitude, or where the motion is irregular its mean over spans of two cycles.",
           lambda p: p.motion.typical_amplitude),
    Result("typical_frame_amplitude_m", "Typical frame amplitude", u.DISPLACEMENT,
           "Likewise. It leaves out the slow bounce of the whole machine.", lambda p: p.motion.typical_frame_amplitude),
    Result("typical_peak_force_n", "Typical blow", u.FORCE, "Likewise for the peak contact force.",
           lambda p: p.motion.typical_peak_force),
    Result("peak_contact_force_n", "Peak contact force", u.FORCE, "Static load included.",
           lambda p: p.motion.peak_force),
    Result("transmissibility", "Transmissibility", u.NUMBER,
           "(Peak contact force − static load) / exciting force. For a frog rammer, over its weight. "
           "Null for a static machine.", _transmissibility),
    Result("isolator_transmissibility", "Isolator transmissibility", u.NUMBER,
           "Frame amplitude / amplitude. Null for a static machine.",
           lambda p: _ratio(p.motion.frame_amplitude, p.motion.amplitude)),
    Result("flight_share", "Time in flight", u.PERCENT, "Share of time off the ground.",
           lambda p: p.motion.flight_share),
    Result("period_cycles", "Period in cycles", u.COUNT,
           "Exciter cycles after which the motion repeats; null if it does not within 16.",
           lambda p: p.motion.period or None),
    Result("work_per_cycle_j", "Work per cycle", u.ENERGY,
           "Contact force integrated over displacement, along the ground too.",
           lambda p: p.motion.work),
    Result("energy_index_j", "Energy index", u.ENERGY,
           "Tanimoto's (peak to peak) × (vibrating weight + force / 2). Reported only: density follows the work.",
           lambda p: 2 * p.motion.amplitude * (_vibrating_weight(p) + p.system.exciting_force / 2),
           lambda machine: machine.has_eccentric and not machine.only_oscillates),
    Result("vibration_power_w", "Vibration power", u.POWER,
           "Lost in the ground and the isolators. Bearings and travel are not included.", _power),
    Result("hop_height_m", "Hop height", u.DISPLACEMENT, "Widest gap between machine and ground.",
           lambda p: p.motion.hop_height),
    Result("travel_speed_m_s", "Travel speed", u.SPEED, "At which a plate or frog rammer moves itself on level ground.",
           lambda p: p.motion.travel_speed, _can_travel),
    Result("blow_energy_j", "Blow energy", u.ENERGY, "A rammer's work on the ground for each blow.",
           lambda p: p.motion.work / min(1.0, p.motion.landings or 1.0), _strikes),
    Result("blow_duration_s", "Blow duration", u.SHORT_TIME, "A rammer's time on the ground for each landing.",
           _blow_duration, _strikes),
    Result("dry_density_kg_m3", "Dry density", u.DENSITY, "Mean over the lift after the job's passes.",
           lambda p: p.dry_density),
    Result("limit_density_kg_m3", "Limit density", u.DENSITY, "Mean over the lift after endless passes.",
           lambda p: p.limit_density),
    Result("relative_compaction", "Relative compaction", u.PERCENT,
           "Dry density over the peak of the reference Proctor test.",
           lambda p: p.dry_density / p.case.soil.reference_density, is_compaction=True),
    Result("bottom_density_kg_m3", "Bottom density", u.DENSITY, "At the bottom of the lift after the job's passes.",
           lambda p: p.bottom_density),
    Result("bottom_relative_compaction", "Bottom compaction", u.PERCENT, "The same, over the reference peak.",
           lambda p: p.bottom_density / p.case.soil.reference_density, is_compaction=True),
    Result("ev2_pa", "Ev2 on top", u.MODULUS, "What a 300 mm plate reads after the job's passes. Null on a spring.",
           lambda p: plate_modulus(p.case, p.dry_density)),
    Result("evib_pa", "Evib", u.MODULUS, "The drum's stiffness on the finished lift, as a modulus after Lundberg.",
           lambda p: vibration_modulus(p.case, p.system.ground_stiffness), has_meter),
    Result("cmv", "CMV", u.NUMBER, "300 × the drum's acceleration at twice the frequency, over that at the frequency.",
           lambda p: meters(p.system, p.settled).cmv, has_meter),
    Result("rmv", "RMV", u.NUMBER, "100 × that at half the frequency, over the same. It rises when the drum jumps.",
           lambda p: meters(p.system, p.settled).rmv, has_meter),
    *DRUM_POINT_RESULTS,
)

MACHINE_RESULTS = (
    Result("natural_frequencies_hz", "Natural frequencies", u.FREQUENCY,
           "Undamped and in contact, rising: those that the exciter drives.",
           lambda p: list(resonances(p.system))),
    Result("alpha", "Alpha", u.NUMBER,
           "Vibrating weight / exciting force. Null without an exciter, and for oscillation.",
           lambda p: _ratio(_vibrating_weight(p), p.system.exciting_force),
           lambda machine: not machine.only_oscillates),
    Result("vibrating_mass_kg", "Vibrating mass", u.MASS, "As typed.", lambda p: p.case.machine.vibrating_mass),
    Result("eccentric_moment_kg_m", "Eccentric moment", u.MOMENT, "Null for a rammer.",
           lambda p: p.system.exciting_force / p.system.omega**2, has_eccentric),
    Result("exciting_force_n", "Exciting force", u.FORCE,
           "Centrifugal force. For a crank rammer, spring stiffness × crank radius.",
           lambda p: p.system.exciting_force, has_shaft),
    Result("ground_stiffness_n_m", "Ground stiffness", u.GROUND_STIFFNESS, "Under this machine, tyres included.",
           lambda p: p.system.ground_stiffness),
    Result("ground_damping_ns_m", "Ground damping", u.DAMPING, "Under this machine, tyres included.",
           lambda p: p.system.ground_damping),
    Result("contact_length_m", "Contact length", u.DEPTH, "Of the footprint at rest, along the travel.",
           lambda p: p.rig.footprint.length),
    Result("bedded_length_m", "Bedded length", u.DEPTH, "Of the contact once a drum has sunk into the lift.",
           lambda p: p.bearing.length),
    Result("contact_area_m2", "Bedded area", u.AREA, "Bedded length × width.", lambda p: p.bearing.area),
    Result("contact_pressure_pa", "Contact pressure", u.PRESSURE, "Peak contact force / bedded area.",
           lambda p: p.bearing.pressure),
    *DRUM_MACHINE_RESULTS,
)
# fmt: on

RESULTS = {result.key: result for result in (*MACHINE_RESULTS, *POINT_RESULTS)}


_TYPICAL = {
    "amplitude_m": "typical_amplitude_m",
    "frame_amplitude_m": "typical_frame_amplitude_m",
    "peak_contact_force_n": "typical_peak_force_n",
}


def key_figures(machine: Machine) -> tuple[str, ...]:
    """The results that say most about this machine."""
    if machine.only_oscillates:
        return ("tangential_amplitude_m", "peak_shear_force_n", "slip_share", "slip_power_w", "work_per_cycle_j")
    figures = list(machine.traits.key_figures)
    if machine.rocks:
        figures[2:2] = ("left_amplitude_m", "right_amplitude_m")
        figures[-1] = "rocking_frequency_hz"
    if machine.pitches:
        figures.insert(2, "pitch_amplitude_rad")
    elif machine.shears and machine.traits.has_drum:
        figures += ("tangential_amplitude_m", "slip_share")
    return tuple(figures)


def with_typicals(keys: Iterable[str], point: Point) -> list[str]:
    """Where the motion is irregular, each extreme comes after its typical value."""
    if point.motion.period:
        return list(keys)
    return [each for key in keys for each in (_TYPICAL.get(key), key) if each]


def values_of(point: Point) -> dict[str, Any]:
    return {key: result.of(point) for key, result in RESULTS.items()}
