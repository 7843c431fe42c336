"""Whether a reading could have come from the machine that it is said to be of. The factors are assumed."""

from ...core import units as u
from ...machines.machine import Machine

_LESS, _MORE = 0.25, 4.0  # times the nominal amplitude, for a drum well above its resonance
_OFF_FREQUENCY = 0.2
_ANY_MACHINE = (2e-5, 0.01)  # m, of a drum or plate
_CHECK = "Check the unit, the scale and the column."


def doubts_about(frequency: float, amplitude: float | None, machine: Machine | None = None) -> list[str]:
    """Of one reading at a working speed. `amplitude` is None if the signal has no unit."""
    text = u.DISPLACEMENT.text(amplitude or 0)
    if machine is None or not machine.settings or machine.is_static:
        is_odd = amplitude is not None and not _ANY_MACHINE[0] <= amplitude <= _ANY_MACHINE[1]
        return [f"An amplitude of {text} is unlike any drum's or plate's. {_CHECK}"] if is_odd else []
    doubts = amplitude_doubts(amplitude, machine) if amplitude else []
    if all(abs(frequency / each.frequency - 1) > _OFF_FREQUENCY for each in machine.settings):
        own = " or ".join(dict.fromkeys(u.FREQUENCY.text(each.frequency) for each in machine.settings))
        doubts.append(f"The record is at {u.FREQUENCY.text(frequency)}, but the machine runs at {own}. Check the time.")
    return doubts


def amplitude_doubts(amplitude: float, machine: Machine) -> list[str]:
    nominal = [moment / machine.shaken_mass for moment in machine.setting_moments if moment]
    if not nominal or _LESS * min(nominal) <= amplitude <= _MORE * max(nominal):
        return []
    measured, own = u.DISPLACEMENT.text(amplitude), u.DISPLACEMENT.text(nominal[0])
    return [f"The amplitude read, {measured}, is far from the machine's nominal one of {own}. {_CHECK}"]
