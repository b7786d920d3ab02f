"""Where alignments of one bitext differ, with the text that a page needs to show it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from aligner_app.alignments.encoding import link_json
from aligner_app.alignments.parts import StoredParts, scope_of
from aligner_app.engine.bitext import Link, in_reading_order
from aligner_app.engine.bitext.changes import SIDES, Place, places_in
from aligner_app.engine.bitext.groups import connected_groups
from aligner_app.projects.documents import present_sentences
from aligner_app.projects.models import Bitext

CONTEXT_LINKS = 2


@dataclass(frozen=True)
class Stretch:
    versions: list[list[Link]]  # of the same sentences, one for each alignment
    before: list[Link]  # the first alignment's links around it
    after: list[Link]
    shortened: bool = False

    @property
    def places(self) -> set[Place]:
        return places_in(self.versions[0])

    def at_most(self, links: int) -> "Stretch":
        """A method that lost its way makes one stretch of the whole text."""
        if all(len(version) <= links for version in self.versions):
            return self
        return Stretch([version[:links] for version in self.versions], self.before, [], shortened=True)

    def json(self) -> dict[str, Any]:
        return {
            "versions": [[link_json(link) for link in version] for version in self.versions],
            "before": [link_json(link) for link in self.before],
            "after": [link_json(link) for link in self.after],
            "shortened": self.shortened,
        }


def differing_stretches(alignments: Sequence[Sequence[Link]], parts: StoredParts) -> list[Stretch]:
    """The smallest groups of sentences on which any two of the alignments differ, in reading order."""
    ordered = [in_reading_order(links) for links in alignments]
    shared = set.intersection(*({link.sides for link in links} for links in ordered))
    held = [
        (owner, row, link)
        for owner, links in enumerate(ordered)
        for row, link in enumerate(links)
        if link.sides not in shared
    ]
    scope, stretches = scope_of(parts), []
    for group in connected_groups([link for _, _, link in held]):
        members = [held[at] for at in group]
        if any(scope.touches(link) for _, _, link in members):
            rows = [row for owner, row, _ in members if owner == 0]
            stretches.append(
                Stretch(
                    [[link for owner, _, link in members if owner == one] for one in range(len(ordered))],
                    ordered[0][max(rows[0] - CONTEXT_LINKS, 0) : rows[0]],
                    ordered[0][rows[-1] + 1 : rows[-1] + 1 + CONTEXT_LINKS],
                )
            )
    return stretches


def texts_for(bitext: Bitext, stretches: Sequence[Stretch], more: Iterable[Link] = ()) -> dict[str, Any]:
    """For each side, by key: the sentence's number from 1, and its text."""
    runs = [run for stretch in stretches for run in (stretch.before, *stretch.versions, stretch.after)]
    wanted = places_in(chain(*runs, more))
    return {
        side: {
            key: (number, text)
            for number, (key, text) in enumerate(present_sentences(document).values_list("key", "text"), 1)
            if (side, key) in wanted
        }
        for side, document in zip(SIDES, (bitext.source_id, bitext.target_id), strict=True)
    }
