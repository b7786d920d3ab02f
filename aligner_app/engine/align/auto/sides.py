"""A document as arrays, with one entry a sentence."""

import re
from dataclasses import dataclass, field
from enum import IntEnum
from functools import lru_cache

import numpy as np

from ...arrays import Flags, Floats, Ints, running_total
from ...bitext import Document
from ...lexicon.vocabulary import Vocabulary, read_vocabulary


class Ending(IntEnum):
    STOP = 0
    QUESTION = 1
    EXCLAMATION = 2
    TRAILING = 3
    COLON = 4
    SEMICOLON = 5
    OPEN = 6


_QUOTES = "\"'“”„‘’‚«»‹›「」『』"
_INTERJECTION = re.compile(r"(?m)^(?:[aeouv]*h[aeouhmp]*|[aeu]?m+h?m*|[aou]+[fgv]*h*)$")
_GREEK_QUESTION = re.compile(r"[Ά-ώἀ-ῼ]\W*;$")  # Unicode writes this mark as a semicolon
_DASHES = "-–—―"
_ENDINGS = {
    mark: ending
    for ending, marks in (
        (Ending.STOP, ".。．｡।॥۔։።။។"),
        (Ending.QUESTION, "?？؟\u037e፧"),
        (Ending.EXCLAMATION, "!！"),
        (Ending.TRAILING, "…⋯" + _DASHES),
        (Ending.COLON, ":："),
        (Ending.SEMICOLON, ";；؛·\u0387"),
    )
    for mark in marks
}


@dataclass(frozen=True, slots=True)
class Timing:
    start: Floats
    end: Floats  # never before the start
    last_cue_start: Floats  # the clock may jump inside a sentence, so this places its end
    opens_cue: Flags
    closes_cue: Flags


@dataclass(frozen=True, slots=True)
class Side:
    vocabulary: Vocabulary
    length: Floats  # characters other than spaces
    letter_share: Floats
    is_interjection: Flags  # nothing but sounds such as "Oh" and "Hmm"
    repeats: Floats  # the share of its words that the sentence before has too
    ending: Ints
    closes_quote: Flags
    opens_quote: Flags
    opens_lower: Flags
    opens_turn: Flags
    opens_paragraph: Flags
    timing: Timing | None
    # Numbered. In some languages they tell whether the sentence is complete.
    last_letters: Ints = field(default_factory=lambda: np.zeros(0, np.int64))

    def __len__(self) -> int:
        return len(self.length)


def read_side(document: Document) -> Side:
    sentences = document.sentences
    texts = [sentence.text.strip() for sentence in sentences]
    vocabulary = read_vocabulary(texts)
    length = np.array([len(text) - text.count(" ") for text in texts], np.float64)
    initials = [word[0] for word in vocabulary.words]
    is_word = np.fromiter(map(str.isalnum, initials), bool, len(initials))
    letters = np.fromiter(map(len, vocabulary.words), np.int64) * np.fromiter(
        map(str.isalpha, initials), bool
    )
    interjections = set(_INTERJECTION.findall("\n".join(vocabulary.spellings)))
    is_interjection = np.fromiter(map(interjections.__contains__, vocabulary.spellings), bool, len(is_word))
    word_count = _by_sentence(vocabulary, is_word)
    closings = np.array([_closing(text[-5:]) for text in texts], np.int64).reshape(-1, 2)
    openings = np.array([_opening(text[:3]) for text in texts], bool).reshape(-1, 2)
    paragraphs = np.array([(sentence.paragraph, sentence.section) for sentence in sentences]).reshape(-1, 2)
    opens_paragraph = np.zeros(len(texts), bool)
    if not document.is_timed:
        opens_paragraph[1:] = np.diff(paragraphs, axis=0).any(axis=1)
    tails: dict[str, int] = {}
    return Side(
        vocabulary=vocabulary,
        length=length,
        letter_share=np.minimum(1, _by_sentence(vocabulary, letters) / np.maximum(length, 1)),
        is_interjection=(_by_sentence(vocabulary, is_interjection) == word_count) & (word_count > 0),
        repeats=_repeats(vocabulary, is_word) / np.maximum(word_count, 1),
        ending=closings[:, 0],
        closes_quote=closings[:, 1] > 0,
        opens_quote=openings[:, 0],
        opens_lower=openings[:, 1],
        opens_turn=np.array([sentence.opens_turn for sentence in sentences], bool),
        opens_paragraph=opens_paragraph,
        timing=_timing(document) if document.is_timed else None,
        last_letters=np.array([tails.setdefault(text[-4:], len(tails)) for text in texts], np.int64),
    )


def _by_sentence(vocabulary: Vocabulary, by_word: np.ndarray) -> np.ndarray:
    return np.diff(running_total(by_word[vocabulary.token_words])[vocabulary.tokens.starts])


def _repeats(vocabulary: Vocabulary, is_word: Flags) -> Ints:
    tokens, sentences, starts = vocabulary.places
    follows = np.diff(sentences, prepend=-9) == 1
    follows[starts[:-1]] = False
    follows &= is_word[vocabulary.token_words[tokens]]
    return np.bincount(sentences[follows], minlength=len(vocabulary.tokens.starts) - 1)


@lru_cache(maxsize=4096)
def _closing(tail: str) -> tuple[int, bool]:
    """How a sentence ends, and whether it closes a quotation."""
    bare = tail.rstrip(_QUOTES + ")]）♪ \u00a0\u202f")
    ending = Ending.TRAILING if bare.endswith(("..", ". .")) else _ENDINGS.get(bare[-1:], Ending.OPEN)
    if _GREEK_QUESTION.search(bare):
        ending = Ending.QUESTION
    return int(ending), any(mark in _QUOTES for mark in tail.rstrip(".。 ")[-1:])


@lru_cache(maxsize=4096)
def _opening(head: str) -> tuple[bool, bool]:
    """Whether a sentence opens a quotation, and whether it begins in lower case."""
    return bool(head) and head[0] in _QUOTES + _DASHES, head.lstrip(_QUOTES + "(¿¡.… ")[:1].islower()


def _timing(document: Document) -> Timing:
    cues = document.cues
    rows = [
        (
            sentence.start,
            sentence.end,
            cues[sentence.cues[-1]].start
            if sentence.cues and sentence.cues[-1] < len(cues)
            else sentence.start,
            sentence.opens_cue,
            sentence.closes_cue,
        )
        for sentence in document.sentences
    ]
    start, end, last_cue_start, opens_cue, closes_cue = (
        np.nan_to_num(np.array(rows, np.float64)).clip(-1e9, 1e9).T
    )
    end = np.maximum(start, end)
    return Timing(start.copy(), end, last_cue_start.clip(start, end), opens_cue > 0, closes_cue > 0)
