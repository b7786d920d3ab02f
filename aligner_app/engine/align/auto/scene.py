"""Everything that one pass knows of the free sentences, counted from 0 as in the lattice."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, running_total
from ...lexicon.partners import Lexicon, Partners
from ...lexicon.vocabulary import Tokens
from .clocks import Clocks
from .frame import Frame, Free
from .habits import Habits, SideHabits, in_gaps
from .lengths import length_surprise
from .meaning import Meanings
from .sides import Side, Timing
from .spans import LONGEST, Spans


class Knowledge(NamedTuple):
    """The same for whole documents."""

    sides: tuple[Side, Side]
    lexicons: tuple[Lexicon, Lexicon]
    habits: Habits
    clocks: Clocks | None
    meanings: Meanings | None


@dataclass(frozen=True, slots=True)
class Half:
    free: Free
    side: Side
    habits: SideHabits
    tokens: Tokens
    partners: Partners
    lengths: Floats  # running total, on the common scale
    surprise: Floats
    in_gap: Flags  # by the last pass
    start: Floats  # these two are empty without a common clock
    end: Floats

    def __len__(self) -> int:
        return len(self.free.positions)

    def of(self, values: np.ndarray) -> np.ndarray:
        """The free sentences' entries in an array over the whole document."""
        return values[self.free.positions]


class Scene(NamedTuple):
    source: Half
    target: Half
    knowledge: Knowledge


def scene_of(frame: Frame, guide: Spans, knowledge: Knowledge) -> Scene:
    sides, lexicons, habits, clocks, _ = knowledge
    gaps = guide.take(in_gaps(guide))
    return Scene(
        _half(frame.source, sides[0], lexicons[0], habits.source, clocks.source if clocks else None, gaps),
        _half(
            frame.target,
            sides[1],
            lexicons[1],
            habits.target,
            clocks.target if clocks else None,
            gaps.swapped(),
        ),
        knowledge,
    )


def _half(
    free: Free, side: Side, lexicon: Lexicon, habits: SideHabits, timing: Timing | None, gaps: Spans
) -> Half:
    positions = free.positions
    lengths = running_total((side.length[positions] + 1) * habits.scale)
    in_gap = np.zeros(len(positions), bool)
    in_gap[gaps.source[gaps.source_count > 0]] = True
    start, end = (timing.start[positions], timing.end[positions]) if timing else (np.zeros(0), np.zeros(0))
    tokens, partners = lexicon.of_sentences(positions)
    return Half(
        free, side, habits, tokens, partners, lengths, length_surprise(lengths, LONGEST), in_gap, start, end
    )
