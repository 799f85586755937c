"""The forms for loads, materials and the title block."""
