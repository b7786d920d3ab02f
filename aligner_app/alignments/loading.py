"""Gives the engine a stored bitext, and translates between sentence keys and positions."""

from collections import OrderedDict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from aligner_app.alignments.link_rows import all_anchors, all_links
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import scope_of
from aligner_app.common.database import snapshot
from aligner_app.engine.bitext import Anchor, Link, in_reading_order
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.bitext.time_map import TimeMap
from aligner_app.projects.documents import KeyedDocument, load_document
from aligner_app.projects.models import Bitext

# What a worker keeps between jobs.
KEPT_BITEXTS = 64
KEPT_SENTENCES = 200_000

Numbers = Mapping[int, int] | Sequence[int]


@dataclass
class KeyedBitext:
    source: KeyedDocument
    target: KeyedDocument
    revisions: tuple[int, int] = (0, 0)
    # The methods' preparations, by alignment: one annotator's decisions must not sway another's links.
    memories: dict[int, dict[str, Any]] = field(default_factory=dict)

    def by_position(self, links: Iterable[Link]) -> list[Link]:
        return _renumbered(links, self.source.positions, self.target.positions)

    def by_key(self, links: Iterable[Link]) -> list[Link]:
        return _renumbered(links, self.source.keys, self.target.keys)

    def anchors_by_position(self, anchors: Iterable[Anchor]) -> list[Anchor]:
        return [
            Anchor(self.source.positions[source], self.target.positions[target]) for source, target in anchors
        ]

    def anchors_by_key(self, anchors: Iterable[Anchor]) -> list[Anchor]:
        return [Anchor(self.source.keys[source], self.target.keys[target]) for source, target in anchors]


def _renumbered(links: Iterable[Link], sources: Numbers, targets: Numbers) -> list[Link]:
    return [
        Link(
            tuple([sources[at] for at in link.source]),
            tuple([targets[at] for at in link.target]),
            link.confidence,
            link.confirmed,
            link.confirmed_by,
            link.extra,
        )
        for link in links
    ]


def revisions_of(bitext: Bitext) -> tuple[int, int]:
    return bitext.source.revision, bitext.target.revision


def with_documents(alignment_id: int) -> Alignment:
    return Alignment.objects.select_related("bitext__source", "bitext__target").get(pk=alignment_id)


def load_bitext(bitext: Bitext) -> KeyedBitext:
    """Call in the `snapshot` in which the bitext was read."""
    return KeyedBitext(load_document(bitext.source), load_document(bitext.target), revisions_of(bitext))


_kept: OrderedDict[tuple[Any, ...], KeyedBitext] = OrderedDict()


def kept_bitext(bitext: Bitext) -> KeyedBitext:
    """`load_bitext` for a worker, which meets the same bitext at each click."""
    identity = (bitext.pk, bitext.created_at)  # a restored backup may give the id to another
    keyed = _kept.pop(identity, None)
    if keyed is None or keyed.revisions != revisions_of(bitext):
        keyed = load_bitext(bitext)
    while (
        len(_kept) >= KEPT_BITEXTS or sum(len(kept.source.keys) for kept in _kept.values()) > KEPT_SENTENCES
    ):
        _kept.popitem(last=False)
    _kept[identity] = keyed
    return keyed


def load_aligned(alignment_id: int) -> tuple[AlignedBitext, KeyedBitext]:
    """The whole alignment at one revision, by position."""
    with snapshot():
        alignment = with_documents(alignment_id)
        keyed = load_bitext(alignment.bitext)
        links, anchors = all_links(alignment), all_anchors(alignment)
    aligned = AlignedBitext(
        keyed.source.content,
        keyed.target.content,
        keyed.by_position(in_reading_order(links, anchors)),
        keyed.anchors_by_position(anchors),
        TimeMap.from_rows(alignment.time_map) if alignment.time_map else None,
        alignment.bitext.name,
    )
    return aligned, keyed


def load_with_sample(alignment_id: int) -> tuple[AlignedBitext, list[Link] | None]:
    """The whole alignment and, if its work is limited to a sample, the sample's links."""
    with snapshot():
        aligned, keyed = load_aligned(alignment_id)
        parts = Alignment.objects.values_list("parts", flat=True).get(pk=alignment_id)
    if parts is None:
        return aligned, None
    return aligned, keyed.by_position(scope_of(parts).links(keyed.by_key(aligned.links)))
