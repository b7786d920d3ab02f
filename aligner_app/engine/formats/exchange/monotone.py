"""A ladder can only cut both texts in order. This makes any alignment fit that."""

from collections.abc import Iterator, Sequence

from ...bitext import Link, in_reading_order
from ...bitext.chains import out_of_order
from .export import Export, unlinked
from .linking import merged

_MOST_JOINED = 4  # links; a larger tangle is better served by unlinking what moved


def monotone_links(export: Export) -> tuple[list[Link], tuple[str, ...]]:
    """Every sentence in order, with those of left-out links one-sided; and a note of what changed."""
    kept = {link.sides for link in export.links}
    result = []
    for tangle in _tangles(export.covering_links()):
        if len(tangle) <= _MOST_JOINED:
            result.append(tangle[0] if len(tangle) == 1 else merged(tangle))
            continue
        moved = {link.sides for link in out_of_order([link for link in tangle if _is_solid(link)])}
        result += in_reading_order(
            part
            for link in tangle
            for part in ([link] if _is_solid(link) and link.sides not in moved else unlinked(link))
        )
    changed = len(kept - {link.sides for link in result})
    note = f"a ladder cannot hold links that cross or skip sentences; joined or unlinked: {changed}"
    return result, (note,) if changed else ()


def _is_solid(link: Link) -> bool:
    return all(side[-1] - side[0] + 1 == len(side) for side in link.sides if side)


def _tangles(links: Sequence[Link]) -> Iterator[list[Link]]:
    """The shortest runs of links after which both texts can be cut."""
    counts, ends = [0, 0], [0, 0]
    tangle = []
    for link in links:
        tangle.append(link)
        for side, positions in enumerate(link.sides):
            counts[side] += len(positions)
            ends[side] = max(ends[side], positions[-1] + 1) if positions else ends[side]
        if counts == ends:
            yield tangle
            tangle = []
    if tangle:
        yield tangle
