"""Units, materials, statics, checks, site loads, joints and sizing. Standard library only."""
