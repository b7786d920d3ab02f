"""The `<time>` marks of OPUS, which stand at the edges of cues and not at those of sentences."""

import re
from bisect import bisect_left, bisect_right
from itertools import accumulate, pairwise
from typing import NamedTuple

from ...bitext import Cue, Sentence
from .subtitles import CHARS_A_SECOND, seconds_of

_VALUE = re.compile(r"\s*-?\d{1,4}:\d{1,2}:\d{1,2}(?:[,.:]\d{1,6})?\s*")


class TimeMark(NamedTuple):
    word: int  # how many of the document's words precede it
    time: float
    is_end: bool
    line: int


def mark_time(value: str | None) -> float | None:
    return seconds_of(value) if value and _VALUE.fullmatch(value) else None


def timed_by_marks(sentences: list[Sentence], marks: list[TimeMark]) -> list[Cue]:
    """Fills in the times that sentences lack, estimating between marks, and gives the cues."""
    words_of = [sentence.text.split() for sentence in sentences]
    words = [word for own in words_of for word in own]
    chars_before = [0, *accumulate(len(word) + 1 for word in words)]
    places = [mark.word for mark in marks]
    marked = [
        (before, after) for before, after in pairwise(marks) if not before.is_end and before.word < after.word
    ]
    cue_starts, cue_ends = [start.word for start, _ in marked], [end.word for _, end in marked]

    def time_at(word: int, following: int) -> float:
        before, after = marks[max(following - 1, 0)], marks[min(following, len(marks) - 1)]
        done = chars_before[word] - chars_before[before.word]
        whole = chars_before[after.word] - chars_before[before.word]
        pace = (after.time - before.time) / whole if whole else 1 / CHARS_A_SECOND
        return round(max(0.0, before.time + done * pace), 3)

    first = 0
    for sentence, own in zip(sentences, words_of, strict=True):
        last = first + len(own)
        after_start, after_end = bisect_right(places, first), bisect_left(places, last)
        sentence.opens_cue = after_start > 0 and places[after_start - 1] == first
        sentence.closes_cue = after_end < len(places) and places[after_end] == last
        if sentence.start is None:
            sentence.start = time_at(first, after_start)
        if sentence.end is None:
            end = marks[after_end].time if sentence.closes_cue else time_at(last, after_end)
            sentence.end = max(sentence.start, end)
        sentence.cues = tuple(range(bisect_right(cue_ends, first), bisect_left(cue_starts, last)))
        first = last
    return [
        Cue(start.time, max(start.time, end.time), " ".join(words[start.word : end.word]), start.line)
        for start, end in marked
    ]
