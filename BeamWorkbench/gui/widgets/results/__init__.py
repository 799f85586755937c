"""The results panel, the legend and the report viewer."""
