"""A drum with pads that knead cohesive soil."""

import math
from dataclasses import replace
from typing import Annotated

from ...core import units as u
from ...core.errors import InputError
from ...core.inputs import Quantity
from ...site.footing import Pads, Support
from ..common_inputs import DIAMETER
from ..drum_outline import DrumSketch
from ..rig import Rig
from .roller import Roller

PADS = "Pads"
# Assumed, for a drum whose datasheet gives no pads.
_FACE_SHARE = 0.13  # of the cylinder through the pads' faces
_HEIGHT_SHARE, _SIDE_SHARE = 0.07, 0.07  # of the diameter


# fmt: off
class Padfoot(Roller):
    """It moves as a smooth drum of its diameter does, which is assumed. The pads change what the soil feels."""

    type, title = "padfoot", "Padfoot roller"

    diameter: Annotated[float, replace(DIAMETER, help="Diameter over the pads.")]
    pads: Annotated[int | None, Quantity(
        "Pads", "Number of pads on the whole drum.", PADS,
        kind=u.COUNT, limits=(4, 5000), usual=(50, 220), blank="so that their faces cover 13 % of the drum")] = None
    pad_area: Annotated[float | None, Quantity(
        "Face area", "Of one pad.", PADS,
        kind=u.AREA.shown_as("cm^2", "in^2", "cm^2"), limits=(1e-5, 0.25), usual=(0.004, 0.02),
        blank="a square of 7 % of the diameter")] = None
    pad_height: Annotated[float | None, Quantity(
        "Pad height", "From the shell to a pad's face.", PADS,
        kind=u.SIZE, limits=(0.002, 0.6), usual=(0.05, 0.15), blank="7 % of the diameter")] = None
    # fmt: on

    def check(self) -> None:
        super().check()
        if self.value("pad_height") > self.diameter / 4:
            most = u.SIZE.text(self.diameter / 4)
            raise InputError(f"must be at most {most}, a quarter of the diameter over the pads", "pad_height")
        if self.value("pads") * self.value("pad_area") > self._surface:
            raise InputError("is so large that the pads' faces would more than cover the drum", "pad_area")

    @property
    def _surface(self) -> float:
        return math.pi * self.diameter * self.width

    def derived(self, key: str) -> float | None:
        match key:
            case "pads":
                return max(4, round(_FACE_SHARE * self._surface / self.value("pad_area")))
            case "pad_area":
                return _FACE_SHARE * self._surface / self.pads if self.pads else (_SIDE_SHARE * self.diameter) ** 2
            case "pad_height":
                return _HEIGHT_SHARE * self.diameter
        return super().derived(key)

    @property
    def shell_radius(self) -> float:
        return self.diameter / 2 - self.value("pad_height")

    def rig(self, ground: Support) -> Rig:
        pads = Pads(round(self.value("pads")), self.value("pad_area"), self.value("pad_height"))
        return super().rig(ground)._replace(pads=pads)

    def sketch(self, at: float = 0.0, name: str = "", drive: complex = 1) -> DrumSketch:
        pitch = math.sqrt(self._surface / self.value("pads"))
        around = min(40, max(6, round(math.pi * self.diameter / pitch)))
        return super().sketch(at, name, drive)._replace(pads_around=around, pad_height=self.value("pad_height"))
