"""Required compaction in the 1950s, as Tanimoto reprints it (tables IV-10 to IV-12). Historical, not current."""

AASHO_EMBANKMENT = ((1440, 1600, "100"), (1600, 1910, "95"), (1910, None, "90"))  # kg/m³ from, to; per cent

# Soil class; required per cent where dry; where it may be flooded.
HRB_EMBANKMENT = (
    ("A-1", "95", "95"),
    ("A-3", "100", "100"),
    ("A-2-4", "95", "95"),
    ("A-2-5, A-4, A-5", "95", "95-100"),
    ("A-6, A-7", "90-95", "95-100"),
)

# Soil; pavement; required per cent; water content as a per cent of the optimum.
HRB_SUBGRADE = (
    ("Clayey, large volume change", "asphalt", "95-100", "95-100"),
    ("Clayey, large volume change", "concrete (1)", "90-95", "100-110"),
    ("Clayey, large volume change", "concrete (2)", "95", "under 100"),
    ("Silty or sandy", "either", "97-103", "95-100"),
    ("Good granular", "asphalt", "100-110", "95-100"),
    ("Good granular", "concrete (1)", "100-105", "95-100"),
    ("Good granular", "concrete (2)", "100-110", "95-100"),
)

# Degrees of friction angle gained per unit fall of porosity, in his triaxial tests on two sands.
FRICTION_PER_POROSITY = (1.5 / 0.05, 6 / 0.05)


def aasho_requirement(max_dry_density: float) -> str | None:
    return next((share for low, high, share in AASHO_EMBANKMENT if low <= max_dry_density < (high or 1e9)), None)
