"""A document's words as numbers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, count
from typing import NamedTuple

import numpy as np
import regex

from ..arrays import Flags, Ints, running_total, spread_ranges
from ..text.tokens import FIRST_UNSPACED, WORD_PATTERN
from .segmentation import LETTER, attached_prefixes, with_letters_joined, without_prefixes
from .stems import spellings, stem, unpointed

# Punctuation that translators keep counts as words, in one form for all scripts.
_MARKS = {
    mark: forms[0]
    for forms in ("?？؟", "!！", ":：", ";；؛", "(（", '"“”„«»「」『』', ",，、،")
    for mark in forms
}
_RIGHT_TO_LEFT = regex.compile(r"[\u0590-\u08ff\ufb1d-\ufeff]")
_TOKEN = regex.compile(rf"{WORD_PATTERN}|[{''.join(_MARKS)}]", regex.V1)


class Tokens(NamedTuple):
    """Sentence k has the stems `stems[starts[k] : starts[k + 1]]`."""

    stems: Ints
    starts: Ints


class Places(NamedTuple):
    """Stem k stands at `tokens[starts[k] : starts[k + 1]]`, which lie in these `sentences`."""

    tokens: Ints
    sentences: Ints
    starts: Ints


@dataclass(frozen=True, slots=True)
class Vocabulary:
    tokens: Tokens
    places: Places
    stem_numbers: dict[str, int]
    counts: Ints  # of each stem
    token_words: Ints  # each token as a whole word
    words: list[str]
    word_stems: Ints
    spellings: list[str]  # of each word
    is_name: Flags  # whether a word is only ever capitalized
    prefixed_stems: dict[str, int] = field(
        default_factory=dict
    )  # of each word, where prefixes were taken off

    def stem_number(self, word: str) -> int | None:
        """Of a case-folded word, if the document has its stem."""
        return self.prefixed_stems.get(unpointed(word), self.stem_numbers.get(stem(word)))

    @property
    def sentence_count(self) -> int:
        return len(self.tokens.starts) - 1


def _numbered(items: Iterable[str]) -> dict[str, int]:
    return dict(zip(dict.fromkeys(items), count()))


def _looked_up(items: Sequence[str], numbers: dict[str, int]) -> Ints:
    return np.fromiter(map(numbers.__getitem__, items), np.int32, len(items))


def _split(texts: Sequence[str]) -> tuple[dict[str, int], Ints, Ints]:
    """The written forms, each token's form, and where each text starts.

    The pattern is slow, so it sees each piece between spaces once, and a plain word not at all.
    """
    split_texts = list(map(str.split, texts))
    pieces = list(chain.from_iterable(split_texts))
    piece_numbers = _numbered(pieces)
    parts = [
        [piece]
        if piece.isalpha() and (piece.isascii() or max(piece) < FIRST_UNSPACED)
        else _TOKEN.findall(piece)
        for piece in piece_numbers
    ]
    if LETTER.search("".join(piece_numbers)):
        parts = with_letters_joined(parts)
    all_parts = list(chain.from_iterable(parts))
    forms = _numbered(all_parts)
    part_counts = np.fromiter(map(len, parts), np.int64, len(parts))
    numbers = _looked_up(pieces, piece_numbers)
    tokens = _looked_up(all_parts, forms)[
        spread_ranges(running_total(part_counts)[numbers], part_counts[numbers])
    ]
    text_starts = running_total(np.fromiter(map(len, split_texts), np.int64, len(texts)))
    return forms, tokens, running_total(part_counts[numbers])[text_starts]


def read_vocabulary(texts: Sequence[str]) -> Vocabulary:
    forms, token_forms, starts = _split(texts)
    folded = [_MARKS.get(form) or form.casefold() for form in forms]
    word_numbers = _numbered(folded)
    words = list(word_numbers)
    is_name = ~np.fromiter(map(forms.__contains__, words), bool, len(words))
    token_words = _looked_up(folded, word_numbers)[token_forms]

    is_pointed = _RIGHT_TO_LEFT.search("".join(words))
    bare = list(map(unpointed, words)) if is_pointed else words
    prefixes, known = attached_prefixes(bare), set(bare)
    stemmed = list(
        map(stem, (without_prefixes(word, prefixes, known) for word in bare) if prefixes else bare)
    )
    stem_numbers = _numbered(stemmed)
    word_stems = _looked_up(stemmed, stem_numbers)
    stems = word_stems[token_words]
    counts = np.bincount(stems, minlength=len(stem_numbers))
    order = (
        np.sort(stems.astype(np.int64) << 32 | np.arange(len(stems))) & 0xFFFFFFFF
    )  # a quick stable argsort
    sentences = np.repeat(np.arange(len(texts)), np.diff(starts))
    places = Places(order, sentences[order], running_total(counts))
    return Vocabulary(
        Tokens(stems, starts),
        places,
        stem_numbers,
        counts,
        token_words,
        words,
        word_stems,
        spellings(words),
        is_name,
        dict(zip(bare, word_stems.tolist(), strict=True)) if prefixes else {},
    )
