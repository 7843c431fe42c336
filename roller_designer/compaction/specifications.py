"""Today's specifications for compaction, each with its source."""

import math
from typing import NamedTuple

from ..site.job import Job
from ..site.soil import MODIFIED, STANDARD, Soil

_STANDARD = "Of the standard Proctor maximum (ASTM D698). The per cent is the contract's."
_MODIFIED = "Of the modified Proctor maximum (ASTM D1557). The per cent is the contract's."
_FRENCH = (
    "Cerema and IDRRIM, Guide des terrassements des remblais et des couches de forme (2024). Its bottom is the lowest "
    "8 cm; here it is the very bottom, which is a little stricter."
)
_GERMAN = "Guide values of ZTVE-StB 94, at second hand. Check them against the edition in your contract."


class Specification(NamedTuple):
    title: str
    reference: str
    target: float
    source: str
    bottom: float | None = None  # None leaves the default
    ev2: float | None = None

    def applied(self, soil: Soil, job: Job) -> tuple[Soil, Job]:
        """One that names no Ev2 leaves a target for it alone."""
        # As text, so that they equal to the last bit what a saved file reads back.
        target, bottom = (share and f"{100 * share:g} %" for share in (self.target, self.bottom))
        job = job.changed(target=target, bottom_target=bottom, **({"target_ev2": self.ev2} if self.ev2 else {}))
        return soil.changed(reference=self.reference), job

    def is_that_of(self, soil: Soil, job: Job) -> bool:
        wanted = self.applied(soil, job)[1]
        figures = ((job.target, wanted.target), (job.bottom, wanted.bottom), (job.target_ev2, wanted.target_ev2))
        is_alike = all(math.isclose(own or 0, other or 0) for own, other in figures)
        return is_alike and soil.reference == self.reference and (self.bottom is None) == (job.bottom_target is None)


SPECIFICATIONS = {
    **{f"standard_{n}": Specification(f"{n} % standard", STANDARD, n / 100, _STANDARD) for n in (95, 98, 100)},
    **{f"modified_{n}": Specification(f"{n} % modified", MODIFIED, n / 100, _MODIFIED) for n in (90, 95, 97, 98)},
    "q4": Specification("French q4, fill", STANDARD, 0.95, _FRENCH, bottom=0.92),
    "q3": Specification("French q3, capping", STANDARD, 0.985, _FRENCH, bottom=0.96),
    **{
        f"ztve_{soil}_{n}": Specification(f"German {soil}, {n} %", STANDARD, n / 100, _GERMAN, ev2=1e6 * ev2)
        for soil, moduli in (("gravel", (70, 80, 100)), ("sand", (60, 70, 80)))
        for n, ev2 in zip((97, 98, 100), moduli, strict=True)
    },
}


def specification_of(soil: Soil, job: Job) -> str:
    """The key of the most particular one that the job's figures are those of. Empty if they are its own."""
    return next((key for key, each in reversed(SPECIFICATIONS.items()) if each.is_that_of(soil, job)), "")
