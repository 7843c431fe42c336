"""The requirements that a search leaves to its last check, since they need the parts to be chosen."""

from ...core import units as u
from ...core.errors import InputError
from ..requirements.margins import Margin, check_requirements
from ..requirements.requirement import BALANCE, JUMPS, POWER, VIBRATION
from ..sizing.assembly import assemble
from .design_problem import Candidate, Problem


def _margins(problem: Problem, candidate: Candidate) -> list[Margin]:
    return check_requirements(problem.case_of(candidate.values), problem.sizing)


def requirements_to_keep(problem: Problem) -> set[str]:
    """Those that the present design meets, but for the ones that the problem's own limits stand for or switch off."""
    met = {each.requirement.key for each in check_requirements(problem.case, problem.sizing) if each.passes}
    return met - {POWER, VIBRATION, BALANCE, *(() if problem.grounds else JUMPS)}


def keeps_requirements(problem: Problem, candidate: Candidate) -> bool:
    kept = requirements_to_keep(problem)
    try:
        return all(each.passes for each in _margins(problem, candidate) if each.requirement.key in kept)
    except InputError:  # typed parts that contradict its sizes
        return False


def parts_sentence(problem: Problem, candidate: Candidate, units: u.UnitSystem) -> str:
    """What it is built from, and the requirements that it misses."""
    margins, machine = _margins(problem, candidate), problem.case_of(candidate.values).machine
    parts = [each.part for each in margins if each.part and each.passes]
    if buffers := assemble(machine.running_drums()[0], problem.sizing, with_shapes=False).buffers if margins else None:
        sizes = " × ".join(u.SIZE.text(size, units) for size in (buffers.buffer_diameter, buffers.buffer_height))
        parts.append(f"{buffers.isolators} buffers of {sizes}")
    failed = ", ".join(each.requirement.label.lower() for each in margins if not each.passes)
    built = f"Its parts: {', '.join(parts)}." if parts else ""
    return f"{built} It misses these requirements: {failed}.".strip() if failed else built
