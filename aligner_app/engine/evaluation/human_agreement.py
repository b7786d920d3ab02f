"""Agreement where people were at work. Elsewhere two annotators who began from one machine alignment agree
only because the machine agrees with itself."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..bitext import Link
from ..bitext.changes import places_in
from ..bitext.groups import connected_groups
from .agreement import Agreement
from .parts import Part, Scope


class HumanAgreement(NamedTuple):
    """Counts, which add up over documents field by field."""

    # Confirmed links that share a sentence with a link that the other has confirmed.
    first_checked: int = 0
    second_checked: int = 0
    shared_checked: int = 0
    # The stretches where either differs from the machine, those that both have alike, and their links.
    departures: int = 0
    shared_departures: int = 0
    first_departed: int = 0
    second_departed: int = 0
    shared_departed: int = 0

    @property
    def checked(self) -> Agreement:
        return Agreement(self.first_checked, self.second_checked, self.shared_checked)

    @property
    def departed(self) -> Agreement:
        return Agreement(self.first_departed, self.second_departed, self.shared_departed)


def human_agreement(
    first: Sequence[Link],
    second: Sequence[Link],
    machine: Sequence[Link] = (),
    parts: Iterable[Part] | None = None,
) -> HumanAgreement:
    """Without the `machine`'s links there are no departures."""
    scope = Scope(parts)
    confirmed = [[link for link in scope.links(links) if link.confirmed] for links in (first, second)]
    ours, theirs = (
        {link.sides for link in own if not places.isdisjoint(places_in([link]))}
        for own, places in zip(confirmed, map(places_in, confirmed[::-1]), strict=True)
    )
    stretches = [
        one for one in _departures(first, second, machine) if any(map(scope.touches, one[0] | one[1]))
    ]
    return HumanAgreement(
        len(ours),
        len(theirs),
        len(ours & theirs),
        len(stretches),
        sum(one == other for one, other in stretches),
        sum(len(one) for one, _ in stretches),
        sum(len(other) for _, other in stretches),
        sum(len(one & other) for one, other in stretches),
    )


def _departures(
    first: Sequence[Link], second: Sequence[Link], machine: Sequence[Link]
) -> list[tuple[set[Link], set[Link]]]:
    """Sentences that were split off or merged away since the machine ran are left out of all three."""
    known = places_in(machine) & places_in(first)

    def bare(links: Sequence[Link]) -> set[Link]:
        return {
            Link(
                tuple(at for at in link.source if ("source", at) in known),
                tuple(at for at in link.target if ("target", at) in known),
            )
            for link in links
        } - {Link((), ())}

    ours, theirs, machines = bare(first), bare(second), bare(machine)
    links = list((ours | theirs | machines) - (ours & theirs & machines))
    groups = [{links[at] for at in group} for group in connected_groups(links)]
    return [(group & ours, group & theirs) for group in groups]
