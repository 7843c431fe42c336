"""The soil being compacted: a preset from resources/soils, and the user's values over it."""

import tomllib
from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any, Self

from ..core import units as u
from ..core.errors import InputError
from ..core.inputs import Choice, Inputs, Keys, Quantity, Switch, TableText, Text
from ..core.resources import RESOURCES

Constants = Mapping[str, float]  # resources/density-laws.toml

LAWS, STRIP = "Soil laws", "Trial strip"
DEFAULT_PRESET = "sand"
STANDARD, MODIFIED = "standard", "modified"
DENSITY_LAW = "3"  # the law's version. A strip that was fitted to another must be fitted again.
# A trial strip is fitted on top of these, so it no longer holds once one of them changes.
_UNDER_THE_STRIP = (
    "max_dry_density", "optimum_water_content", "specific_gravity", "effort_slope", "dry_side_slope",
    "vibration_response", "compression_modulus", "yield_pressure", "modified_max_dry_density",
    "modified_optimum_water_content",
)  # fmt: skip
_OF_THE_STRIP = (
    "strip_limit", "strip_error", "strip_machine", "strip_refitted", "strip_lift", "strip_speed", "strip_water_content",
    "strip_amplitude",
)  # fmt: skip
BY_THE_STRIP = ("effort_factor", "half_passes", "initial_density")  # what its fit sets
_PRESET = "from the preset"
LOOSE_SHARE = 0.78  # of the maximum: Tanimoto's tyre-roller trial began at 1.36 of 1.76 g/cm³
_MOST_PORES_CLOSED = 0.5  # from the standard to the modified peak; it bounds the gain of an unusually dense soil
_STONES_IN_A_LIFT = 1.5  # the usual rule that no stone exceeds two thirds of the lift (recalled)
_WETTEST_OPTIMUM = 0.88  # saturation; assumed, usual at a Proctor optimum


@cache
def presets() -> dict[str, dict[str, Any]]:
    """The tables of resources/soils, coarsest first."""
    tables = {path.stem: tomllib.loads(path.read_text("utf-8")) for path in (RESOURCES / "soils").glob("*.toml")}
    return dict(sorted(tables.items(), key=lambda item: item[1]["order"]))


def zero_air_voids(water_content: Any, specific_gravity: float) -> Any:
    """Dry density, kg/m³, at which water fills every pore. Takes a number or an array."""
    return u.WATER_DENSITY * specific_gravity / (1 + specific_gravity * water_content)


# fmt: off
class Soil(Inputs):
    __slots__ = ("_values",)

    preset: Annotated[str, Choice(
        "Soil", "Gives every value below that is not typed.",
        options=tuple((name, table["title"]) for name, table in presets().items()))] = DEFAULT_PRESET
    max_dry_density: Annotated[float | None, Quantity(
        "Max. dry density", "Peak of the standard Proctor curve.",
        kind=u.DENSITY, limits=(500, 3000), usual=(1400, 2300), blank=_PRESET)] = None
    optimum_water_content: Annotated[float | None, Quantity(
        "Optimum water", "Water content at the peak of the standard Proctor curve.",
        kind=u.PERCENT, limits=(0.01, 1.5), usual=(0.05, 0.3), blank=_PRESET)] = None
    reference: Annotated[str, Choice(
        "100 % is", "The laboratory test whose peak is 100 % relative compaction.",
        options=((STANDARD, "Standard Proctor"), (MODIFIED, "Modified Proctor")))] = STANDARD
    modified_max_dry_density: Annotated[float | None, Quantity(
        "Modified maximum", "Peak of the modified Proctor curve. Either peak gives the other, if that is not typed.",
        kind=u.DENSITY, limits=(500, 3300), usual=(1500, 2400), blank="the standard peak and the preset's gain")] = None
    modified_optimum_water_content: Annotated[float | None, Quantity(
        "Modified optimum", "Water content at the peak of the modified Proctor curve.",
        kind=u.PERCENT, limits=(0.005, 1.5), usual=(0.04, 0.25), blank="as saturated as the standard peak")] = None
    water_content: Annotated[float | None, Quantity(
        "Water content", "Water content on site, by dry mass.",
        kind=u.PERCENT, limits=(0, 2), usual=(0.02, 0.32), blank="the optimum of the test that is 100 %")] = None
    specific_gravity: Annotated[float | None, Quantity(
        "Specific gravity", "Density of the grains over that of water.",
        kind=u.NUMBER, limits=(1.5, 4), usual=(2.5, 2.85), blank=_PRESET)] = None
    initial_density: Annotated[float | None, Quantity(
        "Loose dry density", "Dry density of the lift as spread, before the first pass.",
        kind=u.DENSITY, limits=(300, 3000), usual=(1100, 1900),
        blank="78 % of the standard maximum; 85 % for rock fill")] = None
    fill_modulus: Annotated[float | None, Quantity(
        "Ev2 at 100 %", "Of a thick layer at the standard Proctor peak. The layered ground takes the lift's from it.",
        LAWS, kind=u.MODULUS, limits=(1e6, 3e9), usual=(2e7, 2.5e8), blank=_PRESET)] = None
    effort_factor: Annotated[float | None, Quantity(
        "Ease of compaction", "Multiplies every machine's effort on this soil. A trial strip sets it.", LAWS,
        kind=u.NUMBER, limits=(1e-3, 1e3), usual=(0.1, 10), blank="1")] = None
    half_passes: Annotated[float | None, Quantity(
        "Passes to half gain", "Passes that give half the possible gain, on a 30 cm lift at 20 m/min.", LAWS,
        kind=u.NUMBER, limits=(0.02, 100), usual=(0.3, 6), blank="fitted to the published trials")] = None
    effort_slope: Annotated[float | None, Quantity(
        "Gain per decade", "Rise of relative compaction for ten times the effort.", LAWS,
        kind=u.PERCENT, limits=(0.01, 0.3), usual=(0.04, 0.2), blank=_PRESET)] = None
    dry_side_slope: Annotated[float | None, Quantity(
        "Dry-side slope", "Points of relative compaction gained per point of water, well dry of optimum.", LAWS,
        kind=u.NUMBER, limits=(0.05, 6), usual=(0.3, 2.5), blank=_PRESET)] = None
    vibration_response: Annotated[float | None, Quantity(
        "Vibration response", "How far shaking lowers the friction between grains: 1 for clean sand.", LAWS,
        kind=u.NUMBER, limits=(0.01, 2), usual=(0.1, 1.2), blank=_PRESET)] = None
    compression_modulus: Annotated[float | None, Quantity(
        "Loose modulus", "First slope of stress against strain in confined compression (Tanimoto's λ2).", LAWS,
        kind=u.PRESSURE, limits=(1e3, 1e8), usual=(5e4, 1e6), blank=_PRESET)] = None
    yield_pressure: Annotated[float | None, Quantity(
        "Yield pressure", "Pressure at which a short contact sinks into the lift while it is being compacted.", LAWS,
        kind=u.PRESSURE, limits=(1e4, 1e7), usual=(1e5, 6e5), blank=_PRESET)] = None
    friction_angle: Annotated[float | None, Quantity(
        "Friction angle", "Of the compacted soil. Used for bearing and for pads.", LAWS,
        kind=u.ANGLE, limits=(0, 0.96), usual=(0, 0.8), blank=_PRESET)] = None
    cohesion: Annotated[float | None, Quantity(
        "Cohesion", "Of the compacted soil, suction included. Used for bearing and for pads.", LAWS,
        kind=u.PRESSURE, limits=(0, 2e6), usual=(0, 1.5e5), blank=_PRESET)] = None
    strip_error: Annotated[float | None, Quantity(
        "Strip's range", "Range of a prediction for the trial strip's own conditions.", STRIP,
        kind=u.PERCENT, limits=(0, 0.2), usual=(0.005, 0.03), blank="not calibrated", optional=True)] = None
    strip_limit: Annotated[float | None, Quantity(
        "Strip's limit", "Limit density on the trial strip. The range widens away from it.", STRIP,
        kind=u.DENSITY, limits=(300, 4000), usual=(1400, 2300), blank="not calibrated", optional=True)] = None
    strip_lift: Annotated[float | None, Quantity(
        "Strip's lift", "As spread. Nothing far from it is advised.", STRIP,
        kind=u.DEPTH, limits=(1e-3, 30), usual=(0.1, 0.8), blank="not calibrated", optional=True)] = None
    strip_speed: Annotated[float | None, Quantity(
        "Strip's speed", "At which the strip was rolled.", STRIP,
        kind=u.SPEED, limits=(1e-3, 10), usual=(0.08, 1.7), blank="not calibrated", optional=True)] = None
    strip_water_content: Annotated[float | None, Quantity(
        "Strip's water", "Water content of the strip.", STRIP,
        kind=u.PERCENT, limits=(0, 2), usual=(0.02, 0.32), blank="not calibrated", optional=True)] = None
    strip_amplitude: Annotated[float | None, Quantity(
        "Strip's amplitude", "Nominal, and of a directed drum its vertical part. 0 with the vibration off.", STRIP,
        kind=u.DISPLACEMENT, limits=(0, 1), usual=(2e-4, 2.5e-3), blank="not calibrated", optional=True)] = None
    strip_soil: Annotated[str, Text("Strip's soil", "The preset that was calibrated. A fit sets it.", STRIP)] = ""
    strip_machine: Annotated[str, Text("Strip's machine", "Name of the machine that rolled the strip.", STRIP)] = ""
    strip_law: Annotated[str, Text(
        "Strip's law", "Version of the density law to which the strip was fitted. A fit sets it.", STRIP)] = ""
    strip_refitted: Annotated[bool, Switch(
        "Fitted on opening", "The strip was fitted again when its file was opened. Turn off to hide the note.",
        STRIP)] = False
    passes_readings: Annotated[str, TableText("Trial strip", "The strip's table, kept for fitting again.")] = ""
    proctor_readings: Annotated[str, TableText("Proctor test", "The Proctor test's table.")] = ""
    compression_readings: Annotated[str, TableText("Compression test", "The compression test's table.")] = ""
    source: Annotated[str, Text("Source", "Where the typed figures come from.", LAWS)] = ""
    assumed: Annotated[tuple[str, ...], Keys("Assumed", "The keys whose values are estimates.")] = ()
    fitted: Annotated[tuple[str, ...], Keys("Fitted", "The keys whose values were fitted to readings.")] = ()
    # fmt: on

    @classmethod
    def completed(cls, values: dict[str, Any]) -> dict[str, Any]:
        """A calibration belongs to its soil, and does not follow into another preset. The readings stay."""
        if values.get("strip_soil") in (None, "", values.get("preset", DEFAULT_PRESET)):
            return values
        fitted = values.pop("fitted", ())
        gone = {*_OF_THE_STRIP, "strip_soil", "strip_law", *(key for key in BY_THE_STRIP if key in fitted)}
        kept = {key: value for key, value in values.items() if key not in gone}
        return kept | ({"fitted": left} if (left := tuple(key for key in fitted if key not in gone)) else {})

    def check(self) -> None:
        if self.modified_max_dry_density is not None:
            self._check_pores("modified_max_dry_density")
        self._check_pores("max_dry_density")
        if self.modified_max_dry_density is not None or self.modified_optimum_water_content is not None:
            if self.value("modified_max_dry_density") <= (standard := self.value("max_dry_density")):
                cause = f"must be above the standard Proctor maximum, {u.DENSITY.text(standard)}"
                raise InputError(cause, "modified_max_dry_density")
            self._check_air("modified_max_dry_density", "modified_optimum_water_content")
        self._check_air("max_dry_density", "optimum_water_content")
        self._check_air("initial_density", "water_content")

    def _check_pores(self, key: str) -> None:
        solids = self.value("specific_gravity") * u.WATER_DENSITY
        if self.value(key) >= 0.97 * solids:
            raise InputError(f"leaves no pores: the grains themselves weigh {u.DENSITY.text(solids)}", key)

    def _check_air(self, key: str, water: str) -> None:
        gravity = self.value("specific_gravity")
        limit = zero_air_voids(self.value(water), gravity)
        if self.value(key) >= limit:
            raise InputError(
                f"{u.DENSITY.text(self.value(key))} is above the zero-air-voids density, "
                f"{u.DENSITY.text(limit)} at {water} {u.PERCENT.text(self.value(water))} "
                f"and specific_gravity {gravity:g}",
                key if getattr(self, key) is not None else water,
            )

    def idle_keys(self) -> frozenset[str]:
        idle = {"strip_law", "strip_soil", *(key for key in _OF_THE_STRIP if key not in self.model_fields_set)}
        modified = {"modified_max_dry_density", "modified_optimum_water_content"}
        if self.reference == STANDARD and not modified & self.model_fields_set:
            idle |= modified
        return frozenset(idle)

    def derived(self, key: str) -> float | None:
        if key == "water_content":
            return self.reference_optimum
        if key == "initial_density":
            return min(self.loose_share * self.value("max_dry_density"), 0.9 * self.saturated_density)
        if key == "effort_factor":
            return 1.0
        if key == "half_passes":
            return density_constants()["half_passes"]
        if key.endswith(("max_dry_density", "optimum_water_content")):
            return self._derived_peak(key)
        return _preset_values(self.preset).get(key)

    def _derived_peak(self, key: str) -> float:
        """The two Proctor peaks differ by the preset's gain, and are equally saturated."""
        gain = presets()[self.preset]["modified_gain"]
        if key == "max_dry_density":
            modified = self.modified_max_dry_density
            return modified / (1 + gain) if modified else _preset_values(self.preset)[key]
        standard = self.value("max_dry_density")
        if key == "modified_max_dry_density":
            room = self.value("specific_gravity") * u.WATER_DENSITY - standard
            return standard + min(gain * standard, _MOST_PORES_CLOSED * room)
        voids = self._voids(standard)
        if key == "optimum_water_content" and self.modified_optimum_water_content is None:
            # A typed maximum may leave less room for water than the preset's optimum needs.
            return min(_preset_values(self.preset)[key], _WETTEST_OPTIMUM * voids)
        closed = self._voids(self.value("modified_max_dry_density")) / voids
        if key == "optimum_water_content":
            return self.value("modified_optimum_water_content") / closed
        return self.value("optimum_water_content") * closed

    def void_ratio(self, dry_density: float) -> float:
        return self.value("specific_gravity") * u.WATER_DENSITY / dry_density - 1

    def _voids(self, dry_density: float) -> float:
        """The water content that fills the pores."""
        return u.WATER_DENSITY / dry_density - 1 / self.value("specific_gravity")

    def value(self, key: str) -> float:
        """Remembered, since a plan asks thousands of times and most values are derived through several others."""
        try:
            return float(object.__getattribute__(self, "_values")[key])
        except AttributeError:
            object.__setattr__(self, "_values", {})
        except KeyError:
            pass
        object.__getattribute__(self, "_values")[key] = found = self._value(key)
        return found

    def _value(self, key: str) -> float:
        """What was fitted under another density law means nothing under this one, so it is left aside."""
        is_outdated = key in self.fitted and key in ("effort_factor", "half_passes") and self.strip_law != DENSITY_LAW
        return (is_outdated and self.derived(key)) or super().value(key)

    def changed(self, **changes: object) -> Self:
        if "preset" in changes and "effort_factor" in self.fitted:
            changes = {"strip_soil": self.strip_soil or self.preset, **changes}  # an older strip did not name it
        soil = super().changed(**changes)
        if self.has_strip and "effort_factor" not in changes:
            moved = any(soil.value(key) != self.value(key) for key in _UNDER_THE_STRIP)
            if moved:
                return super().changed(**changes | dict.fromkeys(_OF_THE_STRIP))
        return soil

    @property
    def reference_density(self) -> float:
        """The dry density that is 100 % relative compaction."""
        return self.value("modified_max_dry_density" if self.reference == MODIFIED else "max_dry_density")

    @property
    def reference_optimum(self) -> float:
        """The water content at that peak."""
        return self.value("modified_optimum_water_content" if self.reference == MODIFIED else "optimum_water_content")

    @property
    def title(self) -> str:
        return str(presets()[self.preset]["title"])

    @property
    def loose_share(self) -> float:
        """The dry density that no effort leaves, over the standard maximum."""
        return float(presets()[self.preset].get("loose_share", LOOSE_SHARE))

    @property
    def own_half_passes(self) -> float | None:
        """The passes to half the gain, if they are typed or fitted."""
        return self.half_passes and self.value("half_passes")

    @property
    def modulus_gain(self) -> float:
        """Per cent that the modulus gains for a point of relative compaction."""
        return float(presets()[self.preset]["modulus_gain"])

    @property
    def wet_softening(self) -> float:
        """Per cent that the modulus loses for a point of water above the standard optimum."""
        return float(presets()[self.preset]["wet_softening"])

    @property
    def largest_stone(self) -> float:
        """Size in metres, or 0 where it is too small to matter."""
        return float(presets()[self.preset].get("largest_stone", 0))

    @property
    def thinnest_lift(self) -> float:
        """As compacted. In a thinner one the largest stones carry the machine."""
        return _STONES_IN_A_LIFT * self.largest_stone

    @property
    def saturated_density(self) -> float:
        """The zero-air-voids dry density at the site's water content."""
        return float(zero_air_voids(self.value("water_content"), self.value("specific_gravity")))

    def saturation(self, dry_density: float, water_content: float | None = None) -> float:
        water = self.value("water_content") if water_content is None else water_content
        return water / self._voids(dry_density)

    @property
    def optimum_saturation(self) -> float:
        """At the Proctor peak. The line of optimums runs near this saturation."""
        return self.saturation(self.value("max_dry_density"), self.value("optimum_water_content"))

    @property
    def is_cohesive(self) -> bool:
        return bool(presets()[self.preset]["cohesive"])

    @property
    def has_strip(self) -> bool:
        """True while the soil is as it was when a trial strip was fitted."""
        return "effort_factor" in self.fitted and self.strip_limit is not None

    @property
    def is_calibrated(self) -> bool:
        """True once a trial strip has set the present density law."""
        return self.has_strip and self.strip_law == DENSITY_LAW


@cache
def _preset_values(name: str) -> dict[str, float]:
    specs = Soil.quantities()
    return {key: specs[key].read(raw, True) for key, raw in presets()[name]["values"].items()}


@cache
def density_constants() -> dict[str, float]:
    """The constants of the density laws, from resources/density-laws.toml."""
    tables = tomllib.loads((RESOURCES / "density-laws.toml").read_text("utf-8"))
    return {key: float(value) for table in tables.values() for key, value in table.items()}
