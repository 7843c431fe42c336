"""A machine's parts with every size known. Nothing here needs the motion, so a form can ask at every edit."""

from typing import NamedTuple

from ...core.errors import InputError
from ...design.sizing import Sizing, parts_of
from ...machines.machine import Machine
from ...machines.parts import choosing
from ...machines.parts.catalogue import Bearing
from ...machines.parts.inputs import BASE, BEARINGS, DRIVE, DRUM, MOUNTS, OPERATOR, WEIGHTS, Parts
from ...machines.parts.shapes import Base, Buffers, Drum, Weights
from .bearings import Mounting, mounting
from .size_table import NOTES
from .vibration import has_frame_vibration

_HYDRAULIC_KEYS, _RUN_UP_KEYS = ("motor", "relief_pressure"), ("drive_torque", "exciter_inertia")


class Assembly(NamedTuple):
    """A part that the machine does not have is None."""

    machine: Machine
    parts: Parts
    body: Drum | Base | None
    weights: Weights | None
    buffers: Buffers | None
    mounting: Mounting | None

    @property
    def bearing(self) -> Bearing | None:
        return self.mounting.bearing if self.mounting else None

    @property
    def sizes(self) -> dict[str, float]:
        """By the keys of the parts' inputs, typed or chosen."""
        sizes = choosing.weight_sizes(self.weights) if self.weights else {}
        sizes |= {"bearings": self.mounting.per_shaft} if self.mounting else {}
        for part in (self.body, self.buffers, self.bearing, self.mounting and self.mounting.shaft):
            sizes |= (
                {key: size for key, size in part._asdict().items() if isinstance(size, int | float)} if part else {}
            )
        return sizes

    def is_assumed(self, key: str) -> bool:
        return self.parts.origin(key) == "assumed"


def is_hydraulic(machine: Machine) -> bool:
    """Plates and rammers are driven by a belt or by gears."""
    return machine.has_eccentric and machine.traits.is_ridden


def part_groups(machine: Machine) -> list[str]:
    """The groups of the parts' inputs that apply to a machine."""
    applies = {
        DRUM: machine.traits.has_drum,
        BASE: choosing.has_base(machine),
        WEIGHTS: choosing.has_weights(machine),
        MOUNTS: choosing.has_buffers(machine),
        BEARINGS: choosing.has_weights(machine),
        DRIVE: not machine.is_static,
        OPERATOR: has_frame_vibration(machine),
    }
    return [group for group, present in applies.items() if present]


def group_keys(machine: Machine, group: str) -> list[str]:
    """The inputs of one group of parts that apply to a machine."""
    groups = (group, "") if group in (DRUM, BASE) else (group,)  # the two share the keys that have no group
    unused = (*(() if is_hydraulic(machine) else _HYDRAULIC_KEYS), *(() if machine.has_eccentric else _RUN_UP_KEYS))
    return [key for key, spec in Parts.inputs().items() if spec.group in groups and key not in unused]


def part_note(machine: Machine, group: str) -> str:
    """What the figures of one group leave out."""
    if group == DRIVE and not choosing.has_weights(machine):
        return "The losses in a rammer's clutch, gears and crank are all left to the efficiency."
    return NOTES[group]


def assemble(machine: Machine, sizing: Sizing, with_shapes: bool = True) -> Assembly:
    """Without shapes it has only the buffers and the bearings, whose sizes cannot contradict one another."""
    try:
        parts, has_weights = parts_of(machine, sizing), choosing.has_weights(machine)
        mounted = mounting(machine, parts) if has_weights else None
        return Assembly(
            machine=machine,
            parts=_as_mounted(parts, mounted),
            body=choosing.chosen_body(machine, parts) if with_shapes else None,
            weights=choosing.chosen_weights(machine, parts) if with_shapes and has_weights else None,
            buffers=choosing.chosen_buffers(machine, parts) if choosing.has_buffers(machine) else None,
            mounting=mounted,
        )
    except InputError as error:
        raise error.within("[sizing]" if error.key in sizing.model_fields_set else "parts") from None


def _as_mounted(parts: Parts, mounted: Mounting | None) -> Parts:
    """With the number and the type of the bearings that were chosen or named."""
    found = {"bearings": mounted.per_shaft, "bearing_type": mounted.bearing.bearing_type} if mounted else {}
    changes = {key: value for key, value in found.items() if value != getattr(parts, key)}
    return parts.changed(**changes, assumed=(*parts.assumed, *changes)) if changes else parts
