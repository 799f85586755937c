"""The clauses and factors of the NDS, and one module for each check."""
