"""Time-slot overlap, synchronized by dictionary words near both ends (Tiedemann 2008, section 4.3)."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from statistics import fmean

from ..lexicon.cognates import sentences_with_cognates
from ..lexicon.entries import Entry
from ..lexicon.lookup import Translations
from ..lexicon.thresholds import Thresholds
from ..lexicon.word_alignment import learn_dictionary, linked_texts
from ..progress import part_of
from . import dtw, time_cognates
from .anchor_selection import align_by_candidates
from .methods import METHODS
from .request import Request, Result

# Unrelated sentences that happen to be shown together overlap by about a half.
_OVERLAP_IN_STEP = 0.7
_ENOUGH_WORDS = 10


def align(request: Request) -> Result:
    settings = METHODS["time-dictionary"].completed(request.settings)
    window, letters = round(settings["window"]), round(settings["letters"])
    learned: Sequence[Entry] = ()
    if not request.dictionary:
        thresholds = Thresholds(letters, round(settings["seen"]) or None)
        learned = _learn(replace(request, progress=part_of(request.progress, 0, 0.6)), thresholds, window)
        request = replace(request, progress=part_of(request.progress, 0.6, 1))
    matcher = partial(_matches, Translations(request.dictionary or learned, letters))
    result = align_by_candidates(request, matcher, window, "dictionary words or cognates")
    result.learned = learned
    return result


def _matches(
    known: Translations, sources: Sequence[str], targets: Sequence[str]
) -> list[tuple[int, int, str]]:
    """A dictionary much smaller than the paper's may miss an end, so there cognates make up for it."""
    matches = list(known.sentences_sharing(sources, targets))
    if len({word for _, _, word in matches}) < _ENOUGH_WORDS:
        matches += sentences_with_cognates(sources, targets)
    return matches


def _learn(request: Request, thresholds: Thresholds, window: int) -> list[Entry]:
    """From the alignment by cognates, or without the clock where those leave it out of step."""
    progress = part_of(request.progress, 0, 0.4)
    whole = replace(request, region=None, settings={"window": window}, progress=progress)
    links = time_cognates.align(whole).links
    overlaps = [
        float(link.extra["overlap"]) for link in links if "overlap" in link.extra and not link.confirmed
    ]
    if overlaps and fmean(overlaps) < _OVERLAP_IN_STEP:
        links = dtw.align(replace(whole, settings={}, progress=part_of(request.progress, 0.4, 0.8))).links
    texts = linked_texts(request.source, request.target, links)
    return learn_dictionary(texts, thresholds, part_of(request.progress, 0.8, 1))
