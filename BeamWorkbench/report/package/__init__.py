"""The permit package: one PDF for the whole job or model."""
