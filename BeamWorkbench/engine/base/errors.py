"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and is fit to show to the user."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(f"{field}: {message}" if field else message)
        self.message = message
        self.field = field  # such as "loads[1].line", so that a panel can mark the cell


class OutOfScopeError(InputError):
    """Well-formed input that the tables or the checks do not cover."""
