"""Bring the design files of earlier releases up to the present format."""
