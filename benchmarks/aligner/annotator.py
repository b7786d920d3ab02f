"""A simulated annotator, who reads from the top, confirms right links and corrects the first wrong one."""

from collections.abc import Iterator, Sequence

from aligner_app.engine.align.auto import align
from aligner_app.engine.align.request import Region, Request
from aligner_app.engine.bitext import Link, in_reading_order
from aligner_app.engine.bitext.chains import out_of_order

from .cases import MAC, SUBTITLES, TEXTBERG_DEV, TEXTBERG_TEST, Case, cases_of

_REACH = 30  # links realigned on each side of a correction, as in the editor


def annotator_rows() -> Iterator[Sequence[str]]:
    yield "Set", "Without realignment", "With realignment"
    for name in (SUBTITLES, TEXTBERG_DEV, MAC, TEXTBERG_TEST):
        links = sum(len(case.gold) for case in cases_of(name))
        counts = (sum(corrections(case, realign) for case in cases_of(name)) for realign in (False, True))
        yield name, *(f"{100 * count / links:.1f}" for count in counts)


def corrections(case: Case, realign: bool) -> int:
    """A correction makes one gold link. What it leaves of other links stays linked."""
    request = Request(case.source, case.target)
    links = align(request).links
    present = {link.sides for link in links}
    confirmed: list[Link] = []
    taken: set[tuple[int, int]] = set()
    count = 0
    for sides in case.gold:
        sentences = {(side, at) for side in (0, 1) for at in sides[side]}
        if not taken.isdisjoint(sentences):  # the gold names a few sentences twice
            continue
        taken |= sentences
        confirmed.append(right := Link(*sides, confirmed=True))
        if sides in present:
            continue
        count += 1
        links = in_reading_order([right, *_remainders(links, right)])
        if realign:
            request.region = region = region_around(links, links.index(right))
            request.confirmed, request.moved = confirmed, out_of_order(confirmed)
            links = in_reading_order(
                [*(link for link in links if not _touches(link, region)), *align(request).links]
            )
        present = {link.sides for link in links}
    return count


def region_around(links: Sequence[Link], middle: int) -> Region:
    """Grown until no link is partly inside."""
    inside = links[max(middle - _REACH, 0) : middle + _REACH]
    while True:
        sides = ([at for link in inside for at in link.sides[side]] for side in (0, 1))
        region = Region(*(range(min(side, default=0), max(side, default=-1) + 1) for side in sides))
        touched = [link for link in links if _touches(link, region)]
        if len(touched) == len(inside):
            return region
        inside = touched


def _touches(link: Link, region: Region) -> bool:
    return any(at in span for side, span in zip(link.sides, region, strict=True) for at in side)


def _remainders(links: Sequence[Link], made: Link) -> Iterator[Link]:
    for link in links:
        source = tuple(at for at in link.source if at not in made.source)
        target = tuple(at for at in link.target if at not in made.target)
        if source and target:
            yield Link(source, target)
        else:
            yield from (Link((at,), ()) for at in source)
            yield from (Link((), (at,)) for at in target)
