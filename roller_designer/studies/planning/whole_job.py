"""Every course of a job, planned for one machine."""

from typing import NamedTuple

from ...core.progress import Progress, unwatched
from ...design.course_edits import courses_of, open_index, with_course_open
from ...design.design import Design
from ...machines.case import Case
from .advice import Advice, advise, first_advice
from .plan import Plan, plan


class JobCases(NamedTuple):
    """From the bottom up."""

    machine: str
    titles: tuple[str, ...]
    cases: tuple[Case, ...]
    opened: int


class JobPlan(NamedTuple):
    job: JobCases
    plans: list[Plan]
    advice: Advice  # on the open course


def job_cases(design: Design, index: int) -> JobCases:
    titles = tuple(course.title for course in courses_of(design))
    cases = tuple(with_course_open(design, number).case(index) for number in range(len(titles)))
    return JobCases(design.name(index), titles, cases, open_index(design))


def plan_job(job: JobCases, progress: Progress = unwatched, suggests: bool = True) -> JobPlan:
    case = job.cases[job.opened]
    return JobPlan(job, [plan(each) for each in job.cases], advise(case, progress) if suggests else first_advice(case))
