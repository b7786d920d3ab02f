"""Finds links that cross a neighbour or skip a sentence, as around a caption or two swapped sentences.

A sentence whose words point elsewhere is moved there on trial. If the few links around it then score
clearly better, they are kept.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints, running_total, spread_ranges
from .block import Parameters, block_of
from .candidates import find_candidates
from .features import describe
from .frame import Frame
from .model import Model, link_scores
from .moves import Passage
from .passes import best_path
from .spans import Path, Spans, joined
from .support import word_evidence

_DOUBTFUL = 0.9
_REACH = 12  # sentences
_LEAST_PULL = 2.5  # log-odds from a sentence's words, beyond what its own link gives
_PRICE = 5.0  # log-odds against any change of order
_SKIP_PRICE = 3.5  # and against a link that only skips a sentence
_MOST_CONFIDENCE = 0.7  # such links are rare, so a person should see each
_BATCH = 100  # trials


class _Trial(NamedTuple):
    pull: float
    links: range  # of the path
    side: int
    sentence: int
    place: int  # it goes before this sentence


def crossings(frame: Frame, path: Path, parameters: Parameters, model: Model) -> Iterator[Passage]:
    trials, is_taken = [], np.zeros(len(path.confidence), bool)
    for trial in sorted(_trials(frame, path, parameters), key=lambda trial: -trial.pull):
        if not is_taken[trial.links].any():
            is_taken[trial.links] = True
            trials.append(trial)
    caution = 1 + parameters.statistics.same_language  # a retelling repeats its words
    for first in range(0, len(trials), _BATCH):
        batch = trials[first : first + _BATCH]
        before, after = (_tried(frame, path, batch, parameters, model, moved) for moved in (False, True))
        for (old_score, _), (score, (sources, targets, found)) in zip(before, after, strict=True):
            is_changed = _is_changed(found.spans, sources) | _is_changed(found.spans.swapped(), targets)
            price = _PRICE if np.count_nonzero(is_changed & found.spans.two_sided) > 1 else _SKIP_PRICE
            if (gain := score - old_score - caution * price) > 0:
                most = np.where(is_changed, _MOST_CONFIDENCE / (1 + np.exp(-gain)), _DOUBTFUL)
                yield Passage(sources, targets, Path(found.spans, np.minimum(found.confidence, most)))


def _is_changed(links: Spans, sentences: Ints) -> np.ndarray:
    displaced = running_total(sentences != np.sort(sentences))
    return displaced[links.source_stop] > displaced[links.source]


def _trials(frame: Frame, path: Path, parameters: Parameters) -> Iterator[_Trial]:
    links = path.spans
    is_doubtful = (path.confidence < _DOUBTFUL) | (links.source_count != 1) | (links.target_count != 1)
    owners = [np.repeat(np.arange(len(is_doubtful)), counts) for counts in links[2:]]
    pairs = _near_pairs(links, is_doubtful, owners)
    if not len(pairs.source):
        return
    evidence = word_evidence(frame, pairs, parameters)
    for side, spans in enumerate((links, links.swapped())):
        own, other = pairs[side], pairs[1 - side]
        is_linked = owners[0][pairs.source] == owners[1][pairs.target]
        held = np.where(spans.two_sided[owners[side]], -np.inf, 0.0)
        np.maximum.at(held, own[is_linked], evidence[side][is_linked])
        pulls = evidence[side] - held[own].clip(0)
        moves = [
            (pulls[at], own[at], owners[1 - side][other[at]]) for at in np.flatnonzero(pulls > _LEAST_PULL)
        ]
        # A sentence that nothing supports, in the middle of its link, is tried at the link's end.
        is_inner = (np.diff(owners[side], prepend=-1) == 0) & (np.diff(owners[side], append=-1) == 0)
        moves += [(-held[at], at, owners[side][at]) for at in np.flatnonzero(is_inner & (held < -0.5))]
        for pull, sentence, link in moves:
            home = owners[side][sentence]
            place = spans.source[link] if home < link else spans.source_stop[link]
            if place in (sentence, sentence + 1):  # it is beside that link already, so it passes one more
                passed = sentence + (1 if home < link else -1)
                if not (spans.source[link] <= passed < spans.source_stop[link] and held[passed] < 0):
                    continue
                place = passed + (home < link)
            around = range(max(min(home, link) - 1, 0), min(max(home, link) + 2, len(is_doubtful)))
            if _is_free(frame, links.take(slice(around.start, around.stop))):
                yield _Trial(pull, around, side, sentence, place)


def _near_pairs(links: Spans, is_doubtful: np.ndarray, owners: Sequence[Ints]) -> Spans:
    """Of single sentences that both lie in doubtful links."""
    sources = np.flatnonzero(is_doubtful[owners[0]])
    first = np.maximum(links.target[owners[0][sources]] - _REACH, 0)
    counts = np.minimum(links.target_stop[owners[0][sources]] + _REACH, len(owners[1])) - first
    sources, targets = np.repeat(sources, counts), spread_ranges(first, counts)
    one = np.ones(len(sources), np.int64)
    return Spans(sources, targets, one, one).take(is_doubtful[owners[1][targets]])


def _is_free(frame: Frame, links: Spans) -> bool:
    """Whether these links are few, and no anchor or confirmed link holds them in place."""
    source = frame.source.part(links.source[0], links.source_stop[-1])
    target = frame.target.part(links.target[0], links.target_stop[-1])
    stretches = np.concatenate((source.stretch, target.stretch))
    return len(stretches) <= 5 * _REACH and not np.ptp(stretches) and not source.anchored.any()


def _tried(
    frame: Frame, path: Path, trials: Sequence[_Trial], parameters: Parameters, model: Model, moved: bool
) -> Iterator[tuple[float, Passage]]:
    """Aligns the sentences of each trial, as the stretches of one frame."""
    guides = [path.take(slice(trial.links.start, trial.links.stop)) for trial in trials]
    orders = [_orders(trial, guide.spans, moved) for trial, guide in zip(trials, guides, strict=True)]
    sizes = np.array([[len(side) for side in order] for order in orders])
    starts = running_total(sizes[:, 0]), running_total(sizes[:, 1])
    together = Frame._make(
        free.take(np.concatenate([order[side] for order in orders]), np.repeat(range(len(trials)), counts))
        for side, (free, counts) in enumerate(zip(frame, sizes.T, strict=True))
    )
    counts = joined(guides).spans[2:]
    guide = Spans(running_total(counts[0])[:-1], running_total(counts[1])[:-1], *counts)
    block = block_of(together, guide, parameters)
    candidates = find_candidates(block, guide)
    features = describe(block, candidates)
    scores: Floats = link_scores(model, features, candidates.links)
    chosen, found = best_path(candidates.links, features, scores, model)
    links = found.spans
    owners = np.where(
        links.source_count > 0,
        np.searchsorted(starts[0], links.source, "right"),
        np.searchsorted(starts[1], links.target, "right"),
    )
    for number, order in enumerate(orders):
        spans, confidence = found.take(owners == number + 1)
        source, target = ((spans[side] - starts[side][number]).clip(0, len(order[side])) for side in (0, 1))
        own = Path(spans._replace(source=source, target=target), confidence)
        yield float(scores[chosen[owners == number + 1]].sum()), Passage(order[0], order[1], own)


def _orders(trial: _Trial, links: Spans, moved: bool) -> list[Ints]:
    orders = [np.arange(side.source[0], side.source_stop[-1]) for side in (links, links.swapped())]
    if moved:
        sentences = orders[trial.side]
        orders[trial.side] = sentences[
            np.argsort(np.where(sentences == trial.sentence, trial.place - 0.5, sentences))
        ]
    return orders
