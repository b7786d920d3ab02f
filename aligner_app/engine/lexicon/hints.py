"""What is known of word pairs before any link is: spelling, dictionaries and other bitexts."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, cast

import numpy as np

from ..arrays import Floats, Ints, running_total
from ..kernels import kernel
from ..text.tokens import is_unspaced, words
from .entries import Entry
from .stems import LEAST_LETTERS, LEAST_SIMILARITY, stem
from .vocabulary import Vocabulary

# A hint's strength is the number of links in which the pair might as well have been seen.
SAME_SPELLING = 2.0
SAME_SHORT_SPELLING = 0.5
SIMILAR_SPELLING = 1.0
TRANSLITERATED = 0.7
DICTIONARY = 1.0
RELATED = 1.5

_NAME_CHARACTERS = 3
_ENTRY_WORDS = 4
_SEARCHED_PLACES = 12


class Hints(NamedTuple):
    """Pairs of stems."""

    source: Ints
    target: Ints
    strength: Floats

    def swapped(self) -> "Hints":
        return Hints(self.target, self.source, self.strength)


NONE = Hints(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))


def together(parts: Iterable[Hints]) -> Hints:
    return Hints._make(map(np.concatenate, zip(*parts, strict=True)))


def strongest(parts: Iterable[Hints]) -> Hints:
    """Each pair once, in rising order."""
    source, target, strength = together(parts)
    order = np.lexsort((-strength, target, source))
    source, target, strength = source[order], target[order], strength[order]
    first = np.ones(len(order), bool)
    first[1:] = (source[1:] != source[:-1]) | (target[1:] != target[:-1])
    return Hints(source[first], target[first], strength[first])


def spelled_alike(source: Vocabulary, target: Vocabulary) -> Hints:
    """Words with one spelling, also across scripts: numbers, names, loan words and punctuation."""
    target_words = dict(zip(target.spellings, range(len(target.words)), strict=True))
    rows = []
    for word, spelling in enumerate(source.spellings):
        other = target_words.get(spelling)
        if other is None or not spelling:
            continue
        if is_unspaced(source.words[word]) or is_unspaced(target.words[other]):
            continue  # too many characters share a sound
        telling = len(spelling) >= LEAST_LETTERS or not spelling.isalpha()
        strength = SAME_SPELLING if telling else SAME_SHORT_SPELLING
        rows.append((source.word_stems[word], target.word_stems[other], strength))
    rows += [
        (number, target.stem_numbers[form], SAME_SHORT_SPELLING)
        for form, number in source.stem_numbers.items()
        if form in target.stem_numbers
    ]
    return strongest([_hints(rows), _names(source, target), _names(target, source).swapped()])


def from_entries(entries: Sequence[Entry], source: Vocabulary, target: Vocabulary, strength: float) -> Hints:
    """A phrase, or a word of several characters, shares its strength among its parts."""
    rows = []
    for entry in entries:
        own = _known_stems(entry.source, source)
        if own and (others := _known_stems(entry.target, target)):
            share = strength / max(len(own), len(others))
            rows += [(one, other, share) for one in own for other in others]
    return _hints(rows)


def spelled_similarly(source: Vocabulary, target: Vocabulary, lowest: Ints, highest: Ints) -> Hints:
    """Cognates. Source sentence k is compared with the target sentences from `lowest[k]` to `highest[k]`."""
    starts = target.tokens.starts
    places = source.places
    own, other, similarity = _similar_words(
        *_letters(source),
        *_letters(target),
        source.token_words[places.tokens],
        starts[lowest[places.sentences]],
        starts[highest[places.sentences]],
        target.token_words,
    )
    strength = SIMILAR_SPELLING * (0.2 + (similarity - LEAST_SIMILARITY) / (1 - LEAST_SIMILARITY))
    return Hints(source.word_stems[own].astype(np.int64), target.word_stems[other].astype(np.int64), strength)


def _hints(rows: Sequence[tuple[int, int, float]]) -> Hints:
    source, target, strength = np.array(rows, np.float64).reshape(-1, 3).T
    return Hints(source.astype(np.int64), target.astype(np.int64), strength)


def _known_stems(phrase: str, vocabulary: Vocabulary) -> list[int]:
    if phrase in vocabulary.stem_numbers:
        return [vocabulary.stem_numbers[phrase]]
    parts = words(phrase)
    if len(parts) > 1 and is_unspaced(phrase) and stem(phrase) in vocabulary.stem_numbers:
        parts = [phrase]
    stems = [vocabulary.stem_number(word) for word in parts]
    return [] if len(stems) > _ENTRY_WORDS or None in stems else cast(list[int], stems)


def _names(unspaced: Vocabulary, spaced: Vocabulary) -> Hints:
    """Runs of characters that sound like a name on the other side."""
    is_character = np.array([is_unspaced(word) for word in unspaced.words], bool)
    if not is_character.any():
        return NONE
    names = {spaced.spellings[word]: spaced.word_stems[word] for word in np.flatnonzero(spaced.is_name)}
    beginnings = {name[:end] for name in names for end in range(2, len(name) + 1)}
    begins_name = is_character & np.array([sound in beginnings for sound in unspaced.spellings])
    tokens = unspaced.token_words.tolist()
    runs = {tuple(tokens[at : at + _NAME_CHARACTERS]) for at in np.flatnonzero(begins_name[tokens])}
    rows = []
    for run in runs:
        sound = ""
        for count, word in enumerate(run, 1):
            if not is_character[word]:
                break
            sound += unspaced.spellings[word]
            if sound in names:
                strength = TRANSLITERATED if count > 1 else TRANSLITERATED / 3
                rows += [(unspaced.word_stems[part], names[sound], strength) for part in run[:count]]
    return _hints(rows)


def _letters(vocabulary: Vocabulary) -> tuple[Ints, Ints]:
    """The spellings in one array, and where each starts. Numbers are left empty: near is not enough."""
    spelled = [spelling[:30] if spelling.isalpha() else "" for spelling in vocabulary.spellings]
    letters = np.frombuffer("".join(spelled).encode("ascii"), np.uint8).astype(np.int64)
    return letters, running_total(np.fromiter(map(len, spelled), np.int64, len(spelled)))


@kernel
def _bits_set(bits: int) -> int:
    count = 0
    while bits:
        bits &= bits - 1
        count += 1
    return count


@kernel
def _letter_pairs(letters: Ints, starts: Ints) -> Ints:
    """A bit for each pair of neighbouring letters. Words that share few cannot be similar."""
    signatures = np.zeros(len(starts) - 1, np.int64)
    for word in range(len(signatures)):
        if starts[word + 1] - starts[word] >= LEAST_LETTERS:
            for at in range(starts[word], starts[word + 1] - 1):
                signatures[word] |= 1 << ((letters[at] * 29 + letters[at + 1]) % 61)
    return signatures


@kernel
def _similar_words(
    letters: Ints,
    starts: Ints,
    other_letters: Ints,
    other_starts: Ints,
    place_words: Ints,
    place_lowest: Ints,
    place_highest: Ints,
    other_tokens: Ints,
) -> tuple[Ints, Ints, Floats]:
    """The most similar word near each place, by the longest common subsequence (bit-parallel)."""
    pairs, other_pairs = _letter_pairs(letters, starts), _letter_pairs(other_letters, other_starts)
    searched = np.zeros(len(pairs), np.int64)
    best_word = np.zeros(len(place_words), np.int64)
    best = np.zeros(len(place_words))
    letter_bits = np.zeros(128, np.int64)
    for place, word in enumerate(place_words):
        searched[word] += 1
        if pairs[word] == 0 or searched[word] > _SEARCHED_PLACES:
            continue
        length = starts[word + 1] - starts[word]
        for at in range(length):
            letter_bits[letters[starts[word] + at]] |= 1 << at
        for token in range(place_lowest[place], min(place_highest[place], place_lowest[place] + 2000)):
            other = other_tokens[token]
            if _bits_set(pairs[word] & other_pairs[other]) < max(2, length // 3):
                continue
            unmatched = -1
            for at in range(other_starts[other], other_starts[other + 1]):
                matched = unmatched & letter_bits[other_letters[at]]
                unmatched = (unmatched + matched) | (unmatched - matched)
            common = _bits_set(~unmatched & ((1 << length) - 1))
            similarity = 2 * common / (length + other_starts[other + 1] - other_starts[other])
            if common >= LEAST_LETTERS and similarity > best[place]:
                best[place], best_word[place] = similarity, other
        for at in range(length):
            letter_bits[letters[starts[word] + at]] = 0
    found = np.flatnonzero(best >= LEAST_SIMILARITY)
    return place_words[found], best_word[found], best[found]
