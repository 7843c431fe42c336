"""Plates. A base plate turns up at both ends, so it touches the ground over about half its length."""

import math

from ...core import units as u
from ...machines.common_inputs import CIRCULAR
from ...machines.types.plate import Plate
from ..datasheet import WEIGHED_ITEMS, Datasheet
from .draft import USUAL, Needs
from .vibrator import VibratorDraft, drive_needs

_WHOLE_PLATE = 0.85  # an area above this share of length times width is the whole plate's
_ISOLATION = 4  # working frequency over the frame's own, at the least; assumed


class PlateDraft(VibratorDraft):
    along = "length"
    defaulted = (
        "isolator_stiffness",
        "friction",
        "exciter_offset",
        "exciter_height",
        "centre_height",
        "rocking_inertia",
    )

    @staticmethod
    def needs(sheet: Datasheet) -> Needs:
        return [WEIGHED_ITEMS, ("width", "area"), *drive_needs(sheet)]

    def fill(self) -> None:
        """The usual isolators suit today's fast plates. Under a slow one they would put the frame near resonance."""
        super().fill()
        if self.values.get("frame_mass"):
            self.estimate(
                "isolator_damping_ratio", self.usual["damping_ratio"], "that of rubber, at the frame's own frequency"
            )
        own = self.values.get("frequency", math.inf) / _ISOLATION
        if own < Plate.frame_frequency and (frame := self.values.get("frame_mass")):
            how = f"for a frame resonance of {u.FREQUENCY.text(own)}, well below the working frequency"
            self.estimate("isolator_stiffness", frame * (math.tau * own) ** 2, how)

    def add_size(self) -> None:
        area, overall = self.sheet.get("area"), self.sheet.get("length")
        self.copy("width")
        if area and "width" not in self.values:
            if overall:
                self.estimate("width", area / overall, "area over length")
            else:
                self.estimate("width", math.sqrt(area), "a square of the listed area")
        self._add_contact_length(area, overall)
        contact = self.values["length"]
        if overall and overall >= contact:
            self.values["overall_length"] = overall
            return
        if overall:
            self.flags.append(
                f"The contact length of {u.SIZE.text(contact)} is more than the plate's length of "
                f"{u.SIZE.text(overall)}. The plate's length is not used."
            )
        if not area:
            share = self.usual["contact_per_length"]
            self.estimate("overall_length", contact / share, f"the contact length over {share:g}")

    def _add_contact_length(self, area: float | None, overall: float | None) -> None:
        width = self.values["width"]
        if listed := self.sheet.get("contact_length"):
            self.values["length"] = listed
        elif area and not (overall and area > _WHOLE_PLATE * overall * width):
            self.estimate("length", area / width, "the listed area, taken as that in contact, over the width")
        elif overall:
            share = self.usual["contact_per_length"]
            self.estimate("length", share * overall, f"{u.PERCENT.text(share)} of the plate's length")
        else:
            ratio = self.usual["contact_per_width"]
            self.estimate("length", ratio * width, f"{ratio:g} × the width")

    def add_drive(self) -> float | None:
        if self.sheet.exciter:
            self.values["exciter"] = self.sheet.exciter
        elif not self.sheet.is_generic:
            self.remarks.append("It is not said to be a forward or a reversible plate, and is modelled as reversible.")
        if self.sheet.exciter == CIRCULAR:  # it travels only by pitching
            self.values["rocking"] = True
        else:
            self.estimate("tilt", math.radians(self.usual["tilt_degrees"]), USUAL)
        return super().add_drive()
