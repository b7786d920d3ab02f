"""A bitext with its links: what alignment formats read and write."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from .documents import Document, Note
from .links import Anchor, Link, in_reading_order
from .time_map import TimeMap


@dataclass(slots=True)
class AlignedBitext:
    source: Document
    target: Document
    links: list[Link]  # in reading order, by sentence position
    anchors: list[Anchor] = field(default_factory=list)
    time_map: TimeMap | None = None
    name: str = ""
    notes: list[Note] = field(default_factory=list)

    def excerpt(self, links: Sequence[Link]) -> "AlignedBitext":
        """These links, with their sentences alone: several formats would call the rest untranslated."""
        source, sources = _only(self.source, [at for link in links for at in link.source])
        target, targets = _only(self.target, [at for link in links for at in link.target])
        moved = [
            replace(
                link,
                source=tuple(sources[at] for at in link.source),
                target=tuple(targets[at] for at in link.target),
            )
            for link in links
        ]
        return replace(self, source=source, target=target, links=in_reading_order(moved), anchors=[])


def _only(document: Document, positions: list[int]) -> tuple[Document, dict[int, int]]:
    moves = {old: new for new, old in enumerate(sorted(positions))}
    return replace(document, sentences=[document.sentences[at] for at in moves]), moves
