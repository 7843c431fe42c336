"""Rollers on steel drums or on tyres."""

from dataclasses import replace
from typing import ClassVar

from ...core import units as u
from ...machines.common_inputs import OSCILLATING
from ..datasheet import DRIVE_ITEMS, MASS_ITEMS, PAD_ITEMS, REAR, WEIGHED_ITEMS, Datasheet
from ..listed_settings import disagree
from .draft import Load, Needs
from .vibrator import ISOLATORS, VibratorDraft, drive_needs

_SHAFT_OFFSETS = (0.15, 0.85)  # assumed limits, as shares of the radius
_ROUNDING = 1.02  # of a linear load times a width


class RollerDraft(VibratorDraft):
    along = "diameter"
    defaulted: ClassVar[tuple[str, ...]] = (
        *ISOLATORS, "shaft_offset", "drum_inertia", "torsional_stiffness", "torsional_damping", "friction",
    )  # fmt: skip
    _load_is_listed = False
    _oscillating_force: float | None = None

    @staticmethod
    def needs(sheet: Datasheet) -> Needs:
        drive = [("frequency",)] if "torque" in sheet.figures else drive_needs(sheet)
        return [MASS_ITEMS, ("width",), *drive]

    def fill(self) -> None:
        self.add_exciter()
        super().fill()
        self.add_shaft_offset()
        is_split_by_guess = "frame_mass" in self.estimates.keys() - self.deduced
        if self._load_is_listed and is_split_by_guess and not self.sheet.assumed:
            self.values["listed_load"] = round(self.values["vibrating_mass"] + self.values["frame_mass"], 1)

    def add_shaft_offset(self) -> None:
        """Where an oscillating drum's force and amplitude are both listed, the lever that makes them agree."""
        if self._oscillating_force:
            machine = next(drum for drum in self.machine().single_drums() if drum.oscillates)
            offset = machine.value("torque") / self._oscillating_force
            least, most = (share * machine.value("diameter") / 2 for share in _SHAFT_OFFSETS)
            if least <= offset <= most:
                self.estimate("shaft_offset", offset, "so that the listed force gives the listed amplitude or torque")
                self.deduced += [] if self.sheet.assumed else ["shaft_offset"]
            else:
                force = u.FORCE.text(self._oscillating_force)
                self.flags.append(f"No shafts that fit the drum give its oscillation with {force}, which is not used.")

    def add_exciter(self) -> None:
        self.values["exciter"] = self.sheet.exciter or None

    def add_drive(self) -> float | None:
        """An oscillating drum's force and amplitude say nothing of its mass, since its shafts' offset is unknown."""
        sheet = self.sheet
        if sheet.exciter != OSCILLATING:
            return super().add_drive()
        used, *unused = (key for key in ("nominal_amplitude", "torque", *DRIVE_ITEMS[:2]) if key in sheet.figures)
        if used == "nominal_amplitude" and not sheet.is_generic:
            self.remarks.append("The amplitude is taken as the tangential one, of the shell along the ground.")
        self._oscillating_force = sheet.get("force") if "force" in unused else None
        if used == "torque":
            self.copy("frequency", "torque")
            return None
        self.sheet = replace(sheet, figures={key: each for key, each in sheet.figures.items() if key not in unused})
        return super().add_drive()

    def add_size(self) -> None:
        self.copy("width", "diameter")
        if "diameter" not in self.values:
            ratio = self.usual["diameter_per_width"]
            self.estimate("diameter", ratio * self.values["width"], f"{ratio:g} × the width")

    def load_is_listed(self) -> bool:
        return self._load_is_listed

    def rear_load(self) -> float:
        """As listed, or 0."""
        return self.sheet.get(REAR + "mass_at_drum") or 0.0

    def load(self) -> Load:
        sheet = self.sheet
        whole, at_drum = sheet.get("operating_mass"), sheet.get("mass_at_drum")
        by_load = (sheet.get("linear_load") or 0) * self.values["width"]
        if at_drum and by_load and disagree(at_drum, by_load):
            self.flags.append(
                f"Linear load times width is {u.MASS.text(by_load)}, but the mass at the drum is listed as "
                f"{u.MASS.text(at_drum)}. The listed mass is used."
            )
        carried, how, rear = at_drum or by_load, "" if at_drum else "linear load × width", self.rear_load()
        if carried and rear and whole and disagree(carried + rear, whole):
            self.flags.append(
                f"The two axles carry {u.MASS.text(carried + rear)} together, but the operating mass is listed as "
                f"{u.MASS.text(whole)}."
            )
        if not carried and whole and 0 < rear < whole:
            carried, how = whole - rear, "the operating mass less the rear axle's load"
        if carried and (not whole or self._is_possible(carried, whole)):
            self._load_is_listed = True
            return carried, how
        share = self.usual["drum_share"]
        return whole and share * whole, f"{u.PERCENT.text(share)} of the operating mass"

    def _is_possible(self, carried: float, whole: float) -> bool:
        """Flags a load that this kind of roller cannot put on its drum."""
        least, most = self.usual["drum_share_range"]
        stated = f"The drum carries {u.MASS.text(carried)}"
        if carried > whole * _ROUNDING:
            self.flags.append(
                f"{stated}, more than the operating mass of {u.MASS.text(whole)}. A usual share of that mass is used."
            )
            return False
        if not least <= carried / whole <= most * _ROUNDING:
            self.flags.append(
                f"{stated}, {u.PERCENT.text(carried / whole, digits=2)} of the operating mass. Such rollers put "
                f"{u.PERCENT.text(least)} to {u.PERCENT.text(most)} there. The listed load is used."
            )
        return True


class PadfootDraft(RollerDraft):
    defaulted = (*RollerDraft.defaulted, *PAD_ITEMS)

    def add_size(self) -> None:
        super().add_size()
        self.copy(*PAD_ITEMS)


class TyreRollerDraft(VibratorDraft):
    along = "diameter"
    defaulted = (*ISOLATORS, "diameter", "tyres", "tyre_stiffness", "tyre_pressure", "tyre_damping_ratio")

    @staticmethod
    def needs(sheet: Datasheet) -> Needs:
        return [WEIGHED_ITEMS, ("width",), *drive_needs(sheet)]

    def add_size(self) -> None:
        self.copy("width", "diameter")
