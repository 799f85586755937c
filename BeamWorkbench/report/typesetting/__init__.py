"""Content to pages, or to HTML. Knows nothing of timber."""
