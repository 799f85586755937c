"""I-joists and steel beams, which are checked by forces and not by stresses."""
