"""Finds passages that stand elsewhere in the translation, among the sentences that a path leaves over."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Ints, local_mean, running_total, spread_ranges
from ...progress import no_progress
from .block import Parameters
from .estimates import Estimates
from .frame import Frame
from .passes import run_pass
from .rough_path import CHEAP_GAPS
from .spans import Path, Spans
from .support import word_evidence

_SURE = 0.4  # the mean confidence around a link that stays as it is; a one-sided link counts as 0
_WEAK = 0.2  # and its evidence from words, as a share of the usual
_LEAST_LINKS = 4
_LEAST_EVIDENCE = 25.0  # log-odds from the words of a passage
_LEAST_SUPPORT = 0.4  # its evidence for each link, as a share of that of the links in order
_WIDEST_BREAK = 8  # sentences without a partner inside one passage
_MOST_ROUNDS = 12  # each finds passages that are in order among themselves


class Passage(NamedTuple):
    """Other links for some sentences of a frame. The path counts these sentences from 0."""

    sources: Ints
    targets: Ints
    path: Path


def moved_passages(
    estimates: Estimates, frame: Frame, path: Path, sections: tuple[Ints, Ints], confirmed: Spans
) -> Iterator[Passage]:
    """`sections` counts the anchors before each sentence of the frame, since no link may span one."""
    links, parameters = path.spans, estimates.last_parameters._replace(clocks=None)
    is_sure = links.two_sided & (local_mean(path.confidence * links.two_sided, 3) > _SURE)
    least = 1 if len(confirmed.source) else _LEAST_LINKS
    if min(links.source_count[~is_sure].sum(), links.target_count[~is_sure].sum()) < least:
        return
    evidence = word_evidence(frame, links, parameters).mean(axis=0)
    usual = evidence[is_sure].sum() / (is_sure.sum() + 1)
    # Beside good links, a few bad ones keep a high confidence.
    is_sure &= local_mean(evidence, 3) > _WEAK * usual
    is_sure |= np.append(frame.source.anchored, False)[links.source] & links.two_sided
    sources = spread_ranges(links.source[~is_sure], links.source_count[~is_sure])
    targets = spread_ranges(links.target[~is_sure], links.target_count[~is_sure])
    for _ in range(_MOST_ROUNDS):
        if min(len(sources), len(targets)) < least:
            return
        rest = Frame(
            frame.source.take(sources, sections[0][sources]), frame.target.take(targets, sections[1][targets])
        )
        guide = estimates.rough_path(rest, None, CHEAP_GAPS).spans
        if parameters.statistics.is_retelling:  # its lengths mislead the rough path
            guide = _aligned(estimates, rest, guide, parameters).spans
        guide = guide.take(guide.two_sided)
        gains, found = word_evidence(rest, guide, parameters).mean(axis=0), []
        for run in _runs(guide, sources, targets, rest.source.stretch):
            own = sources[guide.source[run[0]] : guide.source_stop[run[-1]]]
            other = targets[guide.target[run[0]] : guide.target_stop[run[-1]]]
            if np.ptp(own) >= len(own) or np.ptp(other) >= len(other):
                continue
            part = Frame(frame.source.take(own, own * 0), frame.target.take(other, other * 0))
            gain = gains[run].sum() - max(evidence[_holds(links, own, other)].sum(), 0)
            is_better = gain > max(_LEAST_EVIDENCE, _LEAST_SUPPORT * usual * len(run))
            if not ((is_better and len(run) >= _LEAST_LINKS) or _continues(part, confirmed)):
                continue
            rough = estimates.rough_path(part, None, CHEAP_GAPS).spans
            found.append(Passage(own, other, _aligned(estimates, part, rough, parameters)))
        if not found:
            return
        yield from found
        sources = np.setdiff1d(sources, np.concatenate([passage.sources for passage in found]))
        targets = np.setdiff1d(targets, np.concatenate([passage.targets for passage in found]))


def _aligned(estimates: Estimates, frame: Frame, guide: Spans, parameters: Parameters) -> Path:
    return run_pass(frame, guide, parameters, estimates.model_for(parameters), no_progress)


def _runs(links: Spans, sources: Ints, targets: Ints, sections: Ints) -> list[Ints]:
    """The numbers of the links, in runs that are unbroken in the frame."""
    breaks = np.diff(sections[links.source]) != 0
    for spans, sentences in ((links, sources), (links.swapped(), targets)):
        jumps = running_total(np.diff(sentences) > 1)
        breaks |= jumps[spans.source_stop[1:] - 1] != jumps[spans.source[:-1]]
        breaks |= spans.source[1:] - spans.source_stop[:-1] > _WIDEST_BREAK
    return [run for run in np.split(np.arange(len(links.source)), np.flatnonzero(breaks) + 1) if len(run)]


def _continues(part: Frame, confirmed: Spans) -> bool:
    """Whether it touches a confirmed link that was moved too. Such a passage needs no evidence of its own."""
    sources, targets = part.source.positions, part.target.positions
    follows = (confirmed.source_stop == sources[0]) & (confirmed.target_stop == targets[0])
    precedes = (confirmed.source == sources[-1] + 1) & (confirmed.target == targets[-1] + 1)
    return bool((follows | precedes).any())


def _holds(links: Spans, sources: Ints, targets: Ints) -> Flags:
    """Which links have one of these sentences. Each side is an unbroken run."""
    in_source = (links.source_stop > sources[0]) & (links.source <= sources[-1])
    return in_source | (links.target_stop > targets[0]) & (links.target <= targets[-1])
