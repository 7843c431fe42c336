"""Read the tables of a design file that hold a site of their own: [pinned], [strip] and [course.N]."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from ..core.errors import InputError, quoted
from ..core.inputs import Text, choose, plain_keys
from ..design.courses import MAX_COURSES, Course
from ..design.presentation import Pinned
from ..machines.case import Case
from ..machines.catalogue import read_machine
from ..site.ground import Ground
from ..site.ground_models import DEFAULT_GROUND, read_ground
from ..site.job import COURSE_KEYS, Job
from ..site.layered_ground import LayeredGround
from ..site.soil import Soil

Readers = Mapping[str, Callable[[object], Any]]


def _parts(table: object, readers: Readers) -> dict[str, Any]:
    parts = {}
    for key, raw in plain_keys(table).items():
        name = choose(key, readers)
        try:
            parts[name] = readers[name](raw)
        except InputError as error:
            raise error.within(name) from None
    return parts


def _case_parts(table: object, ground: type[Ground], **more: Callable[[object], Any]) -> dict[str, Any]:
    readers: Readers = {
        "machine": read_machine,
        "ground": partial(read_ground, default=ground),
        "soil": Soil.from_file,
        "job": Job.from_file,
    }
    parts = _parts(table, {**readers, **more})
    if "machine" not in parts:
        raise InputError("is missing. This table needs a machine table within it.", "machine")
    return {"ground": ground(), "soil": Soil(), "job": Job(), **parts}


def read_pinned(table: object, ground: type[Ground] = DEFAULT_GROUND) -> Pinned:
    """A name, and a machine with its own ground, soil and job."""
    parts = _case_parts(table, ground, name=lambda raw: Text("Name", "").read(raw, True))
    return Pinned(parts.pop("name", "Pinned"), Case(**parts))


def read_strip(table: object) -> Case:
    return Case(**_case_parts(table, DEFAULT_GROUND))


def _read_course(table: object) -> Course:
    readers: Readers = {
        "soil": Soil.from_file,
        "job": Job.from_file,
        "lift_modulus": lambda raw: LayeredGround.inputs()["lift_modulus"].read(raw, True),
        "strip": read_strip,
    }
    course = Course(**{"soil": Soil(), "job": Job(), **_parts(table, readers)})
    for key in course.job.typed().keys() - {*COURSE_KEYS, "assumed"}:
        raise InputError("holds for the whole job, and belongs in [job]", key, ("job",))
    return course


def read_courses(table: object) -> tuple[tuple[Course, ...], tuple[Course, ...]]:
    """Those below the open course and those above it. They count from the bottom, and it takes the free number."""
    if isinstance(table, list):
        raise InputError("number each course from the bottom up, as in [course.1.soil] and [course.1.job]")
    given = plain_keys(table)
    if len(given) >= MAX_COURSES:
        raise InputError(f"a job has at most {MAX_COURSES} courses")
    numbers = [str(number) for number in range(1, len(given) + 2)]
    for key in given.keys() - set(numbers):
        raise InputError(f"{quoted(key)} is not a number from 1 to {numbers[-1]}, counting the course in [soil] too")
    courses = _parts(given, dict.fromkeys(numbers, _read_course))
    free = next(index for index, number in enumerate(numbers) if number not in courses)
    ordered = tuple(courses[number] for number in numbers if number in courses)
    return ordered[:free], ordered[free:]
