"""Carries an imported alignment over to two documents that are already there."""

import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ...bitext import Anchor, Document, Link, Note
from ...bitext.aligned import AlignedBitext
from ...errors import Refused
from ..exchange.export import one_line, side_text
from ..exchange.linking import completed, flipped

_PREFIX = 12  # characters by which sentences are looked up
_CANDIDATES = 40  # of those that begin alike, how many are tried on each side of the present place
_NEARBY = 3
_MOST_PIECES = 12  # of a link's side whose sentences are not neighbours

Side = tuple[int, ...]


def carry_over(imported: AlignedBitext, source: Document, target: Document) -> AlignedBitext:
    """The same links between the sentences of `source` and `target`, found by id or else by text.

    Spacing and case never count, and punctuation only where it decides. The sides may be the other
    way round. It is refused where a two-sided link's text is not made of whole sentences there.
    """
    try:
        return _carried(imported, source, target)
    except Refused as refusal:
        try:
            turned = _carried(flipped(imported), source, target)
        except Refused:
            raise refusal from None
    turned.notes.append(Note("the file has source and target the other way round, so they were swapped"))
    return turned


def _carried(imported: AlignedBitext, source: Document, target: Document) -> AlignedBitext:
    sources = _places(imported.links, 0, imported.source, source)
    targets = _places(imported.links, 1, imported.target, target)
    if imported.links and not sources and not targets:
        raise Refused(f"No sentence of the alignment is in {source.name} or {target.name}.")
    links = [
        replace(link, source=sources.get(link.source, ()), target=targets.get(link.target, ()))
        for link in imported.links
    ]
    notes = list(imported.notes)
    if lost := sum(not link.source and not link.target for link in links):
        notes.append(Note(f"one-sided links whose text is not in the documents were left out: {lost}"))
    source_starts, target_starts = (
        {old[0]: new[0] for old, new in side.items()} for side in (sources, targets)
    )
    anchors = [
        Anchor(source_starts[anchor.source], target_starts[anchor.target])
        for anchor in imported.anchors
        if anchor.source in source_starts and anchor.target in target_starts
    ]
    return completed(AlignedBitext(source, target, links, anchors, imported.time_map, imported.name, notes))


def _places(links: list[Link], side: int, old: Document, new: Document) -> dict[Side, Side]:
    """Where each link's sentences of this side are in the new document."""
    sides = sorted((link.sides[side], link.is_two_sided) for link in links if link.sides[side])
    by_id = {(sentence.id, _unspaced(sentence.text)): at for at, sentence in enumerate(new.sentences)}
    same = [by_id.get((sentence.id, _unspaced(sentence.text)), -1) for sentence in old.sentences]
    if -1 not in same and len(set(same)) == len(same):
        return {positions: tuple(same[at] for at in positions) for positions, _ in sides}

    taken: set[int] = set()
    finders = [_Finder(new, key, taken) for key in (_unspaced, _letters)]
    searches = [*(finder.run for finder in finders), *(finder.pieces for finder in finders)]
    places, put_off, cursor = {}, [], 0
    for positions, is_needed in sides:
        found = _first_found(searches, side_text(old, positions), cursor)
        if found and (is_needed or abs(found[0] - cursor) <= _NEARBY):
            places[positions], cursor = found, found[0]
            taken.update(found)
            while cursor in taken:
                cursor += 1
        elif is_needed:
            raise _refusal(old, positions, new)
        elif found:  # far off, it may be only a namesake, which a two-sided link has yet to claim
            put_off.append((positions, cursor))
    for positions, cursor in put_off:
        if found := _first_found(searches, side_text(old, positions), cursor):
            places[positions] = found
            taken.update(found)
    return places


def _first_found(
    searches: Sequence[Callable[[str, int], Side | None]], text: str, cursor: int
) -> Side | None:
    return next(filter(None, (search(text, cursor) for search in searches)), None)


def _refusal(old: Document, positions: Side, new: Document) -> Refused:
    text = side_text(old, positions)
    shown = text if len(text) <= 80 else f"{text[:77]}..."
    return Refused(
        f"The alignment was made for other sentences: its sentence {old.sentences[positions[0]].id}, "
        f'"{shown}", is not in {new.name or "the document"}, or is split differently there.'
    )


def _unspaced(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", one_line(text)).casefold().split())


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, _unspaced(text)))


class _Finder:
    """Looks for free sentences that make up a text, the nearest ahead of the cursor first."""

    def __init__(self, document: Document, key: Callable[[str], str], taken: set[int]) -> None:
        self._key, self._taken = key, taken
        self._keys = [key(sentence.text) for sentence in document.sentences]
        self._by_prefix = defaultdict(list)
        for at, text in enumerate(self._keys):
            self._by_prefix[text[:_PREFIX]].append(at)

    def run(self, text: str, cursor: int) -> Side | None:
        """Neighbouring sentences."""
        wanted = self._key(text)
        for start in self._openers(wanted, cursor):
            done, at = 0, start
            while at < len(self._keys) and at not in self._taken and wanted.startswith(self._keys[at], done):
                done, at = done + len(self._keys[at]), at + 1
                if done == len(wanted):
                    return tuple(range(start, at))
        return None

    def pieces(self, text: str, cursor: int) -> Side | None:
        """Sentences in order with others between them. The longest that fits is taken each time."""
        rest, found = self._key(text), [-1]
        while rest and len(found) <= _MOST_PIECES:
            openers = [at for at in self._openers(rest, cursor) if at > found[-1]]
            if not openers:
                return None
            found.append(max(openers, key=lambda at: len(self._keys[at])))
            rest, cursor = rest[len(self._keys[found[-1]]) :], found[-1]
        return None if rest else tuple(found[1:])

    def _openers(self, wanted: str, cursor: int) -> Iterator[int]:
        def opens(at: int) -> bool:
            return at not in self._taken and wanted.startswith(self._keys[at])

        if wanted and cursor < len(self._keys) and self._keys[cursor] and opens(cursor):
            yield cursor
        near: list[int] = []
        for length in range(1, min(len(wanted), _PREFIX) + 1):
            alike = self._by_prefix.get(wanted[:length], [])
            middle = bisect_left(alike, cursor)
            # Many sentences may share their opening words, so whole prefixes are searched much further.
            reach = _CANDIDATES if length < _PREFIX else _CANDIDATES**2
            near += filter(opens, alike[max(middle - reach, 0) : middle + reach])
        # A link may cross its neighbour, so what lies just behind comes before what lies far ahead.
        yield from sorted(near, key=lambda at: at - cursor if at >= cursor else 20 * (cursor - at))
