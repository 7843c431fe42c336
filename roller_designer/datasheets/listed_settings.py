"""Line up a datasheet's frequencies, forces and amplitudes into settings, and see whether they agree."""

import math
from typing import NamedTuple

from ..core import units as u
from ..machines.settings import Setting
from .datasheet import DRIVE_ITEMS, ITEMS, SETTING_ITEMS, Datasheet

_OTHER_ROUNDING = 1.03  # of force and frequency
TOLERANCE = 1.1  # rounding alone moves an amplitude such as 0.013 in by 4 %


class Exciter(NamedTuple):
    settings: list[Setting]  # the working one first
    vibrating_mass: float | None  # eccentric moment over amplitude, if the sheet gives both
    drive_is_inferred: bool
    flags: list[str]


def disagree(*values: float) -> bool:
    return max(values) > TOLERANCE * min(values)


def _is_rounding(masses: list[float], amplitudes: list[float]) -> bool:
    """An amplitude printed as 0.3 mm may be anything from 0.25 to 0.35."""
    slacks = [(5e-5 if math.isclose(each * 1e4, round(each * 1e4)) else 5e-6) / each for each in amplitudes]
    ends = [(mass / (1 + slack), mass / (1 - min(slack, 0.5))) for mass, slack in zip(masses, slacks, strict=True)]
    return max(low for low, _ in ends) <= _OTHER_ROUNDING * min(high for _, high in ends)


def read_exciter(sheet: Datasheet) -> Exciter:
    flags = []
    lists = {key: sheet.figures[key].settings for key in SETTING_ITEMS if key in sheet.figures}
    count = max(map(len, lists.values()))
    if any(len(values) not in (1, count) for values in lists.values()):
        counts = ", ".join(f"{len(values)} of {ITEMS[key].label.lower()}" for key, values in lists.items())
        flags.append(f"The settings cannot be paired ({counts}), so only the first of each is used.")
        lists, count = {key: values[:1] for key, values in lists.items()}, 1
    frequencies = lists["frequency"] * (count // len(lists["frequency"]))
    omega2 = [(math.tau * frequency) ** 2 for frequency in frequencies]

    def per_moment(key: str, index: int) -> float:
        return omega2[index] if key == "force" else 1.0

    # Each setting's eccentric moment, up to a factor. If only the frequency varies, it is the same weights.
    full = next((key for key in DRIVE_ITEMS if len(lists.get(key, ())) == count), None)
    shape = [lists[full][i] / per_moment(full, i) if full else 1.0 for i in range(count)]
    given: dict[str, dict[int, float]] = {}
    for key in (key for key in DRIVE_ITEMS if key in lists):
        if len(lists[key]) == count or (key != "force" and not disagree(*shape)):
            given[key] = dict(enumerate(lists[key] * (count // len(lists[key]))))
            continue
        # Makers quote the greatest value.
        index = max((shape[i] * per_moment(key, i), i) for i in range(count))[1]
        given[key] = {index: lists[key][0]}
        flags.append(
            f"One {ITEMS[key].label.lower()} is given for {count} settings. It is taken as the greatest, that of "
            f"setting {index + 1} at {u.FREQUENCY.text(frequencies[index])}."
        )

    moments = {
        key: {i: value / per_moment(key, i) for i, value in given[key].items()}
        for key in ("force", "eccentric_moment")
        if key in given
    }
    for i, listed in moments.get("eccentric_moment", {}).items():
        if disagree(listed, implied := moments.get("force", {}).get(i, listed)):
            flags.append(
                f"Force and frequency imply an eccentric moment of {u.MOMENT.text(implied)}, but "
                f"{u.MOMENT.text(listed)} is listed. The force is used."
            )
            break
    scale = next((value / shape[i] for known in moments.values() for i, value in known.items()), None)
    masses = [scale * shape[i] / value for i, value in given.get("nominal_amplitude", {}).items()] if scale else []
    if masses and disagree(*masses) and not _is_rounding(masses, list(given["nominal_amplitude"].values())):
        implied_masses = " and ".join(map(u.MASS.text, masses))
        flags.append(
            f"The settings contradict each other: they imply vibrating masses of {implied_masses}, but a machine has "
            "only one. The first is used."
        )

    settings = []
    for i, frequency in enumerate(frequencies):
        drives = [(key, values[i]) for key, values in given.items() if i in values]
        key, drive = drives[0] if drives else ("eccentric_moment", float(f"{(scale or 0) * shape[i]:.4g}"))
        settings.append(Setting(key, drive, frequency))
    return Exciter(settings, masses[0] if masses else None, settings[0].key not in given, flags)
