"""Each machine over a range of frequencies."""

from ..design.design import Design
from ..studies.response.results import POINT_RESULTS
from ..studies.response.sweep import run_sweep
from .arguments import Json


def sweep(
    design: Design,
    start: str | float | None = None,
    stop: str | float | None = None,
    points: int | None = None,
    *,
    hold: str | None = None,
    direction: str | None = None,
) -> Json:
    """Each machine over a range of frequencies, given as text with a unit or in Hz.

    `hold` is "moment" or "force"; `direction` is "rest", "up" or "down". What is left out comes from the design.
    """
    given = {"start": start, "stop": stop, "points": points, "hold": hold, "direction": direction}
    settings = design.sweep.changed(**{key: value for key, value in given.items() if value is not None})
    machines = []
    for index in range(len(design.machines)):
        result = run_sweep(design.case(index), settings)
        best = result.best.system.frequency if result.best else None
        curves = {spec.key: result.values(spec.key) for spec in POINT_RESULTS}
        advice = {"best_frequency_hz": best, "plateau": result.plateau and result.plateau.as_json()}
        machines.append({"name": design.name(index), **advice, "warnings": result.warnings(), **curves})
    return {"hold": settings.hold, "direction": settings.direction, "machines": machines}
