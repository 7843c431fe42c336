"""Each part to scale, with its dimensions. The window and the report paint the same drawing."""

import math

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from ....core import units as u
from ....machines.parts.inputs import BASE, DRUM, MOUNTS, WEIGHTS
from ....machines.parts.shapes import Base, Buffers, Drum, Weights
from ....studies.sizing.assembly import Assembly
from ...theme import Theme
from .drafting import Sheet, View, polygon

DRAWN_GROUPS = (DRUM, BASE, WEIGHTS, MOUNTS)
_STEEL, _SECOND, _RUBBER = 0, 1, 2  # colours
_ABOVE, _BELOW = 2.8, 5.0  # lines of text kept for dimensions and captions
_SHAFT_PER_HUB = 0.6  # only for the picture


def paint_part(
    painter: QPainter, area: QRectF, assembly: Assembly, group: str, units: u.UnitSystem, theme: Theme
) -> None:
    """Lettered in the painter's font. 40 by 16 of its lines is room enough; a buffer needs half that width."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    sheet, machine = Sheet(painter, area, units, theme), assembly.machine
    if group == DRUM and isinstance(assembly.body, Drum):
        _drum(sheet, assembly.body, assembly.weights)
    elif group == BASE and isinstance(assembly.body, Base):
        _base(sheet, assembly.body)
    elif group == WEIGHTS and assembly.weights:
        _weights(sheet, assembly.weights, machine.shaken_mass)
    elif group == MOUNTS and assembly.buffers:
        _buffer(sheet, assembly.buffers, assembly.buffers.sag(machine.sprung_mass))
    painter.restore()


def _views(sheet: Sheet, widths: list[float], height: float, gaps: list[float]) -> list[View]:
    """Views side by side, to one scale, each with its origin in its middle. `gaps` go before, between and after."""
    area, line = sheet.area, sheet.line
    room = max(area.height() - (_ABOVE + _BELOW) * line, line)
    scale = min(max(area.width() - sum(gaps), line) / sum(widths), room / height)
    spare = max(area.width() - sum(gaps) - scale * sum(widths), 0) / len(gaps)
    unused = (room - scale * height) / 2
    sheet.area = area.adjusted(0, unused, 0, -unused)  # so that the captions stay close
    views, left = [], area.left()
    for width, gap in zip(widths, gaps, strict=False):
        left += gap + spare
        views.append(View(QPointF(left + scale * width / 2, area.top() + _ABOVE * line + room / 2), scale))
        left += scale * width
    return views


def _drum(sheet: Sheet, drum: Drum, weights: Weights | None) -> None:
    line, across = sheet.line, f"Ø {sheet.size(drum.diameter)}"
    gaps = [line, sheet.width_of(across) + 3 * line, line]
    overall = drum.diameter + 2 * drum.pad_height
    cut, end = _views(sheet, [drum.width, overall], overall, gaps)
    half, outer, inner, bore = drum.width / 2, drum.diameter / 2, drum.inner_radius, drum.housing_diameter / 2
    reach, plate = drum.head_plate_spacing / 2, drum.head_plate_thickness / 2
    sheet.shape(cut.box(-half, -outer, half, outer), "faint", 0)
    sheet.shape(cut.box(-reach, -bore, reach, bore), "faint", 40)
    for side in (-1, 1):
        sheet.shape(cut.box(-half, side * inner, half, side * outer), _STEEL, 160)
        for each in drum.plates:
            sheet.shape(cut.box(each.offset - plate, side * bore, each.offset + plate, side * inner), _SECOND, 160)
    sheet.axis(cut.at(-1.04 * half, 0), cut.at(1.04 * half, 0))
    sheet.across(cut.at(-half, -outer), cut.at(half, -outer), sheet.size(drum.width))
    sheet.across(cut.at(-reach, outer), cut.at(reach, outer), sheet.size(drum.head_plate_spacing), is_below=True)
    sheet.upright(cut.at(half, -outer), cut.at(half, outer), across)
    tip = cut.at(plate - reach, (bore + inner) / 2)
    sheet.leader(tip, tip + QPointF(1.2 * line, 0), f"{drum.head_plates} × {sheet.size(2 * plate)}")
    tip = cut.at(-0.8 * reach, -inner)
    sheet.leader(tip, tip + QPointF(0.8 * line, 1.2 * line), f"shell {sheet.size(drum.shell_thickness)}")
    sheet.captions(cut.origin.x(), f"Section: {u.MASS.text(drum.mass, sheet.units)} in all")

    if drum.pad_mass:
        sheet.shape(end.ring(overall / 2, outer), "faint", 25)
        sheet.text(end.at(0, -outer - drum.pad_height / 2), "pads")
    sheet.shape(end.ring(outer, inner), _STEEL, 160)
    sheet.shape(end.ring(inner, bore), _SECOND, 30)
    sheet.shape(end.ring(bore), "faint", 40)
    captions = ["From the end"]
    if weights and weights.shafts == 1 and weights.fixed.outer_radius < outer:
        sheet.hidden(end.ring(weights.fixed.outer_radius), "ink")
        captions.append("dashed: the weights' sweep")
    sheet.across(end.at(-bore, -bore), end.at(bore, -bore), f"Ø {sheet.size(2 * bore)}")
    sheet.captions(end.origin.x(), *captions)


def _base(sheet: Sheet, base: Base) -> None:
    line, wide = sheet.line, sheet.size(base.width)
    gaps = [line, sheet.width_of(wide) + 3 * line, 3 * line]
    plan, edge = _views(sheet, [base.length, base.base_thickness], base.width, gaps)
    x, y, half = base.length / 2, base.width / 2, base.base_thickness / 2
    sheet.shape(plan.box(-x, -y, x, y), _STEEL)
    sheet.across(plan.at(-x, -y), plan.at(x, -y), sheet.size(base.length))
    sheet.upright(plan.at(x, -y), plan.at(x, y), wide)
    sheet.captions(plan.origin.x(), f"From above: {u.MASS.text(base.plate_mass, sheet.units)} of steel")
    sheet.shape(edge.box(-half, -y, half, y), _STEEL, 160)
    sheet.across(edge.at(-half, -y), edge.at(half, -y), sheet.size(base.base_thickness))
    sheet.captions(edge.origin.x(), "Section")


def _weights(sheet: Sheet, weights: Weights, shaken_mass: float) -> None:
    fixed, line, units = weights.fixed, sheet.line, sheet.units
    outer, inner, second = fixed.outer_radius, fixed.inner_radius, weights.reversing.thickness
    states = [("High amplitude", weights.phase, weights.high), ("Low: shaft reversed", math.pi, weights.low)]
    states = states if weights.reverses else [("Along the shaft", weights.phase, weights.high)]
    widths = [*[2 * outer] * len(states), fixed.thickness + second]
    *faces, side = _views(sheet, widths, 2 * outer, [line, *[2 * line] * (len(states) - 1), 3.5 * line, 3.5 * line])
    shaft = _SHAFT_PER_HUB * inner
    for face, (title, phase, moment) in zip(faces, states, strict=True):
        sheet.hidden(face.ring(outer))
        if second:
            sheet.shape(face.sector(outer, inner, phase, fixed.angle), _SECOND)
        sheet.shape(face.sector(outer, inner, 0, fixed.angle), _STEEL)
        if second and phase < fixed.angle:  # it lies behind the fixed one
            sheet.hidden(face.sector(outer, inner, phase, fixed.angle), _SECOND, 2)
        sheet.shape(face.ring(inner, shaft), "faint", 40)
        sheet.axis(face.at(0, -1.05 * outer), face.at(0, 1.05 * outer))
        figures = f"{u.MOMENT.text(moment, units)}, {u.DISPLACEMENT.text(moment / shaken_mass, units)}"
        sheet.captions(face.origin.x(), title, figures)
    face, rim = faces[0], -min(fixed.angle / 4, 0.5)
    below = QPointF(face.polar(outer, rim).x() + 0.5 * line, face.at(0, outer).y() + 1.4 * line)
    sheet.leader(face.polar(outer, rim), below, f"R {sheet.size(outer)}, {u.ANGLE.text(fixed.angle)}")
    if inner:
        above = face.at(-0.35 * outer, -outer) - QPointF(0, line)
        sheet.leader(face.polar(inner, 1.15 * math.pi), above + QPointF(0.1, 0), f"R {sheet.size(inner)}")

    left, joint, right = -widths[-1] / 2, fixed.thickness - widths[-1] / 2, widths[-1] / 2
    overhang = 0.8 * line / side.scale
    sheet.shape(side.box(left - overhang, -shaft, right + overhang, shaft), "faint", 40)
    top, _ = _extent(outer, inner, 0, fixed.angle)
    sheet.shape(side.box(left, top, joint, outer), _STEEL)
    sheet.across(side.at(left, outer), side.at(joint, outer), f"fixed {sheet.size(fixed.thickness)}", is_below=True)
    if second:
        top, bottom = _extent(outer, inner, states[-1][1], fixed.angle)
        sheet.shape(side.box(joint, top, right, bottom), _SECOND)
        name = "reversing" if weights.reverses else "second"
        sheet.across(side.at(joint, top), side.at(right, top), f"{name} {sheet.size(second)}")
    sheet.axis(side.at(left - 1.5 * overhang, 0), side.at(right + 1.5 * overhang, 0))
    count = weights.sets * weights.shafts
    sheet.captions(side.origin.x(), "From the side", f"one of {count} sets" if count > 1 else "one set")


def _extent(outer: float, inner: float, middle: float, angle: float) -> tuple[float, float]:
    """The top and the bottom of a weight with its hub."""
    nearest, furthest = max(middle - angle / 2, 0), min(middle + angle / 2, math.pi)
    return min(outer * math.cos(furthest), -inner), max(outer * math.cos(nearest), inner)


def _buffer(sheet: Sheet, buffers: Buffers, sag: float) -> None:
    line, across = sheet.line, f"Ø {sheet.size(buffers.buffer_diameter)}"
    half, radius = buffers.buffer_height / 2, buffers.buffer_diameter / 2
    plate, drop = 0.08 * radius, min(sag, buffers.buffer_height) / 2  # a sag of more is no buffer's, and is flagged
    gaps = [2 * line, sheet.width_of(across) + 3 * line]
    (view,) = _views(sheet, [2 * (half + plate)], 2 * (radius + drop), gaps)
    corners = ((-half, -radius - drop), (half, drop - radius), (half, radius + drop), (-half, radius - drop))
    sheet.shape(polygon(*(view.at(*corner) for corner in corners)), _RUBBER)
    for side, colour in ((-1, _STEEL), (1, _SECOND)):
        sheet.shape(view.box(side * half, side * drop - radius, side * (half + plate), side * drop + radius), colour)
    sheet.axis(view.at(-half, -drop), view.at(half, drop))
    sheet.across(view.at(-half, -radius - drop), view.at(half, -radius - drop), sheet.size(buffers.buffer_height))
    sheet.upright(view.at(half + plate, drop - radius), view.at(half + plate, drop + radius), across)
    tip = view.at(half, radius + drop)
    sheet.leader(tip, tip + QPointF(line, 1.2 * line), f"sag {u.DISPLACEMENT.text(sag, sheet.units)}")
    hardness = u.NUMBER.text(buffers.buffer_hardness)
    sheet.captions(
        sheet.area.center().x(), f"One of {buffers.isolators}, {hardness} Shore A", "under the frame's weight"
    )
