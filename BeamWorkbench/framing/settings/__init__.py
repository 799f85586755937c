"""A model's settings, from JSON to typed records."""
