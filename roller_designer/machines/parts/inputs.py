"""The inputs of a machine's [machine.parts] table. A size left blank is chosen to suit the machine."""

import math
from dataclasses import replace
from typing import Annotated

from ...core import units as u
from ...core.errors import InputError, quoted
from ...core.inputs import Choice, Inputs, Keys, ListedText, Quantity, Switch, suggestion
from . import catalogue

DRUM, BASE, WEIGHTS = "Drum", "Base plate", "Weights"
MOUNTS, BEARINGS, DRIVE, OPERATOR = "Buffers", "Bearings", "Drive", "Operator"
HIGH, LOW = "high", "low"

# fmt: off
SECOND_WEIGHT = Quantity("Reversing share", "The reversing weight's thickness over the fixed one's. 0 leaves it out.",
                         WEIGHTS, kind=u.PERCENT, limits=(0, 1), usual=(0, 1))
BUFFER_COUNT = Quantity("Number", "Of buffers under one drum's share of the frame, which they carry equally.", MOUNTS,
                        kind=u.COUNT, limits=(1, 200), usual=(4, 24))


class SharedParts(Inputs):
    """The inputs that a design's [sizing] table can also give, for all its machines at once."""

    outer_radius: Annotated[float | None, Quantity(
        "Outer radius", "Of a weight, which is a sector of a ring.", WEIGHTS,
        kind=u.SIZE, limits=(2e-3, 2), usual=(0.03, 0.3), blank="to suit the machine's eccentric moment")] = None
    inner_radius: Annotated[float | None, Quantity(
        "Inner radius", "Of the hub, which is balanced and adds no moment.", WEIGHTS,
        kind=u.SIZE, limits=(0, 1), usual=(0, 0.1), blank="a quarter of the outer radius")] = None
    sector_angle: Annotated[float, Quantity(
        "Sector angle", "A half ring, 180°, gives the most moment for its radius.", WEIGHTS,
        kind=u.ANGLE, limits=(math.radians(10), math.radians(350)), usual=(math.pi / 3, math.pi))] = math.pi
    thickness: Annotated[float | None, Quantity(
        "Fixed weight", "Its thickness, along the shaft.", WEIGHTS,
        kind=u.SIZE, limits=(1e-4, 5), usual=(0.01, 0.3), blank="what gives the highest amplitude")] = None
    weight_density: Annotated[float, Quantity(
        "Density", "Of the weights: 7850 kg/m³ for steel.", WEIGHTS,
        kind=u.DENSITY, limits=(500, 25e3), usual=(7000, 11400))] = 7850.0
    phase: Annotated[float, Quantity(
        "Phase", "Angle between the two weights at the high amplitude. At 0 they are in line.", WEIGHTS,
        kind=u.ANGLE, limits=(0, math.pi), usual=(0, math.pi))] = 0.0
    efficiency: Annotated[float, Quantity(
        "Efficiency", "From the engine to the exciter's shaft.", DRIVE,
        kind=u.PERCENT, limits=(0.05, 1), usual=(0.6, 0.95))] = 0.8
    bearings: Annotated[int, Quantity(
        "Bearings", "Number on each shaft, which share its centrifugal force equally.", BEARINGS,
        kind=u.COUNT, limits=(1, 32), usual=(2, 8))] = 2
    bearing_type: Annotated[str, Choice(
        "Bearing type", "Sets the exponent of the life equation: 10/3 or 3.", BEARINGS,
        options=(("roller", "Roller"), ("ball", "Ball")))] = "roller"
    bearing_bore: Annotated[float | None, Quantity(
        "Bore", "Of a bearing. It sets the friction torque.", BEARINGS,
        kind=u.SIZE, limits=(2e-3, 1), usual=(0.02, 0.15), blank="that of the bearing")] = None
    bearing_friction: Annotated[float, Quantity(
        "Friction", "Coefficient of friction at the bore, without seals or oil churning.", BEARINGS,
        kind=u.NUMBER, limits=(0, 0.1), usual=(0.001, 0.006))] = 0.002
    load_factor: Annotated[float, Quantity(
        "Load factor", "Multiplies the centrifugal force, to allow for impacts.", BEARINGS,
        kind=u.NUMBER, limits=(1, 5), usual=(1, 2))] = 1.2
    bearing_rating: Annotated[float | None, Quantity(
        "Load rating", "Basic dynamic load rating C of one bearing, from its catalogue.", BEARINGS,
        kind=u.FORCE, limits=(10, 1e8), usual=(1e4, 1.5e6), blank="that of the bearing")] = None
    wanted_life: Annotated[float, Quantity(
        "Wanted life", "Hours of vibration that nine bearings in ten should outlast.", BEARINGS,
        kind=u.HOURS, limits=(3600, 3.6e9), usual=(1.8e6, 3.6e7))] = 2000 * 3600.0
    wanted_isolation: Annotated[float, Quantity(
        "Wanted isolation", "Share of the amplitude that should not reach the frame.", MOUNTS,
        kind=u.PERCENT, limits=(0.01, 0.999), usual=(0.7, 0.99))] = 0.95
    weighting: Annotated[str, Choice(
        "Weighting", "By type: whole-body for rollers, and hand-arm for plates and rammers.", OPERATOR,
        options=(("by_type", "By machine type"), ("whole_body", "Whole-body (Wk)"), ("hand_arm", "Hand-arm (Wh)")),
    )] = "by_type"
    operator_share: Annotated[float, Quantity(
        "Share passed on", "A further factor on what the seat or handle passes on, as from a measurement.", OPERATOR,
        kind=u.PERCENT, limits=(0.01, 5), usual=(0.1, 1.2))] = 1.0
    daily_exposure: Annotated[float, Quantity(
        "Hours a day", "Time for which one person works with the vibration on.", OPERATOR,
        kind=u.HOURS, limits=(36, 86400), usual=(1800, 28800))] = 4 * 3600.0
    # fmt: on

    def check(self) -> None:
        if self.outer_radius and self.inner_radius and self.inner_radius >= self.outer_radius:
            raise InputError(f"must be less than the outer radius, {u.SIZE.text(self.outer_radius)}", "inner_radius")


# fmt: off
class Parts(SharedParts):
    alternatives = (("second_thickness", "second_weight"),)

    shell_thickness: Annotated[float | None, Quantity(
        "Shell thickness", "Of the drum's steel shell.", DRUM,
        kind=u.SIZE, limits=(5e-4, 0.3), usual=(0.008, 0.05), blank="what makes it 58 % of the vibrating mass")] = None
    head_plates: Annotated[int, Quantity(
        "Head plates", "Number of discs welded into the shell, evenly spaced.", DRUM,
        kind=u.COUNT, limits=(2, 8), usual=(2, 4))] = 2
    head_plate_thickness: Annotated[float | None, Quantity(
        "Plate thickness", "Of each head plate.", DRUM,
        kind=u.SIZE, limits=(5e-4, 0.3), usual=(0.008, 0.05), blank="what makes them 18 % of the vibrating mass",
    )] = None
    head_plate_spacing: Annotated[float | None, Quantity(
        "Plate spacing", "Between the middles of the two outer head plates.", DRUM,
        kind=u.SIZE, limits=(0.01, 10), usual=(0.3, 2), blank="0.7 of the drum's width")] = None
    housing_diameter: Annotated[float | None, Quantity(
        "Housing diameter", "Of the exciter's housing, which passes through the head plates.", DRUM,
        kind=u.SIZE, limits=(0.005, 4), usual=(0.15, 0.8), blank="0.4 of the drum's diameter")] = None
    base_thickness: Annotated[float | None, Quantity(
        "Thickness", "Of the steel base plate, over its whole length and width.", BASE,
        kind=u.SIZE, limits=(5e-4, 0.5), usual=(0.005, 0.03), blank="usual for the vibrating mass")] = None
    other_mass: Annotated[float | None, Quantity(
        "Other mass", "All else that vibrates: the exciter with its weights, housing and bearings, ribs and pads.",
        kind=u.MASS, limits=(0, 1e5), usual=(5, 2500), blank="the rest of the vibrating mass")] = None
    body_drives: Annotated[bool, Switch(
        "Drive the model", "The vibrating mass and its inertias follow from these sizes.")] = False

    second_thickness: Annotated[float | None, Quantity(
        "Reversing weight", "Thickness of the weight that swings over when the shaft reverses.", WEIGHTS,
        kind=u.SIZE, limits=(0, 5), usual=(0.005, 0.2), blank="from the reversing share")] = None
    second_weight: Annotated[float | None, replace(
        SECOND_WEIGHT, blank="what gives the lowest amplitude, or 100 % if there is only one")] = None
    shafts: Annotated[int | None, Quantity(
        "Shafts", "They share the moment equally. A directed or oscillating exciter has two.", WEIGHTS,
        kind=u.COUNT, limits=(1, 4), usual=(1, 2), blank="what the kind of exciter needs")] = None
    weight_sets: Annotated[int, Quantity(
        "Sets on a shaft", "Equal pairs of a fixed and a reversing weight, such as one at each bearing.", WEIGHTS,
        kind=u.COUNT, limits=(1, 8), usual=(1, 4))] = 1
    weights_drive: Annotated[bool, Switch(
        "Drive the model", "The eccentric moment of every setting follows from these sizes.", WEIGHTS)] = False
    working_amplitude: Annotated[str, Choice(
        "Working amplitude", "Which of the weights' two moments the working setting has, while they drive.", WEIGHTS,
        options=((HIGH, "High"), (LOW, "Low")))] = HIGH

    isolators: Annotated[int | None, replace(BUFFER_COUNT, blank="an even number, each carrying about 220 kg")] = None
    buffer_diameter: Annotated[float | None, Quantity(
        "Diameter", "Of a round rubber buffer, which works in shear.", MOUNTS,
        kind=u.SIZE, limits=(3e-3, 2), usual=(0.03, 0.25), blank="a stock size that gives the stiffness")] = None
    buffer_height: Annotated[float | None, Quantity(
        "Height", "Of the rubber between its two steel plates.", MOUNTS,
        kind=u.SIZE, limits=(2e-3, 2), usual=(0.02, 0.15), blank="a stock size, or to suit the diameter")] = None
    buffer_hardness: Annotated[float, Quantity(
        "Hardness, Shore A", "Of the rubber. It sets the shear modulus.", MOUNTS,
        kind=u.NUMBER, limits=(20, 90), usual=(40, 75))] = 60.0
    dynamic_factor: Annotated[float, Quantity(
        "Dynamic factor", "Stiffness in vibration over that under a steady load, from the rubber's maker.", MOUNTS,
        kind=u.NUMBER, limits=(1, 4), usual=(1, 1.8))] = 1.3
    buffers_drive: Annotated[bool, Switch(
        "Drive the model", "The isolators' stiffness follows from these buffers.", MOUNTS)] = False
    bearing: Annotated[str, ListedText(
        "Bearing", "From the catalogue, such as NU 2320. Left out, the lightest that will do. For one of your own, "
        "type its bore and load rating, and then its name.", BEARINGS,
        names=lambda: [each.name for each in catalogue.bearings()])] = ""
    bearing_outside: Annotated[float | None, Quantity(
        "Outside diameter", "Of a bearing. It must fit the housing.", BEARINGS,
        kind=u.SIZE, limits=(4e-3, 2), usual=(0.05, 0.35), blank="that of the bearing")] = None
    bearing_speed: Annotated[float | None, Quantity(
        "Speed limit", "Of a bearing, from its catalogue.", BEARINGS,
        kind=u.SHAFT_SPEED, limits=(1, 2000), usual=(30, 250), blank="that of the bearing")] = None
    bearing_span: Annotated[float | None, Quantity(
        "Span", "Between the middles of the two bearings that carry a set of weights.", BEARINGS,
        kind=u.SIZE, limits=(5e-3, 10), usual=(0.05, 1.5), blank="just clear of the weights")] = None
    shaft_strength: Annotated[float, Quantity(
        "Shaft strength", "Tensile strength of its steel. The shaft is as thick as the bore.", BEARINGS,
        kind=u.MODULUS, limits=(2e8, 2.5e9), usual=(5e8, 1.2e9))] = 9e8
    motor: Annotated[str, ListedText(
        "Motor", "A hydraulic motor from the catalogue. Left out, the smallest that will do. For another, type its "
        "torque.", DRIVE, names=lambda: [each.name for each in catalogue.motors()])] = ""
    relief_pressure: Annotated[float | None, Quantity(
        "Relief pressure", "Across the motor while it runs up.", DRIVE,
        kind=u.HYDRAULIC_PRESSURE, limits=(1e6, 6e7), usual=(1.5e7, 4.2e7), blank="usual for the size")] = None
    drive_torque: Annotated[float | None, Quantity(
        "Drive torque", "At the exciter's shaft, while it runs up.", DRIVE,
        kind=u.TORQUE, limits=(1e-3, 1e6), usual=(5, 1200), blank="from the motor, or from the engine")] = None
    exciter_inertia: Annotated[float | None, Quantity(
        "Exciter inertia", "Of all that turns with the weights, about their shafts.", DRIVE,
        kind=u.INERTIA, limits=(1e-6, 1e4), usual=(0.002, 3), blank="from the weights")] = None
    seat_frequency: Annotated[float | None, Quantity(
        "Seat or handle", "Its natural frequency on its own spring, with the operator. Seats have 1.3 to 2.5 Hz.",
        OPERATOR, kind=u.FREQUENCY, limits=(0.3, 200), usual=(1, 10), blank="rigid", optional=True)] = None
    seat_damping_ratio: Annotated[float, Quantity(
        "Its damping ratio", "Seats have 0.25 to 0.5.", OPERATOR,
        kind=u.NUMBER, limits=(0.01, 3), usual=(0.05, 0.6))] = 0.35
    assumed: Annotated[tuple[str, ...], Keys("Assumed", "The keys whose values are estimates.")] = ()
    # fmt: on

    def check(self) -> None:
        super().check()
        if self.motor and not catalogue.motor_named(self.motor):
            advice = suggestion(self.motor, [each.name for each in catalogue.motors()])
            raise InputError(f"{quoted(self.motor)} is not in the catalogue; {advice}", "motor")
        is_described = self.bearing_bore and self.bearing_rating
        if self.bearing and not catalogue.bearing_named(self.bearing) and not is_described:
            cause = "is not in the catalogue. For a bearing of your own, first give its bore and its load rating"
            raise InputError(f"{quoted(self.bearing)} {cause}", "bearing")

    @property
    def is_own(self) -> bool:
        """True if someone has entered any of them, and they are not all estimates."""
        return bool(self.model_fields_set - {"assumed", *self.assumed})
