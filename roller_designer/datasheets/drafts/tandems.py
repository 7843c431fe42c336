"""Tandems. The front drum is drawn up as a single one, and the rear one is its twin except where the sheet differs."""

import math
from dataclasses import replace

from ...core import units as u
from ...machines.common_inputs import OSCILLATING
from ..datasheet import ITEMS, REAR, SETTING_ITEMS
from ..listed_settings import disagree
from .draft import Load
from .rollers import RollerDraft

_LEAST_FRAME_SHARE = 0.1  # assumed: of an axle's load


class TandemDraft(RollerDraft):
    defaulted = (*RollerDraft.defaulted, "wheelbase", "pitch_inertia")

    def fill(self) -> None:
        halved = self._halve_the_drive() if self.sheet.shares_exciter and not self.sheet.is_static else []
        self.add_size()
        self.add_exciter()
        if self.sheet.is_static:
            self.values["force"] = 0.0
        self.add_two_masses(None if self.sheet.is_static else self.add_drive())
        self.estimates |= {
            key: "half of the listed one" for key in halved if key in self.values.keys() - self.estimates
        }
        if not self.values["frame_mass"]:
            self.flags.append("The vibrating mass leaves nothing for the frame. An estimate is used.")
            load = self.values["vibrating_mass"]
            self.estimate("frame_mass", (1 - self.usual["vibrating_share"]) * load, "a usual share of the load")
            self.estimate("vibrating_mass", load - self.values["frame_mass"], "a usual share of the load")
        self.add_shaft_offset()
        self._add_rear_masses()
        self._add_wheelbase()
        self._flag_unequal_drums()
        if not self.sheet.is_static:
            self._add_rear_drive()

    def _halve_the_drive(self) -> list[str]:
        """Returns the keys of the figures that were halved."""
        figures = self.sheet.figures
        halves = {
            key: figures[key]._replace(values=tuple(value / 2 for value in figures[key].values))
            for key in ("force", "eccentric_moment", "vibrating_mass")
            if key in figures
        }
        self.sheet = replace(self.sheet, figures={**figures, **halves})
        if halves:
            self.flags.append(
                "Such small rollers mostly have one exciter, so each drum is given half of the listed force. If each "
                "has its own, list the rear drum's force too."
            )
        return list(halves)

    def rear_load(self) -> float:
        width: float = self.sheet.get(REAR + "width") or self.values["width"]
        return super().rear_load() or (self.sheet.get(REAR + "linear_load") or 0) * width

    def load(self) -> Load:
        if self.sheet.figures.keys() & {"operating_mass", "mass_at_drum", "linear_load"}:
            return super().load()
        return self.rear_load() or None, "as on the rear drum"

    def _add_rear_masses(self) -> None:
        vibrating, whole = self.values["vibrating_mass"], self.sheet.get("operating_mass")
        front = vibrating + self.values["frame_mass"]
        load, how = self.rear_load(), "the rear drum's listed load"
        if not load or (whole and disagree(front + load, whole)):
            load, how = (whole or 0) - front, "the rest of the operating mass"
        if load < _LEAST_FRAME_SHARE * front:
            load, how = front, "the load of the front drum"
        if vibrating > (1 - _LEAST_FRAME_SHARE) * load or (self.sheet.drums_on == "front" and load < 0.8 * front):
            share = self.usual["vibrating_share"]
            vibrating = self.estimate(REAR + "vibrating_mass", share * load, f"{u.PERCENT.text(share)} of its load")
        self.values[REAR + "frame_mass"] = round(load - vibrating, 1)
        self.estimates[REAR + "frame_mass"] = f"{how}, less its vibrating mass"

    def _add_wheelbase(self) -> None:
        if (wheelbase := self.sheet.get("wheelbase") or 0) >= self.values["diameter"]:
            self.copy("wheelbase")
        elif wheelbase:
            self.flags.append(f"A wheelbase of {u.SIZE.text(wheelbase)} is less than the diameter, and is not used.")

    def _flag_unequal_drums(self) -> None:
        for key in ("width", "diameter", "frequency"):
            rear, front, kind = self.sheet.get(REAR + key), self.values.get(key), ITEMS[key].kind
            if rear and front and not math.isclose(rear, front, rel_tol=0.02):
                self.flags.append(
                    f"The rear drum's {key} is {kind.text(rear)}. Both drums are modelled with the front one's, "
                    f"{kind.text(front)}."
                )

    def _add_rear_drive(self) -> None:
        sheet, figures = self.sheet, self.sheet.figures
        self.values |= {"drums_on": sheet.drums_on or None, "rear_exciter": sheet.rear_exciter or None}
        listed = [key for key in SETTING_ITEMS if key != "frequency" and REAR + key in figures]
        if not listed:
            if not (sheet.drums_on or sheet.is_generic or sheet.shares_exciter):
                does = "oscillate, though on many only one does" if sheet.exciter == OSCILLATING else "vibrate"
                self.remarks.append(f"The figures are taken as those of each drum, and both drums to {does}.")
            return
        if not sheet.rear_exciter and all(figures[REAR + key] == figures.get(key) for key in listed):
            return
        amplitude, force = (sheet.get(REAR + key) for key in ("nominal_amplitude", "force"))
        if not amplitude and not force:
            self.values["drums_on"] = "front"
            return
        if amplitude:
            self.values[REAR + "nominal_amplitude"] = amplitude
        elif force:
            omega = math.tau * (sheet.get(REAR + "frequency") or self.values["frequency"])
            mass = self.machine().single_drums()[1].shaken_mass
            self.estimate(REAR + "nominal_amplitude", force / omega**2 / mass, "from the rear drum's force")
        if amplitude and force and sheet.rear_exciter == OSCILLATING:
            slower = (sheet.get(REAR + "frequency") or self.values["frequency"]) / self.values["frequency"]
            self._oscillating_force = force / slower**2
            self.add_shaft_offset()
        if self.values.get("other_settings"):
            self.remarks.append("The rear drum keeps its first amplitude at every setting.")
