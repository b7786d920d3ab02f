"""Between links and the lexicon: the lessons that links give, and the word pairs that come of them."""

import numpy as np

from ...arrays import Floats, spread_ranges
from ...lexicon.entries import Entry
from ...lexicon.hints import SAME_SPELLING, Hints
from ...lexicon.partners import Lessons, Lexicon
from ...lexicon.vocabulary import Vocabulary
from .route import Keys
from .spans import Path, Spans

SURE = [2.5, 0.18]
_MOST_ENTRIES = 3000


def no_lessons(sentences: int) -> Lessons:
    return Lessons(*np.zeros((4, sentences), np.int64), np.zeros(sentences))


def taught(lessons: Lessons, own: Vocabulary, other: Vocabulary, links: Spans, weights: Floats) -> Lessons:
    """`lessons`, where these links replace what their source sentences had."""
    sentences = spread_ranges(links.source, links.source_count)
    columns = (
        own.tokens.starts[links.source],
        own.tokens.starts[links.source_stop],
        other.tokens.starts[links.target],
        other.tokens.starts[links.target_stop],
        weights,
    )
    result = Lessons(*(column.copy() for column in lessons))
    for column, values in zip(result, columns, strict=True):
        column[sentences] = np.repeat(values, links.source_count)
    return result


def overruled(path: Path, confirmed: Path, source_count: int, target_count: int) -> Path:
    """`path` without the links that share a sentence with a confirmed one."""
    kept = np.ones(len(path.confidence), bool)
    for links, taken, count in (
        (path.spans, confirmed.spans, source_count),
        (path.spans.swapped(), confirmed.spans.swapped(), target_count),
    ):
        marks = np.zeros(count + 1)
        marks[spread_ranges(taken.source, taken.source_count) + 1] = 1
        total = np.cumsum(marks)
        kept &= total[links.source_stop] == total[links.source]
    return path.take(kept)


def sure_pairs(source: Vocabulary, target: Vocabulary, lexicons: tuple[Lexicon, Lexicon]) -> Hints:
    """Stems that are each other's favourite, with the number of links that hold both as their strength."""
    forward, backward = lexicons[0].favourites, lexicons[1].favourites
    own = np.flatnonzero(forward.partner >= 0)
    own = own[backward.partner[forward.partner[own]] == own]
    other = forward.partner[own]
    seen = np.minimum(forward.seen[own], backward.seen[other])
    sure = (seen >= SURE[0]) & (2 * seen >= SURE[1] * (source.counts[own] + target.counts[other]))
    return Hints(own[sure], other[sure], seen[sure])


def keys_of(hints: Hints, learned: Hints | None = None) -> Keys:
    """One partner a stem, the strongest."""
    source, target, strength = hints
    if learned is not None:
        learned = learned._replace(strength=learned.strength + SAME_SPELLING)
        source, target, strength = (np.concatenate(pair) for pair in zip(hints, learned, strict=True))
    order = np.lexsort((-strength, source))
    order = order[(np.diff(source[order], prepend=-1) > 0) & (strength[order] >= 0.5)]
    return Keys(source[order], target[order])


def entries_of(pairs: Hints, source: Vocabulary, target: Vocabulary) -> list[Entry]:
    source_stems, target_stems = list(source.stem_numbers), list(target.stem_numbers)
    order = np.argsort(-pairs.strength, kind="stable")[:_MOST_ENTRIES]
    entries = (
        Entry(source_stems[own], target_stems[other], round(seen))
        for own, other, seen in zip(*(column[order].tolist() for column in pairs), strict=True)
    )
    return [entry for entry in entries if entry.source[0].isalnum() and entry.target[0].isalnum()]
