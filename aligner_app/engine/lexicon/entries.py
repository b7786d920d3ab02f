"""The unit of every dictionary, uploaded or learned."""

from typing import NamedTuple


class Entry(NamedTuple):
    source: str
    target: str
    seen: int = 1
