"""Whether a lift meets the job's targets, and the thickest one that does."""

from typing import Any

import numpy as np

from ..core import units as u
from ..machines.case import Case
from ..site.job import Job
from ..site.soil import Constants, Soil
from .effort import Loading
from .passes import LIFT_SHARES, lift_bottom, lift_mean, pass_law

LIFTS = np.geomspace(0.02, 3, 60)  # in the job's own measure
_HIGHEST_TRUSTED = 1.03  # of the standard Proctor maximum: no table or reading behind the law goes higher


def margin(mean: Any, bottom: Any, soil: Soil, job: Job) -> Any:
    """The least excess of the dry densities over their targets, as a share of 100 %. Numbers or arrays."""
    spare = mean / soil.reference_density - job.target
    if not job.bottom:
        return spare
    return np.minimum(spare, bottom / soil.reference_density - job.bottom)


def high_target_text(soil: Soil, job: Job) -> str:
    """Empty where the target lies within the range of the law."""
    wanted, standard = job.target * soil.reference_density, soil.value("max_dry_density")
    if soil.is_calibrated or not _HIGHEST_TRUSTED * standard < wanted < soil.saturated_density:
        return ""
    return (
        f"The target is {u.PERCENT.text(wanted / standard)} of standard Proctor, above any density that the law was "
        "fitted to. Roll a trial strip before you rule a machine in or out."
    )


def thickest_lift(loading: Loading, case: Case, laws: Constants | None = None) -> float:
    """That meets the targets in the job's passes, measured as the job's lift is. 0 if none of LIFTS does."""
    spread = LIFTS * case.job.spread_lift(case.soil) / case.job.lift
    depths = np.outer(spread, LIFT_SHARES)
    law = pass_law(loading, case.soil, spread.repeat(len(LIFT_SHARES)), case.speed, depths.ravel(), laws, case.firmness)
    densities = law.after(case.job.passes)[0].reshape(depths.shape)
    spare = margin(lift_mean(densities), lift_bottom(densities), case.soil, case.job)
    met = np.flatnonzero(spare >= 0)
    if not met.size:
        return 0.0
    last = int(met[-1])
    if last == len(LIFTS) - 1:
        return float(LIFTS[-1])
    return float(np.interp(0, spare[[last + 1, last]], LIFTS[[last + 1, last]]))
