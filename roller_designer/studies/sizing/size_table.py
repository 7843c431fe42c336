"""Each result of sizing, declared once. Tables, the report and the JSON all come from this."""

from typing import NamedTuple

from ...core import units as u
from ...machines.parts.inputs import BASE, BEARINGS, DRIVE, DRUM, MOUNTS, OPERATOR, WEIGHTS
from ...machines.requirements import WEIGHTED


class Size(NamedTuple):
    key: str  # in JSON
    label: str
    kind: u.Kind
    help: str
    missing: str = "–"  # why it has no value, where that can happen
    input: str = ""  # the key among the parts, if it only repeats one

    def text(self, value: float | None, units: u.UnitSystem) -> str:
        return self.missing if value is None else self.kind.text(value, units, 4 if self.input else 3)


def _given(input: str, label: str, kind: u.Kind = u.SIZE, unit: str = "_m") -> Size:
    return Size(input + unit, label, kind, "As typed, or chosen to suit the machine.", input=input)


_OTHER_MASS = _given("other_mass", "Other mass", u.MASS, "_kg")
_BODY_MASS = Size("body_mass_kg", "Vibrating mass", u.MASS, "Of all these parts together.")

# fmt: off
SIZES: dict[str, tuple[Size, ...]] = {
    DRUM: (
        _given("shell_thickness", "Shell thickness"),
        _given("head_plates", "Head plates", u.COUNT, ""),
        _given("head_plate_thickness", "Head plate thickness"),
        _given("head_plate_spacing", "Head plate spacing"),
        _given("housing_diameter", "Housing diameter"),
        Size("shell_mass_kg", "Shell", u.MASS, "A steel tube of the drum's diameter and width."),
        Size("head_plates_mass_kg", "Head plates, together", u.MASS, "Steel rings between housing and shell."),
        Size("pads_mass_kg", "Pads, together", u.MASS, "Taken as solid steel, as wide as their faces."),
        _OTHER_MASS,
        _BODY_MASS,
        Size("drum_inertia_kg_m2", "Inertia about the axis", u.INERTIA, "An oscillating exciter works against it."),
        Size("rocking_inertia_kg_m2", "Inertia in rocking", u.INERTIA, "About the direction of travel."),
    ),
    BASE: (
        _given("base_thickness", "Base plate thickness"),
        Size("base_mass_kg", "Base plate", u.MASS, "Flat steel of the overall length and the width."),
        _OTHER_MASS,
        _BODY_MASS,
    ),
    WEIGHTS: (
        _given("outer_radius", "Outer radius"),
        _given("inner_radius", "Inner radius"),
        _given("thickness", "Fixed weight's thickness"),
        _given("second_thickness", "Reversing weight's thickness"),
        _given("weight_sets", "Sets on a shaft", u.COUNT, ""),
        _given("shafts", "Shafts", u.COUNT, ""),
        Size("weights_mass_kg", "Mass of the weights", u.MASS, "All together. It is part of the vibrating mass."),
        Size("eccentricity_m", "Offset of a weight's centre", u.SIZE, "From the shaft's axis."),
        Size("weights_moment_kg_m", "High moment", u.MOMENT, "Of the weights, at the phase that is set."),
        Size("high_amplitude_m", "High amplitude", u.DISPLACEMENT, "Nominal: hung free, at this moment."),
        Size("weights_force_n", "Force at high amplitude", u.FORCE, "At that setting's frequency."),
        Size("least_moment_kg_m", "Low moment", u.MOMENT, "With the weights opposed."),
        Size("low_amplitude_m", "Low amplitude", u.DISPLACEMENT, "Nominal: hung free, at this moment."),
        Size("greatest_moment_kg_m", "Moment in line", u.MOMENT, "The most that these weights can give."),
        Size("eccentric_moment_kg_m", "Working setting's moment", u.MOMENT, "What the motion is worked out for."),
        Size("phase_needed_rad", "Phase that gives it", u.ANGLE, "From these weights.", "none does"),
    ),
    MOUNTS: (
        _given("isolators", "Buffers", u.COUNT, ""),
        _given("buffer_diameter", "Diameter"),
        _given("buffer_height", "Height"),
        _given("buffer_hardness", "Hardness, Shore A", u.NUMBER, ""),
        Size("shear_modulus_pa", "Shear modulus", u.MODULUS, "From the hardness, by Gent's relation."),
        Size("buffer_stiffness_n_m", "Stiffness, each", u.STIFFNESS, "Of one buffer, in vibration."),
        Size("buffers_stiffness_n_m", "Stiffness, in all", u.STIFFNESS, "Of these buffers, in vibration."),
        Size("isolator_load_n", "Load on a buffer", u.FORCE, "Its share of the frame's weight."),
        Size("sag_m", "Sag", u.DISPLACEMENT, "Of these buffers, under the frame's weight."),
        Size("buffer_strain", "Shear strain", u.PERCENT, "Sag and vibration over the height, at the worst setting."),
        Size("buffer_warming_k", "Core warmer by", u.WARMING, "Than its surface, in steady work at the worst setting."),
        Size("buffer_room_used", "Room taken", u.PERCENT, "Of that between housing and shell, or along a plate."),
        Size("deflection_m", "Sag in the model", u.DISPLACEMENT, "The frame's weight over the isolators' stiffness."),
        Size("isolation", "Isolation", u.PERCENT, "1 − transmissibility, at the lowest setting's frequency."),
        Size("stiffness_needed_n_m", "Stiffest allowed, in all", u.STIFFNESS,
             "The most that still gives the wanted isolation. Softer ones isolate better."),
        Size("stiffness_each_n_m", "Stiffest allowed, each", u.STIFFNESS, "Of one buffer, in vibration."),
        Size("damping_needed_ns_m", "Its damping, in all", u.DAMPING, "At the present loss factor or damping ratio."),
        Size("deflection_needed_m", "Its static deflection", u.DISPLACEMENT, "Under the frame's weight."),
        Size("mount_frequency_hz", "Its natural frequency", u.FREQUENCY, "Of the frame on the isolators alone."),
    ),
    BEARINGS: (
        _given("bearings", "Bearings on a shaft", u.COUNT, ""),
        _given("bearing_bore", "Bearing bore"),
        _given("bearing_rating", "Load rating", u.FORCE, "_n"),
        _given("bearing_outside", "Outside diameter"),
        _given("bearing_speed", "Speed limit", u.SHAFT_SPEED, "_hz"),
        _given("bearing_span", "Span"),
        Size("bearing_room_m", "Room in the housing", u.SIZE, "The greatest outside diameter that fits."),
        Size("shaft_stress_pa", "Shaft bending stress", u.MODULUS, "From the centrifugal force, which turns with it."),
        Size("shaft_safety", "Shaft safety in fatigue", u.NUMBER, "By Goodman's line, with the weights' shaking."),
        Size("bearing_load_n", "Load on a bearing", u.FORCE,
             "Its share of the force, times the load factor, at the setting that wears it fastest."),
        Size("rating_needed_n", "Load rating needed", u.FORCE, "The rating C that gives the wanted life."),
        Size("bearing_life_s", "L10 life", u.HOURS, "Nine bearings in ten outlast it."),
        Size("assumed_bearing_life_s", "L10 life, chosen bearing", u.HOURS, "Nine bearings in ten outlast it."),
    ),
    DRIVE: (
        Size("vibration_power_w", "Vibration power", u.POWER, "Lost in the ground and the isolators."),
        Size("friction_power_w", "Bearing friction", u.POWER, "Friction × force × half the bore × angular speed."),
        Size("drive_power_w", "Drive power", u.POWER,
             "Their sum over the efficiency, at the setting that takes most. Travel is not included."),
        Size("running_torque_n_m", "Running torque", u.TORQUE, "Mean, at the exciter's drive or the crank."),
        Size("starting_torque_n_m", "Torque for a timed start", u.TORQUE,
             "To carry the working load, and reach full speed in the start-up time of Design > Motion."),
        Size("drive_ratio", "Exciter / engine speed", u.NUMBER, "For an engine at 3600 rpm, which is assumed."),
        Size("motor_displacement_m3", "Displacement", u.MOTOR_VOLUME, "Of the motor, for each turn."),
        Size("relief_pressure_pa", "Relief pressure", u.HYDRAULIC_PRESSURE, "As typed, or usual for the size."),
        Size("working_pressure_pa", "Working pressure", u.HYDRAULIC_PRESSURE, "At the running torque."),
        Size("oil_flow_m3_s", "Oil flow", u.OIL_FLOW, "At the fastest setting, with leakage."),
        Size("hydraulic_power_w", "Hydraulic power", u.POWER, "Pressure × flow, at the setting that takes most."),
        Size("drive_torque_n_m", "Torque in run-up", u.TORQUE, "As typed, or that of the motor or the engine."),
        Size("exciter_inertia_kg_m2", "Exciter inertia", u.INERTIA, "As typed, or that of the weights."),
        Size("run_up_time_s", "Run-up time", u.TIME, "Simulated from rest, at the slowest setting.", "it stalls"),
        Size("stall_frequency_hz", "Stalls at", u.FREQUENCY, "The mean speed at which it hangs, 18 to 20 s on."),
        Size("run_up_swing_m", "Frame swing in run-up", u.DISPLACEMENT, "The furthest from rest, through resonance."),
    ),
    OPERATOR: (
        Size("frame_vibration_m_s2", "Weighted frame vibration", WEIGHTED,
             "RMS, vertical, at the worst setting. Of the machine itself if it has no frame."),
        Size("operator_vibration_m_s2", "At the seat or handle", WEIGHTED, "Through its spring, if it has one."),
        Size("daily_exposure_m_s2", "A(8), an estimate", WEIGHTED, "For the hours a day. No measurement."),
        Size("action_value_m_s2", "EU action value", WEIGHTED, "Directive 2002/44/EC."),
        Size("limit_value_m_s2", "EU limit value", WEIGHTED, "Directive 2002/44/EC."),
        Size("time_to_action_s", "Time to the action value", u.HOURS, "In one day.", "over 24 h"),
        Size("time_to_limit_s", "Time to the limit value", u.HOURS, "In one day.", "over 24 h"),
    ),
}
# fmt: on

NOTES = {
    DRUM: "The other mass is taken as a solid cylinder that fills the housing between the outer head plates.",
    BASE: "The plate is taken as flat steel of the machine's overall length and width.",
    WEIGHTS: "Each weight is a sector of a ring. Sizes left empty are solved for the highest and lowest amplitude.",
    MOUNTS: "Buffers work in simple shear. One as high as it is wide also bends, and is softer than shown.",
    DRIVE: "The run-up is on a constant torque, and counts only the upright motion.",
    BEARINGS: "The life is the basic rating life of ISO 281. Lubrication, heat and dirt are not allowed for.",
    OPERATOR: "A(8) is an estimate from the vertical motion of a rigid frame. It leaves out the engine, travel and "
    "the other two axes, and cannot replace a measurement.",
}
