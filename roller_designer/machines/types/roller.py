"""A smooth drum under its share of the frame."""

from dataclasses import replace
from typing import Annotated

from ...core import units as u
from ...core.errors import InputError
from ...core.inputs import Switch
from ...dynamics.mechanism import FRAME_RISE, RISE, Mechanism, only
from ...dynamics.model import TwoMass
from ...site.footing import Support
from .. import tilting
from ..common_inputs import ALONG, FRAME_ALONG
from ..drum import DrumMachine, Piece
from ..drum_outline import front_view, side_view
from ..outline import Body, Outline
from ..rig import Rig
from ..tilting import FRAME_TILT, TILT
from ..traits import Traits

ROCKING = "Rocking"
_FRAME_INERTIA_SHARE, _SPACING_SHARE = 0.15, 0.85  # assumed: of frame mass × width², and of the width


# fmt: off
class Roller(DrumMachine):
    type, title = "roller", "Smooth-drum roller"
    traits = Traits(
        part="Drum", upper_part="Frame", usual_speed=50 / 60,
        has_drum=True, strikes=False, may_jump=False, is_ridden=True,
        key_figures=("regime", "amplitude_m", "frame_amplitude_m", "peak_contact_force_n", "flight_share",
                     "work_per_cycle_j", "alpha"),
    )

    rocking: Annotated[bool, Switch(
        "Let the drum rock", "Each end of the drum can rise by itself, and drum and frame can roll.", ROCKING)] = False
    rocking_inertia: Annotated[float | None, replace(
        tilting.INERTIA, help="Of the vibrating mass, about the direction of travel.", group=ROCKING,
        blank="that of an even cylinder")] = None
    frame_rocking_inertia: Annotated[float | None, replace(
        tilting.INERTIA, label="Frame inertia", help="Of the frame mass, about the direction of travel.",
        group=ROCKING, blank="0.15 × frame mass × width²")] = None
    isolator_spacing: Annotated[float | None, replace(
        tilting.SPACING, help="Between the left and the right isolators.", group=ROCKING,
        blank="0.85 of the width")] = None
    exciter_offset: Annotated[float, replace(
        tilting.OFFSET, help="From the drum's middle to where the force acts. Positive is to the right.",
        group=ROCKING)] = 0.0
    # fmt: on

    def check(self) -> None:
        super().check()
        if self.rocking and abs(self.exciter_offset) > self.width / 2:
            raise InputError(f"must lie inside the drum, within {u.SIZE.text(self.width / 2)}", "exciter_offset")

    def derived(self, key: str) -> float | None:
        match key:
            case "rocking_inertia":
                return self.vibrating_mass * self.width**2 / 12 + self.value("drum_inertia") / 2
            case "frame_rocking_inertia":
                return _FRAME_INERTIA_SHARE * self.frame_mass * self.width**2
            case "isolator_spacing":
                return _SPACING_SHARE * self.width
        return super().derived(key)

    def idle_keys(self) -> frozenset[str]:
        if not self.rocking:
            return super().idle_keys().union(tilting.KEYS)
        return super().idle_keys().union(() if self.frame_mass else tilting.FRAME_KEYS)

    @property
    def rocks(self) -> bool:
        return self.rocking

    def rig(self, ground: Support) -> Rig:
        system = self.two_masses(ground)
        if self.shears or self.rocking:
            system = system._replace(mechanism=self._mechanism(ground, system))
        return Rig(system, self.footprint(ground), radius=self.shell_radius)

    def _mechanism(self, ground: Support, system: TwoMass) -> Mechanism:
        piece = self.piece(ground, system, only(FRAME_RISE) if self.frame_mass else (), 1, self.shears)
        frame = [(FRAME_RISE, self.frame_mass)]
        if self.shears:
            frame.append((FRAME_ALONG, self.frame_mass))
        if self.rocking:
            piece = self._rocked(piece, system)
            frame.append((FRAME_TILT, self.value("frame_rocking_inertia")))
        masses = (*piece.masses, *frame) if self.frame_mass else piece.masses
        upset = only(TILT) if self.rocking else ()
        return Mechanism(masses, piece.springs, (piece.foot,), piece.drives, (ALONG, FRAME_ALONG), upset)

    def _rocked(self, piece: Piece, system: TwoMass) -> Piece:
        springs, off_centre = piece.springs, (*only(RISE), (TILT, self.exciter_offset))
        if self.frame_mass:  # the first spring is then the isolators' upright one
            isolators = system.isolator_stiffness, system.isolator_damping, self.value("isolator_spacing")
            springs = (*tilting.two_isolators(*isolators), *springs[1:])
        contacts = tilting.two_contacts(piece.foot.contacts[0], self.width)
        return Piece(
            (*piece.masses, (TILT, self.value("rocking_inertia"))),
            springs,
            piece.foot._replace(contacts=contacts, roll=only(TILT), half_width=self.width / 2),
            tuple(drive._replace(line=off_centre) if drive.line == only(RISE) else drive for drive in piece.drives),
        )

    def outline(self) -> Outline:
        radius, offset = self.diameter / 2, self.exciter_offset if self.rocking else 0.0
        frame = Body((0, 1.4 * radius), FRAME_RISE) if self.frame_mass else None
        side = side_view((self.sketch(),), frame and frame._replace(along=FRAME_ALONG))
        front = front_view(
            Body((0, radius), RISE, turn=TILT),
            frame and frame._replace(turn=FRAME_TILT),
            (self.width, radius),
            self.value("isolator_spacing"),
            None if self.is_static or self.oscillates else offset,
        )
        return (front, side) if self.rocking else (side, front)
