"""The rules that every alignment keeps."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import pairwise

from ..errors import Refused
from .links import Anchor, Link


def clashing_anchors(anchors: Iterable[Anchor]) -> tuple[Anchor, Anchor] | None:
    """Two anchors that cross or share a sentence, if there are any."""
    for first, second in pairwise(sorted(set(anchors))):
        if first.source == second.source or first.target >= second.target:
            return first, second
    return None


def check_anchors(anchors: Iterable[Anchor], source_count: int, target_count: int) -> None:
    anchors = list(anchors)
    for source, target in anchors:
        if not (0 <= source < source_count and 0 <= target < target_count):
            raise Refused(
                f"Anchor {source}:{target} is outside the documents, which have {source_count} and "
                f"{target_count} sentences, counted from 0."
            )
    if clash := clashing_anchors(anchors):
        first, second = clash
        fault = "shares a sentence with" if first[0] == second[0] or first[1] == second[1] else "crosses"
        raise Refused(f"Anchor {second.source}:{second.target} {fault} anchor {first.source}:{first.target}.")


def covers(links: Iterable[Link], sources: Iterable[int], targets: Iterable[int]) -> bool:
    """Whether each of these sentences is in exactly one link, and no other is in any."""
    links = list(links)
    return (
        all(link.source or link.target for link in links)
        and sorted(at for link in links for at in link.source) == sorted(sources)
        and sorted(at for link in links for at in link.target) == sorted(targets)
    )


class Boundaries:
    """Tells quickly whether a link spans any of many anchors."""

    def __init__(self, anchors: Iterable[Anchor]) -> None:
        self._anchors = sorted(anchors)
        self._sides = [sorted(anchor[side] for anchor in self._anchors) for side in (0, 1)]

    def spanned_by(self, link: Link) -> Anchor | None:
        if not self._anchors:
            return None
        passed = {
            bisect_right(cuts, at)
            for cuts, side in zip(self._sides, link.sides, strict=True)
            for at in (*side[:1], *side[-1:])
        }
        return self._anchors[min(passed)] if len(passed) > 1 else None
