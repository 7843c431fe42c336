"""Which results each chart against frequency holds, for the machine at hand."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core import units as u
from ...machines.machine import Machine
from ...studies.response.site_values import has_meter
from ..plotting.chart import Style

USUAL_PANEL = "transmissibility"


class Trace(NamedTuple):
    key: str  # of a result
    label: str
    style: Style = "solid"
    in_range: bool = True  # False lets it run off the scale


class Panel(NamedTuple):
    label: str
    kind: u.Kind
    traces: Sequence[Trace]  # other machines and settings are drawn by the first
    extreme: str = ""  # the result that the first trace is the typical value of
    has_linear: bool = True
    note: str = ""


def amplitude_panel(machine: Machine) -> Panel:
    traits, along = machine.traits, Trace("tangential_amplitude_m", "Along the ground")
    if machine.only_oscillates:
        return Panel("Amplitude", u.DISPLACEMENT, [along._replace(label="Shell, along the ground")])
    leading, other = ("Front drum", "Rear drum")[:: -1 if machine.leading_drum else 1]
    traces = [Trace("typical_amplitude_m", leading if machine.drums > 1 else traits.part)]
    if machine.sprung_mass:
        traces.append(Trace("typical_frame_amplitude_m", traits.upper_part))
    if machine.drums > 1:
        traces.append(Trace("front_amplitude_m" if machine.leading_drum else "rear_amplitude_m", other, "dotted"))
    if machine.rocks:
        traces += [Trace("left_amplitude_m", "Left end", "thin"), Trace("right_amplitude_m", "Right end", "thin")]
    if machine.shears and traits.has_drum:
        traces.append(along._replace(style="thin"))
    if "hop_height_m" in traits.key_figures and machine.is_driven:
        traces.append(Trace("hop_height_m", "Hop height", "thin", in_range=not traits.strikes))
    note = "A static machine does not vibrate." if machine.is_static else ""
    return Panel("Amplitude", u.DISPLACEMENT, traces, extreme="amplitude_m", note=note)


def middle_panels(machine: Machine) -> dict[str, Panel]:
    """Those that the user can choose between. The first is the usual one."""
    panels, power = {}, [Trace("vibration_power_w", "Lost in ground and isolators")]
    if not machine.only_oscillates:
        panels[USUAL_PANEL] = _transmissibility(machine)
        blow = [Trace("typical_peak_force_n", "Peak")]
        panels["force"] = Panel("Contact force", u.FORCE, blow, extreme="peak_contact_force_n")
    if machine.shears:
        panels["shear"] = Panel("Shear force", u.FORCE, [Trace("peak_shear_force_n", "Peak, along the ground")])
        panels["slip"] = Panel("Time in slip", u.PERCENT, [Trace("slip_share", "Slipping")], has_linear=False)
        power.append(Trace("slip_power_w", "Of that, in slip"))
    if machine.rocks:
        panels["rocking"] = Panel("Rocking", u.SMALL_ANGLE, [Trace("rocking_amplitude_rad", "Amplitude of roll")])
    if machine.moves_itself and machine.is_driven:
        panels["travel"] = Panel("Travel speed", u.SPEED, [Trace("travel_speed_m_s", "By itself")], has_linear=False)
    panels["power"] = Panel("Vibration power", u.POWER, power)
    if has_meter(machine):
        panels["meter"] = Panel("Meter values", u.NUMBER, [Trace("cmv", "CMV"), Trace("rmv", "RMV")], has_linear=False)
    moduli = [Trace("ev2_pa", "Ev2 on top"), *([Trace("evib_pa", "Evib", "thin")] if has_meter(machine) else [])]
    return panels | {"modulus": Panel("Ev2 and Evib", u.MODULUS, moduli, has_linear=False)}


def _transmissibility(machine: Machine) -> Panel:
    traits, is_thrown = machine.traits, not (machine.is_driven or machine.is_static)
    traces = [Trace("transmissibility", "Landing force / weight" if is_thrown else "To the ground")]
    if machine.sprung_mass:
        # At low rates a rammer's foot stands still, so a ratio to its amplitude runs off the scale.
        label = f"To the {traits.upper_part.lower()}"
        traces.append(Trace("isolator_transmissibility", label, in_range=not traits.strikes))
    note = "A static machine has no exciting force to transmit." if machine.is_static else ""
    return Panel("Transmissibility", u.NUMBER, traces, note=note)
