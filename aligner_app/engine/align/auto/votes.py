"""Evidence from a model's token vectors: each token votes for the tokens like it nearby on the other side.

The votes take the form of a lexicon in which every token is a word of its own, so `evidence.py` weighs them.
"""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints, running_total, spread_ranges
from ...lexicon.translations import Translations
from ...lexicon.vocabulary import Tokens
from ..embeddings import TokenVectors
from .frame import Frame
from .spans import Spans

_CHUNK = 256  # tokens that vote together
_REACH = 400  # tokens on each side of where the guide places them
_WIDEST = 4000
_TEMPERATURE = 0.06
_VOTES = 5  # of each token
_TRUST = 0.8


class Votes(NamedTuple):
    tokens: Tokens
    translations: Translations


class TokenSide(NamedTuple):
    vectors: np.ndarray
    starts: Ints
    centre: Floats  # what all tokens of the document share, which is mostly their language

    def unit_vectors(self, rows: Ints) -> Floats:
        return _unit(_unit(self.vectors[rows].astype(np.float32)) - self.centre)


def token_sides(found: TokenVectors, sources: int) -> tuple[TokenSide, TokenSide]:
    """`found` has the texts of the source, and then those of the target."""
    cut = found.starts[sources]
    return (
        _token_side(found.vectors[:cut], found.starts[: sources + 1]),
        _token_side(found.vectors[cut:], found.starts[sources:] - cut),
    )


def votes_in(frame: Frame, guide: Spans, sides: tuple[TokenSide, TokenSide]) -> tuple[Votes, Votes]:
    vectors, starts = [], []
    for side, free in zip(sides, frame, strict=True):
        counts = np.diff(side.starts)[free.positions]
        vectors.append(side.unit_vectors(spread_ranges(side.starts[free.positions], counts)))
        starts.append(running_total(counts))
    corners = starts[0][np.append(guide.source, -1)], starts[1][np.append(guide.target, -1)]
    source, target = (
        Votes(
            Tokens(np.arange(len(vectors[own]), dtype=np.int32), starts[own]),
            _voted(vectors[own], vectors[1 - own], corners[own], corners[1 - own]),
        )
        for own in (0, 1)
    )
    return source, target


def _token_side(vectors: np.ndarray, starts: Ints) -> TokenSide:
    sample = _unit(vectors[:: len(vectors) // 5000 + 1].astype(np.float32))
    return TokenSide(vectors, starts, sample.sum(axis=0) / (len(sample) + 20))


def _unit(vectors: Floats) -> Floats:
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9
    return vectors


def _voted(own: Floats, other: Floats, own_corners: Ints, other_corners: Ints) -> Translations:
    votes = min(_VOTES, len(other))
    partners, shares = np.zeros((len(own), votes), np.int32), np.zeros((len(own), votes), np.float32)
    for first in range(0, len(own) if votes else 0, _CHUNK):
        chunk = slice(first, first + _CHUNK)
        before, after = np.interp((first - 0.5, first + _CHUNK + 0.5), own_corners, other_corners).astype(int)
        low = max(before - _REACH, 0)
        odds = np.exp(own[chunk] @ other[low : min(after + _REACH, low + _WIDEST)].T / _TEMPERATURE)
        best = np.argpartition(odds, -votes, axis=1)[:, -votes:]
        partners[chunk] = best + low
        shares[chunk] = _TRUST * np.take_along_axis(odds, best, 1) / odds.sum(axis=1, keepdims=True)
    firsts = np.arange(len(own)) * votes
    gains = shares.ravel() * min(len(other), _CHUNK + 2 * _REACH)
    return Translations(firsts, firsts + votes, 1 - shares.sum(axis=1), partners.ravel(), gains)
