"""The validation page: the density model beside measurements, tables of practice and the thesis's findings."""

import math

import numpy as np

from .french_page import french_summary, french_tables
from .frequency_page import frequency_section
from .markdown import markdown_page, markdown_table
from .practice_page import practice_rows, practice_summary
from .scatter_plot import Dots, scatter_svg
from .thesis_findings import outcomes
from .trials import FIELD, LEWIS
from .validation import RANGE_COVERS, Prediction, Validation

_COLOURS = {FIELD: "#d55e00", LEWIS: "#0072b2"}


def _shares(each: Prediction) -> tuple[float, float]:
    return 100 * each.trial.measured / each.trial.reference, 100 * each.predicted / each.trial.reference


def _verdict(result: Validation) -> str:
    model, guess = result.mean_errors()
    lewis = [each for each in result.predictions if each.trial.group == LEWIS]
    # Differences from the other machines on the same soil: predicted, and measured.
    predicted, measured = np.array([(each.error - each.guess_error, -each.guess_error) for each in lewis]).T
    return (
        f"The mean error is {100 * model:.2f} points, which "
        f"{'beats' if model < guess else 'does not beat'} the guess. On Lewis's soils, its differences between "
        f"machines have a correlation of {np.corrcoef(predicted, measured)[0, 1]:.2f} with the measured ones, "
        f"which are {np.polyfit(predicted, measured, 1)[0]:.2f} times as large. The range drawn on the "
        f"plots for an uncalibrated soil is ±{100 * result.error_range:.1f} points, "
        f"which holds {100 * RANGE_COVERS:.0f} % of these errors."
    )


def _row(each: Prediction) -> list[str]:
    trial = each.trial
    depth = f"{100 * trial.sample[0]:.0f}-{100 * trial.sample[1]:.0f}"
    where = (
        [trial.soil_name]
        if math.isinf(trial.passes)
        else [f"{100 * trial.case.job.lift:.0f}", f"{trial.passes:g}", depth]
    )
    errors = (f"{100 * error:+.1f}" for error in (each.error, each.guess_error))
    return [trial.case.machine.name, *where, *(f"{share:.1f}" for share in _shares(each)), *errors]


def _readings_summary(result: Validation, picture: str) -> list[str]:
    def summary(group: str | None) -> list[str]:
        count = sum(group in (None, each.trial.group) for each in result.predictions)
        return [group or "All", str(count), *(f"{100 * error:.1f}" for error in result.mean_errors(group))]

    header = ["Readings", "Count", "Mean error of the model", "Mean error of the guess"]
    return [
        "## Measured densities",
        "Each machine is predicted with the constants refitted to the other machines' readings and the French "
        "table. The guess is the mean relative compaction of those other machines, on the same soil for Lewis's table.",
        markdown_table(header, map(summary, (FIELD, LEWIS, None))),
        _verdict(result),
        picture and f"![Predicted against measured]({picture})",
        "All readings are from K. Tanimoto, *Fundamental study on soil compaction by surface vibration* (1958). "
        "`resources/trials.toml` holds them, with what had to be assumed. The tamping rollers and tractors stand here "
        "as one still foot or track. The form of the law and its assumed constants were chosen with these readings in "
        "view, so the errors are if anything too kind.",
    ]


def _readings_rows(result: Validation) -> list[str]:
    def rows(group: str) -> list[list[str]]:
        return [_row(each) for each in result.predictions if each.trial.group == group]

    results = ["Measured (%)", "Predicted (%)", "Error", "Error of the guess"]
    return [
        f"### {FIELD}",
        "Per cent of the Proctor maximum. Each soil takes the preset's laws, with no fit of its own. "
        "The model roller's four readings also fix how speed acts, and that constant is not refitted.",
        markdown_table(["Machine", "Lift (cm)", "Passes", "Depth (cm)", *results], rows(FIELD)),
        f"### {LEWIS}",
        "Per cent of the maximum dry density that the table lists. It gives no Proctor curves, so each soil's Proctor "
        "maximum is fitted to the other machines. It gives no exciting forces either: those are assumed.",
        markdown_table(["Machine", "Soil", *results], rows(LEWIS)),
    ]


def _findings() -> list[str]:
    found = sorted(outcomes(), key=lambda each: each.is_reproduced)
    rows = ([each.conditions, each.found, each.predicted, "Yes" if each.is_reproduced else "**No**"] for each in found)
    return [
        "## Tanimoto's findings",
        f"Each is tried at his own conditions. The model reproduces {sum(each.is_reproduced for each in found)} of "
        f"{len(found)}, and the others come first. A gap of under one point counts as none, and a frequency within a "
        "fifth as the same. The stiffness of his test beds is assumed, and the model has no mould to confine the sand.",
        markdown_table(["Conditions", "He found", "The model gives", "Reproduced"], rows),
    ]


def validation_page(result: Validation, picture: str = "", practice_picture: str = "") -> str:
    constants = ([f"`{key}`", f"{value:.3g}"] for key, value in result.constants.items())
    return markdown_page(
        [
            "# Validation of the density model",
            "Made by `roller-designer validate --out docs/validation.md`. It sets [the law](density.md) beside "
            "measured densities, tables of practice and the findings of the thesis. Errors are in points: per cent of "
            "the soil's laboratory density.",
            "Use an uncalibrated density to see trends and to choose a class of machine and a lift. Do not use it to "
            "accept a job, or to rank unlike machines that come out a point or two apart: "
            "[calibrate on a trial strip](calibrating.md) first. Only seven rules stand behind padfoot drums, "
            "and no data at all behind oscillating ones.",
            *_readings_summary(result, picture),
            *french_summary(result),
            *practice_summary(practice_picture),
            *frequency_section(),
            *_findings(),
            "## What was fitted",
            "The last is fitted to the model roller, and the others to all the readings and the French table. "
            "Every other constant, and most values of the soils, are assumed.",
            markdown_table(["Constant", "Value (SI)"], constants),
            "## Every row",
            *_readings_rows(result),
            *french_tables(result),
            *practice_rows(),
        ]
    )


def validation_svg(result: Validation) -> str:
    groups = [
        Dots(group, colour, [_shares(each) for each in result.predictions if each.trial.group == group])
        for group, colour in _COLOURS.items()
    ]
    return scatter_svg(groups, ("Measured (%)", "Predicted (%)"), (80, 85, 90, 95, 100))
