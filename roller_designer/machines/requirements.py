"""The inputs of a machine's [machine.requirements] table: its limits, and the tolerances it is built to."""

from typing import Annotated

from ..core import units as u
from ..core.inputs import Inputs, Quantity

LIMITS, TOLERANCES, TRIALS = "Limits", "Tolerances", "Trials"
WEIGHTED = u.ACCELERATION.shown_as("m/s^2", "m/s^2", "m/s^2")  # exposure values are metric everywhere


def _tolerance(label: str, of: str, most: float) -> Quantity:
    help = f"{of} Nineteen machines in twenty lie within this share of the design's value."
    return Quantity(label, help, TOLERANCES, kind=u.PERCENT, limits=(0, most), usual=(0, most / 2))


# fmt: off
class Requirements(Inputs):
    alternatives = (("jump_reserve", "jump_modulus"),)

    jump_reserve: Annotated[float | None, Quantity(
        "Jump reserve", "By how much the ground may stiffen before every setting jumps.", LIMITS,
        kind=u.PERCENT, limits=(0, 20), usual=(0, 1), blank="10 %, unless a modulus is given")] = None
    jump_modulus: Annotated[float | None, Quantity(
        "No jump up to", "Young's modulus of the stiffest ground on which some setting must not jump.", LIMITS,
        kind=u.MODULUS, limits=(1e6, 2e9), usual=(2e7, 2e8), blank="the design's ground plus the reserve")] = None
    high_jump_modulus: Annotated[float | None, Quantity(
        "High up to", "The same for the highest amplitude, of a machine that has a lower one to switch to.", LIMITS,
        kind=u.MODULUS, limits=(1e6, 2e9), usual=(1e7, 1e8), blank="25 MPa, a lift in its first passes")] = None
    resonance_gap: Annotated[float, Quantity(
        "From resonance", "Least distance of a working frequency from a resonance peak, as a share of that.", LIMITS,
        kind=u.PERCENT, limits=(0.001, 20), usual=(0.05, 1))] = 0.15
    frame_vibration: Annotated[float | None, Quantity(
        "Frame vibration", "Most weighted RMS acceleration of the frame, before any seat or handle.", LIMITS,
        kind=WEIGHTED, limits=(0.01, 1e4), usual=(0.5, 30), blank="usual for the kind of machine")] = None
    buffer_strain: Annotated[float, Quantity(
        "Buffer strain", "Most shear strain of the rubber, from sag and vibration together.", LIMITS,
        kind=u.PERCENT, limits=(0.01, 5), usual=(0.15, 0.6))] = 0.35
    buffer_warming: Annotated[float, Quantity(
        "Buffer warming", "Most by which the rubber's core may be warmer than its surface.", LIMITS,
        kind=u.WARMING, limits=(1, 1000), usual=(20, 100))] = 60.0
    run_up_time: Annotated[float, Quantity(
        "Run-up time", "Longest that the exciter may take to reach its speed.", LIMITS,
        kind=u.TIME, limits=(0.05, 19), usual=(1, 8))] = 4.0
    exposure: Annotated[float | None, Quantity(
        "Daily exposure", "Most A(8) at the seat or handle.", LIMITS,
        kind=WEIGHTED, limits=(0.01, 1e3), usual=(0.3, 6), blank="the limit value of Directive 2002/44/EC")] = None
    power: Annotated[float | None, Quantity(
        "Power", "Most that the engine can spare for the vibration.", LIMITS,
        kind=u.POWER, limits=(1, 5e6), usual=(1e3, 1e5), blank="a share of the engine's power")] = None

    rubber_tolerance: Annotated[float, _tolerance("Rubber or springs", "Of their stiffness.", 1)] = 0.15
    mass_tolerance: Annotated[float, _tolerance("Masses", "Of the vibrating mass and the frame, each.", 0.3)] = 0.03
    moment_tolerance: Annotated[float, _tolerance("Moment or stroke", "Of an eccentric, or of a rammer.", 0.3)] = 0.03
    frequency_tolerance: Annotated[float, _tolerance("Frequency", "Of the exciter.", 0.3)] = 0.02
    ground_tolerance: Annotated[float, _tolerance("Ground stiffness", "Of the soil's spring.", 2)] = 0.3
    damping_tolerance: Annotated[float, _tolerance("Ground damping", "Of the soil's damping.", 1)] = 0.2
    trials: Annotated[int, Quantity(
        "Machines tried", "Number of machines drawn at random, each on its own ground.", TRIALS,
        kind=u.COUNT, limits=(20, 10_000), usual=(100, 2000))] = 200
    seed: Annotated[int, Quantity(
        "Seed", "The same seed draws the same machines.", TRIALS, kind=u.COUNT, limits=(0, 1e9), usual=(0, 100))] = 1
    # fmt: on

    def derived(self, key: str) -> float | None:
        return 0.1 if key == "jump_reserve" and self.jump_modulus is None else None
