"""How well the other side of a link explains the words of one side, as log-likelihood ratios."""

import numpy as np

from ...arrays import Floats, Ints
from ...kernels import kernel
from ...lexicon.translations import Translations
from ...lexicon.vocabulary import Tokens
from .band import Band
from .spans import Spans

MEASURES = (
    *("words", "ordered words", "missed words", "weakest", "first", "last", "matched", "strayed"),
    *("unsupported", "by sentence", "head", "tail"),
)
_FLAT, _ORDERED, _MISSED, _WEAKEST, _FIRST, _LAST, _MATCHED, _STRAYED = range(8)
_UNSUPPORTED, _BY_SENTENCE, _HEAD, _TAIL = range(8, len(MEASURES))
_EDGE = 5  # tokens in the head and in the tail of a link
_ORDER_SPREAD = 0.2  # of a link's length
_PADDING = 2.0  # tokens; a very short sentence should not be too sure of its words
_MOST_MATCHES = 20_000  # of one sentence


@kernel
def _index_translations(
    translations: Translations, first: int, stop: int, latest: Ints, chain: Ints, gains: Floats, listing: bool
) -> None:
    """List a sentence's (token, gain) pairs by partner, or clear them. `latest[stem]` heads each list."""
    entry = 0
    for token in range(first, stop):
        for at in range(translations.first[token], translations.stop[token]):
            partner = translations.stems[at]
            if not listing:
                latest[partner] = -1
            elif entry < len(gains):
                chain[entry, 0], chain[entry, 1], gains[entry] = (
                    latest[partner],
                    token - first,
                    translations.gains[at],
                )
                latest[partner] = entry
                entry += 1


@kernel
def _longest_sentence(tokens: Tokens) -> int:
    longest = 0
    for sentence in range(len(tokens.starts) - 1):
        longest = max(longest, tokens.starts[sentence + 1] - tokens.starts[sentence])
    return longest


@kernel
def band_evidence(
    band: Band,
    own: Tokens,
    translations: Translations,
    other: Tokens,
    other_stems: int,
    lengths: Floats,
    room: Floats,
) -> Floats:
    """At [node (x, y), n - 1]: the evidence for sentence x from the n sentences that start at y.

    Spans whose `lengths` add up to more than `room[x, n - 1]` are ruled out unseen.
    """
    most = room.shape[1]
    evidence = np.full((band.size, most), -1e4, np.float32)
    latest = np.full(other_stems, -1)
    chain, gains = np.empty((_MOST_MATCHES, 2), np.int64), np.empty(_MOST_MATCHES, np.float32)
    longest = _longest_sentence(own)
    recent = np.zeros((16, longest), np.float32)  # each token's gains from the next sentences
    mass = np.zeros(longest, np.float32)
    for x in range(len(own.starts) - 1):
        first, stop = own.starts[x], own.starts[x + 1]
        count, alone = stop - first, translations.alone[first:stop]
        _index_translations(translations, first, stop, latest, chain, gains, True)
        for y in range(band.high[x] - 1, band.low[x] - 1, -1):
            for token in range(count):
                recent[y & 15, token] = mass[token] = 0
            for at in range(other.starts[y], other.starts[y + 1]):
                entry = latest[other.stems[at]]
                while entry >= 0:
                    recent[y & 15, chain[entry, 1]] += gains[entry]
                    entry = chain[entry, 0]
            for taken in range(min(most, band.high[x] - y)):
                if taken > 1 and lengths[y + taken + 1] - lengths[y] > room[x, taken]:
                    break
                dilution = 1 / (other.starts[y + taken + 1] - other.starts[y] + _PADDING)
                total = 0.0
                for part in range(0, count, 48):
                    product = 1.0
                    for token in range(part, min(part + 48, count)):
                        mass[token] += recent[(y + taken) & 15, token]
                        product *= alone[token] + mass[token] * dilution
                    total += np.log(product)
                evidence[band.base[x] + y, taken] = total
        _index_translations(translations, first, stop, latest, chain, gains, False)
    return evidence


@kernel
def link_evidence(
    links: Spans, order: Ints, own: Tokens, translations: Translations, other: Tokens, other_stems: int
) -> Floats:
    """The `MEASURES` of each two-sided link's source side. `order` sorts the links by first sentence."""
    measures = np.zeros((len(MEASURES), len(order)), np.float32)
    latest = np.full(other_stems, -1)
    chain, gains = np.empty((_MOST_MATCHES, 2), np.int64), np.empty(_MOST_MATCHES, np.float32)
    # The matches of the present sentence, by sentence of the other side.
    match_starts = np.zeros(len(other.starts) + 1, np.int64)
    match_token, match_place = np.empty(_MOST_MATCHES, np.int64), np.empty(_MOST_MATCHES, np.int64)
    match_gain = np.empty(_MOST_MATCHES)
    longest, other_count = _longest_sentence(own), len(other.starts) - 1
    flat, ordered, outside = np.zeros(longest), np.zeros(longest), np.zeros(longest)
    oldest = newest = 0
    for x in range(len(own.starts) - 1):
        while newest < len(order) and links.source[order[newest]] <= x:
            newest += 1
        while oldest < newest and links.source[order[oldest]] + links.source_count[order[oldest]] <= x:
            oldest += 1
        low, high = other_count, 0
        for link in order[oldest:newest]:
            low = min(low, max(links.target[link] - 1, 0))
            high = max(high, min(links.target[link] + links.target_count[link] + 1, other_count))
        first, stop = own.starts[x], own.starts[x + 1]
        _index_translations(translations, first, stop, latest, chain, gains, True)
        found = match_starts[low] = 0
        for y in range(low, high):
            for at in range(other.starts[y], other.starts[y + 1]):
                entry = latest[other.stems[at]]
                while entry >= 0 and found < _MOST_MATCHES:
                    match_token[found], match_place[found], match_gain[found] = (
                        chain[entry, 1],
                        at,
                        gains[entry],
                    )
                    found += 1
                    entry = chain[entry, 0]
            match_starts[y + 1] = found
        _index_translations(translations, first, stop, latest, chain, gains, False)

        for link in order[oldest:newest]:
            x_first, x_stop = links.source[link], links.source[link] + links.source_count[link]
            y_first, y_stop = links.target[link], links.target[link] + links.target_count[link]
            if x >= x_stop:
                continue
            own_step = 1 / max(own.starts[x_stop] - own.starts[x_first], 1)
            own_origin = (first - own.starts[x_first] + 0.5) * own_step
            other_length = other.starts[y_stop] - other.starts[y_first]
            other_step, dilution = 1 / max(other_length, 1), 1 / (other_length + _PADDING)
            for match in range(match_starts[max(y_first - 1, 0)], match_starts[min(y_stop + 1, other_count)]):
                token = match_token[match]
                if match_starts[y_first] <= match < match_starts[y_stop]:
                    place = (match_place[match] - other.starts[y_first] + 0.5) * other_step
                    distance = (own_origin + token * own_step - place) / _ORDER_SPREAD
                    flat[token] += match_gain[match]
                    ordered[token] += match_gain[match] / (1 + distance * distance)
                else:
                    outside[token] += match_gain[match]
            sentence = matched = 0.0
            flat_ratio = ordered_ratio = missed = strayed = head = tail = 1.0
            for token in range(stop - first):
                alone = translations.alone[first + token]
                place = own_origin + token * own_step
                ratio = alone + flat[token] * dilution
                flat_ratio *= ratio
                # The divisor is the mean, over all places, of the weight that `ordered` gives.
                in_order = alone + ordered[token] * dilution / (0.275 + 0.8 * place * (1 - place))
                ordered_ratio *= in_order
                if first + token < own.starts[x_first] + _EDGE:
                    head *= in_order
                if first + token >= own.starts[x_stop] - _EDGE:
                    tail *= in_order
                missed *= min(ratio, 1.0)
                strayed *= max(1.0, (alone + outside[token] * dilution / 2) / ratio)
                matched += (1 - alone) * (1 - alone / ratio)
                flat[token] = ordered[token] = outside[token] = 0
                if token & 31 == 31 or token == stop - first - 1:
                    sentence += np.log(ordered_ratio)
                    measures[_FLAT, link] += np.log(flat_ratio)
                    measures[_MISSED, link] += np.log(missed)
                    measures[_STRAYED, link] += np.log(strayed)
                    flat_ratio = ordered_ratio = missed = strayed = 1.0
            measures[_ORDERED, link] += sentence
            measures[_MATCHED, link] += matched
            measures[_UNSUPPORTED, link] += 1 / (1 + np.exp(min(sentence, 20.0)))
            measures[_BY_SENTENCE, link] += np.arcsinh(sentence / 4)
            measures[_HEAD, link] += np.log(head)
            measures[_TAIL, link] += np.log(tail)
            measures[_LAST, link] = sentence
            if x == x_first:
                measures[_FIRST, link] = measures[_WEAKEST, link] = sentence
            measures[_WEAKEST, link] = min(measures[_WEAKEST, link], sentence)
    return measures
