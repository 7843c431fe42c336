"""A machine's datasheet figures and merits together, for a scatter of its class and for a table side by side."""

from collections.abc import Iterator
from typing import NamedTuple

from ...core import units as u
from ...core.progress import Progress, unwatched
from ...design.design import Design
from ...machines.setting_edits import at_each_setting
from .compare import ASSUMED, EXCITER, MEASURES, SPECIFICATION, Compared, compare_cases
from .ranking import Entrant, entrants
from .ranking_text import figure_text
from .standing import MERITS

LOAD, AMPLITUDE = "linear_load_kg_m", "nominal_amplitude_m"
_LEFT_OUT = ("speed_m_s", "alpha", "eccentric_moment_kg_m")
_LISTED = {each.key: each for each in MEASURES if each.group in (SPECIFICATION, EXCITER) and each.key not in _LEFT_OUT}
_BY_SETTING = {"frequency_hz": "frequency", "centrifugal_force_n": "force", AMPLITUDE: "nominal_amplitude"}
# Those that can be an axis, each with its label and kind.
AXES = {key: (each.label, each.kind) for key, each in (_LISTED | MERITS).items() if each.kind}


class Member(NamedTuple):
    """Of a class of machines."""

    entrant: Entrant
    compared: Compared

    def value(self, key: str) -> float | None:
        if key in MERITS:
            figure = self.entrant.overall(MERITS[key])
            return figure.value if figure else None
        return self.compared.values[key] or None

    def is_estimate(self, key: str) -> bool:
        return key in _LISTED and self.compared.is_estimate(_LISTED[key])

    def text(self, key: str, units: u.UnitSystem) -> str:
        if key in MERITS:
            return figure_text(MERITS[key], self.entrant.overall(MERITS[key]), units)
        machine, measure = self.compared.case.machine, _LISTED[key]
        if key not in _BY_SETTING or len(machine.settings) < 2 or not self.value(key):
            return self.compared.text(measure, units).removesuffix(" roller")
        drums = (each.single_drums()[machine.leading_drum] for each in at_each_setting(machine))
        values = [drum.value(_BY_SETTING[key]) for drum in drums]
        ends = values if len(values) == 2 else (max(values), min(values))
        texts = dict.fromkeys(measure.text(each, units) for each in ends)
        return (ASSUMED if self.is_estimate(key) else "") + " / ".join(texts)


def datasheet_rows(members: list[Member], units: u.UnitSystem) -> list[list[str]]:
    """A row for each figure that some machine has, and a column for each machine."""
    rows = []
    for key, each in (_LISTED | MERITS).items():
        cells = [member.text(key, units) for member in members]
        if set(cells) != {"–"}:
            rows.append([each.kind.titled(each.label, units) if each.kind else each.label, *cells])
    return rows


def members_of(design: Design, progress: Progress = unwatched) -> Iterator[Member]:
    for each in entrants(design, progress):
        yield Member(each, compare_cases([(each.name, design.case(each.number))])[0])
