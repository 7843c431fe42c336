"""Passes and output against the lift."""

import numpy as np

from ...core import units as u
from ...studies.planning.advice import Advice
from ...studies.planning.choices import PRACTICAL_PASSES
from ...studies.planning.plan import MAX_PASSES
from ..plotting.chart import Axis, Chart, Colour, Curve

_MOST_PASSES_DRAWN = PRACTICAL_PASSES + 4


def plan_charts(advice: Advice, units: u.UnitSystem) -> list[Chart]:
    """Passes and output against the lift, with passes as fractions so that the trend shows."""
    lifts = np.array([row[0].case.job.lift for row in advice.grid])
    leading = (advice.best or advice.typed).case.speed
    columns = sorted(zip(*advice.grid, strict=True), key=lambda column: column[0].case.speed != leading)
    passes, outputs = [], []
    for index, column in enumerate(columns):
        speed = u.SPEED.text(column[0].case.speed, units)
        counts = np.array([each.exact_passes for each in column], dtype=float)
        rates = np.array([each.smooth_output for each in column], dtype=float)
        passes.append(
            Curve(
                speed,
                lifts,
                counts,
                index,
                "points" if np.isfinite(counts).sum() == 1 else "thin" if index else "solid",
            )
        )
        outputs.append(passes[-1]._replace(label="", y=rates, export_label=speed))
    dots: tuple[Colour, ...] = ("ink", 0)
    for label, result, colour in zip(("As typed", "Suggested"), (advice.typed, advice.suggested), dots, strict=True):
        if result and result.output:
            dot = Curve(label, np.array([result.case.job.lift]), np.array([result.output]), colour, "points")
            outputs.append(dot)
            passes.append(dot._replace(label="", y=np.array([result.passes]), export_label=label))
    reached = [row[0].case.job.lift for row in advice.grid if any(each.passes for each in row)]
    most = max([_MOST_PASSES_DRAWN, *(each.passes + 1 for each in (advice.typed, advice.best) if each and each.passes)])
    if reached and not any((each.passes or most) < most for row in advice.grid for each in row):
        most = MAX_PASSES
    x = Axis("Lift", u.DEPTH, (0, 1.15 * max([advice.typed.case.job.lift, *reached])))
    note = "" if reached else "No lift or speed needs and reaches the target."
    return [
        Chart(x, Axis("Passes needed", u.COUNT, (0, most)), passes, note=note),
        Chart(x, Axis("Output", u.OUTPUT, from_zero=True), outputs, note=note),
    ]
