"""Tiedemann's four steps over many bitexts: align, word-align, extract a dictionary, realign."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from ..lexicon.entries import Entry
from ..lexicon.thresholds import Thresholds
from ..lexicon.word_alignment import learn_dictionary, linked_texts
from ..progress import Progress, no_progress, part_of
from . import methods
from .anchor_selection import alignment_type_ratio, type_ratio
from .request import Request, Result


@dataclass(frozen=True, slots=True)
class Learning:
    entries: list[Entry]  # the most frequent first
    sentence_pairs: int  # that they were learned from
    ratio: float  # the alignment-type ratio of those alignments


@dataclass(frozen=True, slots=True)
class DictionaryRun:
    entries: list[Entry]
    sentence_pairs: int
    ratio_before: float
    ratio_after: float
    results: list[Result]  # one for each request


def learn_from_bitexts(
    requests: Sequence[Request],
    thresholds: Thresholds | None = None,
    method: str | None = None,
    progress: Progress = no_progress,
) -> Learning:
    """Steps 1 to 3. Each request is fetched once, in turn, so the sequence may load them on demand.

    Without `method`, subtitles are aligned by `time-cognates`, or by `time-dictionary` where the request
    brings a dictionary, and other texts by the default method.
    """
    two_sided: Counter[bool] = Counter()

    def pairs() -> Iterator[tuple[str, str]]:
        for done, request in enumerate(requests):
            timed = "time-dictionary" if request.dictionary else "time-cognates"
            part = part_of(progress, 0.7 * done / len(requests), 0.7 * (done + 1) / len(requests))
            links = _aligned(request, method, timed, part).links
            two_sided.update(link.is_two_sided for link in links)
            yield from linked_texts(request.source, request.target, links)

    entries = learn_dictionary(pairs(), thresholds, part_of(progress, 0.7, 1))
    return Learning(entries, two_sided[True], type_ratio(two_sided[True], two_sided[False]))


def learn_and_realign(
    requests: Sequence[Request],
    thresholds: Thresholds | None = None,
    kept: Sequence[Entry] = (),
    rejected: Collection[tuple[str, str]] = (),
    method: str | None = None,
    progress: Progress = no_progress,
) -> DictionaryRun:
    """All four steps, for bitexts in one pair of languages. Each request is fetched twice.

    The realignment also uses the `kept` entries, which people uploaded or corrected. The `rejected`
    word pairs are neither used nor returned. To repeat, pass the entries as each request's dictionary.
    """
    learning = learn_from_bitexts(requests, thresholds, method, part_of(progress, 0, 0.6))
    unwanted = {(source.casefold(), target.casefold()) for source, target in rejected}
    entries = [entry for entry in learning.entries if (entry.source, entry.target) not in unwanted]
    dictionary = [*kept, *entries]
    # With an empty dictionary `time-dictionary` would learn its own, and bring back rejected pairs.
    timed = "time-dictionary" if dictionary else "time-cognates"
    results = []
    for done, request in enumerate(requests):
        part = part_of(progress, 0.6 + 0.4 * done / len(requests), 0.6 + 0.4 * (done + 1) / len(requests))
        results.append(_aligned(replace(request, dictionary=dictionary), method, timed, part))
    after = alignment_type_ratio(link for result in results for link in result.links)
    return DictionaryRun(entries, learning.sentence_pairs, learning.ratio, after, results)


def _aligned(request: Request, method: str | None, timed: str, progress: Progress) -> Result:
    by_time = request.source.is_timed and request.target.is_timed
    chosen = method or (timed if by_time else methods.DEFAULT_METHOD)
    return methods.align(replace(request, progress=progress), chosen)
