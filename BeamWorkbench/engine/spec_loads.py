"""The keys of a job's loads and supports, under the name by which the API's test finds them."""

from .spec.loads import AXIAL_KEYS, LOAD_KEYS, SUPPORT_KEYS

__all__ = ["AXIAL_KEYS", "LOAD_KEYS", "SUPPORT_KEYS"]
