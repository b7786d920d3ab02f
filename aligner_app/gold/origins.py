"""What a gold link says of itself in `Link.extra`: `origin`, `from` (whose link it is) and `note`."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from aligner_app.engine.bitext import Link

AGREED = "agreed"  # every source has it
CHOSEN = "chosen"  # some have it, and the adjudicator took it
EDITED = "edited"  # none has it, and a person made it in the gold
COPIED = "copied"  # the gold has one source only
UNDECIDED = "undecided"  # the first source's link, standing in until there is a decision
AUTOMATIC = "automatic"  # a realignment or an edit next to it left it there

_SEPARATOR = ", "


class Sources:
    """The alignments that a gold is made from, each as its name and its links."""

    def __init__(self, named: Sequence[tuple[str, Iterable[Link]]]) -> None:
        self._named = [(name, {link.sides: link for link in links}) for name, links in named]

    def holders(self, link: Link) -> list[tuple[str, Link]]:
        return [(name, links[link.sides]) for name, links in self._named if link.sides in links]

    def agree_unchecked(self, link: Link) -> bool:
        return sum(not own.confirmed for _, own in self.holders(link)) == len(self._named)

    def inherited(self, link: Link) -> Link:
        """A link of the first source as it enters the gold. Agreement alone is nobody's check."""
        holders = self.holders(link)
        if len(holders) < len(self._named):
            return _marked(Link(*link.sides, confidence=0.0), UNDECIDED, [holders[0][0]])
        checkers = [own.confirmed_by or name for name, own in holders if own.confirmed]
        return self.stamped(replace(link, confirmed=bool(checkers), confirmed_by=_joined(checkers)))

    def stamped(self, link: Link) -> Link:
        names = [name for name, _ in self.holders(link)]
        if len(names) == len(self._named):
            return _marked(link, AGREED if len(names) > 1 else COPIED, names)
        if not link.confirmed:
            return _marked(link, AUTOMATIC, [])
        return _marked(link, CHOSEN if names else EDITED, names)


def with_origin(link: Link) -> Link:
    """Also for a link that was made or confirmed in the editor since the gold was finished."""
    origin = link.extra.get("origin")
    if link.confirmed and origin in (None, AUTOMATIC, UNDECIDED):
        origin = CHOSEN if origin == UNDECIDED else EDITED
    return replace(link, extra={**link.extra, "origin": origin or AUTOMATIC})


def is_decision(link: Link) -> bool:
    """Whether the adjudicator, and not only an annotator, stands behind it."""
    return link.confirmed and link.extra.get("origin") not in (AGREED, COPIED)


def checkers_of(link: Link) -> list[str]:
    return link.confirmed_by.split(_SEPARATOR) if link.confirmed_by else []


def _marked(link: Link, origin: str, names: Sequence[str]) -> Link:
    extra = {name: value for name, value in link.extra.items() if name != "from"} | {"origin": origin}
    return replace(link, extra=extra | {"from": _joined(names)} if names else extra)


def _joined(names: Iterable[str]) -> str:
    return _SEPARATOR.join(dict.fromkeys(names))
