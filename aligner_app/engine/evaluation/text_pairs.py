"""Scores for alignments that hold only pairs of texts, and may have split their sentences differently."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from rapidfuzz.distance import Levenshtein

from ..text.tokens import words
from .scores import BLOCK_SIZE, Scores, counted_by_block

TextPair = tuple[str, str]


class TextMistake(NamedTuple):
    kind: Literal["partial", "wrong", "missed"]
    pair: TextPair  # of the test; if missed, a gold pair that no test pair even partly found
    others: tuple[TextPair, ...]  # the other alignment's pairs that hold its words


def letters(text: str) -> str:
    """What is left of a text to compare when case, spacing and punctuation do not count."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).casefold()))


def score_texts(gold: Iterable[TextPair], test: Iterable[TextPair]) -> tuple[Scores, list[TextMistake]]:
    """Only two-sided pairs count. One is correct when its letters and digits equal a gold pair's."""
    blocks, mistakes = score_text_blocks(gold, test)
    return sum(blocks, Scores()), mistakes


def score_text_blocks(
    gold: Iterable[TextPair], test: Iterable[TextPair]
) -> tuple[list[Scores], list[TextMistake]]:
    """The counts of `score_texts`, for each block of neighbouring rows."""
    gold, gold_keys = _two_sided(gold)
    test, test_keys = _two_sided(test)
    gold_left, test_left = _unmatched(gold_keys, test_keys)
    contacts = [set(_contacts(gold, test, gold_left, test_left, side)) for side in (0, 1)]
    partial = contacts[0] & contacts[1]
    partly_found, partly_right = {row for row, _ in partial}, {row for _, row in partial}
    gold_near, test_near = defaultdict(list), defaultdict(list)
    for gold_row, test_row in sorted(contacts[0] | contacts[1]):
        gold_near[test_row].append(gold[gold_row])
        test_near[gold_row].append(test[test_row])

    mistakes = [
        TextMistake("partial" if row in partly_right else "wrong", test[row], tuple(gold_near[row]))
        for row in test_left
    ]
    missed = [row for row in gold_left if row not in partly_found]
    mistakes += [TextMistake("missed", gold[row], tuple(test_near[row])) for row in missed]

    def in_blocks(count: int, left: list[int], partly: set[int]) -> Iterator[tuple[int, str]]:
        kinds = {row: "partial" if row in partly else "wrong" for row in left}
        return ((row * len(gold) // count // BLOCK_SIZE, kinds.get(row, "correct")) for row in range(count))

    proposed, wanted = (
        in_blocks(len(test), test_left, partly_right),
        in_blocks(len(gold), gold_left, partly_found),
    )
    return counted_by_block(proposed, wanted), mistakes


def _two_sided(pairs: Iterable[TextPair]) -> tuple[list[TextPair], list[TextPair]]:
    keyed = [(pair, key) for pair in pairs if all(key := (letters(pair[0]), letters(pair[1])))]
    return [pair for pair, _ in keyed], [key for _, key in keyed]


def _unmatched(gold: Sequence[TextPair], test: Sequence[TextPair]) -> tuple[list[int], list[int]]:
    """The rows without an equal. Of repeated pairs, such as "Yes.", those in the same place match first."""
    gold_rows: list[int] = []
    test_rows: list[int] = []
    for step in Levenshtein.opcodes(gold, test):
        if step.tag != "equal":
            gold_rows += range(step.src_start, step.src_end)
            test_rows += range(step.dest_start, step.dest_end)
    elsewhere = Counter(gold[row] for row in gold_rows) & Counter(test[row] for row in test_rows)

    def without(rows: list[int], keys: Sequence[TextPair]) -> Iterator[int]:
        unspent = elsewhere.copy()
        for row in rows:
            unspent[keys[row]] -= 1
            if unspent[keys[row]] < 0:
                yield row

    return list(without(gold_rows, gold)), list(without(test_rows, test))


def _contacts(
    gold: Sequence[TextPair], test: Sequence[TextPair], gold_rows: list[int], test_rows: list[int], side: int
) -> Iterator[tuple[int, int]]:
    """The gold and test rows that share, in a comparison word by word, half the shorter one's words."""
    gold_words, gold_owners = _words(gold, gold_rows, side)
    test_words, test_owners = _words(test, test_rows, side)
    shared = Counter(
        (gold_owners[block.a + step], test_owners[block.b + step])
        for block in Levenshtein.opcodes(gold_words, test_words).as_matching_blocks()
        for step in range(block.size)
    )
    gold_sizes, test_sizes = Counter(gold_owners), Counter(test_owners)
    for (gold_row, test_row), count in shared.items():
        if 2 * count >= min(gold_sizes[gold_row], test_sizes[test_row]):
            yield gold_row, test_row


def _words(pairs: Sequence[TextPair], rows: list[int], side: int) -> tuple[list[str], list[int]]:
    owned = [(word, row) for row in rows for word in words(pairs[row][side])]
    return [word for word, _ in owned], [row for _, row in owned]
