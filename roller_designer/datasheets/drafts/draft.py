"""What every type shares in being drawn up from a datasheet: estimates, flags, masses and speed."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, NamedTuple

from ...core import units as u
from ...core.inputs import MAX_TEXT
from ...machines.catalogue import MACHINE_TYPES
from ...machines.machine import Machine
from ..datasheet import ITEMS, MASS_ITEMS, Datasheet, is_setting
from ..estimates import usual_for
from ..listed_settings import disagree

USUAL = "usual for the type"
FASTEST_WORKING_SPEED = 7 / 3.6  # assumed; above it a listed speed is for moving between sites
_LEAST_VIBRATING_SHARE = 0.1
_LEAST_FRAME_SHARE = 0.002  # less is what rounding leaves
_OPERATOR_KEYS = ("seat_frequency", "seat_damping_ratio", "daily_exposure")
_LISTED_ONLY = ("operating_mass", "engine_power", "fuel_use", "purchase_price")

Needs = list[tuple[str, ...]]  # the sheet must give one figure of each group
Load = tuple[float | None, str]  # a mass on the ground, and how it was got if it is not listed
DOUBT_MARK = "Check: "  # saved in notes and looked for there, so it is part of the file format


class Derived(NamedTuple):
    machine: Machine
    estimates: dict[str, str]  # how each value that the sheet lacks was got
    flags: list[str]  # contradictions and ambiguities
    remarks: list[str]  # how a figure was taken, where there was a choice


class Draft(ABC):
    """The values of one machine, as they are gathered."""

    along: ClassVar[str]  # what a column headed "Diameter or length" gives
    defaulted: ClassVar[tuple[str, ...]] = ()  # inputs that no datasheet gives; the machine's defaults stand in

    def __init__(self, sheet: Datasheet) -> None:
        self.sheet, self.model = sheet, MACHINE_TYPES[sheet.type]
        self.usual = usual_for(sheet.type, sheet.structure)
        self.values: dict[str, Any] = {}
        self.estimates: dict[str, str] = {}
        self.deduced: list[str] = []
        self.flags: list[str] = []
        self.remarks: list[str] = []

    @staticmethod
    @abstractmethod
    def needs(sheet: Datasheet) -> Needs:
        """The figures for which no estimate would be honest."""

    @abstractmethod
    def fill(self) -> None:
        """Gather size, drive and masses."""

    def estimate(self, key: str, value: float, how: str) -> float:
        """Rounded in the unit in which it is shown and saved."""
        factor = self.model.quantities()[key].kind.factor()
        rounded = float(f"{value / factor:.4g}") * factor
        self.values[key], self.estimates[key] = rounded, how
        return rounded

    def copy(self, *keys: str) -> None:
        self.values |= {key: self.sheet.get(key) for key in keys if key in self.sheet.figures}

    def load(self) -> Load:
        return self.sheet.get("mass_at_drum") or self.sheet.get("operating_mass"), ""

    def add_one_mass(self) -> None:
        carried, how = self.load()
        self.values["vibrating_mass"] = carried or self.sheet.get("vibrating_mass")
        if carried and how:
            self.estimate("vibrating_mass", carried, how)

    def add_two_masses(self, implied: float | None = None) -> None:
        """`implied` is the vibrating mass that follows from the drive's figures."""
        sheet, share = self.sheet, self.usual["vibrating_share"]
        carried, how = self.load()
        is_known = self._add_vibrating_mass(carried, implied)
        vibrating = self.values["vibrating_mass"]
        if not carried:
            self.estimate("frame_mass", vibrating * (1 / share - 1), "a usual multiple of the vibrating mass")
            return
        frame = round(carried - vibrating, 1)
        self.values["frame_mass"] = frame if frame > _LEAST_FRAME_SHARE * carried else 0.0
        if how or "vibrating_mass" in self.estimates or set(sheet.assumed) & set(MASS_ITEMS):
            self.estimates["frame_mass"] = f"{how or 'the mass on the ground'}, less the vibrating mass"
            if is_known and self.load_is_listed() and not sheet.assumed:
                self.deduced.append("frame_mass")

    def load_is_listed(self) -> bool:
        return "mass_at_drum" in self.sheet.figures

    def _add_vibrating_mass(self, carried: float | None, implied: float | None) -> bool:
        """False if it had to be guessed."""
        listed = self.sheet.get("vibrating_mass")
        if listed and implied and disagree(listed, implied):
            self.flags.append(
                f"Force and amplitude imply a vibrating mass of {u.MASS.text(implied)}, but {u.MASS.text(listed)} is "
                "listed. The listed mass is used."
            )
        vibrating = listed or implied
        if vibrating and carried:
            stated = f"A vibrating mass of {u.MASS.text(vibrating)} is"
            whole = f"the {u.MASS.text(carried)} that rest on the {self.model.traits.part.lower()}."
            if vibrating > carried * (1 + _LEAST_FRAME_SHARE):
                self.flags.append(f"{stated} more than {whole} An estimate is used.")
                vibrating = None
            elif vibrating <= _LEAST_VIBRATING_SHARE * carried:
                self.flags.append(f"{stated} under a tenth of {whole}")
        if vibrating is None:
            assert carried  # or the sheet would have a gap
            self.guess_vibrating_mass(carried)
            return False
        if listed:
            self.values["vibrating_mass"] = listed
        else:
            self.estimate("vibrating_mass", vibrating, "derived: force / (angular frequency² × amplitude)")
            if not self.sheet.assumed:
                self.deduced.append("vibrating_mass")
        return True

    def guess_vibrating_mass(self, carried: float) -> None:
        share = self.usual["vibrating_share"]
        self.estimate("vibrating_mass", share * carried, f"{u.PERCENT.text(share)} of the mass on the ground")

    def _add_speed(self) -> None:
        listed = self.sheet.figures.get("travel_speed")
        if listed is None:
            return
        is_span = listed.is_range and min(listed.values) > 0
        speed = sum(listed.values) / 2 if is_span else listed.settings[0]
        if speed > FASTEST_WORKING_SPEED:
            self.remarks.append(f"{listed.text(u.SPEED)} is too fast for compacting, so a usual speed is assumed.")
        elif is_span:
            self.estimate("travel_speed", speed, "the middle of the listed range")
        else:
            self.values["travel_speed"] = speed

    def _add_seat(self) -> None:
        """No datasheet gives the spring of a seat or handle, and every machine sold today has one."""
        usual = {key: self.usual[key] for key in _OPERATOR_KEYS if key in self.usual}
        if usual and self.machine().is_driven:
            self.values["parts"] = {**usual, "assumed": tuple(usual)}

    def _remark_on_lists(self) -> None:
        for key, listed in self.sheet.figures.items():
            is_switched = is_setting(key) and self.model.has_eccentric and not listed.is_range
            if len(set(listed.values)) > 1 and not is_switched and key != "travel_speed":
                which = "top" if listed.is_range else "first"
                self.remarks.append(
                    f"{ITEMS[key].label} is listed as {listed.text(ITEMS[key].kind)}: the {which} is used."
                )

    def machine(self) -> Machine:
        """Of the values so far."""
        return self.model(**self.values)

    def complete(self) -> None:
        self.fill()
        self._add_speed()
        self.copy(*_LISTED_ONLY)
        self._remark_on_lists()
        quantities = self.model.quantities()
        self.estimates |= {key: self.sheet.basis for key in self.sheet.assumed if key in self.values}
        self._add_seat()
        unused = self.machine().unsolved_keys() - {"travel_speed"}
        for key in (*self.defaulted, "travel_speed"):
            if key not in self.values and key not in unused:
                blank = quantities[key].blank
                self.estimates[key] = blank if blank and not blank[0].isdigit() else USUAL

    def derived(self) -> Derived:
        sheet = self.sheet
        flags = [*sheet.doubts, *self.flags]
        remarks = [*sheet.remarks, *self.remarks]
        added = [*(f"{DOUBT_MARK}{flag}" for flag in flags), *remarks]
        needs_stop = added and sheet.note and not sheet.note.endswith((".", "。"))
        notes = " ".join([f"{sheet.note}." if needs_stop else sheet.note, *added]).strip()
        texts = {"name": sheet.name, "source": sheet.source, "notes": notes}
        self.values |= {key: text[:MAX_TEXT] or None for key, text in texts.items()}
        self.values |= {"assumed": tuple(self.estimates) or None, "deduced": self.deduced or None}
        return Derived(self.machine(), self.estimates, flags, remarks)
