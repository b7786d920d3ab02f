"""Times for the captions that nothing heard was matched with."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from ..formats.readers.subtitles import reading_time
from .script import SHORTEST_CAPTION, Caption, Span, Timing

_NOTHING_TO_HEAR = 0.5  # the confidence of a caption such as "[music]"


def place_the_rest(
    captions: Sequence[Caption], known: Mapping[int, Timing], has_words: Sequence[bool], duration: float
) -> list[Timing]:
    """Each goes between its neighbours. All times come out in milliseconds, and no caption without length."""
    placed = dict(known)
    for is_known, group in groupby(range(len(captions)), known.__contains__):
        if is_known:
            continue
        run = list(group)
        before, after = known.get(run[0] - 1), known.get(run[-1] + 1)
        end = after.start if after else duration
        room = (min(before.end, end) if before else 0.0, end)
        neighbours = [(captions[at], known[at]) for at in (run[0] - 1, run[-1] + 1) if at in known]
        members = [captions[at] for at in run]
        spans = _as_given(members, neighbours, room) or _in_a_row(
            members, room, at_end=not before and bool(after)
        )
        for at, span in zip(run, spans, strict=True):
            placed[at] = Timing(*span, 0.0 if has_words[at] else _NOTHING_TO_HEAR, has_words[at])
    return [_rounded(placed[at]) for at in range(len(captions))]


def _as_given(run: list[Caption], neighbours: list[tuple[Caption, Timing]], room: Span) -> list[Span] | None:
    """The file's own times, moved as far as a neighbour's were, if they then fit."""
    given = [caption.given for caption in run if caption.given and caption.given[0] < caption.given[1]]
    for neighbour, timing in neighbours:
        if neighbour.given and len(given) == len(run):
            shift = timing.start - neighbour.given[0]
            spans = [(max(start + shift, room[0]), min(end + shift, room[1])) for start, end in given]
            if all(
                end - start >= (old[1] - old[0]) / 2 for (start, end), old in zip(spans, given, strict=True)
            ):
                return spans
    return None


def _in_a_row(run: list[Caption], room: Span, at_end: bool) -> list[Span]:
    lengths = [reading_time(caption.text) for caption in run]
    squeeze = min(1.0, (room[1] - room[0]) / sum(lengths))
    clock = room[1] - squeeze * sum(lengths) if at_end else room[0]
    spans = []
    for length in lengths:
        spans.append((clock, clock + squeeze * length))
        clock += squeeze * length
    return spans


def _rounded(timing: Timing) -> Timing:
    start = round(max(timing.start, 0.0), 3)
    return replace(timing, start=start, end=round(max(timing.end, start + SHORTEST_CAPTION), 3))
