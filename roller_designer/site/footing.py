"""What a machine stands on, and with what."""

from typing import NamedTuple, Protocol


class Footprint(NamedTuple):
    """The contact with the soil, as `copies` equal rectangles."""

    length: float  # along the travel
    width: float
    copies: int = 1

    @property
    def area(self) -> float:
        return self.length * self.width * self.copies

    @property
    def whole_width(self) -> float:
        """Tyres side by side load the ground as one."""
        return self.width * self.copies


class Pads(NamedTuple):
    """The feet on a padfoot drum."""

    number: int  # on the whole drum
    face_area: float  # of one
    height: float


class Support(Protocol):
    """A ground as a machine feels it. `mass` is the one to which a damping ratio refers."""

    @property
    def contact_length(self) -> float | None: ...

    @property
    def added_mass(self) -> float: ...

    def __hash__(self) -> int: ...

    def plane_modulus(self, patch: Footprint) -> float:
        """E/(1 − ν²) of the half-space that is as stiff under this footprint."""

    def plate_modulus(self) -> float | None:
        """Ev2 on top, if this ground has one."""

    def firmness(self) -> float:
        """The modulus under the lift, over the lift's own."""

    def rounded(self, patch: Footprint) -> "Support":
        """One of a few supports that are about as stiff under this footprint, so that plans share their motions."""

    def spring(self, patch: Footprint, mass: float) -> tuple[float, float]:
        """Vertical stiffness and damping."""

    def shear_spring(self, patch: Footprint, mass: float) -> tuple[float, float]:
        """Stiffness and damping along the travel, while the footprint does not slip."""
