"""The Help workspace: the manual and the self-check."""
