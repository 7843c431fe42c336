"""Machines side by side."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..core.errors import InputError
from ..core.inputs import choose
from ..core.ordering import sorted_indices
from ..core.units import MESSAGE_UNITS, UnitSystem
from ..design.design import Design
from ..files.tables.writer import save_table, table_format
from ..studies.comparing import compare as comparison
from ..studies.comparing.class_figures import members_of
from ..studies.comparing.compare import Compared
from ..studies.comparing.ranking import Entrant, ranking
from ..studies.comparing.ranking_text import ranking_rows
from ..studies.comparing.standing import MERITS, OUTPUT, Standing
from .arguments import (
    FilePath,
    Json,
    Which,
    argument,
    located,
    machine_index,
    refusal,
)


class Comparison(NamedTuple):
    rows: list[Compared]  # in the order asked for
    baseline: Compared
    field: list[Entrant]  # in the same order


def compare(
    design: Design,
    *others: Design,
    baseline: Which | None = None,
    sort: str | None = None,
    rising: bool = False,
    out: FilePath | None = None,
    soils: Sequence[str] | None = None,
) -> Json:
    """The machines of all the designs on the ground, soil and job of the first. `out` is a .csv or .xlsx table.

    They are also ranked on the presets `soils`.
    """
    rows, base, field = compared(on_soils(together(design, others), soils), baseline, sort, rising, out)
    places = {each.entrant.number: each.place for each in ranking(field, MERITS[OUTPUT])}
    machines = [
        {
            "name": row.name,
            **row.values,
            **_standing_json(entrant.standings[0]),
            "place": places[entrant.number],
            "other_soils": {each.case.soil.preset: _standing_json(each) for each in entrant.standings[1:]},
            "assumed": list(row.case.machine.assumed),
            "difference": {each.key: row.difference(each, base) for each in comparison.MEASURES if each.kind},
        }
        for row, entrant in zip(rows, field, strict=True)
    ]
    return {"baseline": base.name, "machines": machines}


def _standing_json(standing: Standing) -> Json:
    best, figures = standing.best.plan, standing.figures
    schedule = best.schedule if best else ()
    return {
        **{key: figure and figure.value for key, figure in figures.items()},
        "ranges": {key: figure and [figure.low, figure.high] for key, figure in figures.items()},
        "best_lift_m": best and best.case.job.lift,
        "best_speed_m_s": best and best.case.speed,
        "best_schedule": [
            {"setting": gear.name(standing.case.machine, UnitSystem.SI), "passes": count} for gear, count in schedule
        ],
        "best_jumps_from_pass": best and best.jumps_from,
    }


def together(design: Design, others: Sequence[Design]) -> Design:
    return replace(design, machines=tuple(machine for each in (design, *others) for machine in each.machines))


def on_soils(design: Design, soils: Sequence[str] | None) -> Design:
    try:
        return design.changed("view", soils=[soils] if isinstance(soils, str) else soils) if soils else design
    except InputError as error:
        raise refusal(error.cause, "soils") from None


def compared(
    design: Design, baseline: Which | None, sort: str | None, rising: bool, out: FilePath | None
) -> Comparison:
    measures = {measure.key: measure for measure in comparison.MEASURES}
    with located(argument("sort")):
        sort = sort and choose(sort, [*measures, *MERITS])
    if out:
        table_format(Path(out))
    base_index = machine_index(design, baseline, "baseline") if baseline else 0
    members = list(members_of(design))
    base = members[base_index].compared
    if sort:
        keys = [each.compared.sort_value(measures[sort]) if sort in measures else each.value(sort) for each in members]
        members = [members[at] for at in sorted_indices(keys, not rising)]
    rows, field = [each.compared for each in members], [each.entrant for each in members]
    if out:
        units = MESSAGE_UNITS.get()
        readable = {"Ranking": ranking_rows(field, units)}
        save_table(Path(out), "Comparison", comparison.spreadsheet_rows(rows, base, units), before=readable)
    return Comparison(rows, base, field)
