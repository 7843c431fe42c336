"""The class of a vibrating drum by NF P 98-736."""

import math

from ...machines.machine import Machine

# As the French earthworks guide gives them: the least linear load (kg/cm) × √amplitude (mm), and the least amplitude.
NF_LIMITS = ((15, 0.6), (25, 0.8), (40, 1.0), (55, 1.3), (70, 1.6))
SLACK = 1e-3  # a figure on a limit stays there when it is converted from other units


def nf_class(linear_load: float, amplitude: float) -> int:
    """The class of a smooth vibrating drum, 1 to 5, or 0 if it is below them all."""
    millimetres = amplitude * 1e3 * (1 + SLACK)
    index = linear_load / 100 * math.sqrt(millimetres)
    return sum(index >= least and millimetres >= least_amplitude for least, least_amplitude in NF_LIMITS)


def nf_text(number: float | None) -> str:
    return "–" if number is None else f"V{number:.0f}" if number else "below V1"


def machine_nf_class(machine: Machine) -> int | None:
    """At the working setting. None for anything but a drum that is shaken up and down."""
    if machine.linear_load is None or not machine.is_driven or machine.only_oscillates:
        return None
    return nf_class(machine.linear_load, machine.single_drums()[machine.leading_drum].value("nominal_amplitude"))
