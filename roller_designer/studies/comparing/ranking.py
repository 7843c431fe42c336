"""Machines in order of one merit, on one soil or several. What their ranges cannot separate is a tie."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from ...core.progress import Progress, unwatched
from ...design.design import Design
from ...machines.case import Case
from ...site.soil import Soil
from .standing import Merit, Ranged, Standing, standing


class Entrant(NamedTuple):
    number: int  # its place in the design, from 0
    name: str
    standings: tuple[Standing, ...]  # on each soil

    def figures(self, merit: Merit) -> list[Ranged | None]:
        return [each.figures[merit.key] for each in self.standings[: None if merit.needs_soil else 1]]

    def overall(self, merit: Merit) -> Ranged | None:
        """The mean over the soils. One that it cannot finish counts as no output, and leaves it no cost."""
        figures = self.figures(merit)
        if not any(figures) or not (merit.more_is_better or all(figures)):
            return None
        value, low, high = (fmean(each[at] if each else 0.0 for each in figures) for at in range(3))
        return Ranged(value, low, high, any(each and each.is_least for each in figures))


class Placed(NamedTuple):
    entrant: Entrant
    figure: Ranged | None
    place: int | None = None  # the best that it may have: after all that are clearly better
    last_place: int | None = None  # and the worst: before all that are clearly worse

    @property
    def place_text(self) -> str:
        if self.place is None:
            return "–"
        return str(self.place) if self.place == self.last_place else f"{self.place} to {self.last_place}"


def ranked_soils(design: Design) -> list[Soil]:
    """The design's own, and then the others that it asks for, against the same Proctor test."""
    own = design.soil
    others = (preset for preset in design.view.soils if preset != own.preset)
    return [own, *(Soil(preset=preset, reference=own.reference) for preset in others)]


def entrants(design: Design, progress: Progress = unwatched) -> Iterator[Entrant]:
    """One at a time, so that a window can fill in."""
    soils, count = ranked_soils(design), len(design.machines)

    def on(case: Case, soil: Soil, index: int) -> Standing:
        progress(index / count)
        return standing(replace(case, soil=soil))

    for index in range(count):
        yield Entrant(index, design.name(index), tuple(on(design.case(index), soil, index) for soil in soils))


def _ends(merit: Merit, figure: Ranged) -> tuple[float, float]:
    """The worst and the best of its range, on a scale on which more is better."""
    if merit.more_is_better:
        return figure.low, math.inf if figure.is_least else figure.high
    return -figure.high, -figure.low


def is_clearly_better(merit: Merit, first: Ranged, second: Ranged) -> bool:
    return _ends(merit, first)[0] > _ends(merit, second)[1]


def ranking(field: Sequence[Entrant], merit: Merit) -> list[Placed]:
    """Best first. Two machines whose ranges overlap may stand either way round, so each has a range of places."""
    figures = [(each, each.overall(merit)) for each in field]
    known = [(each, figure, *_ends(merit, figure)) for each, figure in figures if figure]
    known.sort(key=lambda row: row[1].value, reverse=merit.more_is_better)
    worsts, bests, count = sorted(row[2] for row in known), sorted(row[3] for row in known), len(known)
    placed = [
        Placed(each, figure, 1 + count - bisect_right(worsts, best), count - bisect_left(bests, worst))
        for each, figure, worst, best in known
    ]
    return placed + [Placed(each, None) for each, figure in figures if not figure]
