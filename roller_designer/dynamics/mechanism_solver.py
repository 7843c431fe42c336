"""Put a mechanism into the general kernel's units, and its answers back into SI."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from .harmonic import harmonic, harmonic_history, harmonic_motion, history_of, holds
from .loading import mechanism_kernel
from .mechanism import Mechanism
from .model import STILL, TYPICAL_SPAN, History, Motion, Settled, TwoMass

_LEAST_STEPS, _MOST_STEPS = 32, 1024  # per cycle
_STEPS_PER_PERIOD = 16  # of the fastest mode, so that no contact or flight is stepped over
_NOISE = 1e-5  # of the largest amplitude: what Newton's method can leave in a coordinate that nothing drives
_FIRST_UPSET = 1e-6  # of the static deflection: no machine starts exactly level


class _Units(NamedTuple):
    """What 1 in the kernel is in SI."""

    length: float
    force: float
    coordinates: Array


def _units(system: TwoMass, mechanism: Mechanism) -> _Units:
    mass, contact = mechanism.matrices.mass, mechanism.contacts[0]
    length = contact.load / contact.stiffness
    return _Units(length, float(mass[0]) * system.omega**2 * length, length * np.sqrt(mass[0] / mass))


def _scaled(system: TwoMass, mechanism: Mechanism, units: _Units) -> tuple:
    """The fields of `phases.Scaled`."""
    m, omega = mechanism.matrices, system.omega
    shares, spring = units.coordinates / units.length, units.length / units.force
    both, drive = np.outer(shares, shares) * spring, m.drive * shares * system.exciting_force / units.force
    load, k, c, kt, ct, friction = m.contact
    contacts = np.column_stack([
        load / k / units.length, k * spring, c * omega * spring, kt * spring, ct * omega * spring, friction,
        m.foot_of.argmax(axis=0), 1 / (m.foot_of.sum(axis=1) @ m.foot_of),
    ])  # fmt: skip
    travel = m.travel / shares
    fastest = max(mechanism.modes[0][-1] / system.frequency, 0.5 * mechanism.fastest_decay / omega)
    return (
        m.stiffness * both, m.damping * omega * both, np.array([drive.real, drive.imag]), m.press * shares,
        m.slide * shares, contacts, m.gauges.reshape(-1, len(shares)) * shares, travel / (math.hypot(*travel) or 1),
        int(min(_MOST_STEPS, max(_LEAST_STEPS, _STEPS_PER_PERIOD * fastest))),
    )  # fmt: skip


def _state(mechanism: Mechanism, positions: Array, speeds: Array, strains: Array) -> Array:
    """With every contact down."""
    grips = any(contact.grip for contact in mechanism.contacts)
    return np.concatenate([positions, speeds, np.zeros(len(strains)), strains if grips else []])


def at_speed(system: TwoMass, state: Sequence[float], ratio: float) -> tuple[float, ...]:
    """The state with its speeds multiplied."""
    bodies = len(system.as_mechanism().names)
    return tuple(value * ratio if bodies <= index < 2 * bodies else value for index, value in enumerate(state))


def settle(system: TwoMass, start: Sequence[float] | None = None, rough: bool = False, hasty: bool = False) -> Settled:
    """From rest, or from the state `start` of another motion. `hasty` gives up early on one that only wanders."""
    mechanism = system.as_mechanism()
    found, m, units = harmonic(system, mechanism), mechanism.matrices, _units(system, mechanism)
    is_linear = holds(mechanism, found)
    if start is not None or not is_linear:
        upset = m.upset / (np.abs(m.upset).max() or 1)
        at_rest = _state(mechanism, _FIRST_UPSET * upset, 0 * upset, 0 * m.contact[0])
        state = at_rest if start is None else np.array(start, dtype=float)
        arguments = (*_scaled(system, mechanism, units), state, upset if mechanism.upset else upset[:0])
        motion = _motion(system, mechanism, units, *mechanism_kernel().solve(*arguments, int(rough), int(hasty)))
        if not is_linear or any(foot.flight_share or foot.slip_share for foot in motion.feet):
            return Settled(motion, tuple(state.tolist()), is_linear=False)
    positions, strains = found.positions / units.coordinates, (m.slide @ found.positions).imag / units.length
    state = _state(mechanism, positions.imag, positions.real, strains)
    return Settled(harmonic_motion(system, mechanism, found), tuple(state.tolist()), is_linear=True)


def _motion(
    system: TwoMass,
    mechanism: Mechanism,
    units: _Units,
    period: int,
    cycles: int,
    lows: Array,
    highs: Array,
    sums: Array,
) -> Motion:
    from .kernels import mechanisms as k
    from .kernels import phases as p
    from .kernels.settling import STRETCH

    length, force, work = units.length, units.force, units.force * units.length
    low, high = lows.min(axis=0), highs.max(axis=0)
    swings, widest = (highs - lows) / 2 * length, (high - low) / 2 * length
    still = max(STILL, _NOISE * widest[:, : p.GAUGES].max())
    swings[swings < still], widest[widest < still] = 0.0, 0.0
    extremes, typicals = widest.tolist(), swings.mean(axis=0).tolist()
    per_cycle, means = (sums / cycles).tolist(), (sums / cycles / math.tau).tolist()
    feet = []
    for index, foot in enumerate(mechanism.feet):
        extreme, typical, each, mean = extremes[index], typicals[index], per_cycle[index], means[index]
        peaks, spread = highs[:, index, p.FOOT_FORCE], 0.0
        if not period:
            low_rise, high_rise = (a[:, index, p.RISE].reshape(-1, STRETCH // TYPICAL_SPAN) for a in (lows, highs))
            spread = float(np.std(high_rise.max(axis=1) - low_rise.min(axis=1))) / 2 * length
        shear = shear_work = slip_share = slip_work = 0.0
        if extreme[p.ALONG]:
            shear = float(max(high[index, p.FOOT_SHEAR], -low[index, p.FOOT_SHEAR])) * force
            shear_work = max(0.0, each[k.STRAIN_WORK] + each[k.SLIP_WORK]) * work
            slip_share = mean[k.SLIPPING]
            slip_work = each[k.SLIP_WORK] * work if each[k.SLIP_WORK] * work > _NOISE * shear_work else 0.0
        feet.append(Motion(
            period=period, amplitude=extreme[p.RISE], frame_amplitude=extreme[p.FRAME],
            peak_force=float(peaks.max()) * force, least_force=max(0.0, float(low[index, p.FOOT_FORCE])) * force,
            mean_force=mean[k.IMPULSE] * force, flight_share=mean[k.FLYING],
            work=max(0.0, each[k.NORMAL_WORK]) * work + shear_work,
            isolator_work=each[k.ISOLATOR_WORK] * work, input_work=each[k.INPUT_WORK] * work,
            acceleration=math.sqrt(2 * mean[k.SHAKING]) * length * system.omega**2,
            frame_acceleration=math.sqrt(2 * mean[k.FRAME_SHAKING]) * length * system.omega**2,
            hop_height=max(0.0, float(high[index, p.FOOT_GAP])) * length, landings=each[k.LANDINGS],
            amplitude_spread=spread, typical_amplitude=typical[p.RISE], typical_frame_amplitude=typical[p.FRAME],
            typical_peak_force=float(peaks.sum() / max(1, np.count_nonzero(peaks))) * force,
            tangential_amplitude=float(swings[:, index, p.ALONG].max()),
            peak_shear_force=shear, slip_share=slip_share, shear_work=shear_work, slip_work=slip_work,
            roll_amplitude=extreme[p.ROLL], pitch_amplitude=typical[p.PITCH],
            left_amplitude=extreme[p.LEFT], right_amplitude=extreme[p.RIGHT],
            rocking_share=typical[p.ROLL] * foot.half_width / typical[p.RISE] if typical[p.RISE] else 0.0,
        ))  # fmt: skip
    per_metre = math.hypot(*(mechanism.matrices.travel / units.coordinates))
    speed = per_cycle[0][k.TRAVELLED] * system.frequency / per_metre if per_metre else 0.0
    return feet[0]._replace(travel_speed=speed, others=tuple(feet[1:]))


def history(system: TwoMass, settled: Settled, cycles: int, coarse: bool = False) -> History:
    mechanism = system.as_mechanism()
    if settled.is_linear:
        return harmonic_history(system, mechanism, cycles)
    kernel, units = mechanism_kernel(), _units(system, mechanism)
    from .kernels import mechanism_steps as s
    from .kernels import phases as p

    columns = kernel.traced(*_scaled(system, mechanism, units), np.array(settled.state), cycles, int(coarse)).T
    first = s.STATE + len(settled.state) + 3 + p.CONTACT_READINGS * len(mechanism.contacts)
    feet = columns[first : first + p.FOOT_READINGS * len(mechanism.feet)].reshape(
        len(mechanism.feet), p.FOOT_READINGS, -1
    )
    return history_of(
        mechanism,
        time=columns[s.TIME] / system.omega,
        positions=columns[s.STATE : s.STATE + len(mechanism.names)] * units.coordinates[:, None],
        accelerations=feet[:, [p.RISE_ACCELERATION, p.FRAME_ACCELERATION]] * units.length * system.omega**2,
        forces=np.maximum(feet[:, p.FOOT_FORCE], 0) * units.force,
        shears=feet[:, p.FOOT_SHEAR] * units.force,
        gaps=np.maximum(feet[:, p.FOOT_GAP], 0) * units.length,
    )
