"""How parts drive a machine's inputs, and what becomes of those inputs when a link is made or released."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from ...core.errors import InputError
from ..settings import DRIVE_KINDS, Setting
from . import choosing
from .inputs import BASE, DRUM, HIGH, LOW, WEIGHTS, Parts
from .owner import Owner
from .shapes import Drum

_MOMENT = "eccentric_moment"
_LEAST_MOMENT = 1e-3  # of the fixed weights', under which the two cancel
_KEPT_DIGITS = {"other_mass": 4, "thickness": 4, "second_thickness": 4}  # other sizes keep three


class Link(NamedTuple):
    switch: str  # the key among the parts that makes it
    machine_keys: tuple[str, ...]  # what it sets, of those that a machine has
    part_keys: tuple[str, ...]  # what it sets them from


def _keys_of(*groups: str) -> tuple[str, ...]:
    return tuple(key for key, spec in Parts.quantities().items() if spec.group in groups)


BODY_LINK = Link(
    "body_drives", ("vibrating_mass", "drum_inertia", "rocking_inertia"), (*_keys_of(DRUM, BASE), "other_mass")
)
_DRIVE_KEYS = (*DRIVE_KINDS, "torque")
WEIGHTS_LINK = Link("weights_drive", _DRIVE_KEYS, _keys_of(WEIGHTS))
BUFFERS_LINK = Link(
    "buffers_drive",
    ("isolator_stiffness",),
    ("isolators", "buffer_diameter", "buffer_height", "buffer_hardness", "dynamic_factor"),
)
LINKS = (BODY_LINK, WEIGHTS_LINK, BUFFERS_LINK)


def links_of(parts: Parts) -> list[Link]:
    return [link for link in LINKS if getattr(parts, link.switch)]


def check_parts(machine: Owner) -> None:
    """Refuse the keys of parts that the machine does not have."""
    has_drum, has_base = machine.traits.has_drum, choosing.has_base(machine)
    absent = (
        (_keys_of(DRUM), has_drum, "drum"),
        (_keys_of(BASE), has_base, "base plate"),
        (("other_mass", BODY_LINK.switch), has_drum or has_base, "drum or base plate"),
        ((WEIGHTS_LINK.switch, BUFFERS_LINK.switch), machine.has_eccentric, "eccentric weights or buffers"),
    )
    for keys, present, name in absent:
        given = [key for key in keys if key in machine.parts.model_fields_set]
        if given and not present:
            raise InputError(f"does not apply: a {machine.type} has no {name}", given[0])


def driven_values(machine: Owner, link: Link) -> dict[str, float]:
    parts, values = machine.parts, {}
    if link is BODY_LINK and (body := choosing.chosen_body(machine, parts)):
        values = {"vibrating_mass": body.mass}
        if isinstance(body, Drum):
            values |= {"drum_inertia": body.polar_inertia, "rocking_inertia": body.rocking_inertia}
    elif link is WEIGHTS_LINK:
        values = {_MOMENT: named_moments(machine)[parts.working_amplitude]}
        if not values[_MOMENT]:
            raise InputError(f"the two weights cancel at the {parts.working_amplitude} amplitude")
    elif link is BUFFERS_LINK and choosing.has_buffers(machine):
        values = {"isolator_stiffness": choosing.chosen_buffers(machine, parts).stiffness}
    specs = machine.quantities()
    for key in values.keys() & specs.keys():
        try:
            specs[key].checked(values[key])
        except InputError as error:
            raise InputError(f"the {key.replace('_', ' ')} that these parts give {error.cause}") from None
    return {key: value for key, value in values.items() if key in specs}


def named_moments(machine: Owner) -> dict[str, float]:
    """Of weights that drive the model. One at which they cancel is 0."""
    weights = choosing.chosen_weights(machine, machine.parts)
    moments = {HIGH: weights.high, LOW: weights.low}
    return {name: each if each >= _LEAST_MOMENT * weights.fixed_moment else 0.0 for name, each in moments.items()}


def relinked(machine: Owner, changes: Mapping[str, Any]) -> dict[str, Any]:
    """`changes`, with all else that they call for. A value typed over a driven one releases its link."""
    changes = dict(changes)
    parts = machine.parts
    if "parts" in changes:
        parts = Parts() if changes["parts"] is None else machine.inputs()["parts"].read(changes["parts"], False)
    for link in LINKS:
        was, wanted = getattr(machine.parts, link.switch), getattr(parts, link.switch)
        keys = [key for key in link.machine_keys if key in machine.inputs()]
        if was and wanted and link is WEIGHTS_LINK:
            parts = _still_reversing(machine, parts, changes)
        elif was and wanted and any(changes.get(key) is not None for key in keys):
            parts = parts.changed(**{link.switch: None})
        elif wanted and not was:
            parts = _with_sizes_kept(machine, parts, link)
            changes |= dict.fromkeys(keys)
            if link is WEIGHTS_LINK:
                parts = _with_settings_named(machine, parts, changes)
        if was and not getattr(parts, link.switch):
            parts = _released(machine, parts, link, changes)
    return changes | {"parts": parts if parts.model_fields_set else None}


def _released(machine: Owner, parts: Parts, link: Link, changes: dict[str, Any]) -> Parts:
    """The machine keeps the values that the parts last gave it, and sizes that nobody chose go blank again."""
    retyped = link is WEIGHTS_LINK and any(changes.get(key) is not None for key in link.machine_keys)
    if not retyped:
        changes |= {key: value for key, value in driven_values(machine, link).items() if changes.get(key) is None}
    if link is WEIGHTS_LINK:
        changes.setdefault("other_settings", [setting.exact_text() for setting in machine.settings[1:]] or None)
        parts = parts.changed(working_amplitude=None)
    return parts.changed(**dict.fromkeys((link.switch, *(key for key in parts.assumed if key in link.part_keys))))


def _with_sizes_kept(machine: Owner, parts: Parts, link: Link) -> Parts:
    """Write down the sizes that were chosen from the machine's inputs, since those are about to follow them."""
    if link is BODY_LINK:
        body = choosing.chosen_body(machine, machine.parts)
        keys = ("shell_thickness", "head_plate_thickness", "base_thickness", "other_mass")
        sizes = {key: getattr(body, key) for key in keys if hasattr(body, key)}
    elif link is BUFFERS_LINK and choosing.has_buffers(machine):
        buffers = choosing.chosen_buffers(machine, machine.parts)
        sizes = {key: getattr(buffers, key) for key in ("isolators", "buffer_diameter", "buffer_height")}
        if buffers.buffer_hardness != parts.buffer_hardness:
            parts = parts.changed(buffer_hardness=buffers.buffer_hardness, assumed=(*parts.assumed, "buffer_hardness"))
    elif link is WEIGHTS_LINK and choosing.has_weights(machine):
        sizes = _rounded_weights(machine, parts)
    else:
        return parts
    blank = {key: _rounded(key, size) for key, size in sizes.items() if getattr(parts, key) is None}
    return parts.changed(**blank, assumed=(*parts.assumed, *blank) or None)


def _rounded(key: str, size: float) -> float:
    return float(f"{size:.{_KEPT_DIGITS.get(key, 3)}g}")


def _rounded_weights(machine: Owner, parts: Parts) -> dict[str, float]:
    """The thicknesses are solved again for the rounded radius, so that the amplitudes stay as they are."""
    radius = _rounded("outer_radius", choosing.chosen_weights(machine, machine.parts).fixed.outer_radius)
    weights = choosing.chosen_weights(machine, machine.parts.changed(outer_radius=machine.parts.outer_radius or radius))
    sizes = {"outer_radius": radius, "thickness": weights.fixed.thickness}
    if weights.reverses and parts.second_weight is None:
        sizes["second_thickness"] = weights.reversing.thickness
    return sizes


def _with_settings_named(machine: Owner, parts: Parts, changes: dict[str, Any]) -> Parts:
    """Each setting becomes the high or the low amplitude, whichever it is."""
    if not choosing.has_weights(machine):
        return parts
    high, low = choosing.wanted_moments(machine)
    names = []
    for moment in machine.setting_moments:
        if not choosing.same_moment(moment, high) and not (low and choosing.same_moment(moment, low)):
            cause = "a fixed and a reversing weight give two amplitudes, and this machine's settings have more"
            raise InputError(cause, WEIGHTS_LINK.switch)
        names.append(HIGH if choosing.same_moment(moment, high) else LOW)
    return _named(parts, names, machine.settings[1:], changes)


def _named(parts: Parts, names: list[str], others: list[Setting], changes: dict[str, Any]) -> Parts:
    changes["other_settings"] = [each.named_text(name) for name, each in zip(names[1:], others, strict=True)] or None
    if names[0] == HIGH:
        return parts.changed(working_amplitude=None) if parts.working_amplitude == LOW else parts
    return parts.changed(working_amplitude=LOW)


def _still_reversing(machine: Owner, parts: Parts, changes: dict[str, Any]) -> Parts:
    """The weights go on driving through a change of settings, if each new moment is one of their two."""
    typed = [key for key in _DRIVE_KEYS if changes.get(key) is not None]
    if not typed and not changes.get("other_settings"):
        return parts
    moments = named_moments(machine)

    def name_of(key: str, drive: object) -> str:
        if key != _MOMENT or not isinstance(drive, float):
            return ""
        return next((name for name, moment in moments.items() if moment and math.isclose(moment, drive)), "")

    texts = changes.get("other_settings", machine.typed().get("other_settings")) or ()
    others = [Setting.parse(text, moments) for text in machine.inputs()["other_settings"].read(texts, False)]
    names = [name_of(typed[0], changes[typed[0]]) if typed else parts.working_amplitude]
    names += [name_of(setting.key, setting.drive) for setting in others]
    if not all(names) or len(typed) > 1:
        changes["other_settings"] = [setting.exact_text() for setting in others] or None
        return parts.changed(weights_drive=None)
    changes.update(dict.fromkeys(typed))
    return _named(parts, names, others, changes)
