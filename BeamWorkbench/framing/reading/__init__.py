"""The steps from solids to a frame, in inches with Z up. `framing.read` runs them in order."""
