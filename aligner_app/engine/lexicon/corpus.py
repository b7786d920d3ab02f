"""One side's sentences as arrays of word numbers."""

from array import array
from collections import defaultdict
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..bitext import Document
from ..text.tokens import words


class Corpus(NamedTuple):
    tokens: NDArray[np.int32]
    starts: NDArray[np.int64]  # each sentence's first token, and the end
    names: list[str]  # the word that each number stands for

    @property
    def size(self) -> int:
        """In sentences."""
        return len(self.starts) - 1

    def counts(self) -> NDArray[np.int64]:
        return np.bincount(self.tokens, minlength=len(self.names))

    def numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.names)}

    def sentence_of_tokens(self) -> NDArray[np.int32]:
        return np.repeat(np.arange(self.size, dtype=np.int32), np.diff(self.starts))

    def occurrences(self) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
        """Where each word's part of the second array starts, and all token positions by word."""
        return np.append(0, np.cumsum(self.counts())), np.argsort(self.tokens, kind="stable").astype(np.int32)


class CorpusBuilder:
    def __init__(self) -> None:
        self._numbers: defaultdict[str, int] = defaultdict(count().__next__)
        self._tokens = array("i")
        self._starts = array("q", [0])

    def add(self, sentence: list[str]) -> None:
        self._tokens.extend(map(self._numbers.__getitem__, sentence))
        self._starts.append(len(self._tokens))

    def finished(self) -> Corpus:
        tokens, starts = np.asarray(self._tokens, np.int32), np.asarray(self._starts, np.int64)
        return Corpus(tokens, starts, list(self._numbers))


def corpus_of(document: Document) -> Corpus:
    builder = CorpusBuilder()
    for sentence in document.sentences:
        builder.add(words(sentence.text))
    return builder.finished()
