"""The tables of design values, the catalog, sizes, and the user's own materials."""
