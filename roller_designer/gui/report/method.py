"""The report's last chapter: what its figures rest on, for a reader who does not have the manual."""

from collections.abc import Sequence

from ...machines.machine import Machine
from ..plotting.chart import Block, Caption, ReportSection

_MOTION = (
    "The drum, plate or foot and the frame are rigid bodies, on a spring and damper that stand for the compacted "
    "ground. The ground pushes but never pulls, so the machine may leave it. The figures are for the settled motion, "
    "started from rest. In partial uplift it leaves the ground in every cycle, which is the normal way to work. In a "
    "double jump the motion repeats only every second cycle, which harms a roller. Alpha is the vibrating weight over "
    "the exciting force. Vibration power is that lost in the ground and the isolators, not the engine's."
)
_SHEAR = "Along the ground, the contact sticks until friction is overcome, and then slips."
_DENSITY = (
    "The laws follow K. Tanimoto, Fundamental study on soil compaction by surface vibration (1958), with constants "
    "fitted to published trials and to the French earthworks guide. Density is the mean over the lift. Compaction is "
    "its ratio to the Proctor maximum, and a point is one per cent of that. A plan follows the ground as it stiffens, "
    "and turns to a lower setting once the drum would jump. Asphalt is not modelled."
)
_REVIEW = (
    "A margin is the distance from a value to its limit, as a share of the limit, at the worst setting. No assumed "
    "limit comes from a standard. The tolerance study draws machines and grounds at random and checks each one. A size "
    "marked as assumed was chosen by the program to suit the machine. The drum's stresses are not checked."
)


def method_section(machines: Sequence[Machine], has_review: bool) -> ReportSection:
    motion = f"{_MOTION} {_SHEAR}" if any(machine.shears for machine in machines) else _MOTION
    blocks: list[Block] = [Caption("Motion"), motion, Caption("Density"), _DENSITY]
    if has_review:
        blocks += [Caption("Requirements and parts"), _REVIEW]
    return ReportSection("", blocks)
