"""Commands, panels and the color overlay."""
