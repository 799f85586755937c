"""The command line and job files: the bridge for other hosts."""
