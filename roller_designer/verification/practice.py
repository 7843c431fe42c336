"""The tables of practice in resources/practice: rules, not measurements. Each row gets a machine and a job."""

import csv
import tomllib
from functools import cache
from typing import Any, NamedTuple

from ..compaction.effort import Loading
from ..compaction.passes import LIFT_SHARES, lift_mean, pass_law
from ..compaction.targets import thickest_lift
from ..core.quantities import parse_quantity
from ..core.resources import RESOURCES
from ..datasheets.datasheet import ITEMS, Datasheet, Listed
from ..datasheets.derivation import derive
from ..machines.case import Case
from ..machines.machine import Machine
from ..site.job import COMPACTED, Job
from ..site.layered_ground import LayeredGround
from ..site.soil import Constants, Soil
from ..studies.response.points import working_point

TARGET = 0.95  # assumed: where a table states no density
BOTTOM_DEPTH = 0.08  # m, of the French guide
_PADDED = "VP"
_FOLDER = RESOURCES / "practice"
# The preset that stands for each material. Assumed.
_PRESETS = {
    "granular": "sand", "cohesive": "sandy_clay", "uncrushed_sand_gravel": "sand", "crushed": "crushed_base",
    "rock_fill": "rock_fill", "sand_gravel": "sand", "silt": "silty_sand", "clay": "silty_clay",
}  # fmt: skip
# The stand-ins for the handbook's classes of plant, and their passes. Assumed.
_PLANT = {
    "heavy": (("maker", "CS533E"), ("maker", "CP533E")),
    "medium": (("norway", "single_drum-6"), ("norway", "tandem-4")),
    "small": (("uk", "plate-1800"), ("uk", "rammer-50")),
}
HANDBOOK_PASSES = 6
_PASSES_IN_LOWEST_BAND = 2  # assumed. The maker gives output, which fixes only the ratios of the passes.


class StandIn(NamedTuple):
    machine: Machine
    crossings: int = 1  # of the modelled drum in one pass


class Row(NamedTuple):
    """A compacted lift and a number of passes that a table gives for a class of machine."""

    stand_in: StandIn
    soil: Soil
    lift: float
    passes: float
    band: tuple[float, float | None] = (TARGET, None)  # of relative compaction
    speed: float | None = None
    bottom: float = 0.0  # promised over the lowest BOTTOM_DEPTH

    @property
    def case(self) -> Case:
        return _case(self)

    @property
    def loading(self) -> Loading:
        return _loading(self)

    def compaction(self, laws: Constants | None = None, lowest: float | None = None) -> float:
        """The mean over the lift, or over its `lowest` part."""
        case = self.case
        lift, share = case.job.spread_lift(self.soil), min(1.0, (lowest or self.lift) / self.lift)
        law = pass_law(self.loading, self.soil, lift, case.speed, lift * (1 - share + share * LIFT_SHARES), laws)
        return float(lift_mean(law.after(self.passes))[0]) / self.soil.reference_density

    def thickest_lift(self, laws: Constants | None = None) -> float:
        return thickest_lift(self.loading, self.case, laws)


@cache
def _case(row: Row) -> Case:
    """On the same fill, finished."""
    rolling = {"lift": row.lift, "lift_state": COMPACTED, "passes": round(row.passes), "speed": row.speed}
    job = Job().changed(**rolling, target=max(TARGET, row.band[0]) if row.bottom else TARGET, bottom_target=0)
    return Case(row.stand_in.machine, LayeredGround(), row.soil, job)


@cache
def _loading(row: Row) -> Loading:
    return working_point(row.case).loading * row.stand_in.crossings


@cache
def _datasheets() -> dict[str, Any]:
    return tomllib.loads((_FOLDER / "stand-ins.toml").read_text("utf-8"))


@cache
def stand_in(table: str, key: str, machine_type: str = "") -> StandIn:
    entry = _datasheets()[table][key]
    figures = {name: Listed((parse_quantity(text, ITEMS[name].kind),)) for name, text in entry["figures"].items()}
    name = f"{entry['name']}, with pads" if machine_type else entry["name"]
    return StandIn(derive(Datasheet(name, machine_type or entry["type"], figures)).machine, entry.get("crossings", 1))


def _read(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((_FOLDER / f"{name}.csv").read_text("utf-8").splitlines()))


@cache
def french_rows(padded: bool = False) -> tuple[Row, ...]:
    """The permitted rows for smooth drums and plates, or those for padfoot drums."""
    return tuple(
        Row(
            stand_in("france", row["machine_class"].replace(_PADDED, "V"), "padfoot" if padded else ""),
            Soil(preset=row["preset"]),
            float(row["compacted_lift_m"]),
            int(row["crossings"]),
            (float(row["mean_pct"]) / 100, None),
            float(row["speed_km_h"]) / 3.6,
            float(row["bottom_pct"]) / 100,
        )
        for row in _read("france")
        if row["permitted"] == "1" and row["machine_class"].startswith(_PADDED) == padded
    )


@cache
def norwegian_rows() -> tuple[Row, ...]:
    """A band of lifts is taken at its thickest."""
    return tuple(
        Row(
            stand_in("norway", f"{row['machine']}-{row['mass_min_t']}"),
            Soil(preset=_PRESETS[row["soil"]]),
            float(row["lift_max_mm"]) / 1000,
            int(row["min_passes"]),
        )
        for row in _read("norway")
    )


@cache
def british_rows(material: str) -> tuple[Row, ...]:
    """The permitted rows for "granular" or "cohesive" fill. One that is not permitted proves no failure."""
    return tuple(
        Row(
            stand_in("uk", f"{row['machine']}-{row['class_min']}"),
            Soil(preset=_PRESETS[material]),
            float(row["compacted_lift_mm"]) / 1000,
            int(row["min_passes"]),
        )
        for row in _read("uk")
        if row["soil"] == material and row["permitted"] == "1"
    )


@cache
def makers_rows() -> tuple[Row, ...]:
    """At one speed, the passes go inversely as the output."""
    rows = _read("cat-cs533e")

    def passes(row: dict[str, str]) -> float:
        most = max(float(each["output_m3_h"]) for each in rows if each["compacted_lift_mm"] == row["compacted_lift_mm"])
        return _PASSES_IN_LOWEST_BAND * most / float(row["output_m3_h"])

    return tuple(
        Row(
            stand_in("maker", row["model"]),
            Soil(preset=_PRESETS["granular"]),
            float(row["compacted_lift_mm"]) / 1000,
            passes(row),
            (
                float(row["std_proctor_min_pct"]) / 100,
                float(top) / 100 if (top := row["std_proctor_max_pct"]) else None,
            ),
        )
        for row in rows
    )


@cache
def handbook_rows() -> tuple[tuple[Row, float], ...]:
    """Each row is at the thinnest lift of its band, and comes with the thickest."""
    return tuple(
        (
            Row(stand_in(*key), Soil(preset=_PRESETS[row["soil"]]), float(row["lift_min_mm"]) / 1000, HANDBOOK_PASSES),
            float(row["lift_max_mm"]) / 1000,
        )
        for row in _read("handbook")
        for key in _PLANT[row["plant"]]
    )


def weak_rows() -> tuple[Row, ...]:
    """Jobs that no table allows: a single pass, and light machines on a very thick lift."""
    sand, light = Soil(preset=_PRESETS["granular"]), ("plate-1400", "rammer-50", "twin_drum-1000")
    return (Row(stand_in("maker", "CS533E"), sand, 0.3, 1), *(Row(stand_in("uk", key), sand, 0.8, 8) for key in light))
