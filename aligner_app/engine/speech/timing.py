"""Gives captions their times and confidences, from what a recogniser heard."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..arrays import Floats, Ints
from ..progress import Progress, no_progress
from .confidence import UNSPOKEN_BELOW, Agreement, agreement_of, confidences
from .confusion import estimate_confusion
from .matching import BETWEEN, PAUSE, Columns, match
from .placing import place_the_rest
from .pronunciation import is_vowel, phonemes_of
from .recognition import Recognition
from .script import Caption, Span, Timing, spoken_texts

_SHORTEST_PAUSE = 0.05  # seconds
_LEAST_MATCHED = 0.25  # share of its phonemes that a caption needs a partner for, to have a place at all


@dataclass(frozen=True, slots=True)
class _Match:
    said: Ints  # the phonemes that were paired, on each side
    heard: Ints
    span: Span | None
    agreement: Agreement


def time_captions(
    captions: Sequence[Caption],
    recognition: Recognition,
    language: str,
    progress: Progress = no_progress,
    *,
    confusion: bool = True,
) -> list[Timing]:
    """A pinned caption keeps its times, and the others stay on their side of it.

    A first pass takes phonemes as either equal or not. Its pairs give the confusion matrix of this recogniser
    on this recording, and a second pass matches by that.
    """
    codes: dict[str, int] = {"": 0}
    spoken = []
    for done, text in enumerate(spoken_texts(captions)):
        progress(0.4 * done / len(captions), "Pronouncing the captions")
        spoken.append([codes.setdefault(phoneme, len(codes)) for phoneme in phonemes_of(text, language)])
    columns = _columns(recognition, codes)
    vowels = np.array([bool(phoneme) and is_vowel(phoneme) for phoneme in codes])

    def matches_by(distance: Floats, share: float) -> dict[int, _Match]:
        found = {}
        for positions, (start, end) in _between_pins(captions):
            progress(share, "Matching")
            positions = [at for at in positions if spoken[at]]
            rows = np.array([BETWEEN, *(code for at in positions for code in (*spoken[at], BETWEEN))])
            heard = columns.within(start, end)
            partners = match(rows, heard, distance, vowels)
            for at, (before, after) in zip(positions, pairwise(np.flatnonzero(rows == BETWEEN)), strict=True):
                found[at] = _match_of(
                    rows[before + 1 : after], partners[before + 1 : after], heard, (start, end)
                )
        return found

    matches = matches_by(1 - np.eye(len(codes)), 0.4)
    if confusion and matches:
        said = np.concatenate([found.said for found in matches.values()])
        heard = np.concatenate([found.heard for found in matches.values()])
        matches = matches_by(1 - estimate_confusion(said, heard, vowels), 0.7)
    timings = {at: Timing(*caption.pinned, 1.0) for at, caption in enumerate(captions) if caption.pinned}
    sureness = confidences([found.agreement for found in matches.values()], pins=len(timings))
    for (at, found), confidence in zip(matches.items(), sureness, strict=True):
        if found.span:
            timings[at] = Timing(*found.span, confidence, confidence < UNSPOKEN_BELOW)
    return place_the_rest(captions, timings, [bool(phonemes) for phonemes in spoken], recognition.duration)


def _columns(recognition: Recognition, codes: dict[str, int]) -> Columns:
    """A word's phonemes share its time equally."""
    entries = []
    clock = 0.0
    for start, end, phonemes in recognition.words:
        if start - clock >= _SHORTEST_PAUSE:
            entries.append((PAUSE, clock, start, True))
        start = max(start, clock)
        clock = max(start, end)
        step = (clock - start) / len(phonemes)
        for at, phoneme in enumerate(phonemes):
            entries.append(
                (codes.setdefault(phoneme, len(codes)), start + at * step, start + (at + 1) * step, at == 0)
            )
    found, starts, ends, opens_word = np.array(entries, float).reshape(-1, 4).T
    return Columns(found.astype(np.int64), starts, ends, opens_word.astype(bool))


def _between_pins(captions: Sequence[Caption]) -> Iterator[tuple[list[int], Span]]:
    """Each run of free captions, and the time that the pins around it leave."""
    free: list[int] = []
    start = 0.0
    for at, caption in enumerate(captions):
        if caption.pinned is None:
            free.append(at)
            continue
        if free:
            yield free, (start, caption.pinned[0])
        free, start = [], caption.pinned[1]
    if free:
        yield free, (start, math.inf)


def _match_of(said: Ints, partners: Ints, heard: Columns, room: Span) -> _Match:
    paired = partners[partners >= 0]
    span = None
    if len(paired) >= _LEAST_MATCHED * len(said):
        first, last = paired[0], paired[-1]
        span = (max(float(heard.starts[first]), room[0]), min(float(heard.ends[last]), room[1]))
    return _Match(said[partners >= 0], heard.codes[paired], span, agreement_of(said, partners, heard.codes))
