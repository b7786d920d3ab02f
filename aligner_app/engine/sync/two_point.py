"""Synchronization by ratio and offset (Tiedemann 2008, section 4), through any number of points."""

from collections.abc import Sequence
from itertools import pairwise

from ..bitext.time_map import Piece, TimeMap

# No two versions of a film differ more in speed; such a ratio comes from a cut or a wrong point.
_LARGEST_RATIO = 3.0


def map_through(points: Sequence[tuple[float, float]], least_span: float = 0.0) -> TimeMap:
    """The map through these (source time, target time) points, straight from each to the next.

    Outside them it keeps the ratio of the outermost two, or only shifts if these are under
    `least_span` seconds apart. Where the source's clock stands still, runs backwards or differs
    threefold in speed, the map jumps at the later point. Of several points at one target time, the
    first counts.
    """
    source_at: dict[float, float] = {}
    for source, target in points:
        source_at.setdefault(float(target), float(source))
    ordered = [(source_at[target], target) for target in sorted(source_at)]
    if not ordered:
        return TimeMap()
    first, last = ordered[0], ordered[-1]
    overall = (_ratio(first, last) if last[1] - first[1] >= least_span else 0.0) or 1.0
    pieces = [_piece(min(0.0, first[1] - 1), first, overall)]
    for point, following in pairwise(ordered):
        pieces.append(_piece(point[1], point, _ratio(point, following) or overall))
    pieces.append(_piece(last[1], last, overall))
    changes = [piece for before, piece in pairwise(pieces) if not _continues(before, piece)]
    return TimeMap((pieces[0], *changes))


def _ratio(first: tuple[float, float], second: tuple[float, float]) -> float:
    """Source seconds to a target second, or 0 if that cannot be a difference in speed."""
    source, target = second[0] - first[0], second[1] - first[1]
    return source / target if 0 < target / _LARGEST_RATIO <= source <= target * _LARGEST_RATIO else 0.0


def _piece(start: float, through: tuple[float, float], ratio: float) -> Piece:
    return Piece(start, ratio, through[0] - ratio * through[1])


def _continues(before: Piece, piece: Piece) -> bool:
    return abs(before.ratio - piece.ratio) < 1e-12 and abs(before.offset - piece.offset) < 1e-7
