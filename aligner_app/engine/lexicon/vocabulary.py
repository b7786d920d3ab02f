"""A document's words as numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import regex

from ..arrays import Flags, Ints, running_total
from ..text.tokens import WORD_PATTERN
from .stems import spellings, stem

# Punctuation that translators keep counts as words, in one form for all scripts.
_MARKS = {
    mark: forms[0]
    for forms in ("?？؟", "!！", ":：", ";；؛", "(（", '"“”„«»「」『』', ",，、،")
    for mark in forms
}
_TOKEN = regex.compile(rf"{WORD_PATTERN}|[\n{''.join(_MARKS)}]", regex.V1)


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


def read_vocabulary(texts: Sequence[str]) -> Vocabulary:
    found = _TOKEN.findall("".join([text.replace("\n", " ") + "\n" for text in texts]))
    written = dict.fromkeys(found, -1)
    written.pop("\n", None)
    word_numbers: dict[str, int] = {}
    for form in written:
        written[form] = word_numbers.setdefault(_MARKS.get(form) or form.casefold(), len(word_numbers))
    words = list(word_numbers)
    is_name = np.array([word not in written for word in words], bool)
    written["\n"] = -1
    numbers = np.fromiter(map(written.__getitem__, found), np.int32, len(found))
    starts = np.concatenate(([0], np.flatnonzero(numbers < 0) - np.arange(len(texts))))
    token_words = numbers[numbers >= 0]

    stem_numbers: dict[str, int] = {}
    word_stems = np.array(
        [stem_numbers.setdefault(stem(word), len(stem_numbers)) for word in words], np.int32
    )
    stems = word_stems[token_words]
    counts = np.bincount(stems, minlength=len(stem_numbers))
    order = np.argsort(stems, kind="stable")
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
    )
