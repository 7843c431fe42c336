"""Each machine at its working frequency."""

from ..core.errors import InputError
from ..core.inputs import choose
from ..design.design import Design
from ..studies.findings.all_rules import findings
from ..studies.response.points import reference_point, working_point
from ..studies.response.results import values_of
from .arguments import Json, refusal


def analyze(design: Design, *, solver: str = "kernel") -> Json:
    """Each machine at its working frequency. `solver="reference"` uses the slower `solve_ivp` core."""
    try:
        solve = working_point if choose(solver, ("kernel", "reference")) == "kernel" else reference_point
    except InputError as error:
        raise refusal(error.cause, "solver") from None
    machines = []
    for index, machine in enumerate(design.machines):
        point = solve(design.case(index))
        notes = [finding._asdict() for finding in findings(point)]
        machines.append({"name": design.name(index), "type": machine.type, **values_of(point), "findings": notes})
    return {"machines": machines}
