"""Crank rammers, whose springs are sized to give the rated blow, and frog rammers."""

import math
from collections.abc import Callable
from functools import lru_cache

from ...core import units as u
from ...core.errors import InputError
from ...machines.machine import Machine
from ...site.uniform_grounds import HalfSpaceGround
from ..datasheet import DRIVE_ITEMS, WEIGHED_ITEMS, Datasheet
from .draft import USUAL, Draft, Needs

_NO_WEIGHTS = "A rammer has no rotating weights, so its listed force or amplitude is not used."
_SOFTEST = 0.25  # of the usual springs: the foot barely leaves the ground
_HARDEST = 1.6  # times the usual crank
_STEPS, _HALVINGS = 8, 8
_CLOSE_ENOUGH = 0.05


class RammerDraft(Draft):
    along = "length"
    defaulted = ("spring_damping_ratio",)

    @staticmethod
    def needs(sheet: Datasheet) -> Needs:
        return [WEIGHED_ITEMS, ("frequency",)]

    def fill(self) -> None:
        self._add_foot()
        self.copy("frequency")
        self.add_two_masses()
        if any(key in self.sheet.figures for key in DRIVE_ITEMS):
            self.remarks.append(_NO_WEIGHTS)
        rate, body = self.values["frequency"], self.values["frame_mass"]
        self.estimate("crank_radius", self.usual["crank_acceleration"] / (math.tau * rate) ** 2, USUAL)
        self.estimate("spring_stiffness", body * (math.tau * self.usual["body_per_blow_rate"] * rate) ** 2, USUAL)
        if rated := self.sheet.get("blow_energy"):
            if not self._match_blow(rated, "rated"):
                self.flags.append(
                    f"No usual crank and springs give this rammer a blow of {u.ENERGY.text(rated)}. Typical "
                    f"ones are used, which give {u.ENERGY.text(_blow_energy(self.machine()))}."
                )
        else:
            self._match_blow(self.usual["blow_per_mass"] * self.machine().total_mass, "usual")
            self.remarks.append("No blow energy is listed, so the results are for a typical rammer of this size.")

    def _add_foot(self) -> None:
        self.copy("width", "length")
        area, ratio = self.sheet.get("area"), self.usual["length"] / self.usual["width"]
        if contact := self.sheet.get("contact_length"):
            self.values["length"] = contact
        if "width" not in self.values:
            if area:
                self.estimate("width", area / self.values.get("length", math.sqrt(area * ratio)), "from the area")
            else:
                self.estimate("width", self.usual["width"], USUAL)
        if "length" in self.values:
            return
        if area:
            self.estimate("length", area / self.values["width"], "area over width")
        else:
            self.estimate("length", self.usual["length"], USUAL)

    def _match_blow(self, energy: float, which: str) -> bool:
        """False if no usual parts give that energy."""
        usual = self.machine()

        def blow(scale: float) -> float:
            return _blow_energy(usual.changed(**self._scaled(scale)))

        try:
            scale = _first_reaching(blow, energy, *((_SOFTEST, 1.0) if blow(1.0) >= energy else (1.0, _HARDEST)))
            if not math.isclose(blow(scale), energy, rel_tol=_CLOSE_ENOUGH):
                return False
        except InputError:  # a size past the limits of a rammer's inputs
            return False
        for key, value in self._scaled(scale).items():
            self.estimate(key, value, f"sized to give the {which} blow of {u.ENERGY.text(energy)}")
        return True

    def _scaled(self, scale: float) -> dict[str, float]:
        """Softer springs weaken the blow. Stiffer ones add nothing: that takes a longer crank, and a lighter foot."""
        values = self.values
        if scale <= 1:
            return {"spring_stiffness": scale * values["spring_stiffness"]}
        changes = {"crank_radius": scale * values["crank_radius"]}
        if "vibrating_mass" not in self.sheet.figures:
            foot = round(values["vibrating_mass"] / scale, 1)
            changes |= {"vibrating_mass": foot, "frame_mass": values["frame_mass"] + values["vibrating_mass"] - foot}
        return changes


@lru_cache(maxsize=4096)
def _blow_energy(rammer: Machine) -> float:
    """Its work in each turn of the crank, on the default ground. The ground's stiffness hardly changes it."""
    from ...dynamics.solver import settle_each

    return settle_each([rammer.rig(HalfSpaceGround()).system])[0].motion.work


def _first_reaching(function: Callable[[float], float], target: float, low: float, high: float) -> float:
    """Steps up from `low` before it halves, since the energy can fall again where the motion turns irregular."""
    step = (high - low) / _STEPS
    high = next((low + n * step for n in range(1, _STEPS) if function(low + n * step) >= target), high)
    low = high - step
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if function(middle) >= target else (middle, high)
    return high


class FrogRammerDraft(Draft):
    along = "diameter"
    defaulted = ("angle",)

    @staticmethod
    def needs(sheet: Datasheet) -> Needs:
        return [WEIGHED_ITEMS, ("diameter", "width"), ("frequency",), ("jump_height",)]

    def fill(self) -> None:
        sheet = self.sheet
        self.values["diameter"] = sheet.get("diameter") or sheet.get("width")
        if "width" in sheet.assumed and "diameter" not in sheet.figures:
            self.estimates["diameter"] = sheet.basis
        self.copy("frequency", "jump_height")
        self.add_one_mass()
        if any(key in sheet.figures for key in DRIVE_ITEMS):
            self.remarks.append(_NO_WEIGHTS)
        if advance := sheet.get("advance"):
            angle = math.atan2(4 * self.values["jump_height"], advance)
            self.estimate("angle", angle, "from the jump's height and advance")
