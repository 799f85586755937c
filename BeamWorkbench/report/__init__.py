"""Results to reports, the package, the plans, the schedule and the web page."""
