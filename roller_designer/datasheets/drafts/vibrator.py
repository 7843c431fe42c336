"""What rollers and plates share: rotating weights, with their settings."""

import math
from abc import abstractmethod
from typing import ClassVar

from ...core import units as u
from ...machines.common_inputs import OSCILLATING
from ..datasheet import DRIVE_ITEMS, Datasheet
from ..listed_settings import read_exciter
from .draft import Draft, Needs

ISOLATORS = ("isolator_stiffness", "isolator_loss_factor")
_MOST_VIBRATING_SHARE = 0.8  # assumed: the engine at least is on the isolators


def drive_needs(sheet: Datasheet) -> Needs:
    return [] if sheet.is_static else [("frequency",), DRIVE_ITEMS]


class VibratorDraft(Draft):
    defaulted: ClassVar[tuple[str, ...]] = ISOLATORS

    @abstractmethod
    def add_size(self) -> None: ...

    def fill(self) -> None:
        self.add_size()
        if self.sheet.is_static:
            self.values["force"] = 0.0
            self.add_one_mass()
        else:
            self.add_two_masses(self.add_drive())

    def add_drive(self) -> float | None:
        """Returns the vibrating mass that the drive's figures imply."""
        exciter = read_exciter(self.sheet)
        working, *others = exciter.settings
        self.flags += exciter.flags
        self.values |= {"frequency": working.frequency, working.key: working.drive}
        self.values["other_settings"] = [setting.exact_text() for setting in others] or None
        if exciter.drive_is_inferred:
            self.estimates[working.key] = "from the force listed for another setting"
        return exciter.vibrating_mass

    def guess_vibrating_mass(self, carried: float) -> None:
        """Slow, strong exciters have large weights, and a larger share of the machine is built to take them."""
        super().guess_vibrating_mass(carried)
        if "frequency" not in self.values or self.sheet.exciter == OSCILLATING:
            return
        by_force = self.values.get("force", 0.0) / (math.tau * self.values["frequency"]) ** 2
        moment, amplitude = self.values.get("eccentric_moment", by_force), self.usual.get("greatest_amplitude")
        if moment and (usual := self.usual.get("usual_amplitude")):
            least, most = (share * carried for share in self.usual["vibrating_share_range"])
            how = f"a usual share of the mass on the ground, for an amplitude near {u.DISPLACEMENT.text(usual)}"
            self.estimate("vibrating_mass", min(max(moment / usual, least), most), how)
        if amplitude and moment / amplitude > self.values["vibrating_mass"]:
            how = f"for an amplitude of {u.DISPLACEMENT.text(amplitude)}"
            if moment / amplitude > (most := _MOST_VIBRATING_SHARE * carried):
                how = f"{u.PERCENT.text(_MOST_VIBRATING_SHARE)} of the mass on the ground, as its weights are large"
            self.estimate("vibrating_mass", min(moment / amplitude, most), how)
