"""The Size panel."""
