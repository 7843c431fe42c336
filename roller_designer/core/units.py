"""Kinds of quantity, and the unit in which each unit system shows them."""

import math
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import Enum

GRAVITY = 9.80665
WATER_DENSITY = 1000.0

_LB, _IN, _FT = 0.45359237, 0.0254, 0.3048
_LBF = _LB * GRAVITY


class UnitSystem(Enum):
    SI = "SI"
    US = "US customary"
    GRAVITATIONAL = "Gravitational"


# For a text that is given no units, such as an error raised deep in a check. The window and the commands set it.
MESSAGE_UNITS: ContextVar[UnitSystem] = ContextVar("message_units", default=UnitSystem.SI)
_SYSTEMS = tuple(UnitSystem)


@dataclass(frozen=True)
class Kind:
    """A kind of quantity. `units` maps its everyday units to SI; pint converts any other.

    The table spares start-up the half second that loading pint takes. A test holds it equal to pint.
    """

    name: str
    si: str
    shown: tuple[str, str, str]
    units: dict[str, float] = field(hash=False)

    def unit(self, system: UnitSystem = UnitSystem.SI) -> str:
        return self.shown[_SYSTEMS.index(system)]

    def factor(self, system: UnitSystem = UnitSystem.SI) -> float:
        """The SI value of one shown unit."""
        return self.units[self.unit(system)]

    def symbol(self, system: UnitSystem = UnitSystem.SI) -> str:
        """The shown unit as it is printed, such as kg/m³."""
        return self.unit(system).replace("^2", "²").replace("^3", "³").replace("*", "·").replace("deg", "°")

    def shown_as(self, si: str, us: str, gravitational: str) -> "Kind":
        return Kind(self.name, self.si, (si, us, gravitational), self.units)

    def text(self, value: float, system: UnitSystem | None = None, digits: int = 3) -> str:
        """An SI value as a rounded number with its unit."""
        system = system or MESSAGE_UNITS.get()
        return f"{number_text(value / self.factor(system), digits)} {self.symbol(system)}".strip().replace(" °", "°")

    def titled(self, label: str, system: UnitSystem | None = None) -> str:
        """An axis or column title, such as "Force (kN)"."""
        system = system or MESSAGE_UNITS.get()
        return f"{label} ({self.symbol(system)})" if self.symbol(system) else label


def number_text(value: float, digits: int = 3) -> str:
    """`digits` significant digits, but every digit before the point, and no needless exponent."""
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -6 <= magnitude < 12:
        return f"{value:.{digits}g}"
    text = f"{value:.{max(0, digits - 1 - magnitude)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def define_kind(name: str, si: str, shown: str, units: dict[str, float]) -> Kind:
    first, second, third = shown.split()
    return Kind(name, si, (first, second, third), {si: 1.0, **units})


NUMBER = Kind("number", "", ("", "", ""), {"": 1.0, "%": 0.01})
COUNT = Kind("whole number", "", ("", "", ""), {"": 1.0})
PERCENT = Kind("percentage", "", ("%", "%", "%"), {"%": 0.01})
ANGLE = define_kind("angle", "rad", "deg deg deg", {"deg": math.pi / 180, "mrad": 1e-3})
SMALL_ANGLE = ANGLE.shown_as("mrad", "mrad", "mrad")
MASS = define_kind("mass", "kg", "kg lb kg", {"t": 1e3, "lb": _LB})
DISTANCE = define_kind("length", "m", "m ft m", {"cm": 0.01, "mm": 1e-3, "in": _IN, "ft": _FT})
SIZE = DISTANCE.shown_as("mm", "in", "cm")
DEPTH = DISTANCE.shown_as("cm", "in", "cm")
DISPLACEMENT = DISTANCE.shown_as("mm", "in", "mm")
AREA = define_kind("area", "m^2", "m^2 ft^2 m^2", {"cm^2": 1e-4, "ft^2": _FT**2, "in^2": _IN**2})
VOLUME = define_kind("volume", "m^3", "m^3 yd^3 m^3", {"L": 1e-3, "in^3": _IN**3, "yd^3": 27 * _FT**3})
SWEPT_VOLUME = VOLUME.shown_as("L", "in^3", "L")
TIME = define_kind("time", "s", "s s s", {"ms": 1e-3, "min": 60.0, "h": 3600.0})
SHORT_TIME = TIME.shown_as("ms", "ms", "ms")
FREQUENCY = define_kind("frequency", "Hz", "Hz vpm cpm", {"cpm": 1 / 60, "vpm": 1 / 60, "rpm": 1 / 60})
SPEED = define_kind(
    "speed",
    "m/s",
    "m/min ft/min m/min",
    {"m/min": 1 / 60, "km/h": 1 / 3.6, "m/h": 1 / 3600, "ft/min": _FT / 60},
)
ACCELERATION = define_kind("acceleration", "m/s^2", "m/s^2 ft/s^2 m/s^2", {"ft/s^2": _FT})
FORCE = define_kind("force", "N", "kN lbf kgf", {"kN": 1e3, "kgf": GRAVITY, "tf": 1e3 * GRAVITY, "lbf": _LBF})
MOMENT = define_kind("eccentric moment", "kg*m", "kg*m lb*in kg*cm", {"kg*cm": 0.01, "lb*in": _LB * _IN})
INERTIA = define_kind("moment of inertia", "kg*m^2", "kg*m^2 lb*ft^2 kg*m^2", {"lb*ft^2": _LB * _FT**2})
TORQUE = define_kind("torque", "N*m", "N*m lbf*ft kgf*m", {"kN*m": 1e3, "lbf*ft": _LBF * _FT, "kgf*m": GRAVITY})
LARGE_TORQUE = TORQUE.shown_as("kN*m", "lbf*ft", "kgf*m")
TORSIONAL_STIFFNESS = define_kind(
    "torsional stiffness",
    "N*m/rad",
    "kN*m/rad lbf*ft/rad kgf*m/rad",
    {"kN*m/rad": 1e3, "lbf*ft/rad": _LBF * _FT, "kgf*m/rad": GRAVITY},
)
TORSIONAL_DAMPING = define_kind(
    "torsional damping",
    "N*m*s/rad",
    "N*m*s/rad lbf*ft*s/rad kgf*m*s/rad",
    {"kN*m*s/rad": 1e3, "lbf*ft*s/rad": _LBF * _FT, "kgf*m*s/rad": GRAVITY},
)
STIFFNESS = define_kind(
    "stiffness",
    "N/m",
    "kN/m lbf/in kgf/cm",
    {"kN/m": 1e3, "MN/m": 1e6, "kgf/cm": 100 * GRAVITY, "lbf/in": _LBF / _IN, "kip/in": 1e3 * _LBF / _IN},
)
GROUND_STIFFNESS = STIFFNESS.shown_as("MN/m", "kip/in", "kgf/cm")
DAMPING = define_kind(
    "damping",
    "N*s/m",
    "kN*s/m lbf*s/in kgf*s/cm",
    {"kN*s/m": 1e3, "kgf*s/cm": 100 * GRAVITY, "lbf*s/in": _LBF / _IN},
)
PRESSURE = define_kind(
    "pressure",
    "Pa",
    "kPa psi kgf/cm^2",
    {"kPa": 1e3, "MPa": 1e6, "kgf/cm^2": 1e4 * GRAVITY, "psi": _LBF / _IN**2},
)
MODULUS = PRESSURE.shown_as("MPa", "psi", "kgf/cm^2")
SUBGRADE_MODULUS = define_kind(
    "subgrade modulus",
    "N/m^3",
    "MN/m^3 lbf/in^3 kgf/cm^3",
    {"MN/m^3": 1e6, "kgf/cm^3": 1e6 * GRAVITY, "lbf/in^3": _LBF / _IN**3},
)
DENSITY = define_kind(
    "density", "kg/m^3", "kg/m^3 lb/ft^3 g/cm^3", {"g/cm^3": 1e3, "t/m^3": 1e3, "lb/ft^3": _LB / _FT**3}
)
ENERGY = define_kind("energy", "J", "J ft*lbf kgf*m", {"kJ": 1e3, "ft*lbf": _FT * _LBF, "kgf*m": GRAVITY})
POWER = define_kind("power", "W", "kW hp kW", {"kW": 1e3, "hp": 550 * _FT * _LBF})
HOURS = TIME.shown_as("h", "h", "h")
MINUTES = TIME.shown_as("min", "min", "min")
MONEY = Kind("amount of money", "", ("", "", ""), {"": 1.0})
OUTPUT = define_kind(
    "volume per time", "m^3/s", "m^3/h yd^3/h m^3/h", {"m^3/h": 1 / 3600, "yd^3/h": 27 * _FT**3 / 3600}
)
FUEL_FLOW = define_kind("volume per time", "m^3/s", "L/h gal/h L/h", {"L/h": 1 / 3.6e6, "gal/h": 231 * _IN**3 / 3600})
LINEAR_LOAD = define_kind("linear load", "kg/m", "kg/cm lb/in kg/cm", {"kg/cm": 100.0, "lb/in": _LB / _IN})
HYDRAULIC_PRESSURE = define_kind("pressure", "Pa", "bar psi kgf/cm^2", {**PRESSURE.units, "bar": 1e5})
MOTOR_VOLUME = define_kind("volume", "m^3", "cm^3 in^3 cm^3", {**VOLUME.units, "cm^3": 1e-6})
OIL_FLOW = define_kind(
    "volume per time", "m^3/s", "L/min gal/min L/min", {"L/min": 1 / 6e4, "gal/min": 231 * _IN**3 / 60}
)
SHAFT_SPEED = FREQUENCY.shown_as("rpm", "rpm", "rpm")
WARMING = define_kind("temperature rise", "K", "K K K", {})
