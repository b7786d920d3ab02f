"""A bitext with its links: what alignment formats read and write."""

from dataclasses import dataclass, field

from ..sync.time_map import TimeMap
from .documents import Document, Note
from .links import Anchor, Link


@dataclass(slots=True)
class AlignedBitext:
    source: Document
    target: Document
    links: list[Link]  # in reading order, by sentence position
    anchors: list[Anchor] = field(default_factory=list)
    time_map: TimeMap | None = None
    name: str = ""
    notes: list[Note] = field(default_factory=list)
