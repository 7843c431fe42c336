"""Format 1, as both releases wrote it. Each default that format 2 changes is written out, so that results stay."""

from dataclasses import replace

from ...design.design import Design
from ...machines.case import Case
from ...site.uniform_grounds import HalfSpaceGround
from .machine_defaults import kept_machine
from .site_defaults import kept_job, kept_soil

FORMAT_1_GROUND = HalfSpaceGround  # where a file names no model


def from_format_1(design: Design) -> Design:
    pinned = design.pinned and design.pinned._replace(case=_kept_case(design.pinned.case))
    return replace(
        design,
        machines=tuple(map(kept_machine, design.machines)),
        soil=kept_soil(design.soil),
        job=kept_job(design.job),
        pinned=pinned,
        tested=design.tested and kept_machine(design.tested),
    )


def _kept_case(case: Case) -> Case:
    return Case(kept_machine(case.machine), case.ground, kept_soil(case.soil), kept_job(case.job))
