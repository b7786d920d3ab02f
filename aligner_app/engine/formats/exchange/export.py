"""What every writer is given."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...bitext import Document, Link, in_reading_order
from ...bitext.aligned import AlignedBitext
from ...text.splitting import join_texts
from ..bundles import file_stem

UNLINKED = {"status": "plain"}  # InterText's word for a link that nobody made

# What ends a line or a cell for some program, and what XML cannot hold.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")


@dataclass(frozen=True, slots=True)
class ExportFilter:
    confirmed_only: bool = False
    two_sided_only: bool = False
    least_confidence: float = 0.0

    def keeps(self, link: Link) -> bool:
        return (
            (link.confirmed or not self.confirmed_only)
            and (link.is_two_sided or not self.two_sided_only)
            and (certainty(link) or 0.0) >= self.least_confidence
        )


@dataclass(frozen=True, slots=True)
class Export:
    bitext: AlignedBitext
    links: list[Link]  # those that passed the filter
    stem: str
    compressed: bool = False  # the files will be gzipped, and their names will end in .gz

    @property
    def documents(self) -> tuple[Document, Document]:
        return self.bitext.source, self.bitext.target

    @property
    def side_names(self) -> tuple[str, str]:
        """What tells the two sides apart in file names: their languages, if these do."""
        source, target = (file_stem(document.language or "und") for document in self.documents)
        return ("source", "target") if source == target or "und" in (source, target) else (source, target)

    def covering_links(self) -> list[Link]:
        """For formats that must list every sentence: those of links that were left out stand alone."""
        kept = {link.sides for link in self.links}
        parts = ([link] if link.sides in kept else unlinked(link) for link in self.bitext.links)
        return in_reading_order(link for part in parts for link in part)

    def rows(self) -> Iterator[tuple[str, str, Link]]:
        """Each link after its two texts, each on one line."""
        source, target = self.documents
        for link in self.links:
            yield side_text(source, link.source), side_text(target, link.target), link


def unlinked(link: Link) -> list[Link]:
    sources = [Link((at,), (), extra=UNLINKED) for at in link.source]
    return sources + [Link((), (at,), extra=UNLINKED) for at in link.target]


def certainty(link: Link) -> float | None:
    """The confidence for formats that have one number a link: a person's word counts as 1."""
    return 1.0 if link.confirmed else link.confidence


def confidence_in(text: str | None) -> float | None:
    """Other aligners' scores may lie outside 0 to 1, and spreadsheets write 0,5 or 50%."""
    text = unicodedata.normalize("NFKC", text or "").strip()
    try:
        score = float(text.removesuffix("%").replace(",", ".")) / (100 if text.endswith("%") else 1)
    except ValueError:
        return None
    return min(max(score, 0.0), 1.0) if math.isfinite(score) else None


def one_line(text: str) -> str:
    return _CONTROLS.sub(" ", text)


def side_text(document: Document, positions: Sequence[int]) -> str:
    return one_line(join_texts([document.sentences[at].text for at in positions]))


def encoded_lines(lines: Iterator[str] | Sequence[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()
