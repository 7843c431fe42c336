"""The defaults that the soil and the job had in format 1."""

from ...site.job import Job
from ...site.soil import MODIFIED, Soil
from .written_out import written_out


def kept_soil(soil: Soil) -> Soil:
    if soil.reference != MODIFIED:
        return soil
    return written_out(soil, water_content=round(soil.value("optimum_water_content"), 6))


def kept_job(job: Job) -> Job:
    return written_out(job, bottom_target=0.0, overlap=0.0, working_share=1.0)
