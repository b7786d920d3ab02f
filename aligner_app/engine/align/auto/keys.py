"""The word pairs that guide the rough path, and the sentences that hold them."""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints, running_total, spread_ranges
from .frame import Frame, Free
from .sides import Side

_KEY_WEIGHT = 1.15
_KEYS_KEPT = 0.6  # how often a translation has the partner of a key


class Keys(NamedTuple):
    """Pairs of stems that probably translate each other."""

    source: Ints
    target: Ints


class Matches(NamedTuple):
    """Source sentence i holds `keys[starts[i] : starts[i + 1]]`, and each key has its target sentences."""

    starts: Ints
    keys: Ints
    target_starts: Ints
    targets: Ints
    weights: Floats
    source_misses: Floats  # what each sentence loses if none of its keys is matched
    target_misses: Floats


def match_keys(frame: Frame, source: Side, target: Side, keys: Keys) -> Matches:
    """A key is named by its target stem."""
    key_of = np.full(len(source.vocabulary.counts), -1)
    key_of[keys.source] = keys.target
    key_count = len(target.vocabulary.counts)
    source_counts = np.bincount(keys.target, source.vocabulary.counts[keys.source], key_count)
    target_counts = target.vocabulary.counts
    kept = _KEYS_KEPT * np.minimum(source_counts, target_counts) / np.maximum(source_counts, target_counts)
    chance = np.maximum(source_counts, target_counts) / max(min(len(source), len(target)), 30)
    is_telling = np.append(kept > 1.5 * chance, False)
    misses = _KEY_WEIGHT * np.log(1 - kept) / 2
    weights = _KEY_WEIGHT * np.log(1 + kept / chance) - 2 * misses

    sentences, stems = _stems_by_sentence(frame.source, source)
    held = key_of[stems]
    sources, source_keys = _distinct_pairs(sentences, held, is_telling[held])
    sentences, stems = _stems_by_sentence(frame.target, target)
    target_keys, targets = _distinct_pairs(stems, sentences, is_telling[stems])
    return Matches(
        running_total(np.bincount(sources, minlength=frame.size[0])),
        source_keys,
        running_total(np.bincount(target_keys, minlength=key_count)),
        targets,
        weights,
        np.bincount(sources, misses[source_keys], frame.size[0]).astype(np.float64),
        np.bincount(targets, misses[target_keys], frame.size[1]).astype(np.float64),
    )


def _stems_by_sentence(free: Free, side: Side) -> tuple[Ints, Ints]:
    stems, starts = side.vocabulary.tokens
    counts = starts[free.positions + 1] - starts[free.positions]
    return np.repeat(np.arange(len(counts)), counts), stems[spread_ranges(starts[free.positions], counts)]


def _distinct_pairs(first: Ints, second: Ints, chosen: Flags) -> tuple[Ints, Ints]:
    pairs = np.sort(first[chosen].astype(np.int64) << 32 | second[chosen])
    pairs = pairs[np.diff(pairs, prepend=-1) > 0]
    return pairs >> 32, pairs & 0xFFFFFFFF
