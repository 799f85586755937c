"""Framing plans: from a checked frame to levels, rows and walls, and on to drawings."""
