"""A Python function for each command, in a file of its name. Each returns the command's JSON as a dictionary."""
