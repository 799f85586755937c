"""The load path: from area loads on planes of framing down to the ground."""
