"""How long work reports on itself."""

from collections.abc import Callable

# Takes the share done, from 0 to 1, and the stage. It may raise to cancel the work.
Progress = Callable[[float, str], None]


def no_progress(share: float, stage: str) -> None:
    pass


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Report a step's own 0 to 1 as `start` to `end` of the whole."""
    return lambda share, stage: progress(start + share * (end - start), stage)
