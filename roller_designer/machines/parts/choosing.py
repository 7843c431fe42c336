"""Give each blank size a value that suits the machine. Every proportion here is an assumption."""

import math

from ...core import units as u
from ...core.errors import InputError
from ..common_inputs import USUAL_LOSS_FACTOR
from .inputs import Parts
from .owner import Owner
from .shapes import STEEL_DENSITY, Base, Buffers, Drum, Sector, Tube, Weights, combined
from .stock_buffers import HARDNESSES, Duty, room_in, stock_buffers

_SHELL_SHARE, _HEAD_PLATE_SHARE, _BASE_SHARE = 0.58, 0.18, 0.5  # of the vibrating mass
_SHELL_PER_DIAMETER, _BASE_PER_WIDTH = 1 / 60, 1 / 35  # where no vibrating mass is given to divide up
_THICKEST_SHELL = 0.1  # of the diameter; a drum heavier than that carries ballast
_HOUSING_PER_DIAMETER, _SPACING_PER_WIDTH = 0.4, 0.7
_HUB_SHARE, _THICKNESS_PER_RADIUS = 0.25, 0.5
_CANCELLING = 1e-3  # a pair's moment over one weight's
_BUFFER_LOAD, _BUFFER_HEIGHT = 220.0, 0.1  # kg on a buffer of this height; other loads scale it by their cube root
_BUFFER_COUNTS, _HEIGHT_STEP = (4, 24), 0.005
_OVER_NOMINAL, _STEADY_SWING, _HOPPING_SWING = (
    1.2,
    2.5,
    6.0,
)  # in nominal amplitudes: the usual motion, and the extremes
_HOPPING_LOSS = 2.5  # a plate also shakes its buffers along the ground, and pitches
_USUAL_BASE, _ITS_MASS = 0.012, 130.0  # the Wacker DPU 4045H; other plates scale it by the cube root of their mass
_SAME_MOMENT = 0.03  # datasheets round force and frequency, so equal weights can differ by this much


def _stock(size: float, step: float = 1e-3) -> float:
    return round(max(round(size / step), 1) * step, 6)


def _pads(machine: Owner) -> tuple[float, float]:
    """Their mass, as solid steel as wide as their faces, and their height."""
    if "pads" not in machine.inputs():
        return 0.0, 0.0
    height = machine.value("pad_height")
    return STEEL_DENSITY * machine.value("pads") * machine.value("pad_area") * height, height


def chosen_drum(machine: Owner, parts: Parts) -> Drum:
    pad_mass, pad_height = _pads(machine)
    diameter, width = machine.value("diameter") - 2 * pad_height, machine.working_width
    radius, mass = diameter / 2, max(machine.vibrating_mass - pad_mass, 0.0)
    if parts.body_drives:
        mass = Tube.of_steel(radius, radius - _SHELL_PER_DIAMETER * diameter, width).mass / _SHELL_SHARE
    shell_area = _SHELL_SHARE * mass / (STEEL_DENSITY * math.pi * width)
    shell = radius - math.sqrt(max(radius**2 - shell_area, (radius - _THICKEST_SHELL * diameter) ** 2))
    drum = Drum(
        diameter=diameter,
        width=width,
        shell_thickness=parts.shell_thickness or _stock(shell),
        head_plates=parts.head_plates,
        head_plate_thickness=1.0,
        head_plate_spacing=parts.head_plate_spacing or _stock(_SPACING_PER_WIDTH * width),
        housing_diameter=parts.housing_diameter or _stock(_HOUSING_PER_DIAMETER * diameter),
        other_mass=0.0,
        pad_mass=pad_mass,
        pad_height=pad_height,
    )
    if drum.housing_diameter >= 2 * drum.inner_radius:
        cause = f"leaves no room between the housing and the shell of a {u.SIZE.text(diameter)} drum"
        raise InputError(cause, "housing_diameter" if parts.housing_diameter else "shell_thickness")
    plate = min(_HEAD_PLATE_SHARE * mass / drum.plates_mass, _THICKEST_SHELL * width / parts.head_plates)
    drum = drum._replace(head_plate_thickness=parts.head_plate_thickness or _stock(plate))
    if drum.head_plate_spacing + drum.head_plate_thickness > width * (1 + 1e-9):
        cause = f"puts the head plates outside the drum's width of {u.SIZE.text(width)}"
        raise InputError(cause, "head_plate_spacing" if parts.head_plate_spacing else "head_plate_thickness")
    left_over = max(machine.vibrating_mass - drum.mass, 0.0)
    rest = (1 - _SHELL_SHARE - _HEAD_PLATE_SHARE) * mass if parts.body_drives else left_over
    return drum._replace(other_mass=rest if parts.other_mass is None else parts.other_mass)


def chosen_base(machine: Owner, parts: Parts) -> Base:
    slab = Base(machine.value("overall_length"), machine.working_width, base_thickness=1.0, other_mass=0.0)
    mass = _BASE_PER_WIDTH * slab.width * slab.mass / _BASE_SHARE if parts.body_drives else machine.vibrating_mass
    thickest = math.inf if parts.body_drives else _USUAL_BASE * (mass / _ITS_MASS) ** (1 / 3)
    base = slab._replace(base_thickness=parts.base_thickness or _stock(min(_BASE_SHARE * mass / slab.mass, thickest)))
    rest = (1 - _BASE_SHARE) * mass if parts.body_drives else max(mass - base.mass, 0.0)
    return base._replace(other_mass=rest if parts.other_mass is None else parts.other_mass)


def chosen_body(machine: Owner, parts: Parts) -> Drum | Base | None:
    if machine.traits.has_drum:
        return chosen_drum(machine, parts)
    return chosen_base(machine, parts) if has_base(machine) else None


def has_base(machine: Owner) -> bool:
    return "overall_length" in machine.inputs()


def shafts_of(machine: Owner, parts: Parts) -> int:
    return parts.shafts or machine.exciter_shafts


def wanted_moments(machine: Owner) -> tuple[float, float | None]:
    """The highest of the settings' eccentric moments, and the lowest if that is another."""
    moments = [moment for moment in machine.setting_moments if moment > 0]
    high, low = max(moments), min(moments)
    return high, None if same_moment(high, low) else low


def same_moment(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_SAME_MOMENT)


def share_for(ratio: float, phase: float) -> float:
    """The reversing weight's share at which the low moment is `ratio` of the high one."""
    middle = (1 + ratio**2 * math.cos(phase)) / (1 - ratio**2)
    return middle - math.sqrt(max(middle**2 - 1, 0.0))


def chosen_weights(machine: Owner, parts: Parts) -> Weights:
    """What is blank is solved for the machine's highest and lowest amplitude."""
    if parts.weights_drive:
        for key in ("outer_radius", "thickness"):
            if getattr(parts, key) is None:
                raise InputError("is needed while the weights drive the model", key)
    high, low = (math.nan, None) if parts.weights_drive else wanted_moments(machine)
    share = parts.second_weight
    if parts.thickness and parts.second_thickness is not None:
        share = parts.second_thickness / parts.thickness
    elif parts.second_thickness == 0:
        share = 0.0
    elif share is None:
        share = share_for(low / high, parts.phase) if low else 1.0
    pair = float(combined(share, parts.phase))
    if pair < _CANCELLING:
        if parts.thickness is None:
            raise InputError("makes the two weights cancel, so no thickness gives the moment", "phase")
        pair = 2.0
    shafts, second = shafts_of(machine, parts), parts.second_thickness
    thickness = parts.thickness or (second / share if second else None)
    each = high / (shafts * parts.weight_sets)
    fixed = _sector(parts, each / pair, thickness)
    if second and parts.outer_radius and parts.thickness is None:
        # The outline and the reversing weight are given, so the fixed weight alone makes up the high moment.
        together = each * fixed.thickness / fixed.moment
        across, along = second * math.sin(parts.phase), second * math.cos(parts.phase)
        needed = math.sqrt(max(together**2 - across**2, 0.0)) - along
        if needed <= 0:
            raise InputError("gives more than the machine's eccentric moment by itself", "second_thickness")
        fixed, share = fixed._replace(thickness=needed), second / needed
    return Weights(fixed, share, parts.phase, parts.weight_sets, shafts)


def _sector(parts: Parts, moment: float, thickness: float | None) -> Sector:
    outer, inner = parts.outer_radius, parts.inner_radius
    if outer is None:
        unit = Sector(1, _HUB_SHARE if inner is None else 0, parts.sector_angle, 1, parts.weight_density).moment
        if thickness:
            outer = (moment / unit / thickness + (inner or 0) ** 3) ** (1 / 3)
        else:
            outer = max((moment / unit / _THICKNESS_PER_RADIUS) ** 0.25, 2 * (inner or 0))
    slab = Sector(outer, _HUB_SHARE * outer if inner is None else inner, parts.sector_angle, 1, parts.weight_density)
    return slab._replace(thickness=thickness or moment / slab.moment)


def chosen_buffers(machine: Owner, parts: Parts) -> Buffers:
    """A stock size. If one size is typed, the last blank among number, height and diameter gives the stiffness."""
    usual = machine.derived("isolator_stiffness") if parts.buffers_drive else None
    wanted = usual or machine.value("isolator_stiffness")
    fewest, most = _BUFFER_COUNTS
    load = machine.value("frame_mass")  # on one drum
    count = parts.isolators or min(max(2 * round(load / _BUFFER_LOAD / 2), fewest), most)
    if not (parts.buffers_drive or parts.buffer_diameter or parts.buffer_height):
        return _from_stock(machine, parts, count)
    height = _stock(_BUFFER_HEIGHT * (load / count / _BUFFER_LOAD) ** (1 / 3), _HEIGHT_STEP)
    trial = Buffers(
        isolators=count,
        buffer_diameter=parts.buffer_diameter or 1.0,
        buffer_height=parts.buffer_height or height,
        buffer_hardness=parts.buffer_hardness,
        dynamic_factor=parts.dynamic_factor,
    )
    lacking = wanted / trial.stiffness
    if parts.buffer_diameter is None:
        return trial._replace(buffer_diameter=math.sqrt(lacking))
    if parts.buffer_height is None:
        return trial._replace(buffer_height=height / lacking)
    return trial._replace(isolators=parts.isolators or max(round(count * lacking), 1))


def _from_stock(machine: Owner, parts: Parts, usual: int) -> Buffers:
    try:
        room = room_in(chosen_body(machine, parts))
    except InputError:  # said where the body is shown
        room = room_in(None)
    stiffness, swing, power = machine.value("isolator_stiffness"), 0.0, 0.0
    for setting, moment in zip(machine.settings, machine.setting_moments, strict=True):
        amplitude = moment / machine.vibrating_mass
        swing = max(swing, (_HOPPING_SWING if machine.traits.may_jump else _STEADY_SWING) * amplitude)
        power = max(
            power, math.pi * setting.frequency * USUAL_LOSS_FACTOR * stiffness * (_OVER_NOMINAL * amplitude) ** 2
        )
    power *= _HOPPING_LOSS if machine.traits.may_jump else 1
    counts = (usual, usual, usual) if parts.isolators else (_BUFFER_COUNTS[0], usual, max(2 * usual, 12))
    hardnesses = (parts.buffer_hardness,) if "buffer_hardness" in parts.model_fields_set else HARDNESSES
    duty = Duty(stiffness, machine.value("frame_mass"), swing, power, room, counts)
    return stock_buffers(duty, hardnesses, parts.dynamic_factor)


def has_weights(machine: Owner) -> bool:
    return machine.has_eccentric and any(moment > 0 for moment in machine.setting_moments)


def has_buffers(machine: Owner) -> bool:
    return machine.has_eccentric and machine.sprung_mass > 0


def weight_sizes(weights: Weights) -> dict[str, float]:
    """By the keys of the parts' inputs."""
    return {
        "outer_radius": weights.fixed.outer_radius,
        "inner_radius": weights.fixed.inner_radius,
        "thickness": weights.fixed.thickness,
        "second_thickness": weights.reversing.thickness,
        "second_weight": weights.share,
        "shafts": weights.shafts,
    }
