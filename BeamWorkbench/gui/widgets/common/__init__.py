"""The controls, fields and tables that several panels share."""
