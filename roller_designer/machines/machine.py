"""Every machine's common inputs, and what each type must say about itself."""

from abc import abstractmethod
from functools import cache
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field

from ..core import units as u
from ..core.errors import InputError
from ..core.inputs import ASSUMED, Inputs, Keys, Lines, Nested, Quantity, Text
from ..dynamics.model import TwoMass
from ..site.footing import Footprint, Support
from .common_inputs import ABOUT, COST, MASS, TRAVEL
from .outline import Outline
from .parts import links
from .parts.inputs import Parts
from .requirements import Requirements
from .rig import Rig
from .settings import Setting
from .traits import Traits

# Filled as each type is defined. Read it through `catalogue`, which loads them all.
DEFINED_TYPES: dict[str, type["Machine"]] = {}
NESTED_TABLES = ("parts", "requirements")
_SAME_MASS = 0.15  # kg
DRIVEN = "driven"  # the origin of a value that the parts set


# fmt: off
class Machine(Inputs):
    """A subclass that sets `type` is a type of machine: files, forms and every study then take it."""

    type: ClassVar[str]  # its name in a design file
    title: ClassVar[str]
    traits: ClassVar[Traits]
    has_eccentric: ClassVar[bool] = False  # only EccentricMachine sets it

    name: Annotated[str, Text("Name", "Shown in lists, plots and reports.")] = ""
    vibrating_mass: Annotated[float, MASS]
    travel_speed: Annotated[float | None, Quantity(
        "Rated speed", "Working speed of this machine. It is used where the job gives none.", TRAVEL,
        kind=u.SPEED, limits=(1e-3, 10), usual=(0.08, 1.7), blank="usual for the type")] = None
    purchase_price: Annotated[float, Quantity(
        "Purchase price", "In your currency.", COST, kind=u.MONEY, limits=(0, 1e12), usual=(1e3, 3e5))] = 0.0
    service_life: Annotated[float, Quantity(
        "Service life", "Working hours over which the price is written off.", COST,
        kind=u.HOURS, limits=(3600, 3.6e9), usual=(3.6e6, 5.4e7))] = 8000 * 3600.0
    residual_value: Annotated[float, Quantity(
        "Residual value", "Share of the price left at the end of that life.", COST,
        kind=u.PERCENT, limits=(0, 1), usual=(0, 0.4))] = 0.1
    repair_factor: Annotated[float, Quantity(
        "Repair factor", "Repairs over that life, as a multiple of the price.", COST,
        kind=u.NUMBER, limits=(0, 10), usual=(0.4, 1.4))] = 1.0
    fuel_use: Annotated[float, Quantity(
        "Fuel use", "While working.", COST, kind=u.FUEL_FLOW, limits=(0, 1e-3), usual=(1e-7, 1e-5))] = 0.0
    supplies_per_hour: Annotated[float, Quantity(
        "Supplies per hour", "Oil, grease, hire and the like, in your currency.", COST,
        kind=u.MONEY, limits=(0, 1e9), usual=(0, 100))] = 0.0
    operating_mass: Annotated[float, Quantity(
        "Operating mass", "Of the whole machine, all axles. The other masses are checked against it; 0 is unknown.",
        ABOUT, kind=u.MASS, limits=(0, 4e5), usual=(50, 25e3))] = 0.0
    listed_load: Annotated[float, Quantity(
        "Listed drum load", "As its datasheet gives it, so that masses which add up to it are no estimate.", ABOUT,
        kind=u.MASS, limits=(0, 4e5), usual=(50, 25e3))] = 0.0
    engine_power: Annotated[float, Quantity(
        "Engine power", "As rated. It sets the usual limit on drive power; 0 is unknown.", ABOUT,
        kind=u.POWER, limits=(0, 5e6), usual=(2e3, 2e5))] = 0.0
    source: Annotated[str, Text("Source", "Where the figures come from.", ABOUT)] = ""
    based_on: Annotated[str, Text(
        "Based on", "The machine that this one was edited from. It is set when a machine with a source is changed. "
        "Empty it to drop the source and make the design your own.", ABOUT)] = ""
    changed_from: Annotated[tuple[str, ...], Lines(
        "Changed from", 'That machine\'s own values of what was changed, as in ["width = 2134 mm"].', ABOUT)] = ()
    notes: Annotated[str, Text("Notes", "Remarks, and doubts about the figures. The report prints them.", ABOUT)] = ""
    assumed: Annotated[tuple[str, ...], Keys("Assumed", "The keys whose values are estimates.", ABOUT)] = ()
    deduced: Annotated[tuple[str, ...], Keys(
        "Deduced", "Those of the assumed keys that follow from a datasheet's figures alone.", ABOUT)] = ()
    parts: Annotated[Parts, Nested(
        "Parts", "The table [machine.parts].", ABOUT, model=Parts)] = Field(default_factory=cache(lambda: Parts()))
    requirements: Annotated[Requirements, Nested(
        "Requirements", "The table [machine.requirements].", ABOUT, model=Requirements,
    )] = Field(default_factory=cache(lambda: Requirements()))
    # fmt: on

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        if "type" not in vars(cls):
            return
        missing = [name for name in ("title", "traits") if not hasattr(cls, name)] + sorted(cls.__abstractmethods__)
        if missing:
            raise TypeError(f'the machine type "{cls.type}" lacks {", ".join(missing)}')
        if cls.type in DEFINED_TYPES:
            raise TypeError(f'the machine type "{cls.type}" is defined twice')
        DEFINED_TYPES[cls.type] = cls

    @classmethod
    def completed(cls, values: dict[str, Any]) -> dict[str, Any]:
        for link in links.links_of(values["parts"]) if "parts" in values else ():
            for key in values.keys() & link.machine_keys:
                raise InputError(f"cannot be given while {link.switch} is true among the parts: keep one of them", key)
            if link is links.BODY_LINK:
                values["vibrating_mass"] = MASS.limits[0]  # until model_post_init has the machine to work it out from
        return values

    def model_post_init(self, context: Any) -> None:
        """A driven input reads like any other, but is not among those typed, so it is never saved or copied."""
        if self.parts.model_fields_set:
            try:
                links.check_parts(self)
                for link in links.links_of(self.parts):
                    self.model_fields_set.difference_update(link.machine_keys)
                    vars(self).update(links.driven_values(self, link))
            except InputError as error:
                raise InputError(error.cause, error.key, ("parts",)) from None
        super().model_post_init(context)

    @property
    def driven_keys(self) -> frozenset[str]:
        """The inputs that its parts set."""
        return frozenset(key for link in links.links_of(self.parts) for key in link.machine_keys)

    def origin(self, key: str) -> str:
        return DRIVEN if key in self.driven_keys else super().origin(key)

    def changed(self, **changes: object) -> Self:
        if "parts" in changes or self.driven_keys:
            changes = links.relinked(self, changes)
        return super().changed(**changes)

    def with_nested(self, name: str, table: Inputs) -> Self:
        """A copy with other parts or requirements."""
        return self.changed(**{name: table if table.model_fields_set else None})

    @abstractmethod
    def footprint(self, ground: Support) -> Footprint:
        """Its contact with the soil, under its own weight."""

    @abstractmethod
    def rig(self, ground: Support) -> Rig:
        """Its bodies, springs and contacts on this ground, at the working frequency."""

    @abstractmethod
    def outline(self) -> Outline:
        """Its views for drawing, whose bodies name the coordinates of its rig."""

    @property
    @abstractmethod
    def drive_key(self) -> str:
        """The input that sets how hard it strikes."""

    @property
    @abstractmethod
    def design_keys(self) -> tuple[str, ...]:
        """The inputs that a designer would vary first."""

    def derived(self, key: str) -> float | None:
        return self.traits.usual_speed if key == "travel_speed" else None

    def unsolved_keys(self) -> frozenset[str]:
        """Inputs that bear on neither motion nor density, beside those that are only about cost or for listing."""
        return self.idle_keys() | {"travel_speed"}  # the job's speed stands for it

    @property
    def sprung_mass(self) -> float:
        """What rests on its springs."""
        return 0.0

    @property
    def total_mass(self) -> float:
        return self.vibrating_mass + self.sprung_mass

    @property
    def load_is_published(self) -> bool:
        """True if its masses add up to a figure that was given, even where their split is an estimate."""
        whole = self.origin("operating_mass") != ASSUMED and abs(self.total_mass - self.operating_mass) < _SAME_MASS
        return whole or abs(self.total_mass - self.listed_load) < _SAME_MASS

    @property
    def working_frequency(self) -> float:
        return self.value("frequency")

    @property
    def working_width(self) -> float:
        return self.value("width")

    @property
    def linear_load(self) -> float | None:
        """A drum's mass for each metre of its width."""
        return self.total_mass / self.working_width if self.traits.has_drum else None

    @property
    def is_static(self) -> bool:
        return False

    @property
    def is_driven(self) -> bool:
        """True if a turning shaft shakes it, so that it has a frequency response and can jump."""
        return not self.is_static

    @property
    def shaken_mass(self) -> float:
        """Eccentric moment over nominal amplitude."""
        return self.vibrating_mass

    @property
    def shears(self) -> bool:
        """True if its motion along the ground is solved, with stick and slip."""
        return False

    @property
    def oscillates(self) -> bool:
        """True if a drum is twisted to and fro, and not shaken up and down."""
        return False

    @property
    def only_oscillates(self) -> bool:
        """True if nothing shakes it up and down."""
        return self.oscillates

    @property
    def angle_key(self) -> str | None:
        """The input that turns a directed exciter, if it has one."""
        return None

    @property
    def rocks(self) -> bool:
        """True if the two ends of its drum can move apart."""
        return False

    @property
    def pitches(self) -> bool:
        """True if the nose and tail of its base can move apart."""
        return False

    @property
    def drums(self) -> int:
        """How many drums, plates or feet cross the soil in one pass."""
        return 1

    @property
    def leading_drum(self) -> int:
        """Which of `single_drums` the plain results speak of."""
        return 0

    def single_drums(self) -> tuple["Machine", ...]:
        """Each drum as a machine by itself, the front one first."""
        return (self,)

    def drums_as_run(self) -> tuple["Machine", ...]:
        """The same, with the vibration off in each whose exciter does not turn."""
        return (self,)

    def running_drums(self) -> tuple["Machine", ...]:
        """Those of `single_drums` whose exciters turn."""
        return () if self.is_static else (self,)

    @property
    def moves_itself(self) -> bool:
        """True if its own hopping makes it travel."""
        return False

    @property
    def settings(self) -> list[Setting]:
        """What its exciter can be switched to, the working one first. Empty without an eccentric."""
        return []

    @property
    def setting_moments(self) -> list[float]:
        """The eccentric moment of each of `settings`."""
        return [setting.given_as("eccentric_moment", self.shaken_mass).drive for setting in self.settings]

    @property
    def exciter_shafts(self) -> int:
        """The shafts that share the eccentric moment of one drum or plate."""
        return 1

    def switched(self, index: int) -> Self:
        """The machine working at `settings[index]`."""
        return self

    def stopped(self) -> Self | None:
        """With its vibration off, if it can still be driven over the soil like that."""
        return None

    def at_frequency(self, frequency: float, hold: str) -> Self:
        """The machine at another frequency, with its eccentric moment or its force held."""
        return self.changed(frequency=frequency)

    def one_mass(self, ground: Support) -> TwoMass:
        """The vibrating mass on the ground under the whole weight, with no drive and no frame yet."""
        mass = self.vibrating_mass + ground.added_mass
        stiffness, damping = ground.spring(self.footprint(ground), mass)
        return TwoMass(mass, 0.0, self.total_mass * u.GRAVITY, 0.0, 0.0, stiffness, damping, self.working_frequency)
