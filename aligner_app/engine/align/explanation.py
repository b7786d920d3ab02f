"""Why the two sides of a link belong together, in terms that a person can check."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from typing import Literal, NamedTuple

from rapidfuzz.distance import Indel

from ..bitext import Sentence
from ..bitext.time_map import TimeMap
from ..lexicon.entries import Entry
from ..lexicon.stems import LEAST_LETTERS, spellings, stem
from ..text.tokens import is_unspaced, word_spans, words

Kind = Literal["same", "similar", "lexicon"]
Place = tuple[int, int, int]  # the sentence's index in the given list, and the start and end in its text

_KINDS: tuple[Kind, ...] = ("same", "lexicon", "similar")  # the strongest first
_SHOWN_SIMILARITY = 0.7
_MOST_WORDS = 400
_NAME_CHARACTERS = 3


class WordMatch(NamedTuple):
    source: Place
    target: Place
    kind: Kind


@dataclass(frozen=True, slots=True)
class Explanation:
    matches: list[WordMatch]  # in the source's order; no word is in two
    overlap: float | None  # the share of the link's time in which both sides are shown
    source_length: int  # characters
    target_length: int


class _Word(NamedTuple):
    place: Place
    text: str
    stem: str
    spelling: str


class _Pairing(NamedTuple):
    kind: Kind
    source: range  # of words
    target: range


def explain(
    source: Sequence[Sentence],
    target: Sequence[Sentence],
    entries: Sequence[Entry],
    time_map: TimeMap | None,
    dictionary: Sequence[Entry] = (),
) -> Explanation:
    """`entries` are what a run learned."""
    own, other = _words(source), _words(target)
    pairings = [
        *_by_spelling(own, other),
        *_by_entries(own, other, (entries, dictionary)),
        *_names(own, other),
    ]
    pairings += [_Pairing(kind, second, first) for kind, first, second in _names(other, own)]

    def rank(pairing: _Pairing) -> tuple[int, int, float]:
        distance = abs(pairing.source[0] / len(own) - pairing.target[0] / len(other))
        return _KINDS.index(pairing.kind), -len(pairing.source) - len(pairing.target), distance

    matches = []
    used_own: set[int] = set()
    used_other: set[int] = set()
    for kind, first, second in sorted(pairings, key=rank):
        if used_own.isdisjoint(first) and used_other.isdisjoint(second):
            used_own.update(first)
            used_other.update(second)
            matches.append(WordMatch(_place(own, first), _place(other, second), kind))
    lengths = [sum(len(sentence.text) for sentence in side) for side in (source, target)]
    return Explanation(sorted(matches), _overlap(source, target, time_map or TimeMap()), *lengths)


def _words(sentences: Sequence[Sentence]) -> list[_Word]:
    found = [
        ((number, *span), word)
        for number, sentence in enumerate(sentences)
        for span, word in zip(word_spans(sentence.text), words(sentence.text), strict=True)
    ][:_MOST_WORDS]
    spelled = spellings([word for _, word in found])
    return [
        _Word(place, word, stem(word), spelling)
        for (place, word), spelling in zip(found, spelled, strict=True)
    ]


def _place(side: Sequence[_Word], run: range) -> Place:
    return (*side[run[0]].place[:2], side[run[-1]].place[2])


def _by_spelling(own: Sequence[_Word], other: Sequence[_Word]) -> Iterator[_Pairing]:
    for i, word in enumerate(own):
        for j, partner in enumerate(other):
            if word.text == partner.text:
                # One or two letters mostly agree by chance.
                if len(word.text) > 2 or not word.text.isalpha() or is_unspaced(word.text):
                    yield _Pairing("same", range(i, i + 1), range(j, j + 1))
            elif _are_similar(word, partner):
                yield _Pairing("similar", range(i, i + 1), range(j, j + 1))


def _are_similar(word: _Word, partner: _Word) -> bool:
    if not word.spelling.isalpha():
        return bool(word.spelling) and word.spelling == partner.spelling
    return (
        min(len(word.spelling), len(partner.spelling)) >= LEAST_LETTERS
        and Indel.normalized_similarity(word.spelling, partner.spelling) >= _SHOWN_SIMILARITY
        and not (is_unspaced(word.text) or is_unspaced(partner.text))
    )


def _by_entries(
    own: Sequence[_Word], other: Sequence[_Word], lexicons: Sequence[Sequence[Entry]]
) -> Iterator[_Pairing]:
    places = defaultdict(list)
    for side, side_words in enumerate((own, other)):
        for at, word in enumerate(side_words):
            places[side, word.stem].append(at)

    def runs(phrase: str, side: int) -> Iterator[range]:
        stems, side_words = [stem(word) for word in words(phrase)], (own, other)[side]
        for at in places.get((side, stems[0]), ()) if stems else ():
            run = side_words[at : at + len(stems)]
            if [word.stem for word in run] == stems and run[0].place[0] == run[-1].place[0]:
                yield range(at, at + len(stems))

    first_stems = dict.fromkeys(word.stem for word in own)
    for entries in lexicons:
        index = _by_first_stem(_Same(tuple(entries)))
        for entry in chain.from_iterable(index.get(first_stem, ()) for first_stem in first_stems):
            for first in runs(entry.source, 0):
                yield from (_Pairing("lexicon", first, second) for second in runs(entry.target, 1))


@dataclass(frozen=True, eq=False)
class _Same:
    """A cache key for a tuple that is too long to hash for each link."""

    entries: Sequence[Entry]

    def __hash__(self) -> int:
        return id(self.entries)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.entries is self.entries


@lru_cache(maxsize=8)
def _by_first_stem(given: _Same) -> dict[str, list[Entry]]:
    index = defaultdict(list)
    for entry in given.entries:
        for word in words(entry.source)[:1]:
            index[stem(word)].append(entry)
    return index


def _names(unspaced: Sequence[_Word], spaced: Sequence[_Word]) -> Iterator[_Pairing]:
    """Runs of characters that sound like a word of the other side."""
    places = defaultdict(list)
    for at, word in enumerate(spaced):
        if len(word.spelling) >= LEAST_LETTERS and not is_unspaced(word.text):
            places[word.spelling].append(at)
    for first in range(len(unspaced)):
        sound = ""
        for count, word in enumerate(unspaced[first : first + _NAME_CHARACTERS], 1):
            if not is_unspaced(word.text) or word.place[0] != unspaced[first].place[0]:
                break
            sound += word.spelling
            for at in places.get(sound, ()):
                yield _Pairing("similar", range(first, first + count), range(at, at + 1))


def _overlap(source: Sequence[Sentence], target: Sequence[Sentence], time_map: TimeMap) -> float | None:
    own, other = (
        [
            (sentence.start, sentence.end)
            for sentence in side
            if sentence.start is not None and sentence.end is not None
        ]
        for side in (source, target)
    )
    if not own or not other:
        return None
    other_starts, other_ends = zip(*other, strict=True)
    starts = min(start for start, _ in own), float(time_map.apply(other_starts).min())
    ends = max(end for _, end in own), float(time_map.apply(other_ends, placed_by=other_starts).max())
    whole = max(ends) - min(starts)
    return max(0.0, min(ends) - max(starts)) / whole if whole > 0 else 1.0
