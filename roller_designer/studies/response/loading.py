"""From a machine's settled motions to what they do to the soil's surface."""

from collections.abc import Sequence

import numpy as np

from ...compaction.effort import Crossing, Loading
from ...core.arrays import Array
from ...dynamics.frog import Blow, blow
from ...dynamics.model import Motion, TwoMass
from ...machines.rig import Rig


def free_blow(rig: Rig, system: TwoMass) -> Blow | None:
    """The landing of a machine that is thrown up whole."""
    return blow(system, rig.jump.height) if rig.jump else None


def loading(rig: Rig, systems: Sequence[TwoMass], motions: Sequence[Motion]) -> Loading:
    frequency = np.array([system.frequency for system in systems])
    if jump := free_blow(rig, rig.system):
        frequency = np.minimum(frequency, jump.fastest_rate)
    by_foot = zip(*(motion.feet for motion in motions), strict=True) if rig.others else [motions]
    return tuple(_crossing(foot, frequency, own) for foot, own in zip(rig.feet, by_foot, strict=True))


def _crossing(rig: Rig, frequency: Array, motions: Sequence[Motion]) -> Crossing:
    # A cycle spent in flight strikes no blow, and a rebound within a cycle is part of the same blow.
    blows = np.array([min(1.0, motion.landings or 1.0) for motion in motions])
    work, shear, slip, peak = np.array([(m.work, m.shear_work, m.slip_work, m.peak_force) for m in motions]).T
    # A drum that jumps hits harder, but the excess crushes and loosens the top. It counts only one cycle's work.
    cycles = 1.0 if rig.radius else 1 / blows
    return Crossing(
        footprint=rig.lane or rig.footprint,
        radius=rig.radius,
        weight=rig.system.weight,
        stiffness=rig.system.ground_stiffness / rig.soil_motion_share,
        blow_rate=frequency * blows,
        blow_energy=(work - shear) * rig.soil_work_share * cycles,
        peak_force=peak,
        shear_energy=np.maximum(shear - slip, 0) * cycles if shear.any() else None,
        pads=rig.pads,
    )
