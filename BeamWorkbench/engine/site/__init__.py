"""Loads from a site: snow, wind, and the weight of layers. Feet and psf, as the codes have them."""
