"""From the word-level map to sentence links, a step that the paper leaves open.

Gale and Church's search, with the map's word pairs as evidence, and with little cost for leaving out
sentences where the lines show that one side has more text than the other.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from ...bitext import Document, Link
from ...lexicon.corpus import Corpus
from ..length import paragraph_rewards, scaled_lengths
from ..paths.band_search import Path, path_through
from ..paths.beads import Evidence, Model, Side, best_links
from ..stretches import Stretch
from .picture import Picture

_PRIORS = {(1, 1): 0.8, (1, 0): 1.0, (0, 1): 1.0, (2, 1): 0.07, (1, 2): 0.07, (2, 2): 0.006}
_PRIORS |= {(3, 1): 0.012, (1, 3): 0.012, (4, 1): 0.003, (1, 4): 0.003}
_VARIANCE = 10.0
_UNLINKED = -5.0  # the score of a sentence without a counterpart, in place of a prior
_OMITTED = -1.0  # the same, deep inside a gap between lines
_TAPER = 0.7  # from one to the other, by sentence, which keeps an omission in one piece
_LEAST_SURPLUS = 4  # average sentences
_WORD_WEIGHT = 0.6
_REACH = 16
_WHOLE_TEXT_SHARE = 0.03


class Linker:
    def __init__(
        self,
        documents: tuple[Document, Document],
        source: Corpus,
        target: Corpus,
        picture: Picture,
    ) -> None:
        row_of, column_of = source.sentence_of_tokens(), target.sentence_of_tokens()
        # Each line as the sentence pairs of its dots.
        self.lines: list[Path] = [
            np.column_stack([row_of[line.x], column_of[line.y]]).astype(np.int64) for line in picture.lines
        ]
        self._points = np.vstack([np.empty((0, 2), np.int64), *self.lines])
        self._lengths = scaled_lengths(*documents, _ratio_along(self.lines, documents))
        self._opens = paragraph_rewards(*documents)
        words = picture.stages["combined"]
        source_share = source.counts()[source.tokens[words.x]] / max(source.size, 1)
        target_share = target.counts()[target.tokens[words.y]] / max(target.size, 1)
        surprise = _WORD_WEIGHT * np.log1p(0.5 / np.maximum(source_share, target_share))
        self.evidence = csr_array(
            (surprise, (row_of[words.x], column_of[words.y])), (source.size, target.size)
        )

    def links(self, stretch: Stretch, checkpoint: Callable[[], None]) -> list[Link]:
        """The target's sentences may come in any order, and twice."""
        rows, columns = np.array(stretch.source, np.int64), np.array(stretch.target, np.int64)
        points = self._points_in(rows, columns)
        lengths = self._lengths[0][rows], self._lengths[1][columns]
        ends = [np.append(0.0, np.cumsum(side)) for side in lengths]
        gaps = np.diff(ends[0][points[:, 0]]) - np.diff(ends[1][points[:, 1]])
        # Without any line, nothing tells an omission from a freer translation.
        surplus = gaps * bool(self.lines) / np.concatenate(lengths).mean()
        source = Side(ends[0], _unlinked(points[:, 0], surplus), np.append(self._opens[0][rows], 0.0))
        target = Side(ends[1], _unlinked(points[:, 1], -surplus), np.append(self._opens[1][columns], 0.0))
        cells = self.evidence[rows][:, columns]
        evidence = Evidence(cells.indptr.astype(np.int64), cells.indices.astype(np.int64), cells.data)
        shapes, priors = np.array(list(_PRIORS), np.int64), np.log(list(_PRIORS.values()))
        model = Model(shapes, priors, _VARIANCE, source, target, evidence, stretch.anchored)
        guide = path_through(points, len(rows), len(columns))
        return best_links(model, stretch, guide, checkpoint, _REACH)

    def _points_in(self, rows: NDArray[np.int64], columns: NDArray[np.int64]) -> Path:
        """The lines' points as indices into these sentences, never falling, from corner to corner."""
        points = np.empty_like(self._points)
        for side, positions in enumerate((rows, columns)):
            index = np.full(self.evidence.shape[side], -1)
            index[positions] = np.arange(len(positions))
            points[:, side] = index[self._points[:, side]]
        inside = points[(points >= 0).all(axis=1)]
        return np.maximum.accumulate(np.vstack([(0, 0), inside, (len(rows), len(columns))]), axis=0)


def _ratio_along(lines: list[Path], documents: tuple[Document, Document]) -> float:
    """Target characters to a source character under the lines; near the documents' own if they are short."""
    totals = [0.0, 0.0]
    for side, document in enumerate(documents):
        lengths = [len(sentence.text) for sentence in document.sentences]
        totals[side] = _WHOLE_TEXT_SHARE * sum(lengths) + 1
        totals[side] += sum(sum(lengths[line[:, side].min() : line[:, side].max() + 1]) for line in lines)
    return totals[1] / totals[0]


def _unlinked(points: NDArray[np.int64], surplus: NDArray[np.float64]) -> NDArray[np.float64]:
    scores = np.full(points[-1], _UNLINKED)
    for gap in np.flatnonzero(surplus >= _LEAST_SURPLUS):
        inside = np.arange(points[gap], points[gap + 1])
        depth = np.minimum(inside - points[gap], points[gap + 1] - inside)
        scores[inside] = _OMITTED + (_UNLINKED - _OMITTED) * _TAPER**depth
    return scores
