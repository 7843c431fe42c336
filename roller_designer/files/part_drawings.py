"""The drum or base plate and the weights as a dimensioned DXF, in millimetres and full size."""

import io
import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..machines.parts.shapes import Base, Drum, Sector
from ..studies.sizing.sizes import Sized
from .saving import write_whole

MM = 1000.0
SHELL, HEAD_PLATE, SECTION, BASE_PLATE = "SHELL", "HEAD_PLATE", "SECTION", "BASE_PLATE"  # layers
FIXED_WEIGHT, REVERSING_WEIGHT, DIMENSIONS, NOTES = "FIXED_WEIGHT", "REVERSING_WEIGHT", "DIMENSIONS", "NOTES"
_LETTERS_ACROSS = 32  # of a part, which sets the height of its lettering


class _Row:
    """Views side by side, standing on one line. Each is drawn about its own centre."""

    def __init__(self, space: Any, middle: float) -> None:
        self._space, self._middle, self._left = space, middle, 0.0
        self._x = self._letter = 0.0

    def start(self, width: float, height: float, lines: Sequence[str], size: float = 0.0) -> None:
        self._letter = (size or max(width, height)) / _LETTERS_ACROSS
        across = max(width + 10 * self._letter, 0.9 * self._letter * max(map(len, lines)))
        self._x, self._left = self._left + across / 2, self._left + across + 4 * self._letter
        for number, line in enumerate(lines):
            self.text(
                line, -across / 2 + 2 * self._letter, -height / 2 - (7 + 1.8 * number) * self._letter, self._letter
            )

    def _at(self, x: float, y: float) -> tuple[float, float]:
        return self._x + x, self._middle + y

    def text(self, text: str, x: float, y: float, height: float) -> None:
        plain = re.sub(r"[\x00-\x1f^\\]", " ", text).replace("%%", "% %")[:200]  # CAD programs act on these
        self._space.add_text(plain, height=height, dxfattribs={"layer": NOTES, "insert": self._at(x, y)})

    def outline(self, corners: Sequence[tuple[float, float, float]], layer: str) -> None:
        """The third figure of a corner is the bulge of the edge that follows it."""
        points = [(*self._at(x, y), bulge) for x, y, bulge in corners]
        self._space.add_lwpolyline(points, format="xyb", close=True, dxfattribs={"layer": layer})

    def box(self, x: float, y: float, width: float, height: float, layer: str) -> None:
        signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
        self.outline([(x + a * width / 2, y + b * height / 2, 0) for a, b in signs], layer)

    def circle(self, diameter: float, layer: str) -> None:
        self._space.add_circle(self._at(0, 0), diameter / 2, dxfattribs={"layer": layer})

    def _style(self) -> dict[str, Any]:
        sizes = {"dimtxt": self._letter, "dimasz": self._letter, "dimgap": self._letter / 3, "dimexe": self._letter / 2}
        override = sizes | {"dimlfac": 1, "dimdec": 1, "dimzin": 8, "dimdsep": ord("."), "dimtad": 1, "dimblk": ""}
        return {"dimstyle": "Standard", "override": override | {"dimtsz": 0}, "dxfattribs": {"layer": DIMENSIONS}}

    def measure(
        self,
        first: tuple[float, float],
        second: tuple[float, float],
        beside: float,
        prefix: str = "",
        aside: float = 0.0,
    ) -> None:
        """Its line lies so many letters to the left of the way from `first` to `second`.

        A figure too long for its line stands clear of a point that lies `aside` from the middle.
        """
        ends = self._at(*first), self._at(*second)
        line = self._space.add_aligned_dim(*ends, beside * self._letter, text=f"{prefix}<>", **self._style())
        if aside:
            line.shift_text(-aside - 3 * self._letter, 0)
        line.render()

    def measure_angle(self, radius: float, start: float, stop: float) -> None:
        angles = math.degrees(start), math.degrees(stop)
        self._space.add_angular_dim_cra(self._at(0, 0), radius, *angles, 2.5 * self._letter, **self._style()).render()


def _ring(row: _Row, outside: float, bore: float, layer: str, lines: Sequence[str]) -> None:
    row.start(outside, outside, lines)
    for diameter, beside in ((outside, 0), (bore, 1)):
        row.circle(diameter, layer)
        gap = (outside / 2) * _LETTERS_ACROSS / outside + 2
        row.measure((-diameter / 2, 0), (diameter / 2, 0), -gap - 1 if beside else gap, "%%c")


def _drum(row: _Row, drum: Drum) -> None:
    outside, inside, width, bore = (
        MM * size for size in (drum.diameter, 2 * drum.inner_radius, drum.width, drum.housing_diameter)
    )
    wall, plate, spacing = (
        MM * size for size in (drum.shell_thickness, drum.head_plate_thickness, drum.head_plate_spacing)
    )
    row.start(width, outside, ["DRUM, SECTION", f"Shell {wall:g} thick, head plates {plate:g} thick"], outside)
    for side in (-1, 1):
        row.box(0, side * (outside - wall) / 2, width, wall, SECTION)
        for tube in drum.plates:
            row.box(MM * tube.offset, side * (inside + bore) / 4, plate, (inside - bore) / 2, SECTION)
    row.measure((-width / 2, outside / 2), (width / 2, outside / 2), 2)
    row.measure((-spacing / 2, -outside / 2), (spacing / 2, -outside / 2), -3)
    row.measure((-width / 2, -outside / 2), (-width / 2, outside / 2), 2, "%%c")
    _ring(row, outside, inside, SHELL, ["SHELL, 1 off", f"{width:g} long, {drum.shell.mass:.1f} kg"])
    lines = [f"HEAD PLATE, {drum.head_plates} off", f"{plate:g} thick, {drum.plates[0].mass:.1f} kg each"]
    _ring(row, inside, bore, HEAD_PLATE, lines)


def _base(row: _Row, base: Base) -> None:
    length, width = MM * base.length, MM * base.width
    row.start(length, width, ["BASE PLATE, 1 off", f"{MM * base.base_thickness:g} thick, {base.plate_mass:.2f} kg"])
    row.box(0, 0, length, width, BASE_PLATE)
    row.measure((-length / 2, width / 2), (length / 2, width / 2), 2)
    row.measure((-length / 2, -width / 2), (-length / 2, width / 2), 2)


def _weight(row: _Row, weight: Sector, layer: str, count: int, size: float) -> None:
    outer, inner, bulge = MM * weight.outer_radius, MM * weight.inner_radius, math.tan(weight.angle / 4)
    start, stop = (math.pi - weight.angle) / 2, (math.pi + weight.angle) / 2
    figures = f"{MM * weight.thickness:.2f} thick, {weight.mass:.2f} kg each"
    row.start(2 * outer, 2 * outer, [f"{layer.replace('_', ' ')}, {count} off", figures], size)

    def at(radius: float, angle: float) -> tuple[float, float]:
        return radius * math.cos(angle), radius * math.sin(angle)

    hub = [(*at(inner, stop), -bulge), (*at(inner, start), 0.0)] if inner else [(0.0, 0.0, 0.0)]
    row.outline([(*at(outer, start), bulge), (*at(outer, stop), 0.0), *hub], layer)
    row.measure((0, 0), at(outer, start), -3, "R")
    if inner:
        row.measure(at(inner, stop), (0, 0), -3, "R", aside=inner / 2)
    row.measure_angle(outer, start, stop)


def write_drawings(path: Path, machines: Sequence[tuple[str, Sequence[Sized]]]) -> None:
    """A row of views for each drum or plate of each named machine."""
    import ezdxf

    drawn = [
        (f"{name}, {each.drum.lower()}" if each.drum else name, each.assembly)
        for name, drums in machines
        for each in drums
        if each.assembly.body or each.assembly.weights
    ]
    if not drawn:
        raise InputError("no machine here has a drum, a base plate or weights to draw")
    document = ezdxf.new("R2010", units=ezdxf.units.MM)
    for layer in (SHELL, HEAD_PLATE, SECTION, BASE_PLATE, FIXED_WEIGHT, REVERSING_WEIGHT, NOTES):
        document.layers.add(layer)
    document.layers.add(DIMENSIONS, color=150)  # a blue that reads on black and on white
    top = 0.0
    for title, assembly in drawn:
        body, weights = assembly.body, assembly.weights
        swept = 2 * weights.fixed.outer_radius if weights else 0.0
        height = MM * max(swept, body.diameter if isinstance(body, Drum) else body.length if body else 0.0)
        row = _Row(document.modelspace(), top - 0.85 * height)
        row.text(f"{title}. Millimetres. Sizes that were not typed are assumed.", 0, 0.78 * height, height / 24)
        if body:
            _drum(row, body) if isinstance(body, Drum) else _base(row, body)
        if weights:
            for layer, weight in ((FIXED_WEIGHT, weights.fixed), (REVERSING_WEIGHT, weights.reversing)):
                if weight.thickness:
                    _weight(row, weight, layer, weights.sets * weights.shafts, max(MM * swept, 0.6 * height))
        top -= 1.9 * height
    text = io.StringIO()
    document.write(text)
    write_whole(path, document.encode(text.getvalue()))
