"""Finds where the aligner is lost, and the sentence there whose anchor would help most.

Sentences may be named by position or by key, as in the links that are given.
"""

from bisect import bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from ..bitext import Anchor, Link, in_reading_order

LOW_CONFIDENCE = 0.55  # a link below this is doubtful, and any other is sure
LEAST_SURPLUS = 12  # a lost passage has this many more doubtful links than sure ones
ENDING_SURPLUS = 12  # it ends where this many more sure links than doubtful ones follow
PARTS = 9  # of a passage's doubt, each of which offers one sentence; odd, so that one is the middle


@dataclass(frozen=True, slots=True)
class AnchorRequest:
    """The aligner is lost in the sentences `source` and `target`, and asks where `sentence` is translated."""

    sentence: int  # of the source
    source: range
    target: range  # empty if the aligner found no translation for any of `source`
    others: tuple[int, ...]  # to ask about if `sentence` has no translation, the best first


def anchor_request(links: Iterable[Link], anchors: Iterable[Anchor] = ()) -> AnchorRequest | None:
    """For the lost passage with the most doubt, or None if there is none."""
    anchors = sorted(anchors)
    anchored = {anchor.source for anchor in anchors}
    for passage in sorted(_lost_passages(links, anchors), key=lambda passage: -sum(map(_doubt, passage))):
        if sentences := _sentences_to_ask(passage, anchored):
            return AnchorRequest(sentences[0], *_ranges(passage), tuple(sentences[1:]))
    return None


def is_lost_at(places: Sequence[Anchor], links: Iterable[Link], anchors: Iterable[Anchor]) -> bool:
    """Whether a sentence of these would-be anchors lies in a lost passage."""
    return any(
        place.source in source or place.target in target
        for source, target in map(_ranges, _lost_passages(links, sorted(anchors)))
        for place in places
    )


def _sentences_to_ask(passage: Sequence[Link], anchored: Container[int]) -> list[int]:
    """One from each equal part of the doubt, the middle one first, since an anchor there halves the doubt.

    In a part, the first sentence of the surest two-sided link is the easiest to find: it is the most likely
    to have its translation close by.
    """
    doubt_so_far = list(accumulate(map(_doubt, passage)))
    parts: dict[int, list[Link]] = {}
    for link, doubt in zip(passage, doubt_so_far, strict=True):
        if link.source and link.source[0] not in anchored:
            parts.setdefault(min(int(PARTS * doubt / doubt_so_far[-1]), PARTS - 1), []).append(link)
    return [
        max(parts[part], key=lambda link: (link.is_two_sided, link.confidence or 0)).source[0]
        for part in sorted(parts, key=lambda part: abs(part - PARTS // 2))
    ]


def _lost_passages(links: Iterable[Link], anchors: Sequence[Anchor]) -> Iterator[Sequence[Link]]:
    for run in _undecided_runs(links, anchors):
        start = stop = surplus = peak = 0
        for at, link in enumerate(run, 1):
            if link.confidence is not None:
                surplus += 1 if link.confidence < LOW_CONFIDENCE else -1
            if surplus > peak:
                peak, stop = surplus, at
            if surplus <= max(0, peak - ENDING_SURPLUS) or at == len(run):
                if peak >= LEAST_SURPLUS:
                    yield run[start:stop]
                start, surplus, peak = at, 0, 0


def _undecided_runs(links: Iterable[Link], anchors: Sequence[Anchor]) -> Iterator[list[Link]]:
    """The links in reading order, cut at each anchor and at each confirmed link."""
    sources, targets = [anchor.source for anchor in anchors], [anchor.target for anchor in anchors]
    run: list[Link] = []
    passed = 0
    for link in in_reading_order(links, anchors):
        now = bisect_right(sources, link.source[0]) if link.source else bisect_right(targets, link.target[0])
        if link.confirmed or now != passed:
            yield run
            run, passed = [], now
        if not link.confirmed:
            run.append(link)
    yield run


def _doubt(link: Link) -> float:
    return 0 if link.confidence is None else 1 - link.confidence


def _ranges(passage: Sequence[Link]) -> tuple[range, range]:
    source, target = ([at for link in passage for at in link.sides[side]] for side in (0, 1))
    return _range_of(source), _range_of(target)


def _range_of(sentences: Sequence[int]) -> range:
    return range(min(sentences), max(sentences) + 1) if sentences else range(0)
