"""Learns from links which words of the other side a word is translated by.

A word's translations are a mixture, as in IBM Model 1, fitted on the links that hold the word. Each word
is fitted by itself, so a realignment pays only for the words in its region. A link never vouches for
itself: a rare word is fitted again for each of its links with that link left out, and a frequent word
loses the largest contribution that one link made to each partner.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, running_total, spread_ranges
from ..kernels import kernel
from .hints import Hints
from .vocabulary import Places, Tokens, Vocabulary

_LONGEST_LESSON = 160  # tokens


class Learning(NamedTuple):
    most_examples: int = 48  # a frequent word is fitted on an even sample of its links
    refit_up_to: int = 8
    rounds: int = 2
    novelty: float = 0.7  # prior weight of a partner that was never seen
    no_partner: float = 0.8  # prior weight of having none
    diagonal: float = 0.17  # how far from its own place in a link a partner is expected
    least_gain: float = 0.1  # weaker translations are dropped


LEARNING = Learning()
_QUICK_LEARNING = Learning(most_examples=28)  # for a region, while a person waits


class Examples(NamedTuple):
    """For each sentence: its link's tokens on both sides, and how far to trust the link (0: no link)."""

    own_start: Ints
    own_stop: Ints
    other_start: Ints
    other_stop: Ints
    weight: Floats


class HintRows(NamedTuple):
    starts: Ints  # by stem
    translations: Ints
    strengths: Floats


class Translations(NamedTuple):
    """For each token. Against n tokens of the other side, its odds are `alone + sum(gains) / n`."""

    first: Ints  # its span in `stems` and `gains`
    stop: Ints
    alone: Floats
    stems: Ints
    gains: Floats


class Favourites(NamedTuple):
    """For each stem: its commonest partner or -1, and in how many links."""

    partner: Ints
    seen: Floats


def hint_rows(hints: Hints, stem_count: int) -> HintRows:
    order = np.argsort(hints.source, kind="stable")
    starts = running_total(np.bincount(hints.source, minlength=stem_count))
    return HintRows(starts, hints.target[order], hints.strength[order])


class Lexicon(NamedTuple):
    """What was learned for the tokens of a run of sentences."""

    first_sentence: int
    tokens: Tokens
    translations: Translations
    favourites: Favourites

    def of_sentences(self, positions: Ints) -> tuple[Tokens, Translations]:
        starts, sentences = self.tokens.starts, positions - self.first_sentence
        counts = starts[sentences + 1] - starts[sentences]
        chosen = spread_ranges(starts[sentences], counts)
        first, stop, alone, stems, gains = self.translations
        translations = Translations(first[chosen], stop[chosen], alone[chosen], stems, gains)
        return Tokens(self.tokens.stems[chosen], running_total(counts)), translations


def learn_translations(
    own: Vocabulary, other: Vocabulary, sentences: range, examples: Examples, hints: HintRows
) -> Lexicon:
    starts = own.tokens.starts[sentences.start : sentences.stop + 1]
    tokens = Tokens(own.tokens.stems[starts[0] : starts[-1]], starts - starts[0])
    is_whole = len(tokens.stems) == len(own.tokens.stems)
    translations, favourites = _learn(
        tokens.stems,
        own.places.tokens if is_whole else np.argsort(tokens.stems),
        np.repeat(examples.own_start[sentences.start : sentences.stop], np.diff(starts)),
        own.places,
        other.tokens.stems,
        other.counts,
        examples,
        hints,
        LEARNING if is_whole else _QUICK_LEARNING,
    )
    return Lexicon(sentences.start, tokens, translations, favourites)


class _Sample(NamedTuple):
    """The links of one word. Each has a slot for every token on its other side."""

    example: Ints  # named by its first token
    weight: Floats
    slot_starts: Ints
    slot_candidate: Ints
    slot_nearness: Floats
    slot_novelty: Floats
    slot_share: Floats
    candidate_stem: Ints
    candidate_rarity: Floats
    candidate_hint: Floats
    candidate_count: Floats
    candidate_of_stem: Ints


@kernel
def _learn(
    stems: Ints,
    by_stem: Ints,
    token_examples: Ints,
    places: Places,
    other_stems: Ints,
    other_counts: Ints,
    examples: Examples,
    hints: HintRows,
    learning: Learning,
) -> tuple[Translations, Favourites]:
    slots, kinds, most = learning.most_examples * _LONGEST_LESSON, len(other_counts), learning.most_examples
    sample = _Sample(
        np.zeros(most, np.int64),
        np.zeros(most),
        np.zeros(most + 1, np.int64),
        np.zeros(slots, np.int64),
        np.zeros(slots),
        np.zeros(slots),
        np.zeros(slots),
        np.zeros(kinds, np.int64),
        np.zeros(kinds),
        np.zeros(kinds),
        np.zeros(kinds),
        np.full(kinds, -1),
    )
    first, stop = np.zeros(len(stems), np.int64), np.zeros(len(stems), np.int64)
    alone = np.ones(len(stems), np.float32)
    pool_stems, pool_gains = np.empty(1024, np.int32), np.empty(1024, np.float32)
    favourites = Favourites(np.full(len(places.starts) - 1, -1), np.zeros(len(places.starts) - 1))
    typical_length = len(other_stems) / max(1, len(examples.weight)) + 1
    largest = np.zeros(kinds)
    used = group_stop = 0
    while group_stop < len(stems):
        group_start, word = group_stop, stems[by_stem[group_stop]]
        while group_stop < len(stems) and stems[by_stem[group_stop]] == word:
            group_stop += 1
        size, candidates = _gather(word, places, other_stems, other_counts, examples, hints, learning, sample)
        frequency = places.starts[word + 1] - places.starts[word]
        refit = size <= learning.refit_up_to
        for left_out in range(-1, size if refit else 0):
            total = _fit(sample, size, candidates, left_out, learning)
            counts = sample.candidate_count
            if left_out < 0:
                for candidate in range(candidates):
                    if counts[candidate] > favourites.seen[word]:
                        favourites.seen[word] = counts[candidate]
                        favourites.partner[word] = sample.candidate_stem[candidate]
                favourites.seen[word] *= max(1, frequency / most)
            if not refit:
                _discount(sample, size, candidates, largest)
            if used + candidates > len(pool_stems):
                pool_stems = np.concatenate((pool_stems, np.empty(used + candidates, np.int32)))
                pool_gains = np.concatenate((pool_gains, np.empty(used + candidates, np.float32)))
            row_start, explained = used, 0.0
            for candidate in range(candidates):
                hint, rarity = sample.candidate_hint[candidate], sample.candidate_rarity[candidate]
                share = (counts[candidate] + hint) / total
                if share * rarity < max(2.0, learning.least_gain * typical_length) or share < 0.01:
                    continue
                partner = sample.candidate_stem[candidate]
                if hint > 0 or other_counts[partner] > 1:
                    share = min(share, other_counts[partner] / frequency)
                    pool_stems[used], pool_gains[used] = partner, share * rarity
                    explained += share
                    used += 1
            for at in range(group_start, group_stop):
                token = by_stem[at]
                if left_out < 0 or token_examples[token] == sample.example[left_out]:
                    first[token], stop[token], alone[token] = row_start, used, max(0.05, 1 - explained)
        for candidate in range(candidates):
            sample.candidate_of_stem[sample.candidate_stem[candidate]] = -1
    return Translations(first, stop, alone, pool_stems, pool_gains), favourites


@kernel
def _gather(
    word: int,
    places: Places,
    other_stems: Ints,
    other_counts: Ints,
    examples: Examples,
    hints: HintRows,
    learning: Learning,
    sample: _Sample,
) -> tuple[int, int]:
    """Fill the sample. Returns the number of its links and of its candidate translations."""
    candidate_of_stem, candidate_stem = sample.candidate_of_stem, sample.candidate_stem
    candidates = size = slot = 0
    for hint in range(hints.starts[word], hints.starts[word + 1]):
        candidate_of_stem[hints.translations[hint]] = candidates
        candidate_stem[candidates] = hints.translations[hint]
        sample.candidate_hint[candidates] = hints.strengths[hint]
        candidates += 1
    hinted = candidates
    frequency = places.starts[word + 1] - places.starts[word]
    drawn = min(frequency, learning.most_examples)
    for draw in range(drawn):
        place = places.starts[word] + draw * frequency // drawn
        sentence = places.sentences[place]
        own_start, other_start = examples.own_start[sentence], examples.other_start[sentence]
        length = examples.other_stop[sentence] - other_start
        if examples.weight[sentence] <= 0 or not 0 < length <= _LONGEST_LESSON:
            continue
        if size and sample.example[size - 1] == own_start:
            continue
        position = (places.tokens[place] - own_start + 0.5) / (examples.own_stop[sentence] - own_start)
        nearness_sum = novelty_sum = 0.0
        for at in range(length):
            partner = other_stems[other_start + at]
            if candidate_of_stem[partner] < 0:
                candidate_of_stem[partner] = candidates
                candidate_stem[candidates] = partner
                candidates += 1
            distance = ((at + 0.5) / length - position) / learning.diagonal
            nearness = 1 / (1 + distance * distance)
            count = other_counts[partner]
            # A partner is about as frequent as the word.
            novelty = nearness * min(count, frequency) / max(count, frequency)
            sample.slot_candidate[slot + at] = candidate_of_stem[partner]
            sample.slot_nearness[slot + at], sample.slot_novelty[slot + at] = nearness, novelty
            nearness_sum += nearness
            novelty_sum += novelty
        for at in range(slot, slot + length):
            sample.slot_nearness[at] /= nearness_sum
            sample.slot_novelty[at] *= learning.novelty / novelty_sum
        slot += length
        sample.example[size], sample.weight[size] = own_start, examples.weight[sentence]
        size += 1
        sample.slot_starts[size] = slot
    for candidate in range(candidates):
        sample.candidate_rarity[candidate] = len(other_stems) / other_counts[candidate_stem[candidate]]
        if candidate >= hinted:
            sample.candidate_hint[candidate] = 0
    return size, candidates


@kernel
def _fit(sample: _Sample, size: int, candidates: int, left_out: int, learning: Learning) -> float:
    """Share each link among its slots, by what the other links say. Returns the weight of all counts."""
    counts, shares, slot_candidate = sample.candidate_count, sample.slot_share, sample.slot_candidate
    hints, rarities = sample.candidate_hint, sample.candidate_rarity
    total = learning.novelty + learning.no_partner
    for candidate in range(candidates):
        counts[candidate] = 0
        total += hints[candidate]
    taught = partnered = 0.0
    for sweep in range(1 if size - (left_out >= 0) < 2 else learning.rounds):
        for link in range(size):
            if link == left_out:
                continue
            first, stop = sample.slot_starts[link], sample.slot_starts[link + 1]
            if sweep:
                taught -= sample.weight[link]
                for slot in range(first, stop):
                    counts[slot_candidate[slot]] -= shares[slot]
                    partnered -= shares[slot]
            likelihood = learning.no_partner + taught - partnered
            for slot in range(first, stop):
                candidate = slot_candidate[slot]
                known = (counts[candidate] + hints[candidate]) * rarities[candidate]
                shares[slot] = sample.slot_novelty[slot] + sample.slot_nearness[slot] * known
                likelihood += shares[slot]
            scale = sample.weight[link] / likelihood
            for slot in range(first, stop):
                shares[slot] *= scale
                counts[slot_candidate[slot]] += shares[slot]
                partnered += shares[slot]
            taught += sample.weight[link]
    return total + taught


@kernel
def _discount(sample: _Sample, size: int, candidates: int, largest: Floats) -> None:
    for candidate in range(candidates):
        largest[candidate] = 0
    for slot in range(sample.slot_starts[size]):
        candidate = sample.slot_candidate[slot]
        largest[candidate] = max(largest[candidate], sample.slot_share[slot])
    for candidate in range(candidates):
        sample.candidate_count[candidate] -= largest[candidate]
