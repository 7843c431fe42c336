"""Open, add and remove the courses of a design."""

from collections.abc import Sequence
from dataclasses import replace

from ..machines.case import Case
from ..site.bearing_tests import EV2, MAX_LAYERS, Layer
from ..site.job import Job
from ..site.layered_ground import LIFT_KEYS, LayeredGround
from ..site.soil import Soil
from .courses import Course
from .design import Design


def courses_of(design: Design) -> tuple[Course, ...]:
    """All of them, from the bottom up."""
    typed = design.ground.reading(LIFT_KEYS) if isinstance(design.ground, LayeredGround) else None
    opened = Course(design.soil, Job().of_course(design.job), typed.modulus if typed else None, design.strip)
    return (*design.courses_below, opened, *design.courses_above)


def open_index(design: Design) -> int:
    return len(design.courses_below)


def _with_courses(design: Design, courses: Sequence[Course], index: int) -> Design:
    course, ground = courses[index], design.ground
    if isinstance(ground, LayeredGround):
        ground = ground.changed(**dict.fromkeys(LIFT_KEYS.values()) | {LIFT_KEYS[EV2]: course.lift_modulus})
    return replace(
        design,
        ground=ground,
        soil=course.soil,
        job=design.job.of_course(course.job),
        strip=course.strip,
        courses_below=tuple(courses[:index]),
        courses_above=tuple(courses[index + 1 :]),
    )


def with_course_open(design: Design, index: int) -> Design:
    return design if index == open_index(design) else _with_courses(design, courses_of(design), index)


def with_course_added(design: Design) -> Design:
    """On top, and open. It starts as one lift of the top course's material and specification, not calibrated."""
    courses = courses_of(design)
    top = courses[-1]
    soil = Soil(**{key: value for key, value in top.soil.typed().items() if key in ("preset", "reference")})
    added = Course(soil, top.job.changed(name=None, lifts=None, target_ev2=None))
    return _with_courses(design, (*courses, added), len(courses))


def without_open_course(design: Design) -> Design:
    others = (*design.courses_below, *design.courses_above)
    return _with_courses(design, others, max(0, open_index(design) - 1)) if others else design


def standing_alone(case: Case) -> Case:
    """With its earlier courses typed into its ground, so that it can be saved apart from the design."""
    ground = case.ground
    if not case.below or not isinstance(ground, LayeredGround):
        return case.on(ground)
    layers = [Layer(round(thickness, 3), EV2, round(modulus, -5)).exact_text() for thickness, modulus in case.below]
    subgrade = {} if ground.derived("modulus") or ground.modulus else {"modulus": round(case.below[-1][1], -5)}
    return case.on(ground.changed(layers=[*layers, *ground.layers][:MAX_LAYERS], **subgrade))
