"""Sort a roller's figures for oscillation, and for a second drum, into the drive of each drum."""

from collections.abc import Mapping
from dataclasses import replace

from ..machines.common_inputs import OSCILLATING, VERTICAL
from .datasheet import DRIVE_ITEMS, ITEMS, REAR, SETTING_ITEMS, Datasheet, Listed

_AS_DRIVE = {"oscillation_frequency": "frequency", "tangential_amplitude": "nominal_amplitude"}


def as_rear_drum(figures: Mapping[str, Listed], oscillates: bool) -> dict[str, Listed]:
    """The figures of a row that is for the rear drum, by their keys on the whole machine's sheet."""
    renamed = {plain: key for key, plain in _AS_DRIVE.items()} if oscillates else {}
    return {renamed.get(key, REAR + key if REAR + key in ITEMS else key): each for key, each in figures.items()}


def with_drives_sorted(sheet: Datasheet) -> Datasheet:
    """Afterwards the plain figures are those of a drum that runs, and `exciter` says what its amplitude means."""
    return _with_rear_alone(_with_oscillation(sheet)) if sheet.has_two_drums else _with_oscillation(sheet)


def _with_oscillation(sheet: Datasheet) -> Datasheet:
    figures = {key: listed for key, listed in sheet.figures.items() if key not in _AS_DRIVE}
    oscillation = {_AS_DRIVE[key]: listed for key, listed in sheet.figures.items() if key in _AS_DRIVE}
    if "nominal_amplitude" not in oscillation and "torque" not in figures:
        if sheet.exciter == OSCILLATING or (oscillation and "frequency" not in figures):
            return _with_oscillating_drum_found(replace(sheet, figures=figures | oscillation, exciter=OSCILLATING))
        return sheet
    is_alone = "nominal_amplitude" not in figures or "nominal_amplitude" not in oscillation
    if is_alone and not ("frequency" in figures and "frequency" in oscillation and "force" in figures):
        return replace(sheet, figures=figures | oscillation, exciter=OSCILLATING)
    figures.pop("torque", None)
    if not sheet.has_two_drums or "nominal_amplitude" not in oscillation:
        doubt = "It lists both vibration and oscillation. It is modelled vibrating: give the oscillation its own row."
        return replace(sheet, figures=figures, exciter="", doubts=(*sheet.doubts, doubt))
    figures |= {REAR + key: listed for key, listed in oscillation.items()}
    remarks = (*sheet.remarks, "The front drum is taken to vibrate, and the rear one to oscillate.")
    return replace(sheet, figures=figures, exciter="", rear_exciter=OSCILLATING, remarks=remarks)


def _with_oscillating_drum_found(sheet: Datasheet) -> Datasheet:
    """Of two drums with different amplitudes, the oscillating one has the greater."""
    front, rear = sheet.get("nominal_amplitude"), sheet.get(REAR + "nominal_amplitude")
    if not (sheet.has_two_drums and front and rear) or front == rear:
        return sheet
    end, exciters = ("rear", ("", OSCILLATING)) if rear > front else ("front", (OSCILLATING, VERTICAL))
    remark = f"The {end} drum has the greater amplitude, so it is taken to oscillate, and the other to vibrate."
    return replace(sheet, exciter=exciters[0], rear_exciter=exciters[1], remarks=(*sheet.remarks, remark))


def _with_rear_alone(sheet: Datasheet) -> Datasheet:
    """Where only the rear drum has a drive, its figures stand for both, and the front one is switched off."""

    def is_driven(prefix: str) -> bool:
        return any(sheet.get(prefix + key) for key in DRIVE_ITEMS)

    if is_driven("") or not is_driven(REAR):
        return sheet
    figures = {key: listed for key, listed in sheet.figures.items() if key not in DRIVE_ITEMS}
    figures |= {key: figures.pop(REAR + key) for key in SETTING_ITEMS if REAR + key in figures}
    return replace(sheet, figures=figures, drums_on="rear")
