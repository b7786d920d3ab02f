"""What the model sees of each candidate link.

A two-sided link has features of the pair, and the same list of features for each of its sides.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, running_total
from ...lexicon.translations import Translations
from ...lexicon.vocabulary import Tokens
from . import evidence, similarity, timing_features
from .block import Block, BlockSide
from .candidates import Candidates
from .sides import Ending
from .spans import Spans

Columns = dict[str, np.ndarray]


class Features(NamedTuple):
    """The first three cover the two-sided links; `alone` has the source's sentences, then the target's."""

    pair: Columns
    source: Columns
    target: Columns
    alone: Columns
    given: Floats  # the part of each two-sided link's score that is not fitted
    size: int = 0  # the sentences of the shorter document


def describe(block: Block, candidates: Candidates) -> Features:
    two_sided = candidates.links.two_sided
    links = candidates.links.take(two_sided)
    source, target = block.source, block.target
    own, other = _side(source, target, links), _side(target, source, links.swapped())
    pair = _pair(block, links)
    pair["candidate score"] = _squashed(candidates.scores[two_sided])
    pair["regret"] = candidates.regrets[two_sided] / 4
    statistics, alone = block.parameters.statistics, [_alone(source), _alone(target)]
    if clocks := block.parameters.clocks:
        # Without times, the shapes of a wrong path would mostly confirm themselves.
        pair["shape"] = statistics.shapes[links.source_count, links.target_count] / 2
        alone[0]["shape"] = statistics.shapes[1, 0] / 2 * ~source.in_gap
        alone[1]["shape"] = statistics.shapes[0, 1] / 2 * ~target.in_gap
        pair |= timing_features.of_pair(source, target, clocks, links)
        own |= timing_features.of_side(source, target, clocks.source, links)
        other |= timing_features.of_side(target, source, clocks.target, links.swapped())
        alone[0] |= timing_features.of_sentences(source, target, clocks.source)
        alone[1] |= timing_features.of_sentences(target, source, clocks.target)
    else:
        _add_same_language(statistics.same_language, pair, (own, other), alone)
    if vectors := block.parameters.vectors:
        measures = similarity.similarity_measures(
            vectors, source.free.positions, target.free.positions, links
        )
        pair |= _pair_similarity(measures, own["length"] + other["length"], links)
        for columns, name in ((own, "source"), (other, "target")):
            columns["weakest similarity"] = measures[f"{name} weakest"]
            columns["similarity gain"] = measures[f"{name} gain"]
    both_alone = {name: np.concatenate((alone[0][name], alone[1][name])) for name in alone[0]}
    return Features(
        pair, own, other, both_alone, _paragraph_scores(block, links), min(map(len, block.parameters.sides))
    )


def _add_same_language(
    same: float, pair: Columns, sides: Sequence[Columns], alone: Sequence[Columns]
) -> None:
    """In a retelling, lengths and a link's ends say little, and shared words say much."""
    pair["same language"] = np.full(len(pair["length mismatch"]), same)
    pair["mismatch in one language"] = same * pair["length mismatch"]
    for columns in sides:
        for name in ("unsupported", "ordered words", "joins", "first", "last"):
            columns[f"{name} in one language"] = same * columns[name]
        for name in {"head", "tail", "voted head", "voted tail"} & set(columns):
            columns[name] = (1 - same) * columns[name]
    for columns in alone:
        columns["same language"] = same * columns["bias"]


def _squashed(log_odds: Floats) -> Floats:
    """Words are not independent, so much evidence counts less than in proportion."""
    return np.arcsinh(log_odds.astype(np.float32) / 4)


def _inner_sum(values: np.ndarray, links: Spans) -> Floats:
    """Over the sentences of each link but its first."""
    total = running_total(values)
    return total[links.source_stop] - total[links.source + 1]


def _pair_similarity(measures: Columns, log_length: Floats, links: Spans) -> Columns:
    """Scores add up along a path, so a link's similarity must also count by its size."""
    whole = measures["whole"]
    return {
        "similarity": whole,
        "similarity by log length": whole * log_length,
        "similarity by root length": whole * np.exp(log_length / 4),
        "similarity by sentences": whole * (links.source_count + links.target_count) / 2,
        "first similarity": measures["first"],
        "last similarity": measures["last"],
    }


def _paragraph_scores(block: Block, links: Spans) -> Floats:
    opens = [half.of(half.side.opens_paragraph).astype(np.int64) for half in (block.source, block.target)]
    return (
        block.parameters.statistics.paragraphs[opens[0][links.source], opens[1][links.target]]
        + block.source.statistics.paragraph_joining * _inner_sum(opens[0], links)
        + block.target.statistics.paragraph_joining * _inner_sum(opens[1], links.swapped())
    )


def _pair(block: Block, links: Spans) -> Columns:
    source, target, statistics = block.source, block.target, block.parameters.statistics
    own = source.lengths[links.source_stop] - source.lengths[links.source]
    other = target.lengths[links.target_stop] - target.lengths[links.target]
    mismatch = np.abs(own - other) / (statistics.spread * np.sqrt(own + other))
    firsts = source.free.positions[links.source], target.free.positions[links.target]
    lasts = source.free.positions[links.source_stop - 1], target.free.positions[links.target_stop - 1]
    endings = source.side.ending[lasts[0]], target.side.ending[lasts[1]]
    fewer = np.minimum(links.source_count, links.target_count)
    return {
        "one to one": links.source_count + links.target_count == 2,
        "many to many": fewer - 1,
        "length mismatch": np.minimum(mismatch, 8) / 2,
        "length mismatch squared": np.minimum(mismatch, 4) ** 2 / 6,
        "spread": np.full(len(own), np.log(statistics.spread)),
        "length ratio": np.abs(np.log(own / other)),
        "length surprise": source.surprise[links.source, links.source_count]
        + target.surprise[links.target, links.target_count],
        "endings": statistics.endings[endings],
        "token ratio": 2
        * np.abs(np.log(_token_count(source, links) / _token_count(target, links.swapped()))),
        "same ending": endings[0] == endings[1],
        "one question": (endings[0] == Ending.QUESTION) != (endings[1] == Ending.QUESTION),
        "one closing quote": source.side.closes_quote[lasts[0]] != target.side.closes_quote[lasts[1]],
        "two closing quotes": source.side.closes_quote[lasts[0]] & target.side.closes_quote[lasts[1]],
        "one opening quote": source.side.opens_quote[firsts[0]] != target.side.opens_quote[firsts[1]],
        "two opening quotes": source.side.opens_quote[firsts[0]] & target.side.opens_quote[firsts[1]],
    }


def _side(half: BlockSide, other: BlockSide, links: Spans) -> Columns:
    side = half.side
    first, last = links.source, links.source_stop - 1
    several = links.source_count > 1
    stem_count = len(other.side.vocabulary.counts)
    columns = _evidence(links, half.tokens, half.translations, other.tokens, stem_count)
    if half.votes and other.votes:
        voted = _evidence(links, *half.votes, other.votes.tokens, len(other.votes.tokens.stems))
        columns |= {f"voted {name}": values for name, values in voted.items()}

    sizes = np.log(np.diff(half.lengths) / 30)
    length = half.lengths[last + 1] - half.lengths[first]
    ending_before = np.roll(half.of(side.ending), 1)
    joining, omission = half.of(half.statistics.joining), half.of(half.statistics.omission)
    opens_lower, junk = half.of(side.opens_lower), _junk(half)
    interjection, repeats = half.of(side.is_interjection), half.of(side.repeats)
    return columns | {
        "joins": links.source_count - 1,
        "log joins": np.log(links.source_count),
        "several": several,
        "length": np.log(length / 30),
        "longer": np.log(length / (other.lengths[links.target_stop] - other.lengths[links.target])).clip(0),
        "first length": sizes[first] * several,
        "last length": sizes[last] * several,
        "short sentences": (_inner_sum(np.maximum(-sizes, 0), links) + np.maximum(-sizes, 0)[first])
        * several,
        "joining": _inner_sum(joining, links),
        "joining after": _inner_sum(half.of(half.statistics.joining_after), links),
        "joining at": _inner_sum(half.of(half.statistics.joining_at), links),
        "omission": _inner_sum(omission, links) + omission[first],
        "junk": _inner_sum(junk, links) + junk[first],
        "in gap": _inner_sum(half.in_gap, links) + half.in_gap[first],
        "joins lower case": _inner_sum(opens_lower, links),
        "joins turn": _inner_sum(half.of(side.opens_turn), links),
        "joins quote": _inner_sum(half.of(side.opens_quote) | np.roll(half.of(side.closes_quote), 1), links),
        **{
            f"joins after {ending.name.lower()}": _inner_sum(ending_before == ending, links)
            for ending in list(Ending)[1:]
        },
        "first interjection": interjection[first] & several,
        "last interjection": interjection[last] & several,
        "only interjection": interjection[first] & ~several,
        "joins repeat": _inner_sum(repeats, links),
        "repeats": repeats[first],
        "is repeated": np.roll(repeats, -1)[last],
        "first omission": omission[first] * several,
        "last omission": omission[last] * several,
        "opens lower case": opens_lower[first],
        "ends open": half.of(side.ending)[last] >= Ending.TRAILING,
    }


def _evidence(
    links: Spans, own: Tokens, translations: Translations, other: Tokens, stem_count: int
) -> Columns:
    order = np.argsort(links.source, kind="stable")
    measures = evidence.link_evidence(links, order, own, translations, other, stem_count)
    raw = dict(zip(evidence.MEASURES, measures, strict=True))
    columns = dict(zip(evidence.MEASURES, _squashed(measures), strict=True))
    for name in ("weakest", "first", "last"):
        columns[name] = columns[name] * (links.source_count > 1)
    token_count = own.starts[links.source_stop] - own.starts[links.source]
    return columns | {
        "matched share": 4 * raw["matched"] / (token_count + 2),
        "unsupported": raw["unsupported"],
        "by sentence": raw["by sentence"],
        "all words": raw["ordered words"] / 16,
    }


def _token_count(half: BlockSide, links: Spans) -> Floats:
    """On a scale that both sides share."""
    count = half.tokens.starts[links.source_stop] - half.tokens.starts[links.source] + 3
    return count * half.statistics.token_length


def _junk(half: BlockSide) -> Floats:
    """Rules, page numbers and scanning noise have few letters."""
    return np.maximum(0, 1 - half.of(half.side.letter_share) / 0.6)


def _alone(half: BlockSide) -> Columns:
    side, ending = half.side, half.of(half.side.ending)
    sizes = np.log(np.diff(half.lengths) / 30)
    known = np.diff(running_total(1 - half.translations.alone)[half.tokens.starts])
    return {
        "bias": np.ones(len(half)),
        "in gap": half.in_gap,
        "length": sizes * ~half.in_gap,
        "short": np.maximum(-sizes, 0),
        "omission": half.of(half.statistics.omission),
        "junk": _junk(half),
        "known words": np.log1p(known),
        "opens lower case": half.of(side.opens_lower),
        "interjection": half.of(side.is_interjection),
        "repeats": half.of(side.repeats),
        "is repeated": np.roll(half.of(side.repeats), -1),
        "opens turn": half.of(side.opens_turn),
        "question": ending == Ending.QUESTION,
        "exclamation": ending == Ending.EXCLAMATION,
        "trailing": ending == Ending.TRAILING,
        "unfinished": ending >= Ending.COLON,
    }
