"""Inputs for the falling-ball test."""

from dataclasses import replace
from typing import Annotated, Any, ClassVar

from ...core import units as u
from ...core.errors import InputError
from ...core.inputs import Inputs, Quantity, Text
from ..series import SOURCE, Record, Row, Rows, Samples

READING, BALL, ACCEPTANCE = "Reading", "Ball", "Acceptance"

# fmt: off
_TIME = Quantity("Contact time", "How long the ball presses on the ground.", kind=u.SHORT_TIME,
                 limits=(2e-4, 0.2), usual=(0.006, 0.04))
_MODULUS = Quantity("Modulus", "Young's modulus of the ground.", kind=u.MODULUS, limits=(1e4, 1e11), usual=(2e6, 6e7))
_WATER = Quantity("Water content", "Water per dry mass.", kind=u.PERCENT, limits=(0, 3), usual=(0.05, 0.25))
_POISSON = Quantity("Poisson's ratio", "Of the ground: about 0.3 for sand and 0.45 for wet clay.", READING,
                    kind=u.NUMBER, limits=(0, 0.5), usual=(0.2, 0.5))
_MARGIN = Quantity("", "", ACCEPTANCE, kind=u.PERCENT, limits=(0, 0.2), usual=(0, 0.04))


class Drop(Row):
    alternatives = (("contact_time", "modulus"),)
    starter: ClassVar[dict[str, Any]] = {"contact_time": 0.0165}

    name: Annotated[str, Text("Point", "Where the ball was dropped.")] = ""
    contact_time: Annotated[float | None, replace(_TIME, label="Time")] = None
    modulus: Annotated[float | None, _MODULUS] = None
    water_content: Annotated[float | None, replace(_WATER, label="Water")] = None

    def check(self) -> None:
        if self.contact_time is None and self.modulus is None:
            raise InputError("needs a contact time or a modulus")


class Specimen(Row):
    starter: ClassVar[dict[str, Any]] = {"water_content": 0.1, "optimum": 0.1, "modulus": 1.2e7}
    steps: ClassVar[dict[str, float]] = {"water_content": 0.01}

    water_content: Annotated[float, replace(_WATER, label="Water")]
    optimum: Annotated[float, replace(_WATER, label="Optimum", help="Optimum water content of the specimen's soil.")]
    modulus: Annotated[float, _MODULUS]


class FallingBall(Inputs):
    alternatives = (("contact_time", "modulus", "record"),)

    contact_time: Annotated[float | None, replace(_TIME, group=READING, blank="from the record or the modulus")] = None
    modulus: Annotated[float | None, replace(
        _MODULUS, help="Give it to predict the pulse on a known ground.", group=READING,
        blank="from the contact time or the record")] = None
    poisson_ratio: Annotated[float, _POISSON] = 0.35
    correction: Annotated[float, Quantity(
        "Correction", "Multiplies Hertz's modulus, since soil is not elastic. The paper does not print its own.",
        READING, kind=u.NUMBER, limits=(0.05, 20), usual=(0.5, 2))] = 1.0
    dent_diameter: Annotated[float | None, Quantity(
        "Dent diameter", "Of the print that the ball leaves. It sets the depth of influence.", READING,
        kind=u.DEPTH, limits=(1e-3, 2), usual=(0.05, 0.15), blank="Hertz's circle of contact")] = None
    lift: Annotated[float | None, Quantity(
        "Lift", "Thickness of the layer under test.", READING,
        kind=u.DEPTH, limits=(0.01, 10), usual=(0.1, 0.6), blank="not checked", optional=True)] = None
    optimum: Annotated[float | None, replace(
        _WATER, label="Optimum water", help="Of the fill. Needed only for readings that give a water content.",
        group=ACCEPTANCE, blank="water contents are not checked")] = None
    dry_margin: Annotated[float, replace(
        _MARGIN, label="Dry margin", help="How far below the optimum the water-content window starts.")] = 0.02
    wet_margin: Annotated[float, replace(
        _MARGIN, label="Wet margin", help="How far above the optimum the water-content window ends.")] = 0.01
    mass: Annotated[float, Quantity(
        "Mass", "Of the ball.", BALL, kind=u.MASS, limits=(0.1, 1000), usual=(5, 40))] = 19.1
    diameter: Annotated[float, Quantity(
        "Diameter", "Of its spherical face.", BALL, kind=u.DEPTH, limits=(0.02, 2), usual=(0.1, 0.4))] = 0.2
    height: Annotated[float, Quantity(
        "Drop height", "Free fall of the ball.", BALL, kind=u.DEPTH, limits=(0.01, 5), usual=(0.2, 1))] = 0.5
    ball_modulus: Annotated[float, replace(
        _MODULUS, label="Ball modulus", help="Young's modulus of the ball: steel unless given.", group=BALL,
        limits=(1e9, 1e12), usual=(7e10, 2.1e11))] = 2e11
    ball_poisson_ratio: Annotated[float, replace(_POISSON, help="Of the ball.", group=BALL)] = 0.3
    source: Annotated[str, SOURCE] = ""
    readings: Annotated[tuple[Drop, ...], Rows(
        "Readings", "Drops to pass or fail, each with a contact time or a modulus.", row=Drop, most=2000)] = ()
    specimens: Annotated[tuple[Specimen, ...], Rows(
        "Own specimens", "Moduli of your fill, compacted at several water contents. Without them, the paper's 18 "
        "specimens set the accepted moduli.", row=Specimen, most=500)] = ()
    record: Annotated[Record | None, Samples("Record", "Acceleration of the ball against time.")] = None
    # fmt: on

    def check(self) -> None:
        if self.dent_diameter is not None and self.dent_diameter > self.diameter:
            raise InputError(f"cannot be wider than the ball, {u.DEPTH.text(self.diameter)}", "dent_diameter")
