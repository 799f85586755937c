"""The sizes and the fixes that would make a member pass."""
