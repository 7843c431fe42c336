"""The part of the validation page on how density changes with frequency."""

from ..datasheets.first_design import Brief, first_design
from ..studies.response.points import points_at
from ..studies.response.results import REGIME_LABELS
from .markdown import markdown_table

FREQUENCIES = (14.0, 18.0, 22.0, 26.0, 30.0, 34.0)


def frequency_section() -> list[str]:
    case = first_design(Brief(kind="single_drum", operating_mass=12000)).case()
    points = points_at(case, FREQUENCIES, "moment")
    shares = [100 * point.dry_density / case.soil.reference_density for point in points]
    rows = (
        [f"{frequency:g}", REGIME_LABELS[point.motion.regime], f"{share:.1f}"]
        for frequency, point, share in zip(FREQUENCIES, points, shares, strict=True)
    )
    gain = shares[FREQUENCIES.index(30)] - shares[FREQUENCIES.index(18)]
    return [
        "## Frequency",
        "The 12 t first design on its own job, with its eccentric moment held:",
        markdown_table(["Frequency (Hz)", "Regime", "Compaction (%)"], rows),
        f"From 18 to 30 Hz the model changes by {gain:+.1f} points. The evidence points the other way. Tanimoto found "
        "a peak near resonance, and by their abstract Wersäll, Nordfelt and Larsson (Transportation Geotechnics 14, "
        "2018) found that a roller on gravel did better just above resonance than at its standard frequency. The law "
        "has no such peak. Read its curve as flat above resonance, and never raise a frequency for density alone.",
    ]
