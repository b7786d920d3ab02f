"""Failures that users can act on. Their text is shown as it is, so it is one plain line."""


class AnchorlineError(Exception):
    pass


class InputError(AnchorlineError):
    """A file that cannot be read."""

    def __init__(self, name: str, cause: str) -> None:
        super().__init__(name, cause)
        self.name = name
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.name}: {self.cause}"


class Refused(AnchorlineError):
    """A request that would break a rule of the data model."""
