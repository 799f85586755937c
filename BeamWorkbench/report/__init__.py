"""Results to HTML, PDF and the schedule."""
