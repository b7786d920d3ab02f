"""Chooses two synchronization points among candidates by alignment-type ratio (Tiedemann 2008, 4.4)."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import product
from math import isqrt

import numpy as np

from ..bitext import Anchor
from ..bitext.rules import clashing_anchors
from ..progress import part_of
from .paths.slots import walk
from .request import Request, Result
from .time import Clocks, align_on

# Given the texts of some sentences on each side: (source index, target index, what they share).
Matcher = Callable[[Sequence[str], Sequence[str]], Iterable[tuple[int, int, str]]]

_MOST_CANDIDATES = 60  # at each end
_MOST_STEPS = 50_000_000  # sentences walked, over all combinations


def type_ratio(two_sided: int, one_sided: int) -> float:
    """The paper's measure of quality: clocks out of step leave many sentences without a counterpart."""
    return (two_sided + 1) / (one_sided + 1)


def align_by_candidates(request: Request, matcher: Matcher, window: int, wanted: str) -> Result:
    """Synchronize through people's anchors and the best candidates, then link by overlap."""
    clocks = Clocks(request.source, request.target)
    opening, closing = _candidates(request, matcher, window)
    points = _best_points(request, clocks, opening, closing)
    linking = replace(request, progress=part_of(request.progress, 0.9, 1))
    result = align_on(linking, clocks, clocks.map_through(points))
    if len(clocks.source) and len(clocks.target) and len(request.anchors) < 2 and not (opening and closing):
        place = "last" if opening else "first" if closing else "first or last"
        result.warnings.append(
            f"No {wanted} in the {place} {window} sentences. If the clocks differ, set an anchor there."
        )
    return result


def _candidates(request: Request, matcher: Matcher, window: int) -> tuple[list[Anchor], list[Anchor]]:
    """At each end, the sentence pairs that share a word, those with the rarest words first."""
    source, target = request.source.sentences, request.target.sentences
    limit = max(3, min(_MOST_CANDIDATES, isqrt(_MOST_STEPS // (len(source) + len(target) + 1))))
    ends = []
    for top, left in ((0, 0), (max(len(source) - window, 0), max(len(target) - window, 0))):
        sources = [sentence.text for sentence in source[top : top + window]]
        targets = [sentence.text for sentence in target[left : left + window]]
        matches = sorted(set(matcher(sources, targets)))
        uses = Counter(word for _, _, word in matches)
        support: dict[Anchor, float] = {}
        for i, j, word in matches:
            pair = Anchor(top + i, left + j)
            support[pair] = support.get(pair, 0) + 1 / uses[word]
        ends.append(sorted(support, key=lambda pair: -support[pair])[:limit])
    return ends[0], ends[1]


def _best_points(
    request: Request, clocks: Clocks, opening: list[Anchor], closing: list[Anchor]
) -> set[Anchor]:
    """Either end may go without a point, so clocks that already agree are left alone."""
    best, best_quality = set(request.anchors), (0.0, 0.0)
    pairs = list(product([None, *opening], [None, *closing]))
    for done, pair in enumerate(pairs):
        if done % 64 == 0:
            request.progress(0.9 * done / len(pairs), "Trying anchor candidates")
        points = {*request.anchors, *(point for point in pair if point)}
        if clashing_anchors(points):
            continue
        _, overlaps = walk(clocks.source, clocks.synchronized_target(clocks.map_through(points)), False)
        linked = int(np.count_nonzero(overlaps[:, 0]))
        quality = type_ratio(linked, len(overlaps) - linked), float(overlaps[:, 0].sum())
        if quality > best_quality:
            best, best_quality = points, quality
    return best
