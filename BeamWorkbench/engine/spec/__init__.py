"""A job's keys, to the Beam or Post that is checked."""

from .members import BEAM_KEYS, POST_KEYS

__all__ = ["BEAM_KEYS", "POST_KEYS"]
