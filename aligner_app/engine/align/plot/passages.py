"""Omitted and moved passages: the gaps between lines, and the lines that lie out of order."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...bitext import Link
from ...bitext.chains import heaviest_chain
from ..stretches import Stretch
from .bitext_map import MovedPassage, OmittedPassage, moved_passage
from .linking import Linker

_LONGEST_INTERRUPTION = 2  # linked sentences inside an omitted passage, which are taken for chance


class Block(NamedTuple):
    """A part of the bitext that both sides tell in the same order."""

    links: list[Link]
    moved: bool


def linked_blocks(linker: Linker, checkpoint: Callable[[], None]) -> list[Block]:
    """Blocks in source order, which hold every sentence once."""
    rows, columns = linker.evidence.shape
    cores, weights = _cores(linker)
    if len(cores) < 2:
        whole = Stretch(list(range(rows)), list(range(columns)), False)
        return [Block(linker.links(whole, checkpoint) if rows or columns else [], False)]
    in_order = set(heaviest_chain([(at, core.start) for at, core in enumerate(cores)], weights))
    return [
        Block(linker.links(stretch, checkpoint), at not in in_order)
        for at, stretch in enumerate(_stretches(linker, cores, checkpoint))
    ]


def _cores(linker: Linker) -> tuple[list[range], list[float]]:
    """The target sentences under each run of lines that follow each other on both sides, and its dots."""
    spans = [range(line[:, 1].min(), line[:, 1].max() + 1) for line in linker.lines]
    ranks = np.argsort(np.argsort([span.start + span.stop for span in spans], kind="stable"))
    runs = np.split(np.arange(len(spans)), np.flatnonzero(np.diff(ranks) != 1) + 1) if spans else []
    # Two lines may end in one sentence, so that of each end is left to the gap.
    cores = [
        range(spans[run[0]].start + 1, max(spans[run[-1]].stop - 1, spans[run[0]].start + 1)) for run in runs
    ]
    return cores, [float(sum(len(linker.lines[at]) for at in run)) for run in runs]


def _stretches(linker: Linker, cores: list[range], checkpoint: Callable[[], None]) -> list[Stretch]:
    """Put the target in the source's order, and let the links say where each block begins and ends.

    The sentences between two cores could belong to either, so the trial offers them to both.
    """
    rows, columns = linker.evidence.shape
    by_target = sorted(range(len(cores)), key=lambda at: cores[at].start)
    starts, stops = [0] * len(cores), [columns] * len(cores)
    for earlier, later in pairwise(by_target):
        stops[earlier], starts[later] = cores[later].start, min(cores[earlier].stop, cores[later].start)
    offered = [(block, at) for block in range(len(cores)) for at in range(starts[block], stops[block])]
    trial = linker.links(Stretch(list(range(rows)), [at for _, at in offered], False), checkpoint)

    # For each offered sentence: how well it was linked, and the source sentence that its link begins at.
    fit: dict[tuple[int, int], float] = {}
    source_at: dict[tuple[int, int], int] = {}
    row, places = 0, iter(offered)
    for link in trial:
        support = sum(linker.evidence[i, j] for i in link.source for j in link.target)
        for _ in link.target:
            place = next(places)
            fit[place], source_at[place] = (1 + support) * bool(link.source), row
        row += len(link.source)
    for earlier, later in pairwise(by_target):
        gains = [fit[earlier, at] - fit[later, at] for at in range(starts[later], stops[earlier])]
        stops[earlier] = starts[later] = starts[later] + int(np.argmax(np.cumsum([0, *gains])))
    tops = [0, *(source_at.get((block, starts[block]), 0) for block in range(1, len(cores))), rows]
    return [
        Stretch(list(range(top, bottom)), list(range(starts[block], stops[block])), False)
        for block, (top, bottom) in enumerate(pairwise(np.maximum.accumulate(tops).tolist()))
    ]


def moved_passages(blocks: Sequence[Block]) -> list[MovedPassage]:
    passages = []
    for block in blocks:
        linked = [at for at, link in enumerate(block.links) if link.is_two_sided]
        # A few links scattered over a long passage are chance.
        if block.moved and linked and 2 * len(linked) > linked[-1] - linked[0]:
            passages.append(moved_passage(block.links[linked[0] : linked[-1] + 1]))
    return passages


def omitted_passages(links: Sequence[Link], least: int) -> list[OmittedPassage]:
    """Runs of at least `least` sentences without a counterpart, in links that cover both sides."""
    passages = []
    for side, name in enumerate(("source", "target")):
        alone = sorted(at for link in links if not link.is_two_sided for at in link.sides[side])
        resumes = {link.sides[side][-1]: link.sides[1 - side][-1] + 1 for link in links if link.is_two_sided}
        for run in np.split(alone, np.flatnonzero(np.diff(alone) > _LONGEST_INTERRUPTION + 1) + 1):
            if len(run) >= least:
                sentences = range(int(run[0]), int(run[-1]) + 1)
                passages.append(OmittedPassage(name, sentences, resumes.get(sentences.start - 1, 0)))
    return passages
