"""From what a machine does at the surface to the compactive effort at each depth. docs/density.md has the equations.

An effort of 1 is that of the standard Proctor test. Arrays have a row for each motion and a column for each depth.
"""

import math
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..site.footing import Footprint, Pads
from ..site.soil import Constants, Soil
from .capacity import SUNK_GAIN, pad_capacity
from .stress import lane_influence


class Crossing(NamedTuple):
    """One drum, plate or foot going over the soil once. Each array has a value for each motion."""

    footprint: Footprint  # at rest, on compacted ground
    radius: float | None  # of a contact that is curved along the travel
    weight: float
    stiffness: float  # of the soil under the contact
    blow_rate: Array  # blows a second; in contact, each cycle is one
    blow_energy: Array  # work of the vertical force in a blow
    peak_force: Array
    shear_energy: Array | None = None  # work along the ground in a blow, less the loss in slip
    pads: Pads | None = None

    def after_rest(self) -> "Crossing":
        """With the machine at rest put first, as one more motion."""
        return self._replace(
            blow_rate=np.append(0.0, self.blow_rate),
            blow_energy=np.append(0.0, self.blow_energy),
            peak_force=np.append(self.weight, self.peak_force),
            shear_energy=None if self.shear_energy is None else np.append(0.0, self.shear_energy),
        )


Loading = tuple[Crossing, ...]  # one pass: a tandem's has two crossings


class Contact(NamedTuple):
    """A contact that has bedded into the lift. Each array is a column, with a row for each motion."""

    blow: Array  # the equivalent blow force
    force: Array  # as much of it as the soil bears
    length: Array
    width: float


def bedded_contact(crossing: Crossing, soil: Soil, laws: Constants) -> Contact:
    """A drum or tyre sinks until the soil bears it. A flat foot cannot lengthen, so it punches in and loses force."""
    weight, patch = crossing.weight, crossing.footprint
    width = patch.width * patch.copies  # tyres side by side load the soil below as one
    # Ground with little damping takes little work, but it still feels the swing of the force.
    in_contact = np.minimum(crossing.peak_force, 2 * weight)
    blow = np.maximum(np.sqrt(weight**2 + 2 * crossing.stiffness * np.abs(crossing.blow_energy)), in_contact)[:, None]
    # Friction lets a longer contact bear more pressure: yield pressure × (1 + growth × length).
    pressure, growth = soil.value("yield_pressure"), soil.value("vibration_response") / laws["confining_length"]
    longest = max(patch.length, crossing.radius or 0)
    most = pressure * (1 + growth * min(longest, width)) * longest * width
    force = blow / np.hypot(1, blow / most)
    on_yield = force / (pressure * width)
    sunk = 2 * on_yield / (1 + np.sqrt(1 + 4 * growth * on_yield))
    return Contact(blow, force, np.minimum(np.hypot(patch.length, sunk), longest), width)


def efforts(crossing: Crossing, soil: Soil, depths: Array, laws: Constants) -> Array:
    """Work for a volume is stress × strain, and the strain grows with the stress."""
    return soil.value("effort_factor") * stress_ratios(crossing, soil, depths, laws) ** laws["effort_exponent"]


def stress_ratios(crossing: Crossing, soil: Soil, depths: Array, laws: Constants) -> Array:
    """The still stress that the blows are worth, over the one that matches the standard Proctor test."""
    contact = bedded_contact(crossing, soil, laws)
    stress = _stress(contact, depths)
    if crossing.pads:
        stress = _stress_under_pads(crossing, crossing.pads, contact, soil, depths)
    blow = contact.blow
    if crossing.shear_energy is not None:
        # Shear counts like a vertical blow of the same energy, but fades with depth once more. Assumed.
        shear = 2 * crossing.stiffness * np.abs(crossing.shear_energy)[:, None] / blow**2
        stress = stress * np.sqrt(1 + shear * lane_influence(contact.length, contact.width, depths))
        blow = blow * np.sqrt(1 + shear)
    # A blow counts by the share of its force that comes and goes, so that a still machine strikes none.
    swing = np.maximum(1 - crossing.weight / blow, 0)
    blows = swing * crossing.blow_rate[:, None] * np.hypot(contact.length, depths) / laws["counting_speed"]
    if loose := laws["loose_depth"] * soil.value("vibration_response"):
        # Nothing confines the top of a granular soil, so what shakes it down also shakes it loose.
        stress = stress * (1 - swing * loose / (loose + depths))
    return stress * shaking_gain(blows, soil, laws) / (laws["proctor_stress"] * soil.value("compression_modulus"))


def shaking_gain(blows: Array, soil: Soil, laws: Constants) -> Array:
    """How many still presses of the same stress a run of blows is worth."""
    return (1 + blows) ** (laws["blows_exponent"] * soil.value("vibration_response"))


def _stress(contact: Contact, depths: Array) -> Array:
    pressure = contact.force / (contact.length * contact.width)
    return pressure * lane_influence(contact.length, contact.width, depths)


def _stress_under_pads(crossing: Crossing, pads: Pads, contact: Contact, soil: Soil, depths: Array) -> Array:
    """The pads in the soil carry what it bears under their faces, one pad's height down. The shell carries the rest."""
    radius = crossing.radius or contact.width
    arc = math.sqrt(2 * radius * pads.height)  # over which pads are in the soil
    faces = pads.face_area * max(1.0, pads.number * arc / (math.tau * radius))
    # The capacity is that of compacted soil. The lift itself bears only so much more under a pad than under a shell.
    under_shell = contact.force / (contact.length * contact.width)
    on_pads = np.minimum(contact.force, np.minimum(pad_capacity(pads.face_area, soil), SUNK_GAIN * under_shell) * faces)
    share = on_pads / contact.force
    # Both loads reach the soil below the pads, whose tips are nearer to it.
    from_tips = np.maximum(depths - pads.height, np.minimum(depths, pads.height))
    below = share * _stress(contact, from_tips) + (1 - share) * _stress(contact, depths)
    # The pads tear up what the shell did above their tips. As the drum walks out, only their own pressure acts there.
    kneaded = np.exp(-((depths / pads.height) ** 2))
    stress: Array = kneaded * on_pads / faces + (1 - kneaded) * below
    return stress
