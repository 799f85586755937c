"""Units, materials, statics, NDS clauses, checks and sizing. Standard library only."""
