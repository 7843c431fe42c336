"""What a report is asked to hold, and the chapters that answer."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core.units import UnitSystem
from ...design.design import Design
from ..plotting.chart import ReportSection

DEFAULT_TITLE = "Design review"


class ReportOptions(NamedTuple):
    title: str = DEFAULT_TITLE
    customer: str = ""
    author: str = ""
    units: UnitSystem = UnitSystem.SI
    detailed: tuple[int, ...] = (0,)  # the machines that get pages of their own
    baseline: int = 0
    paper: str = "a4"
    review: str = "own"
    leave_out: tuple[str, ...] = ()  # keys of SECTIONS
    has_contents: bool = True


class Chapter(NamedTuple):
    """Sections under a numbered heading."""

    title: str
    sections: Sequence[ReportSection]


def report_options(design: Design, shown_units: UnitSystem) -> ReportOptions:
    """As the design's own [report] table has them."""
    details = design.report
    return ReportOptions(
        title=details.title.strip() or DEFAULT_TITLE,
        customer=details.customer,
        author=details.author,
        units=details.unit_system(shown_units),
        detailed=design.report_chapters,
        baseline=design.report_baseline,
        paper=details.paper,
        review=details.review,
        leave_out=details.leave_out,
    )


def reviewed_machines(design: Design, options: ReportOptions) -> tuple[int, ...]:
    """Those whose chapters go into parts and tolerances, which for a rival's machine would be all guesses."""
    if options.review != "own":
        return options.detailed if options.review == "all" else ()
    machines = ((index, design.machines[index]) for index in options.detailed)
    own = tuple(index for index, each in machines if each.parts.is_own or each.requirements.model_fields_set)
    return own or options.detailed[:1]
