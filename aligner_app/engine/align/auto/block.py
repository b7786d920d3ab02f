"""Everything that one pass knows of a block of free sentences, counted from 0 as in the lattice."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, running_total
from ...lexicon.translations import Lexicon, Translations
from ...lexicon.vocabulary import Tokens
from .clocks import Clocks
from .frame import Frame, Free
from .lengths import length_surprise
from .sides import Side, Timing
from .similarity import SentenceVectors
from .spans import Spans
from .statistics import SideStatistics, Statistics, in_gaps
from .votes import Votes, votes_in


class Parameters(NamedTuple):
    """The same for whole documents."""

    sides: tuple[Side, Side]
    lexicons: tuple[Lexicon, Lexicon]
    statistics: Statistics
    clocks: Clocks | None
    vectors: SentenceVectors | None


@dataclass(frozen=True, slots=True)
class BlockSide:
    free: Free
    side: Side
    statistics: SideStatistics
    tokens: Tokens
    translations: Translations
    lengths: Floats  # running total, on the common scale
    surprise: Floats
    in_gap: Flags  # by the last pass
    start: Floats  # these two are empty without a common clock
    end: Floats
    votes: Votes | None = None

    def __len__(self) -> int:
        return len(self.free.positions)

    def of(self, values: np.ndarray) -> np.ndarray:
        """The free sentences' entries in an array over the whole document."""
        return values[self.free.positions]


class Block(NamedTuple):
    source: BlockSide
    target: BlockSide
    parameters: Parameters


def block_of(frame: Frame, guide: Spans, parameters: Parameters) -> Block:
    sides, lexicons, statistics, clocks, vectors = parameters
    gaps = guide.take(in_gaps(guide))
    longest = statistics.searched.max(axis=0)
    timings = (clocks.source, clocks.target) if clocks else (None, None)
    source = _block_side(frame.source, sides[0], lexicons[0], statistics.source, timings[0], gaps, longest[0])
    target = _block_side(
        frame.target, sides[1], lexicons[1], statistics.target, timings[1], gaps.swapped(), longest[1]
    )
    if vectors and vectors.tokens:
        votes = votes_in(frame, guide, vectors.tokens)
        source, target = replace(source, votes=votes[0]), replace(target, votes=votes[1])
    return Block(source, target, parameters)


def _block_side(
    free: Free,
    side: Side,
    lexicon: Lexicon,
    statistics: SideStatistics,
    timing: Timing | None,
    gaps: Spans,
    longest: int,
) -> BlockSide:
    positions = free.positions
    lengths = running_total((side.length[positions] + 1) * statistics.scale)
    in_gap = np.zeros(len(positions), bool)
    in_gap[gaps.source[gaps.source_count > 0]] = True
    start, end = (timing.start[positions], timing.end[positions]) if timing else (np.zeros(0), np.zeros(0))
    tokens, translations = lexicon.of_sentences(positions)
    return BlockSide(
        free,
        side,
        statistics,
        tokens,
        translations,
        lengths,
        length_surprise(lengths, longest),
        in_gap,
        start,
        end,
    )
