"""A map from the target's clock to the source's."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Piece(NamedTuple):
    """From target time `start` on, source time is `ratio * time + offset`."""

    start: float
    ratio: float
    offset: float


@dataclass(frozen=True, slots=True)
class TimeMap:
    """Straight pieces in rising order, with jumps between them. The first also covers earlier times."""

    pieces: tuple[Piece, ...] = (Piece(0.0, 1.0, 0.0),)

    @classmethod
    def from_rows(cls, rows: Sequence[Sequence[float]]) -> "TimeMap":
        return cls(tuple(Piece(*row) for row in rows))

    def rows(self) -> list[list[float]]:
        return [[float(value) for value in piece] for piece in self.pieces]

    @property
    def is_identity(self) -> bool:
        return all(piece.ratio == 1 and piece.offset == 0 for piece in self.pieces)

    def apply(self, times: ArrayLike, placed_by: ArrayLike | None = None) -> NDArray[np.float64]:
        """Pass a span's start as `placed_by` for its end, so that a jump cannot tear the span."""
        starts, ratios, offsets = np.array(self.pieces, dtype=np.float64).T
        moments = np.asarray(times, dtype=np.float64)
        places = moments if placed_by is None else np.asarray(placed_by, dtype=np.float64)
        piece = np.maximum(np.searchsorted(starts, places, side="right") - 1, 0)
        return moments * ratios[piece] + offsets[piece]

    def apply_to_span(self, start: float, end: float) -> tuple[float, float]:
        """As `apply` does, without the cost of arrays."""
        piece = self.pieces[max(bisect_right(self.pieces, start, key=lambda piece: piece.start) - 1, 0)]
        return start * piece.ratio + piece.offset, end * piece.ratio + piece.offset
