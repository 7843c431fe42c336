"""How often each requirement fails within the tolerances."""

import numpy as np

from ..core.errors import InputError
from ..design.design import Design
from ..studies.requirements.tolerances import Spread, ToleranceStudy, confidence_interval, study_tolerances
from .arguments import (
    Json,
    Value,
    Which,
    for_each_machine,
    refusal,
)
from .requirements import margin_json


def tolerances(
    design: Design, *, machine: Which | None = None, trials: Value | None = None, seed: Value | None = None
) -> Json:
    """How often each requirement fails once rubber, masses, exciter and ground vary within their tolerances."""
    found = studies_of(design, machine, trials, seed)
    return {"machines": [{"name": name, **_study_json(study)} for name, study in found]}


def studies_of(
    design: Design, machine: Which | None, trials: Value | None, seed: Value | None
) -> list[tuple[str, ToleranceStudy]]:
    given = {key: value for key, value in (("trials", trials), ("seed", seed)) if value is not None}
    try:
        design.machines[0].requirements.changed(**given)
    except InputError as error:
        raise refusal(error.cause, error.key) from None
    return for_each_machine(
        design, machine, lambda case: study_tolerances(case.changed("requirements", **given), design.sizing)
    )


def _study_json(study: ToleranceStudy) -> Json:
    return {
        "trials": study.trials,
        "seed": study.seed,
        "failure_share": study.any_failed / study.trials,
        "requirements": list(map(_spread_json, study.spreads)),
    }


def _spread_json(spread: Spread) -> Json:
    failures, trials = int(spread.failed.sum()), len(spread.failed)
    return {
        **margin_json(spread.design),
        "failure_share": failures / trials,
        "failure_share_95": confidence_interval(failures, trials),
        "value_5_50_95": None if spread.design.is_bound else np.percentile(spread.values, (5, 50, 95)).tolist(),
        "varies_most_with": spread.cause or None,
    }
