"""How far off each guessed input of a machine may be. All the shares are assumed."""

from collections.abc import Iterator
from contextlib import suppress

from ...core.errors import InputError
from ...machines.machine import Machine

_SHARES = {
    "frequency": 0.05, "nominal_amplitude": 0.1, "force": 0.1, "eccentric_moment": 0.1, "width": 0.05,
    "diameter": 0.1, "length": 0.15, "pad_area": 0.2, "tilt": 0.2, "isolator_stiffness": 0.4,
    "crank_radius": 0.1, "spring_stiffness": 0.15, "jump_height": 0.15, "tyre_pressure": 0.2,
}  # fmt: skip
_SPLIT, _LOAD, _PACE = 0.15, 0.08, 0.2  # of the vibrating mass, the mass on the ground, and a plate's own speed


def _guessed_changes(machine: Machine) -> Iterator[tuple[str, dict[str, float]]]:
    guessed = set(machine.assumed) - set(machine.deduced) - machine.driven_keys - machine.idle_keys()
    for key in (key for key in _SHARES if key in guessed):
        yield (
            machine.quantities()[key].full_label or machine.quantities()[key].label,
            {key: machine.value(key) * (1 + _SHARES[key])},
        )
    if "travel_speed" in guessed and not machine.traits.has_drum:  # a roller's is the driver's choice
        yield "Speed", {"travel_speed": machine.value("travel_speed") * (1 + _PACE)}
    frame = machine.value("frame_mass") if machine.sprung_mass else 0.0
    if "vibrating_mass" in guessed and frame:
        moved = min(_SPLIT * machine.vibrating_mass, frame / 2)
        yield "Vibrating mass", {"vibrating_mass": machine.vibrating_mass + moved, "frame_mass": frame - moved}
    if (carrier := "frame_mass" if frame else "vibrating_mass") in guessed and not machine.load_is_published:
        yield "Mass on the ground", {carrier: machine.value(carrier) + _LOAD * machine.total_mass / machine.drums}


def other_guesses(machine: Machine) -> dict[str, Machine]:
    """By the name of each guessed input, the machine with that one at the end of its range."""
    found = {}
    for label, changes in _guessed_changes(machine):
        with suppress(InputError):  # no such machine can be built
            found[label.lower()] = machine.changed(**changes)
    return found
