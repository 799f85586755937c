"""The clauses and factors of the NDS, one module for each check, and I-joists and steel."""
