"""Changes that make members pass, made in plain geometry and proved on the whole frame."""
