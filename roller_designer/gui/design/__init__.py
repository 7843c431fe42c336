"""The Design workspace: the machine's motion, maps, parts, limits and optimiser."""
