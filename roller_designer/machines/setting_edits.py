"""Name a machine's settings, switch to each, and add or remove one."""

from functools import lru_cache

from ..core import units as u
from ..core.errors import InputError
from .machine import Machine
from .parts.choosing import same_moment
from .parts.links import named_moments
from .settings import MAX_SETTINGS, Setting

_RANKS = {1: ("",), 2: ("High", "Low"), 3: ("High", "Mid", "Low")}
_LOW_SHARE, _FASTER = 0.5, 1.1  # of the lowest setting's moment and frequency: usual, and only a start


@lru_cache(maxsize=64)  # several views ask at every step of a drag
def at_each_setting(machine: Machine) -> tuple[Machine, ...]:
    """The working one first."""
    return tuple(map(machine.switched, range(len(machine.settings))))


def has_directed_drum(machine: Machine) -> bool:
    """A plate's exciter is tilted too, but to make it travel."""
    return bool(machine.angle_key) and machine.traits.has_drum


def drum_angle(machine: Machine) -> float:
    """Of a directed drum's exciter, from the vertical. 0 for any other machine."""
    return machine.value(machine.angle_key or "") if has_directed_drum(machine) else 0.0


def setting_names(machine: Machine, units: u.UnitSystem) -> dict[int, str]:
    """By their places in `settings`, strongest first, so that the order holds whichever is the working one."""
    settings, moments = machine.settings, machine.setting_moments
    levels: list[float] = []
    for moment in sorted(moments, reverse=True):
        if moment and not (levels and same_moment(moment, levels[-1])):
            levels.append(moment)
    amplitudes = [u.DISPLACEMENT.text(level / machine.shaken_mass, units) for level in levels]
    words = _RANKS.get(len(levels), amplitudes)
    ranks = [sum(level >= moment for level in levels) - 1 if moment else len(levels) for moment in moments]
    needs_frequency = len(levels) < 2 or len({setting.frequency for setting in settings}) > 1
    names = {}
    for index in sorted(range(len(settings)), key=lambda index: (ranks[index], settings[index].frequency)):
        frequency = u.FREQUENCY.text(settings[index].frequency, units) if needs_frequency else ""
        names[index] = f"{words[ranks[index]]} {frequency}".strip() if moments[index] else "Static"
    return names


def short_setting_names(machine: Machine, units: u.UnitSystem) -> dict[int, str]:
    """As an operator says them: "High" and "Low", without the frequency where that is enough."""
    names = setting_names(machine, units)
    firsts = {index: name.split()[0] for index, name in names.items()}
    is_enough = len(names) in _RANKS and len(names) > 1 and set(firsts.values()) == set(_RANKS[len(names)])
    return firsts if is_enough else names


def with_setting_added(machine: Machine) -> Machine:
    """With a last setting for the designer to fill in: half the lowest amplitude, a little faster."""
    settings, moments = machine.settings, machine.setting_moments
    if not any(moments):
        raise InputError("Give the exciter a force and a frequency first.")
    if len(settings) >= MAX_SETTINGS:
        raise InputError(f"A machine has at most {MAX_SETTINGS} settings.")
    lowest = min(moment for moment in moments if moment)
    fastest = max(setting.frequency for setting in settings)
    frequency = min(float(f"{_FASTER * fastest:.2g}"), machine.quantities()["frequency"].limits[1])
    if machine.parts.weights_drive:  # they have only their two moments
        new = Setting("eccentric_moment", min(filter(None, named_moments(machine).values())), frequency)
    else:
        new = Setting("eccentric_moment", _LOW_SHARE * lowest, frequency)
        new = new.given_as(machine.settings[0].key, machine.shaken_mass)
        new = new._replace(drive=float(f"{new.drive:.2g}"))
    others = [setting.exact_text() for setting in (*settings[1:], new)]
    return machine.changed(other_settings=others)


def without_setting(machine: Machine, index: int) -> Machine:
    """`index` is a place in `settings`, and not the working one's."""
    others = [setting.exact_text() for place, setting in enumerate(machine.settings) if place not in (0, index)]
    return machine.changed(other_settings=others or None)
