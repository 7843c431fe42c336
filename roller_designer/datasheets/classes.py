"""Classes of machine: by structure, alpha and frequency (Tanimoto, part III, chapter 2), and by NF P 98-736."""

import math
from typing import Any, NamedTuple

from ..core import units as u
from ..machines.catalogue import MACHINE_TYPES
from ..machines.common_inputs import CIRCULAR, DIRECTED, OSCILLATING
from ..machines.machine import Machine
from ..machines.setting_edits import at_each_setting
from ..studies.comparing.nf_classes import SLACK, nf_class
from .datasheet import DRIVE_ITEMS, ITEMS, Datasheet, Listed
from .listed_settings import read_exciter

STRUCTURES = {
    "hand_guided": "Hand-guided roller",
    "tandem": "Tandem roller",
    "combination": "Combination roller",
    "trailer": "Trailer roller",
    "single_drum": "Single-drum roller",
}
_PLATES = {CIRCULAR: "Forward plate", DIRECTED: "Reversible plate"}
_EXCITERS = {OSCILLATING: "Oscillating", DIRECTED: "Directed"}
DIVIDING_FREQUENCY = 2000 / 60


class Classes(NamedTuple):
    """From listed figures alone, at the strongest setting. None or "" where they do not decide."""

    structure: str
    alpha: float | None
    alpha_class: str  # "< 1" or "> 1"
    frequency_class: str  # "Low" or "High"
    nf_class: int | None


def kind_title(sheet: Datasheet) -> str:
    """Such as "Oscillating tandem roller", or "Forward plate"."""
    model = MACHINE_TYPES[sheet.type]
    if not model.traits.has_drum:
        return _PLATES.get(sheet.exciter, model.title)
    title = model.title if "pads" in model.inputs() else STRUCTURES.get(sheet.structure, model.title)
    words = _EXCITERS.get(sheet.exciter) or _EXCITERS.get(sheet.rear_exciter)
    return f"{words} {title.lower()}" if words else title


def classify(sheet: Datasheet) -> Classes:
    model = MACHINE_TYPES[sheet.type]
    structure = kind_title(sheet)
    if sheet.is_static:
        return Classes(structure, None, "", "", None)
    frequency_class = ""
    if "frequency" in sheet.figures:
        # Tanimoto's own list counts a machine that just reaches 2000 cpm as low.
        is_high = max(sheet.figures["frequency"].values) > DIVIDING_FREQUENCY * (1 + SLACK)
        frequency_class = "High" if is_high else "Low"
    if model.traits.strikes:
        return Classes(structure, None, "< 1", frequency_class, None)  # they work by leaving the ground
    if sheet.exciter == OSCILLATING:  # both classes are for a force that acts downward
        return Classes(structure, None, "", frequency_class, None)
    mass, force, amplitude = _strongest(sheet)
    alpha = mass * u.GRAVITY / force if mass and force else None
    alpha_class = "" if alpha is None else "< 1" if alpha < 1 else "> 1"
    # The vibrating part weighs no more than the whole.
    heaviest = sheet.get("mass_at_drum") or sheet.get("operating_mass")
    if alpha is None and force and heaviest and heaviest * u.GRAVITY < force:
        alpha_class = "< 1"
    at_drum, width = sheet.get("mass_at_drum"), sheet.get("width")
    load = at_drum / width if at_drum and width else sheet.get("linear_load") or sheet.get("rear_linear_load")
    number = nf_class(load, amplitude) if model.traits.has_drum and load and amplitude else None
    return Classes(structure, alpha, alpha_class, frequency_class, number)


def _strongest(sheet: Datasheet) -> tuple[float | None, float | None, float | None]:
    """Vibrating mass, greatest force and greatest amplitude, each as listed or as the others imply."""
    mass = sheet.get("vibrating_mass")
    force, amplitude = (max(sheet.figures[k].values) if k in sheet.figures else None for k in DRIVE_ITEMS[::2])
    if "frequency" not in sheet.figures or not any(key in sheet.figures for key in DRIVE_ITEMS):
        return mass, force, amplitude
    exciter = read_exciter(sheet)
    mass = mass or exciter.vibrating_mass
    moments = []
    for key, drive, frequency in exciter.settings:
        omega2 = (math.tau * frequency) ** 2
        moments.append(
            (drive * {"force": 1 / omega2, "eccentric_moment": 1, "nominal_amplitude": mass or 0}[key], omega2)
        )
    force = force or max(moment * omega2 for moment, omega2 in moments) or None
    return mass, force, amplitude or (max(moments)[0] / mass if mass else None)


def datasheet_of(machine: Machine) -> Datasheet:
    """The figures of a designed machine, to list it beside datasheets."""
    known = {key: machine.value(key) for key in ITEMS if key in machine.model_fields_set}
    known["mass_at_drum"] = machine.total_mass / machine.drums
    figures = {key: Listed((value,)) for key, value in known.items() if value}
    if machine.is_static:
        figures["force"] = Listed((0.0,))
    elif machine.has_eccentric:
        each = at_each_setting(machine)
        figures |= {key: Listed(tuple(one.value(key) for one in each)) for key in ("frequency", *DRIVE_ITEMS)}
    texts: dict[str, Any] = {"note": machine.notes, "source": machine.source}
    exciters = {key: value for key, value in machine.typed().items() if key in ("exciter", "rear_exciter")}
    return Datasheet(machine.name or machine.title, machine.type, figures, **texts, **exciters)
