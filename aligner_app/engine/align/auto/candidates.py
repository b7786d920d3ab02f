"""Scores every link in the band by a few cheap features, and keeps those that lie on some good path."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints, running_total
from ...kernels import kernel
from .band import Band, band_through
from .block import Block, BlockSide
from .evidence import band_evidence
from .spans import Spans

_RETELLING_MARGIN = 10
_NEVER = -1e9
_MOST_CANDIDATES = 25  # a sentence, on average
_WIDEST_MARGIN = 40
_MOST_NODES = 1_500_000


class SearchSettings(NamedTuple):
    """The band's margins in sentences, the beam in log-odds, and the weights of the features."""

    margin: int = 4
    calm_margin: int = 2
    beam: float = 14.0
    words: float = 0.38
    length: float = 0.8
    endings: float = 0.7
    time: float = 2.5
    votes: float = 0.4  # beside the words


SEARCH = SearchSettings()


class CandidateSide(NamedTuple):
    lengths: Floats  # running total
    own: Floats  # at [i, n]: what the n sentences from i on add to a two-sided link
    alone: Floats  # the score for staying alone
    stretch: Ints
    ending: Ints
    opens_paragraph: Ints
    start: Floats
    end: Floats
    evidence: Floats
    base: Ints  # of the band as this side sees it


class Candidates(NamedTuple):
    links: Spans  # in the order of their first nodes
    scores: Floats
    regrets: Floats  # how far the best path through each falls behind the best of all


def find_candidates(block: Block, guide: Spans) -> Candidates:
    source, target, statistics = block.source, block.target, block.parameters.statistics
    rows, columns = np.append(guide.source, len(source)), np.append(guide.target, len(target))
    searched = statistics.searched
    margin = _margins(guide, len(source)) * max(6, searched.max()) // 6
    if statistics.is_retelling:  # its rough path is much less sure
        margin = np.maximum(margin, _RETELLING_MARGIN)
    while True:
        band = band_through(rows, columns, margin)
        sides = (
            _candidate_side(source, target, band, statistics.shapes[1, 0], searched),
            _candidate_side(target, source, band.transposed(), statistics.shapes[0, 1], searched[:, ::-1]),
        )
        tables = (statistics.shapes, SEARCH.endings * statistics.endings, statistics.paragraphs)
        scores = _scores(band, searched, *sides, *tables, statistics.spread, SEARCH)
        ahead, behind, on_best = _best_scores(band, searched, scores)
        limit = _MOST_CANDIDATES * (len(source) + len(target)) + 1000
        candidates = _within(band, searched, scores, ahead, behind, on_best, SEARCH.beam, limit)
        best = candidates.links.take(candidates.regrets == 0)
        margin = 2 * margin
        may_widen = margin.max() <= _WIDEST_MARGIN and 2 * band.size <= _MOST_NODES
        if not (may_widen and band.is_grazed(best.source, best.target, 1)):
            return candidates
        rows, columns = np.append(best.source, len(source)), np.append(best.target, len(target))


def _margins(guide: Spans, sentences: int) -> Ints:
    """For each row. Inside a run of 1:1 links, the truth is seldom far away."""
    unusual = np.zeros(sentences + 1)
    unusual[guide.source[(guide.source_count != 1) | (guide.target_count != 1)]] = 1
    return np.where(np.convolve(unusual, np.ones(11))[5:-5] > 0, SEARCH.margin, SEARCH.calm_margin)


def _candidate_side(
    half: BlockSide, other: BlockSide, band: Band, omission: float, searched: Ints
) -> CandidateSide:
    side, statistics = half.side, half.statistics
    opens_paragraph = half.of(side.opens_paragraph)
    joining = running_total(half.of(statistics.joining) + statistics.paragraph_joining * opens_paragraph)
    firsts, counts = np.arange(len(half) + 1)[:, None], np.arange(half.surprise.shape[1])
    inner = joining[np.minimum(firsts + counts, len(half))] - joining[np.minimum(firsts + 1, len(half))]
    own = np.where(counts <= half.free.room()[:, None], SEARCH.length * half.surprise + inner, _NEVER)
    alone = np.where(half.in_gap, -0.3, max(omission, -4.5) + half.of(statistics.omission))
    stem_count, room = len(other.side.vocabulary.counts), _room(half, searched)
    evidence = band_evidence(
        band, half.tokens, half.translations, other.tokens, stem_count, other.lengths, room
    )
    if half.votes and other.votes:
        voted = other.votes.tokens
        evidence += SEARCH.votes * band_evidence(
            band, *half.votes, voted, len(voted.stems), other.lengths, room
        )
    return CandidateSide(
        half.lengths,
        own,
        np.where(half.free.anchored, _NEVER, alone),
        half.free.stretch,
        half.of(side.ending),
        opens_paragraph.astype(np.int64),
        half.start,
        half.end,
        evidence,
        band.base,
    )


def _room(half: BlockSide, searched: Ints) -> Floats:
    """At [x, n - 1]: the most that n sentences may measure in a link with sentence x, for n from 3 on."""
    own_counts = [int(searched[searched[:, 1] >= n, 0].max()) for n in range(3, searched[:, 1].max() + 1)]
    own_counts = own_counts[:1] * 2 + own_counts
    sentences, longest = np.arange(len(half)), {}
    for count in set(own_counts):
        firsts = sentences - np.arange(count)[:, None]
        lengths = half.lengths[np.minimum(firsts + count, len(half))] - half.lengths[firsts.clip(0)]
        longest[count] = lengths.max(axis=0)
    return 2.2 * np.column_stack([longest[count] for count in own_counts]) + 40


@kernel
def _time_score(difference: float) -> float:
    distance = abs(difference)
    return 1 / (1 + distance) - 0.1 * min(distance, 8) - 0.4


@kernel
def _scores(
    band: Band,
    searched: Ints,
    source: CandidateSide,
    target: CandidateSide,
    shapes: Floats,
    endings: Floats,
    paragraphs: Floats,
    spread: float,
    weights: SearchSettings,
) -> Floats:
    """At [node, shape]: the score of the link that starts there."""
    scores = np.full((band.size, len(searched)), _NEVER, np.float32)
    rows, timed = len(band.low), len(source.start) > 0
    for i in range(rows):
        for shape in range(len(searched)):
            down, across = searched[shape, 0], searched[shape, 1]
            if i + down >= rows:
                continue
            if down == 0 or across == 0:
                for j in range(band.low[i + down], band.high[i] - across + 1):
                    scores[band.base[i] + j, shape] = source.alone[i] if down else target.alone[j]
                continue
            fixed = shapes[down, across] + source.own[i, down]
            length = source.lengths[i + down] - source.lengths[i]
            for j in range(band.low[i + down - 1], band.high[i] - across + 1):
                if source.stretch[i] != target.stretch[j] or j + across < band.low[i + down]:
                    continue
                words = 0.0
                for x in range(i, i + down):
                    words += source.evidence[source.base[x] + j, across - 1]
                for y in range(j, j + across):
                    words += target.evidence[target.base[y] + i, down - 1]
                other_length = target.lengths[j + across] - target.lengths[j]
                mismatch = abs(length - other_length) / (spread * np.sqrt(length + other_length))
                score = fixed + target.own[j, across] + weights.words * words - weights.length * mismatch
                score += endings[source.ending[i + down - 1], target.ending[j + across - 1]]
                score += paragraphs[source.opens_paragraph[i], target.opens_paragraph[j]]
                if timed:
                    score += weights.time * _time_score(source.start[i] - target.start[j])
                    score += weights.time * _time_score(source.end[i + down - 1] - target.end[j + across - 1])
                scores[band.base[i] + j, shape] = score
    return scores


@kernel
def _best_scores(band: Band, searched: Ints, scores: Floats) -> tuple[Floats, Floats, Ints]:
    """The best score up to each node and from it on, and the shape that the best path takes at its nodes."""
    ahead, behind = np.full(band.size, -1e30), np.full(band.size, -1e30)
    ahead[0] = behind[-1] = 0
    rows = len(band.low)
    for i in range(rows):
        for j in range(band.low[i], band.high[i] + 1):
            node = band.base[i] + j
            for shape in range(len(searched)):
                if scores[node, shape] > _NEVER / 2:
                    stop = band.base[i + searched[shape, 0]] + j + searched[shape, 1]
                    ahead[stop] = max(ahead[stop], ahead[node] + scores[node, shape])
    choices = np.zeros(band.size, np.int16)
    for i in range(rows - 1, -1, -1):
        for j in range(band.high[i], band.low[i] - 1, -1):
            node = band.base[i] + j
            for shape in range(len(searched)):
                if scores[node, shape] > _NEVER / 2:
                    stop = band.base[i + searched[shape, 0]] + j + searched[shape, 1]
                    score = scores[node, shape] + behind[stop]
                    if score > behind[node]:
                        behind[node], choices[node] = score, shape
    on_best = np.full(band.size, -1, np.int16)
    i = j = 0
    while i < rows - 1 or j < band.high[-1]:
        shape = on_best[band.base[i] + j] = choices[band.base[i] + j]
        i, j = i + searched[shape, 0], j + searched[shape, 1]
    return ahead, behind, on_best


@kernel
def _within(
    band: Band,
    searched: Ints,
    scores: Floats,
    ahead: Floats,
    behind: Floats,
    on_best: Ints,
    beam: float,
    limit: int,
) -> Candidates:
    """The best path, and the links within `beam` of it. The beam narrows until they are at most `limit`."""
    links = np.empty((4, limit), np.int64)
    kept_scores, regrets = np.empty(limit), np.empty(limit)
    while True:
        count = 0
        for i in range(len(band.low)):
            for j in range(band.low[i], band.high[i] + 1):
                node = band.base[i] + j
                if on_best[node] < 0 and behind[0] - ahead[node] - behind[node] >= beam:
                    continue
                for shape in range(len(searched)):
                    if scores[node, shape] <= _NEVER / 2:
                        continue
                    down, across = searched[shape, 0], searched[shape, 1]
                    through = ahead[node] + scores[node, shape] + behind[band.base[i + down] + j + across]
                    regret = 0.0 if on_best[node] == shape else max(behind[0] - through, 1e-6)
                    if regret < beam or regret == 0:
                        if count < limit:
                            links[0, count], links[1, count] = i, j
                            links[2, count], links[3, count] = down, across
                            kept_scores[count], regrets[count] = scores[node, shape], regret
                        count += 1
        if count <= limit:
            spans = Spans(links[0, :count], links[1, :count], links[2, :count], links[3, :count])
            return Candidates(spans, kept_scores[:count], regrets[:count])
        beam = beam * 0.85 - 0.1
