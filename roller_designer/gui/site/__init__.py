"""The Site workspace: what the machine does to the soil, and the plan for the job."""
