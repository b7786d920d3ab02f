"""The sentences that are free to be aligned, with the constraints on them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Ints
from ..stretches import Stretch
from .spans import Path, Spans

_BLOCK_SENTENCES = 3000  # on both sides together; bounds the memory of a pass, and the cost of a wider band


class Free(NamedTuple):
    """One side. The lattice counts these sentences from 0."""

    positions: Ints  # in the document
    stretch: Ints  # a link stays inside one
    anchored: Flags  # such a sentence cannot stay alone

    def part(self, start: int, stop: int) -> "Free":
        return Free(self.positions[start:stop], self.stretch[start:stop], self.anchored[start:stop])

    def take(self, chosen: Ints, stretch: Ints) -> "Free":
        """These sentences in this order, in new stretches."""
        return Free(self.positions[chosen], stretch, np.zeros(len(chosen), bool))

    def room(self) -> Ints:
        """How many sentences a link may take from each one on; 0 after the last."""
        stops = np.searchsorted(self.stretch, self.stretch, side="right")
        return np.append(stops - np.arange(len(stops)), 0)

    def in_document(self, first: Ints, count: Ints) -> tuple[Ints, Ints]:
        positions = np.append(self.positions, self.positions.max(initial=-1) + 1)
        return positions[first], np.where(count > 0, positions[first + count - 1] + 1 - positions[first], 0)


class Frame(NamedTuple):
    source: Free
    target: Free

    @property
    def size(self) -> tuple[int, int]:
        return len(self.source.positions), len(self.target.positions)

    def cuts(self) -> tuple[Ints, Ints]:
        """The corners of the stretches, from (0, 0) to `size`."""
        last = max(self.source.stretch.max(initial=0), self.target.stretch.max(initial=0))
        stretches = np.arange(last + 2)
        return np.searchsorted(self.source.stretch, stretches), np.searchsorted(
            self.target.stretch, stretches
        )

    def in_documents(self, path: Path) -> Path:
        """The same links by document positions, each stretched over its holes."""
        source, source_count = self.source.in_document(path.spans.source, path.spans.source_count)
        target, target_count = self.target.in_document(path.spans.target, path.spans.target_count)
        return Path(Spans(source, target, source_count, target_count), path.confidence)

    def blocks(self, guide: Spans) -> Iterator[tuple["Frame", Spans, int, int]]:
        """Parts of a long frame, cut inside runs of 1:1 links, each with its guide and its corner."""
        plain = ((guide.source_count == 1) & (guide.target_count == 1)).astype(np.float64)
        passed = guide.source + guide.target
        parts = -(-sum(self.size) // _BLOCK_SENTENCES)
        if not parts:
            return
        cuts = [0]
        for part in range(1, parts):
            near = int(np.searchsorted(passed, sum(self.size) * part / parts))
            calm = np.convolve(plain[near - 50 : near + 50], np.ones(12), "same")
            cuts.append(near - 50 + int(calm.argmax()))
        for first, stop in zip(cuts, [*cuts[1:], len(passed)], strict=True):
            spans = guide.take(slice(first, stop))
            source, target = int(spans.source[0]), int(spans.target[0])
            block = Frame(
                self.source.part(source, spans.source_stop[-1]),
                self.target.part(target, spans.target_stop[-1]),
            )
            yield (
                block,
                spans._replace(source=spans.source - source, target=spans.target - target),
                source,
                target,
            )


def frame_of(stretches: Sequence[Stretch]) -> Frame:
    anchored = np.array([stretch.anchored for stretch in stretches], bool)
    return Frame(
        _free([stretch.source for stretch in stretches], anchored),
        _free([stretch.target for stretch in stretches], anchored),
    )


def _free(stretches: list[list[int]], anchored: Flags) -> Free:
    positions = np.array([position for stretch in stretches for position in stretch], np.int64)
    stretch = np.repeat(np.arange(len(stretches)), np.array([len(part) for part in stretches], np.int64))
    return Free(positions, stretch, anchored[stretch] & (np.diff(stretch, prepend=-1) > 0))
