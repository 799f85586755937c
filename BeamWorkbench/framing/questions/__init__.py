"""Gray is a question: one for each root cause, with answers that are ordinary settings."""
