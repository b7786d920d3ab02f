"""What the aligner knows of words: hints from outside, examples from links, and the resulting pairs."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Floats, spread_ranges
from ...lexicon import hints
from ...lexicon.entries import Entry
from ...lexicon.hints import Hints
from ...lexicon.translations import Examples, Lexicon, hint_rows, learn_translations
from ...lexicon.vocabulary import Vocabulary
from ..request import Region
from .keys import Keys
from .spans import Path, Spans

Lexicons = tuple[Lexicon, Lexicon]

# Pairs seen less often are mostly chance, and would hold a wrong path in place.
_LEAST_SEEN = 2.5
_LEAST_TRUST = 0.05
_LEAST_DICE = 0.18
_MOST_ENTRIES = 3000


class Glossary:
    """Its parts are replaced and never changed, so a shallow copy is independent."""

    def __init__(self, source: Vocabulary, target: Vocabulary) -> None:
        self._source, self._target = source, target
        self._spelling = hints.spelled_alike(source, target)
        self._entries: tuple[list[Entry], list[Entry]] = ([], [])
        self._from_entries: list[Hints] = []
        self._sure_pairs = hints.NONE
        self._learned: list[Entry] | None = None
        self._examples = _no_examples(source), _no_examples(target)
        self._index_hints()

    def use_entries(self, dictionary: Sequence[Entry], related: Sequence[Entry]) -> None:
        entries = list(dictionary), list(related)
        if entries != self._entries:
            self._entries = entries
            self._from_entries = [
                hints.from_entries(dictionary, self._source, self._target, hints.DICTIONARY),
                hints.from_entries(related, self._source, self._target, hints.RELATED),
            ]
            self._index_hints()

    def find_cognates(self, near: Spans) -> None:
        """Among the words of these links and their neighbours."""
        paired, count = near.take(near.two_sided), self._source.sentence_count + 1
        starts, stops = np.zeros((2, count), np.int64)
        starts[paired.source], stops[paired.source] = paired.target, paired.target_stop
        lowest = np.maximum(np.maximum.accumulate(starts) - 3, 0)
        highest = np.minimum(np.maximum.accumulate(stops) + 4, self._target.sentence_count)
        similar = hints.spelled_similarly(self._source, self._target, lowest, highest)
        self._spelling = hints.strongest([self._spelling, similar])
        self._index_hints()

    def take_examples(self, path: Path) -> None:
        """Each link teaches as much as it is trusted."""
        blank = _no_examples(self._source), _no_examples(self._target)
        self._examples = self._with_links(blank, path.spans, np.maximum(path.confidence, _LEAST_TRUST))

    def learn(self, region: Region, confirmed: Path) -> Lexicons:
        """For the words of this region, from the examples taken and, in their place, the confirmed links."""
        forward, backward = self._with_links(self._examples, *confirmed)
        return (
            learn_translations(self._source, self._target, region.source, forward, self._hint_rows[0]),
            learn_translations(self._target, self._source, region.target, backward, self._hint_rows[1]),
        )

    def keep_pairs(self, lexicons: Lexicons) -> None:
        """Note the stems that are each other's favourite in the whole bitext."""
        forward, backward = lexicons[0].favourites, lexicons[1].favourites
        own = np.flatnonzero(forward.partner >= 0)
        own = own[backward.partner[forward.partner[own]] == own]
        other = forward.partner[own]
        seen = np.minimum(forward.seen[own], backward.seen[other])
        dice = 2 * seen / (self._source.counts[own] + self._target.counts[other])
        sure = (seen >= _LEAST_SEEN) & (dice >= _LEAST_DICE)
        self._sure_pairs, self._learned = Hints(own[sure], other[sure], seen[sure]), None
        self._choose_keys()

    def learned(self) -> list[Entry]:
        if self._learned is None:
            sources, targets = list(self._source.stem_numbers), list(self._target.stem_numbers)
            order = np.argsort(-self._sure_pairs.strength, kind="stable")[:_MOST_ENTRIES]
            rows = zip(*(column[order].tolist() for column in self._sure_pairs), strict=True)
            entries = (Entry(sources[own], targets[other], round(seen)) for own, other, seen in rows)
            self._learned = [
                pair for pair in entries if pair.source[0].isalnum() and pair.target[0].isalnum()
            ]
        return self._learned

    def _with_links(
        self, examples: tuple[Examples, Examples], links: Spans, weights: Floats
    ) -> tuple[Examples, Examples]:
        if not len(weights):
            return examples
        return (
            _replaced(examples[0], self._source, self._target, links, weights),
            _replaced(examples[1], self._target, self._source, links.swapped(), weights),
        )

    def _index_hints(self) -> None:
        self.hints = hints.strongest([self._spelling, *self._from_entries])
        self._hint_rows = (
            hint_rows(self.hints, len(self._source.counts)),
            hint_rows(self.hints.swapped(), len(self._target.counts)),
        )
        self._choose_keys()

    def _choose_keys(self) -> None:
        """The strongest partner of each stem."""
        source, target, strength = hints.together([self.hints, self._sure_pairs])
        order = np.lexsort((-strength, source))
        is_first = np.diff(source[order], prepend=-1) > 0
        order = order[is_first & (strength[order] >= hints.SAME_SHORT_SPELLING)]
        self.keys = Keys(source[order], target[order])


def _no_examples(vocabulary: Vocabulary) -> Examples:
    none = np.zeros(vocabulary.sentence_count, np.int64)
    return Examples(none, none, none, none, none.astype(np.float64))


def _replaced(
    examples: Examples, own: Vocabulary, other: Vocabulary, links: Spans, weights: Floats
) -> Examples:
    sentences = spread_ranges(links.source, links.source_count)
    columns = (
        own.tokens.starts[links.source],
        own.tokens.starts[links.source_stop],
        other.tokens.starts[links.target],
        other.tokens.starts[links.target_stop],
        weights,
    )
    result = Examples._make(map(np.copy, examples))
    for column, values in zip(result, columns, strict=True):
        column[sentences] = np.repeat(values, links.source_count)
    return result
