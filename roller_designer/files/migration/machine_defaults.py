"""The defaults that a machine had in format 1."""

from ...machines.machine import Machine
from ...machines.parts.inputs import Parts
from ...machines.parts.links import BUFFERS_LINK
from .written_out import written_out

_DAMPING_RATIO, _DYNAMIC_FACTOR = 0.1, 1.0


def kept_machine(machine: Machine) -> Machine:
    for damper in ("isolator_damping", "spring_damping"):
        is_left_out = damper in machine.inputs() and not any(key.startswith(damper) for key in machine.typed())
        if is_left_out and "isolator_loss_factor" not in machine.model_fields_set:
            machine = written_out(machine, **{f"{damper}_ratio": _DAMPING_RATIO})
    has_own_buffers = machine.parts.model_fields_set & {*BUFFERS_LINK.part_keys, BUFFERS_LINK.switch}
    return machine.with_nested("parts", kept_parts(machine.parts)) if has_own_buffers else machine


def kept_parts(parts: Parts) -> Parts:
    return written_out(parts, dynamic_factor=_DYNAMIC_FACTOR)
