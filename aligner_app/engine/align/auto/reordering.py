"""Puts links that are out of order among those of a path."""

from collections.abc import Sequence
from dataclasses import replace

from ...bitext import Link
from .frame import Frame
from .moves import Passage
from .spans import links_of

_FREED = 0.3  # the confidence that a sentence has no partner, once its partners have gone to other links


def with_passages(links: list[Link], frame: Frame, passages: Sequence[Passage]) -> list[Link]:
    """With the links of each passage in place of those that share a sentence with them."""
    if not passages:
        return links
    new = [
        replace(link, source=tuple(sorted(link.source)), target=tuple(sorted(link.target)))
        for sources, targets, path in passages
        for link in links_of(path, frame.source.positions[sources], frame.target.positions[targets])
    ]
    sources, targets = ({at for link in new for at in link.sides[side]} for side in (0, 1))
    kept: list[Link] = []
    touched: list[Link] = []
    for link in links:
        (kept if sources.isdisjoint(link.source) and targets.isdisjoint(link.target) else touched).append(
            link
        )
    owners = {sentence: link for link in (*touched, *new) for sentence in _sentences(link)}
    for link in (*touched, *new):
        left = [sentence for sentence in _sentences(link) if owners[sentence] is link]
        if len(left) == len(link.source) + len(link.target):
            kept.append(link)
        else:
            kept += [Link((), (at,), _FREED) if side else Link((at,), (), _FREED) for side, at in left]
    return kept


def _sentences(link: Link) -> list[tuple[int, int]]:
    return [(side, at) for side, sentences in enumerate(link.sides) for at in sentences]
