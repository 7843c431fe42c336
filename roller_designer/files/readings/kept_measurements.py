"""Put a machine's measurements into a design, and read them back."""

import math
from dataclasses import replace
from functools import lru_cache

from ...core import units as u
from ...core.inputs import MAX_TABLE_TEXT
from ...design.design import Design
from ...machines.case import Case
from ...machines.machine import Machine
from ...site.uniform_grounds import SpringGround
from ...studies.calibration.drum_record import DrumRecord
from ..tables.keeping import kept_text
from ..tables.layout import Layout, lay_out
from ..tables.reader import TableFile
from .channels import stated_sample_rate
from .machine_tests import RECORD, RESPONSE, ReadResponse, read_drum_record, read_response

_FIGURES = (
    ("Vibrating mass", u.MASS),
    ("Static load", u.FORCE),
    ("Isolator stiffness", u.STIFFNESS),
    ("Exciting force at 30 Hz", u.FORCE),
)


def measured_machine(design: Design, otherwise: int = 0) -> int:
    names = [design.name(index) for index in range(len(design.machines))]
    return names.index(design.measurements.machine) if design.measurements.machine in names else otherwise


def measured_on(design: Design, index: int) -> Design:
    """Names the measured machine and, if there is a response, keeps a copy of it as it now is."""
    named = design.changed("measurements", machine=design.name(index))
    return replace(named, tested=design.machines[index] if design.measurements.response else None)


def tested_case(design: Design, index: int) -> Case:
    """A fit with a machine that has been changed since would put the change into the ground."""
    return replace(design.case(index), machine=design.tested or design.machines[index])


def _response_figures(machine: Machine) -> tuple[float, ...]:
    if not machine.is_driven:
        return ()
    system = machine.rig(SpringGround(stiffness=1e7)).system.at_frequency(30, "moment")
    return system.mass, system.weight, system.isolator_stiffness, system.exciting_force


def changes_since_test(design: Design, index: int, units: u.UnitSystem) -> list[str]:
    """A note if the design's machine is no longer the one that is fitted."""
    figures = map(_response_figures, (tested_case(design, index).machine, design.machines[index]))
    changes = [
        f"{label} was {kind.text(then, units)}, and is {kind.text(now, units)}."
        for (label, kind), then, now in zip(_FIGURES, *figures, strict=False)
        if not math.isclose(then, now, rel_tol=0.005)
    ]
    opening = "The machine has changed since these readings, so the fit is with it as it was."
    return [" ".join([opening, *changes])] if changes else []


def response_changes(layout: Layout, name: str) -> dict[str, object]:
    text = kept_text(layout, same_rows=True)
    return {
        "response": text if len(text) <= MAX_TABLE_TEXT else kept_text(layout, only_used=True),
        "response_source": name,
    }


def record_changes(layout: Layout, name: str, record: DrumRecord | None) -> dict[str, object]:
    """A long record is kept as its one channel, evenly sampled. `record` is None while it waits for a sample rate."""
    changes: dict[str, object] = {"record_source": name}
    if sum(len(cell) + 2 for row in layout.rows for cell in row.cells) <= 0.9 * MAX_TABLE_TEXT:
        text = kept_text(layout, same_rows=True)
        # A rate that was typed for a record with no times stands until the table says otherwise.
        stated = None if layout.places_of("time") else stated_sample_rate(layout)
        return {**changes, "record": text, **({"sample_rate": stated} if stated or layout.places_of("time") else {})}
    if record is None:
        return {**changes, "record": kept_text(layout, only_used=True)}
    header = "Acceleration (m/s2)" if record.has_unit else "Acceleration"
    # Five figures and an exponent, so that no value looks like a number with a thousands mark.
    numbers = (f"{value:.4e}".replace("e+0", "e").replace("e-0", "e-") for value in record.acceleration.tolist())
    return {**changes, "record": "\n".join([header, *numbers]), "sample_rate": record.sample_rate}


@lru_cache(maxsize=2)
def kept_response(text: str) -> ReadResponse:
    return read_response(lay_out(TableFile(text), RESPONSE))


@lru_cache(maxsize=2)
def kept_record(text: str, sample_rate: float | None) -> DrumRecord:
    return read_drum_record(lay_out(TableFile(text), RECORD), sample_rate)
