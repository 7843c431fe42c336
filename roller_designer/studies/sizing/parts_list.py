"""What to order or to have made, for one machine."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...core import units as u
from ...machines.parts.inputs import BEARINGS, DRIVE
from ...machines.parts.shapes import Base, Drum
from ..response.variables import rounded
from .sizes import Sized


class Item(NamedTuple):
    part: str
    number: int
    description: str
    mass: float | None  # of one
    is_assumed: bool
    source: str = ""


def parts_list(drums: Sequence[Sized], units: u.UnitSystem) -> list[Item]:
    return [
        item._replace(
            part=f"{item.part}, {sized.drum.lower()}" if len(drums) > 1 else item.part, number=item.number * sized.alike
        )
        for sized in drums
        for item in (*_made(sized, units), *_bought(sized, units))
    ]


def parts_table(found: Sequence[tuple[str, Sequence[Sized]]], units: u.UnitSystem) -> list[list[str | float | None]]:
    """Of machines by name, with a header."""
    rows = ([name, *parts_cells(item, units)] for name, drums in found for item in parts_list(drums, units))
    return [["Machine", *parts_header(units)], *rows]


def parts_header(units: u.UnitSystem) -> list[str]:
    return ["Part", "Number", "Description", u.MASS.titled("Mass, each", units), "Basis", "Source"]


def parts_cells(item: Item, units: u.UnitSystem) -> list[str | float | None]:
    mass = item.mass and rounded(item.mass / u.MASS.factor(units), 4)
    return [
        item.part,
        item.number,
        item.description,
        mass,
        "chosen for you" if item.is_assumed else "given",
        item.source,
    ]


def _sizes(units: u.UnitSystem, *sizes: float) -> str:
    return " × ".join(u.number_text(size / u.SIZE.factor(units), 4) for size in sizes) + f" {u.SIZE.symbol(units)}"


def _made(sized: Sized, units: u.UnitSystem) -> Iterator[Item]:
    body, weights, assumed = sized.assembly.body, sized.assembly.weights, sized.assembly.is_assumed
    if isinstance(body, Drum):
        tube = f"Steel tube, Ø {_sizes(units, body.diameter, body.shell_thickness, body.width)}"
        yield Item("Drum shell", 1, tube, body.shell.mass, assumed("shell_thickness"))
        ring = f"Steel ring, Ø {_sizes(units, 2 * body.inner_radius, body.head_plate_thickness)}"
        ring += f", bore {_sizes(units, body.housing_diameter)}"
        yield Item("Head plate", body.head_plates, ring, body.plates[0].mass, assumed("head_plate_thickness"))
    elif isinstance(body, Base):
        plate = f"Steel plate, {_sizes(units, body.length, body.width, body.base_thickness)}"
        yield Item("Base plate", 1, plate, body.plate_mass, assumed("base_thickness"))
    if weights:
        for name, each in (("Fixed weight", weights.fixed), ("Reversing weight", weights.reversing)):
            radii = f"R {_sizes(units, each.outer_radius)} and {_sizes(units, each.inner_radius)}"
            sector = f"Sector of {u.ANGLE.text(each.angle)}, {radii}, {_sizes(units, each.thickness)} thick"
            if each.thickness:
                yield Item(name, weights.sets * weights.shafts, sector, each.mass, assumed("thickness"))


def _bought(sized: Sized, units: u.UnitSystem) -> Iterator[Item]:
    assembly, names = sized.assembly, sized.names
    parts, mounted, buffers = assembly.parts, assembly.mounting, assembly.buffers
    if mounted and assembly.weights:
        bearing, shafts, is_assumed = mounted.bearing, assembly.weights.shafts, bool(names[BEARINGS][2])
        steel = f"Steel of {u.MODULUS.text(parts.shaft_strength, units)}, Ø {_sizes(units, bearing.bearing_bore)}"
        yield Item("Exciter shaft", shafts, steel, None, is_assumed)
        sizes = _sizes(units, *filter(None, (bearing.bearing_bore, bearing.bearing_outside, bearing.bearing_width)))
        text = f"{bearing.name}: {sizes}, C = {u.FORCE.text(bearing.bearing_rating, units)}"
        yield Item("Bearing", shafts * mounted.per_shaft, text, bearing.mass, is_assumed, bearing.source)
    if buffers:
        rubber = f"Rubber, Ø {_sizes(units, buffers.buffer_diameter, buffers.buffer_height)}"
        rubber += (
            f", {buffers.buffer_hardness:g} Shore A, {u.STIFFNESS.text(buffers.stiffness / buffers.isolators, units)}"
        )
        yield Item("Buffer", buffers.isolators, rubber, None, assembly.is_assumed("buffer_diameter"))
    if DRIVE in names:
        label, text, origin = names[DRIVE]
        motor = sized.drive and sized.drive.motor
        if motor:
            relief = u.HYDRAULIC_PRESSURE.text(sized.values["relief_pressure_pa"] or 0, units)
            text += f": {motor.kind}, {u.MOTOR_VOLUME.text(motor.displacement, units)}, relief at {relief}"
        elif ratio := sized.values.get("drive_ratio"):
            text += f", {u.number_text(ratio)} turns for each of the engine"
        yield Item(label, 1, text, None, bool(origin), motor.source if motor else "")
    if parts.seat_frequency and sized.vibration:
        spring = f"Sprung at {u.FREQUENCY.text(parts.seat_frequency)}, damping ratio {parts.seat_damping_ratio:g}"
        name = "Seat" if assembly.machine.traits.is_ridden else "Handle"
        if not sized.drum:
            yield Item(name, 1, spring, None, assembly.is_assumed("seat_frequency"))
