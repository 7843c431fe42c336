"""The part of the validation page that sets the model beside the French earthworks guide."""

from collections.abc import Callable, Sequence

from ..site.soil import Constants, density_constants
from .markdown import markdown_table
from .practice import BOTTOM_DEPTH, Row, french_rows
from .practice_page import job_cells
from .validation import RULE_BAND, RULE_MARGIN, Validation


def _summary(title: str, rows: Sequence[Row], laws: Callable[[Row], Constants]) -> list[str]:
    means = [row.compaction(laws(row)) - row.band[0] for row in rows]
    bottoms = [row.compaction(laws(row), BOTTOM_DEPTH) - row.bottom for row in rows]
    within = sum(RULE_BAND[0] <= each <= RULE_BAND[1] for each in means)
    met = sum(each >= RULE_BAND[0] for each in bottoms)
    spans = (f"{100 * min(each):+.1f} to {100 * max(each):+.1f}" for each in (means, bottoms))
    return [title, f"{within} of {len(rows)}", next(spans), f"{met} of {len(rows)}", next(spans)]


def french_summary(result: Validation) -> list[str]:
    low, high = (f"{100 * abs(end):g}" for end in RULE_BAND)
    rows = [
        _summary("Smooth drums and plates, in the fit", french_rows(), lambda _: density_constants()),
        _summary("The same, each soil left out in turn", french_rows(), result.french.__getitem__),
        _summary("Padfoot drums, never in the fit", french_rows(padded=True), result.french.__getitem__),
    ]
    return [
        "## The French table",
        "Cerema and IDRRIM, *Guide des terrassements des remblais et des couches de forme* (2024), fascicule 2, "
        "annex 4, model-transcribed at second hand. Each row promises a mean density, and one for the lowest "
        f"{100 * BOTTOM_DEPTH:g} cm. They are rules for the worst soil of a class, so the fit aims "
        f"{100 * RULE_MARGIN:g} points above the mean. The bottoms are not fitted. The presets and the machines that "
        "stand for the classes are assumed, and the lift lies on the same fill, finished.",
        markdown_table(["Rows", "Mean in the band", "Over its promise", "Bottom met", "Over its promise"], rows),
        f"The band runs from {low} points under the promise to {high} over, and a bottom may be {low} under.",
    ]


def french_tables(result: Validation) -> list[str]:
    def cells(row: Row) -> list[str]:
        laws = result.french[row]
        shares = row.band[0], row.compaction(), row.compaction(laws), row.bottom, row.compaction(laws, BOTTOM_DEPTH)
        return [*job_cells(row), *(f"{100 * share:.1f}" for share in shares)]

    header = ["Machine", "Soil", "Lift (cm)", "Passes", "Promise (%)", "Fitted law (%)", "Soil left out (%)"]
    header += ["Bottom promise (%)", "Bottom, soil left out (%)"]
    return [
        "### France, smooth drums and plates (used in the fit)",
        markdown_table(header, map(cells, french_rows())),
        "### France, padfoot drums (not used in the fit)",
        markdown_table(header, map(cells, french_rows(padded=True))),
    ]
