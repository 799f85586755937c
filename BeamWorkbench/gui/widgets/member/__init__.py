"""The Check panel, and a member's card."""
