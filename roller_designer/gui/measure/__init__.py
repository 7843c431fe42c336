"""The Measure workspace: fit the soil and the ground to readings."""
