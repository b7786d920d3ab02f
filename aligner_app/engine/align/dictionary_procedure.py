"""Tiedemann's procedure over many bitexts: align, word-align, and extract a dictionary to realign with."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..lexicon.entries import Entry
from ..lexicon.thresholds import Thresholds
from ..lexicon.word_alignment import learn_dictionary, linked_texts
from ..progress import Progress, no_progress, part_of
from . import methods
from .request import Request


def learn_from_bitexts(
    requests: Sequence[Request],
    thresholds: Thresholds | None = None,
    method: str | None = None,
    progress: Progress = no_progress,
) -> list[Entry]:
    """The most frequent pairs come first. To repeat, pass them as each request's dictionary."""

    def pairs() -> Iterator[tuple[str, str]]:
        for done, request in enumerate(requests):
            part = part_of(progress, 0.7 * done / len(requests), 0.7 * (done + 1) / len(requests))
            links = methods.align(replace(request, progress=part), method or _usual_method(request)).links
            yield from linked_texts(request.source, request.target, links)

    return learn_dictionary(pairs(), thresholds, part_of(progress, 0.7, 1))


def _usual_method(request: Request) -> str:
    if not (request.source.is_timed and request.target.is_timed):
        return methods.DEFAULT_METHOD
    return "time-dictionary" if request.dictionary else "time-cognates"
