"""Subtitles in both languages: a cue for each link, on the source's clock, the target below the source."""

from collections.abc import Iterator
from dataclasses import replace

from ...bitext import Cue
from .clock import time_map_of
from .export import Export

_LEAST_SECONDS = 0.5


def bilingual_cues(export: Export) -> list[Cue]:
    """No two overlap: the earlier ends early, or is shown with the next if that leaves it no time."""
    cues: list[Cue] = []
    for cue in sorted(_link_cues(export), key=lambda cue: cue.start):
        if cues and cues[-1].end > cue.start:
            before = cues.pop()
            if cue.start - before.start < _LEAST_SECONDS:
                cue = Cue(before.start, max(before.end, cue.end), f"{before.text}\n{cue.text}")
            else:
                cues.append(replace(before, end=cue.start))
        cues.append(cue)
    return cues


def _link_cues(export: Export) -> Iterator[Cue]:
    time_map = time_map_of(export.bitext)
    for source_text, target_text, link in export.rows():
        side = 0 if link.source else 1
        sentences = [export.documents[side].sentences[at] for at in link.sides[side]]
        start = min(sentence.start or 0.0 for sentence in sentences)
        end = max(sentence.end or 0.0 for sentence in sentences)
        if not link.source:
            start, end = (float(time) for time in time_map.apply([start, end], [start, start]))
        start = max(start, 0.0)
        text = "\n".join(filter(str.strip, (source_text, target_text)))
        yield Cue(start, end if end > start else start + _LEAST_SECONDS, text)
