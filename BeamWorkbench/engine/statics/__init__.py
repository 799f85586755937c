"""Polynomials, the solver, load combinations and patterns."""
