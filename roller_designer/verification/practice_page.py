"""The part of the validation page that sets the model beside the tables of practice."""

import math
from collections.abc import Sequence

from ..site.soil import presets
from .markdown import markdown_table
from .practice import (
    HANDBOOK_PASSES,
    TARGET,
    Row,
    british_rows,
    handbook_rows,
    makers_rows,
    norwegian_rows,
    weak_rows,
)
from .scatter_plot import Dots, scatter_svg

_NORWAY, _GRANULAR, _COHESIVE, _MAKER = "Norway", "UK, granular fill", "UK, cohesive fill", "Caterpillar"
_HANDBOOK = "Look's handbook"
_JOB = ["Machine", "Soil", "Lift (cm)", "Passes"]


def job_cells(row: Row) -> list[str]:
    soil = presets()[row.soil.preset]["title"]
    return [row.stand_in.machine.name, soil, f"{100 * row.lift:.0f}", f"{round(row.passes, 1):g}"]


def _predicted(row: Row) -> str:
    return f"{100 * row.compaction():.1f}"


def _rules_table(rows: Sequence[Row]) -> str:
    cells = ([*job_cells(row), _predicted(row), f"{100 * row.thickest_lift():.0f}"] for row in rows)
    return markdown_table([*_JOB, "Predicted (%)", "Thickest lift predicted (cm)"], cells)


def _band(row: Row) -> str:
    low, high = row.band
    return f"{100 * low:.0f} to {100 * high:.0f}" if high else f"over {100 * low:.0f}"


def _reaching(rows: Sequence[Row]) -> str:
    shares = [row.compaction() for row in rows]
    count = sum(share >= TARGET for share in shares)
    return f"{count} of {len(rows)} rows reach {100 * TARGET:.0f} %. The lowest is {100 * min(shares):.1f} %"


def _within_band(rows: Sequence[Row]) -> str:
    misses = [max(row.band[0] - (share := row.compaction()), share - (row.band[1] or math.inf), 0) for row in rows]
    return f"{misses.count(0)} of {len(rows)} rows are in their band. The worst is {100 * max(misses):.1f} points out"


def _within_lifts() -> str:
    lifts = [(row.lift, row.thickest_lift(), most) for row, most in handbook_rows()]
    thin, thick = sum(found < least for least, found, _ in lifts), sum(found > most for _, found, most in lifts)
    return f"{len(lifts) - thin - thick} of {len(lifts)} lifts are in their band, {thin} thinner and {thick} thicker"


def _handbook_table() -> str:
    cells = (
        [*job_cells(row)[:2], f"{100 * row.lift:.0f} to {100 * most:.0f}", f"{100 * row.thickest_lift():.0f}"]
        for row, most in handbook_rows()
    )
    return markdown_table([*_JOB[:3], "Thickest lift predicted (cm)"], cells)


def practice_summary(picture: str) -> list[str]:
    rows = [
        [_NORWAY, "Guidance", "No", _reaching(norwegian_rows())],
        [_GRANULAR, "Least passes, with a wide margin", "No", _reaching(british_rows("granular"))],
        [_COHESIVE, "The same", "No", _reaching(british_rows("cohesive"))],
        [_MAKER, "A maker's estimate for one roller", "No", _within_band(makers_rows())],
        [_HANDBOOK, "Wide bands of typical lifts", "No", _within_lifts()],
    ]
    return [
        "## Other tables of practice",
        "These are rules, not measurements, and they differ from each other by a factor of two in lift. Each gives a "
        "compacted lift and a number of passes for a class of machine. Neither national table states a density "
        f"beside it, so {100 * TARGET:.0f} % of standard Proctor, as a mean over the lift, is assumed. So are the "
        "ground, the speeds, the soils, and the machines that stand for the classes "
        "(`resources/practice/stand-ins.toml`).",
        markdown_table(["Table", "What it is", "Used in the fit", "Result"], rows),
        "The Norwegian, UK and Caterpillar tables were in view when the form of the law was chosen, and the "
        "handbook only for the pads. The national tables hold 95 % or more, so their dots "
        "belong on or above the line.",
        picture and f"![The thickest lift predicted against the lift in each table]({picture})",
    ]


def practice_rows() -> list[str]:
    maker = ([*job_cells(row), _predicted(row), _band(row)] for row in makers_rows())
    return [
        f"### {_NORWAY} (not used in the fit)",
        "Statens vegvesen, *Håndbok N200* (2014), Figur 520.6. A band of lifts is taken at its thickest.",
        _rules_table(norwegian_rows()),
        f"### {_GRANULAR} (not used in the fit)",
        "*Specification for the Reinstatement of Openings in Roads*, 3rd edition (Scotland), table A8.1. Each class "
        "is taken at its lightest. Rows that it does not permit are left out, since they prove no failure.",
        _rules_table(british_rows("granular")),
        f"### {_COHESIVE} (not used in the fit)",
        "A thickest lift of 0 means that no lift reaches the target in those passes.",
        _rules_table(british_rows("cohesive")),
        f"### {_MAKER} (not used in the fit)",
        "Caterpillar QSHQ9995-01 (2012), page 15. It gives output for three bands of density, which fixes the ratios "
        "of the passes. Two passes for the lowest band are assumed.",
        markdown_table([*_JOB, "Predicted (%)", "Maker's band (%)"], maker),
        f"### {_HANDBOOK} (not used in the fit)",
        "B. Look, *Handbook of Geotechnical Investigation and Design Tables*, table 12.19. It classes plant by mass "
        f"alone, and states neither passes nor density: {HANDBOOK_PASSES} passes are assumed. Silty sand stands for "
        "its silt.",
        _handbook_table(),
        "### Cases that must fail",
        "A law that gave 95 % for everything would fit every table above. No site would accept these jobs.",
        markdown_table([*_JOB, "Predicted (%)"], ([*job_cells(row), _predicted(row)] for row in weak_rows())),
    ]


def practice_svg() -> str:
    def places(rows: Sequence[Row]) -> list[tuple[float, float]]:
        return [(100 * row.lift, 100 * row.thickest_lift()) for row in rows]

    groups = [
        Dots(f"{_NORWAY}: not used", "#0072b2", places(norwegian_rows()), is_hollow=True),
        Dots(f"{_GRANULAR}: not used", "#d55e00", places(british_rows("granular")), is_hollow=True),
        Dots(f"{_COHESIVE}: not used (on the edge: 5 cm or less)", "#009e73", places(british_rows("cohesive")), True),
    ]
    labels = ("Lift in the table (cm)", "Thickest lift predicted (cm)")
    return scatter_svg(groups, labels, (5, 10, 15, 20, 30, 50, 80), math.log)
