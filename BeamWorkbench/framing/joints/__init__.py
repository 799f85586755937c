"""Finds the joints of a checked frame, with their forces. `engine/joints` has the rules."""
