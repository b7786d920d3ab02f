"""Anchors for a person to accept, as ISA proposes them: from cognates, paragraphs or sections.

The editor calls this within a web request, so nothing here imports Numba.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..bitext import Anchor, Document, Link
from ..bitext.chains import heaviest_chain
from ..errors import Refused
from ..lexicon.cognates import cognates, word_places
from ..text.tokens import words

PROPOSAL_KINDS = ("cognates", "paragraphs", "structure")

_BLOCK = 20  # source sentences whose words are compared at once
# With good cognates; less with weak ones. Beyond it, one sentence is probably only a part of the other.
_LENGTH_TOLERANCE = 0.6


class Proposal(NamedTuple):
    anchor: Anchor
    reason: str


_Weighed = dict[Anchor, tuple[float, str]]


def propose_anchors(
    source: Document,
    target: Document,
    kind: str,
    anchors: Sequence[Anchor] = (),
    links: Sequence[Link] = (),
    letters: int = 5,
    similarity: float = 0.6,
    window: int = 10,
) -> list[Proposal]:
    """Proposals in order, crossing neither each other nor `anchors`, and cutting no confirmed link.

    They lie within `window` sentences of `links`, the present alignment, or without one of the
    place that the lengths suggest.
    """
    if kind not in PROPOSAL_KINDS:
        raise Refused(f"Anchors cannot be proposed from {kind}; choose from {', '.join(PROPOSAL_KINDS)}.")
    if not source.sentences or not target.sentences:
        return []
    anchors = sorted(anchors)
    expected = _expected_targets(source, target, anchors, links)
    if kind == "cognates":
        found = _from_cognates(source, target, expected, letters, similarity, window)
    else:
        found = _from_divisions(source, target, kind, anchors, expected, window)
    free = [anchor for anchor in found if fits_between(anchor, anchors)]
    chain = [free[at] for at in heaviest_chain(free, [found[anchor][0] for anchor in free])]
    for link in links:
        if link.confirmed:
            first = bisect_left(chain, True, key=link.starts_before)
            del chain[first : bisect_left(chain, True, key=partial(_is_past, link))]
    return [Proposal(anchor, found[anchor][1]) for anchor in chain]


def _is_past(link: Link, anchor: Anchor) -> bool:
    return not link.ends_after(anchor)


def fits_between(anchor: Anchor, ordered: Sequence[Anchor]) -> bool:
    """Whether it neither crosses nor shares a sentence with any of these sorted anchors."""
    at = bisect_left(ordered, anchor)
    neighbours = [*ordered[max(at - 1, 0) : at], anchor, *ordered[at : at + 1]]
    return all(a.source < b.source and a.target < b.target for a, b in pairwise(neighbours))


def _shares(document: Document) -> NDArray[np.float64]:
    """Each sentence's part of the document's length."""
    lengths = np.array([len(sentence.text) + 1.0 for sentence in document.sentences])
    return lengths / lengths.sum()


def _expected_targets(
    source: Document, target: Document, anchors: Sequence[Anchor], links: Sequence[Link]
) -> NDArray[np.float64]:
    source_ends, target_ends = (np.append(0, np.cumsum(_shares(side))) for side in (source, target))
    known = {0: 0, len(source.sentences): len(target.sentences)}
    known |= {link.source[0]: link.target[0] for link in links if link.is_two_sided}
    known |= {anchor.source: anchor.target for anchor in anchors}
    rows, columns = np.array(sorted(known.items())).T
    places = np.interp(source_ends[:-1], source_ends[rows], target_ends[columns])
    return np.interp(places, target_ends, np.arange(len(target_ends)))


def _from_cognates(
    source: Document,
    target: Document,
    expected: NDArray[np.float64],
    letters: int,
    similarity: float,
    window: int,
) -> _Weighed:
    shared: dict[Anchor, list[tuple[float, str]]] = {}
    for anchor, ratio, pair in _lone_cognates(source, target, expected, letters, similarity, window):
        shared.setdefault(anchor, []).append((ratio, pair))
    source_shares, target_shares = _shares(source), _shares(target)
    found = {}
    for anchor, pairs in shared.items():
        shorter, longer = sorted((source_shares[anchor.source], target_shares[anchor.target]))
        # Cubed, so that one name outweighs a few words that merely look alike.
        evidence = sum(ratio**3 for ratio, _ in pairs)
        if longer <= shorter * (1 + _LENGTH_TOLERANCE * min(evidence, 1)):
            weight = evidence / (1 + abs(anchor.target - expected[anchor.source]))
            found[anchor] = weight, ", ".join(pair for _, pair in sorted(pairs, reverse=True)[:3])
    return found


def _lone_cognates(
    source: Document,
    target: Document,
    expected: NDArray[np.float64],
    letters: int,
    similarity: float,
    window: int,
) -> Iterator[tuple[Anchor, float, str]]:
    """Cognates of which neither word comes again within the window, and so cannot be mistaken."""
    sources, targets = (_lone_words(document, letters, window) for document in (source, target))
    centres = np.rint(expected).astype(int).tolist()
    for top in range(0, len(sources), _BLOCK):
        rows = word_places(sources[top : top + _BLOCK], top)
        columns: dict[str, list[int]] = {}
        near = {at + step for at in centres[top : top + _BLOCK] for step in range(-window, window + 1)}
        for column in sorted(at for at in near if 0 <= at < len(targets)):
            for word in targets[column]:
                columns.setdefault(word, []).append(column)
        for source_word, target_word, ratio in cognates(rows, columns, letters, similarity):
            pair = source_word if source_word == target_word else f"{source_word} ~ {target_word}"
            for row in rows[source_word]:
                for column in columns[target_word]:
                    if abs(column - centres[row]) <= window:
                        yield Anchor(row, column), ratio, pair


def _lone_words(document: Document, letters: int, window: int) -> list[list[str]]:
    long_words = ([word for word in words(s.text) if len(word) >= letters] for s in document.sentences)
    lone: list[list[str]] = [[] for _ in document.sentences]
    for word, places in word_places(long_words).items():
        for at in places:
            if len(places) == 1 or bisect_right(places, at + window) - bisect_left(places, at - window) == 1:
                lone[at].append(word)
    return lone


def _from_divisions(
    source: Document,
    target: Document,
    kind: str,
    anchors: Sequence[Anchor],
    expected: NDArray[np.float64],
    window: int,
) -> _Weighed:
    unit = "paragraph" if kind == "paragraphs" else "section"
    source_starts, target_starts = (
        np.flatnonzero(np.diff([getattr(sentence, unit) for sentence in document.sentences])) + 1
        for document in (source, target)
    )
    found = {}
    bounds = [Anchor(0, 0), *anchors, Anchor(len(source.sentences), len(target.sentences))]
    for start, stop in pairwise(bounds):
        rows = source_starts[slice(*np.searchsorted(source_starts, (start.source + 1, stop.source)))]
        columns = target_starts[slice(*np.searchsorted(target_starts, (start.target + 1, stop.target)))]
        # Sections are few, so equal numbers of them say more than the present alignment does.
        in_turn = len(rows) == len(columns) and (
            unit == "section" or (np.abs(expected[rows] - columns) <= window).all()
        )
        pairs = zip(rows, columns, strict=True) if in_turn else _nearest(rows, columns, expected, window)
        for row, column in pairs:
            weight = 1 / (1 + abs(column - expected[row]))
            found[Anchor(int(row), int(column))] = weight, f"Both begin a {unit}"
    return found


def _nearest(
    rows: NDArray[np.int64], columns: NDArray[np.int64], expected: NDArray[np.float64], window: int
) -> Iterator[tuple[int, int]]:
    for row in rows if len(columns) else ():
        at = int(np.searchsorted(columns, expected[row]))
        around = columns[max(at - 1, 0) : at + 1]
        distances = np.abs(around - expected[row])
        if distances.min() <= window:
            yield row, around[distances.argmin()]
