"""Errors, limits, units, typed values, display, and arithmetic that keeps its working."""
