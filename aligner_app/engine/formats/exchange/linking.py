"""Makes a file's links keep the rules of an alignment, and says what that took."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...bitext import Anchor, Document, Link, Note, in_reading_order
from ...bitext.aligned import AlignedBitext
from ...bitext.groups import connected_groups
from ...bitext.rules import clashing_anchors


def completed(bitext: AlignedBitext) -> AlignedBitext:
    """Put every sentence in exactly one link, the links in order, and keep the anchors that hold."""
    notes = list(bitext.notes)
    given = [
        replace(link, source=_rising(link.source), target=_rising(link.target))
        for link in bitext.links
        if link.source or link.target
    ]
    links = []
    for group in connected_groups(given):
        members = [given[number] for number in group]
        if all(member.sides == members[0].sides for member in members):
            links.append(members[0])
        else:
            links.append(merged(members))
            notes.append(Note(f"links that shared a sentence were joined: {_named(bitext, links[-1])}"))
    sources = sorted(set(range(len(bitext.source.sentences))).difference(*(link.source for link in links)))
    targets = sorted(set(range(len(bitext.target.sentences))).difference(*(link.target for link in links)))
    if sources or targets:
        count = f"{len(sources)} source and {len(targets)} target sentences"
        notes.append(Note(f"{count} were in no link, and each became a one-sided link"))
    links += [Link((at,), ()) for at in sources] + [Link((), (at,)) for at in targets]
    anchors = _holding(bitext.anchors, links)
    if dropped := len(set(bitext.anchors)) - len(anchors):
        notes.append(Note(f"anchors that cross each other or a link were left out: {dropped}"))
    return replace(bitext, links=in_reading_order(links, anchors), anchors=anchors, notes=notes)


def merged(links: Sequence[Link]) -> Link:
    """Nobody made this link as it stands, so it is neither confirmed nor scored."""
    return Link(
        _rising(at for link in links for at in link.source),
        _rising(at for link in links for at in link.target),
    )


def flipped(bitext: AlignedBitext) -> AlignedBitext:
    """Source for target. The time map is left behind, as it has no inverse where it jumps."""
    links = [replace(link, source=link.target, target=link.source) for link in bitext.links]
    anchors = [Anchor(anchor.target, anchor.source) for anchor in bitext.anchors]
    return AlignedBitext(bitext.target, bitext.source, links, anchors, None, bitext.name, list(bitext.notes))


def _rising(positions: Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted(set(positions)))


def _named(bitext: AlignedBitext, link: Link) -> str:
    def ids(document: Document, side: tuple[int, ...]) -> str:
        return " ".join(document.sentences[at].id for at in side[:10]) + " ..." * (len(side) > 10)

    return f"{ids(bitext.source, link.source)};{ids(bitext.target, link.target)}"


def _holding(anchors: Iterable[Anchor], links: Sequence[Link]) -> list[Anchor]:
    ordered: list[Anchor] = []
    for anchor in sorted(set(anchors)):
        if not clashing_anchors([*ordered[-1:], anchor]):
            ordered.append(anchor)
    if not ordered:
        return []
    places = [[anchor[side] for anchor in ordered] for side in (0, 1)]
    spanned: set[Anchor] = set()
    for link in links:
        passed = [bisect_right(places[side], at) for side in (0, 1) for at in link.sides[side]]
        spanned.update(ordered[min(passed) : max(passed)])
    return [anchor for anchor in ordered if anchor not in spanned]
