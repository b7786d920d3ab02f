"""The public gold sets, as documents with links between their sentences."""

import json
import unicodedata
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from aligner_app.engine.bitext import Document
from aligner_app.engine.formats.documents import ReadOptions, read_document
from benchmarks.data import shared_folder

Sides = tuple[tuple[int, ...], tuple[int, ...]]

SUBTITLES, TEXTBERG_DEV, MAC = "subtitles", "textberg-dev", "mac-dev"
CANDIDE_FR, CANDIDE_ES = "candide-en-fr", "candide-en-es"
CANDIDE_EL, TIBETAN, ALIGNAR, DEPLAIN = "candide-en-el", "84000", "alignar-lit", "deplain"
TEXTBERG_TEST, ORWELL = "textberg-test", "orwell"
FITTED = SUBTITLES, TEXTBERG_DEV, MAC, CANDIDE_FR, CANDIDE_ES
TUNED = CANDIDE_EL, TIBETAN, ALIGNAR, DEPLAIN  # they may guide a design, but no weights may be fitted on them
REPORTED = TEXTBERG_TEST, ORWELL, "baf-manual", "baf-science", "baf-verne"
_LONGEST_SPAN = 8


@dataclass(slots=True)
class Case:
    name: str
    work: str  # cases of one work are left out of a fit together
    source: Document
    target: Document
    gold: list[Sides]
    # Subtitle gold is text. Where its sentences are not the reader's, `gold` lacks the link.
    gold_texts: Counter[tuple[str, str]] = field(default_factory=Counter)
    files: tuple[Path, ...] = ()


@cache
def cases_of(name: str) -> list[Case]:
    root = shared_folder() / "gold"
    if name == SUBTITLES:
        return [_subtitle_case(gold) for gold in sorted(root.glob("subtitles/*/*.gold"))]
    return [_prose_case(gold) for gold in sorted(root.glob(f"prose/{name}*/*.gold"))]


def bare(text: str) -> str:
    """Only the letters and digits, by which subtitle links are compared."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).casefold()))


def _prose_case(gold: Path) -> Case:
    files = tuple(gold.with_suffix(f".{language}.txt") for language in gold.parent.name.split("-")[-2:])
    source, target = (
        read_document(file.read_bytes(), file.name, ReadOptions(splitting="lines")) for file in files
    )
    rows = [line.split(":") for line in gold.read_text(encoding="utf-8").splitlines() if line]
    links = [(tuple(json.loads(row[0])), tuple(json.loads(row[1]))) for row in rows]
    name = f"{gold.parent.name}/{gold.stem}"
    return Case(name, name, source, target, [link for link in links if any(link)], files=files)


def _subtitle_case(gold: Path) -> Case:
    files = tuple(gold.with_name(f"{language}.srt") for language in gold.stem.split("-"))
    source, target = (read_document(file.read_bytes(), file.name) for file in files)
    rows = [line.split("\t") for line in gold.read_text(encoding="utf-8").split("\n")]
    pairs = [(bare(row[0]), bare(row[1])) for row in rows if len(row) > 1]
    pairs = [pair for pair in pairs if all(pair)]
    title = gold.parent.name
    return Case(
        f"{title}/{gold.stem}", title, source, target, _located(pairs, source, target), Counter(pairs), files
    )


def _spans_by_text(document: Document) -> dict[str, list[range]]:
    texts = [bare(sentence.text) for sentence in document.sentences]
    spans = defaultdict(list)
    for first in range(len(texts)):
        for stop in range(first + 1, min(first + _LONGEST_SPAN, len(texts)) + 1):
            spans["".join(texts[first:stop])].append(range(first, stop))
    return spans


def _located(pairs: list[tuple[str, str]], source: Document, target: Document) -> list[Sides]:
    """The longest rising chain of places for the pairs; where a text repeats, the nearest in time.

    Sentences between two pairs that follow each other in the gold have no partner.
    """
    source_spans, target_spans = _spans_by_text(source), _spans_by_text(target)
    places = [(-1, range(0), range(0))]
    chains = [(0.0, 0)]  # the worth of the best chain that ends at each place, and the place before
    for number, (source_text, target_text) in enumerate(pairs):
        earlier = sorted(range(len(places)), key=lambda at: -chains[at][0])
        for own in source_spans[source_text]:
            for other in target_spans[target_text]:
                apart = abs((source.sentences[own[0]].start or 0) - (target.sentences[other[0]].start or 0))
                if apart < 120:
                    before = next(
                        at
                        for at in earlier
                        if places[at][1].stop <= own[0] and places[at][2].stop <= other[0]
                    )
                    places.append((number, own, other))
                    chains.append((chains[before][0] + 1 - apart / 1000, before))
    links: list[Sides] = []
    at = max(range(len(places)), key=lambda at: chains[at][0])
    while at:
        (number, own, other), at = places[at], chains[at][1]
        links.append((tuple(own), tuple(other)))
        if places[at][0] == number - 1:
            links += [((), (alone,)) for alone in reversed(range(places[at][2].stop, other.start))]
            links += [((alone,), ()) for alone in reversed(range(places[at][1].stop, own.start))]
    return links[::-1]
