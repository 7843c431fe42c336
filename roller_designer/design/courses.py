"""The courses of a job, such as fill, subbase and base. A design holds one open, and the others here."""

from typing import NamedTuple

from ..machines.case import Case
from ..site.job import Job
from ..site.soil import Soil
from ..site.stiffening import fill_modulus

MAX_COURSES = 8


class Course(NamedTuple):
    soil: Soil
    job: Job  # only its COURSE_KEYS count
    lift_modulus: float | None = None  # as typed in the ground while this course was open
    strip: Case | None = None

    @property
    def title(self) -> str:
        return self.job.name or self.soil.title

    @property
    def finished(self) -> tuple[float, float]:
        """Its thickness and modulus at its target, as the next course feels them."""
        thickness = (self.job.lifts or 1) * self.job.compacted_lift(self.soil)
        return thickness, self.lift_modulus or fill_modulus(self.job.compacted_density(self.soil), self.soil)
