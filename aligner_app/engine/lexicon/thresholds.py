"""Which aligned word pairs enter a dictionary."""

from dataclasses import dataclass

import regex

from ..errors import Refused

_ALPHABETIC = regex.compile(r"[\p{L}\p{M}]+")
_SYLLABIC = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}ー]")
_LETTERS_IN_A_SYLLABLE = 2.5
# Sentence pairs from which on a least count applies. The last count is the paper's "over five".
_COUNTS_BY_SIZE = ((0, 2), (2_000, 3), (10_000, 4), (20_000, 6))


@dataclass(frozen=True, slots=True)
class Thresholds:
    letters: int = 5  # in each word; two Chinese, Japanese or Korean characters count as five
    seen: int | None = None  # the least count; None is the paper's 6, or less for a small corpus
    alphabetic: bool = True

    def __post_init__(self) -> None:
        if self.letters < 1 or (self.seen is not None and self.seen < 1):
            raise Refused("The least word length and the least count must be 1 or more.")

    def least_seen(self, sentence_pairs: int) -> int:
        return self.seen or max(seen for size, seen in _COUNTS_BY_SIZE if sentence_pairs >= size)

    def admits(self, word: str) -> bool:
        if self.alphabetic and not _ALPHABETIC.fullmatch(word):
            return False
        return len(word) + (_LETTERS_IN_A_SYLLABLE - 1) * len(_SYLLABIC.findall(word)) >= self.letters
