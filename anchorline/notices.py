"""How the library tells of what it repaired, guessed or could not keep."""

import warnings
from collections.abc import Callable

OnWarning = Callable[[str], None]


class AnchorlineWarning(UserWarning):
    """Issued where there is no result to carry the message, and no `on_warning` to take it."""


def python_warning(message: str) -> None:
    warnings.warn(message, AnchorlineWarning, stacklevel=2)


class Collector:
    """Keeps the messages for a result's `warnings`, and passes each on as it comes."""

    def __init__(self, on_warning: OnWarning | None) -> None:
        self.messages: list[str] = []
        self._on_warning = on_warning

    def __call__(self, message: str) -> None:
        self.messages.append(message)
        if self._on_warning:
            self._on_warning(message)
