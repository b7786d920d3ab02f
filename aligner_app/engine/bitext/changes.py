"""A change says exactly what an edit removed and added, so it can be replayed and inverted."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, TypeVar

from .links import Anchor, Link

Side = Literal["source", "target"]
SIDES: tuple[Side, Side] = ("source", "target")
Place = tuple[Side, int]  # one sentence
TimeMapRows = list[list[float]] | None

Item = TypeVar("Item")


class SentenceChange(NamedTuple):
    side: Side
    key: int
    before: dict[str, Any] | None  # None where the sentence is absent
    after: dict[str, Any] | None
    joined: bool = False  # while absent, its text is part of the sentence before it


@dataclass(frozen=True, slots=True)
class Change:
    links_removed: list[Link] = field(default_factory=list)
    links_added: list[Link] = field(default_factory=list)
    anchors_removed: list[Anchor] = field(default_factory=list)
    anchors_added: list[Anchor] = field(default_factory=list)
    sentences: list[SentenceChange] = field(default_factory=list)
    time_maps: tuple[TimeMapRows, TimeMapRows] | None = None  # before and after

    def __bool__(self) -> bool:
        return self != Change()

    @property
    def moves_anchors(self) -> bool:
        return bool(self.anchors_removed or self.anchors_added)

    @property
    def places(self) -> set[Place]:
        linked = places_in([*self.links_removed, *self.links_added])
        return linked | {(sentence.side, sentence.key) for sentence in self.sentences}

    def inverted(self) -> "Change":
        return Change(
            self.links_added,
            self.links_removed,
            self.anchors_added,
            self.anchors_removed,
            [change._replace(before=change.after, after=change.before) for change in self.sentences],
            self.time_maps[::-1] if self.time_maps else None,
        )


def places_in(links: Iterable[Link]) -> set[Place]:
    return {(side, at) for link in links for side in SIDES for at in getattr(link, side)}


def replacing(old: Iterable[Link], new: Iterable[Link]) -> Change:
    """The change from some links to others, without those that stay."""
    return Change(*_net([(old, new)]))


def combined(changes: Iterable[Change]) -> Change:
    """One change with the effect of these in turn."""
    changes = list(changes)
    sentences: dict[Place, SentenceChange] = {}
    for sentence in (sentence for change in changes for sentence in change.sentences):
        first = sentences.get((sentence.side, sentence.key), sentence)
        joined = first.joined if sentence.before and sentence.after else sentence.joined
        sentences[sentence.side, sentence.key] = sentence._replace(before=first.before, joined=joined)
    maps = [change.time_maps for change in changes if change.time_maps]
    whole = Change(
        *_net((change.links_removed, change.links_added) for change in changes),
        *_net((change.anchors_removed, change.anchors_added) for change in changes),
        [sentence for sentence in sentences.values() if sentence.before != sentence.after],
    )
    return (
        replace(whole, time_maps=(maps[0][0], maps[-1][1])) if maps and maps[0][0] != maps[-1][1] else whole
    )


def _net(steps: Iterable[tuple[Iterable[Item], Iterable[Item]]]) -> tuple[list[Item], list[Item]]:
    removed: dict[Item, None] = {}
    added: dict[Item, None] = {}
    for removals, additions in steps:
        for items, pending, opposite in ((removals, removed, added), (additions, added, removed)):
            for item in items:
                if item in opposite:
                    del opposite[item]
                else:
                    pending[item] = None
    return list(removed), list(added)
