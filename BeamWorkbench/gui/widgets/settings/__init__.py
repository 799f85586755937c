"""The forms for loads, the site, materials and the title block."""
