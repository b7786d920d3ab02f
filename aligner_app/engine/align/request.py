"""What every method takes and gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..bitext import Anchor, Document, Link
from ..bitext.time_map import TimeMap
from ..lexicon.entries import Entry
from ..progress import Progress, no_progress


class Region(NamedTuple):
    source: range
    target: range


@dataclass(slots=True)
class Request:
    source: Document
    target: Document
    anchors: Sequence[Anchor] = ()
    confirmed: Sequence[Link] = ()  # those outside the region too, at least the nearer ones
    moved: Sequence[Link] = ()  # confirmed links that cross others, and so do not place their neighbours
    region: Region | None = None  # align only these sentences; no confirmed link is partly inside
    dictionary: Sequence[Entry] = ()  # whole words, uploaded or learned by a project
    related: Sequence[Entry] = ()  # `Result.learned` of other bitexts in these languages
    embeddings: str | None = None
    settings: Mapping[str, float] = field(default_factory=dict)  # the method's own, by name
    progress: Progress = no_progress
    # A caller that aligns the same two documents again passes the same dict, and the methods
    # keep their preparations in it, each under its own name.
    memory: dict[str, Any] = field(default_factory=dict)

    @property
    def area(self) -> Region:
        return self.region or Region(range(len(self.source.sentences)), range(len(self.target.sentences)))


@dataclass(slots=True)
class Result:
    links: list[Link]  # every sentence of the area exactly once, the confirmed links included
    time_map: TimeMap | None = None
    warnings: list[str] = field(default_factory=list)
    learned: Sequence[Entry] = ()  # word pairs that the run found, in the aligner's own word forms
