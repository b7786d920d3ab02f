"""Makes a bitext's gold from one alignment, or from several by deciding where they differ.

A decision is nothing but confirmed links in the gold. So it is undone, restored and carried through
sentence edits like any other edit, and one made in the editor counts too.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from aligner_app.alignments import checks, history, undoing
from aligner_app.alignments.history import FOLLOWING_EDIT, Author
from aligner_app.alignments.links import all_anchors, all_links, links_holding
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import scope_of
from aligner_app.alignments.shared_sentences import lock_documents, locked_with_documents
from aligner_app.engine.bitext import Link, in_reading_order
from aligner_app.engine.bitext.changes import places_in, replacing
from aligner_app.engine.bitext.edits import put_links
from aligner_app.engine.errors import Refused
from aligner_app.gold import samples
from aligner_app.gold.models import Provenance
from aligner_app.gold.origins import Sources, is_decision
from aligner_app.gold.stretches import Stretch, differing_stretches
from aligner_app.jobs.services import cancel_jobs
from aligner_app.projects.models import Bitext

GOLD_NAME = "Gold"
MOST_SOURCES = 9  # each has a digit as its key

Kind = Alignment.Kind


@dataclass(frozen=True)
class Dispute:
    stretch: Stretch
    links: list[Link]  # the gold's, over the stretch's sentences

    @property
    def decided(self) -> bool:
        return all(map(is_decision, self.links))


@dataclass(frozen=True)
class Case:
    """A gold and its sources, as they are now. Read it in a snapshot or under the documents' lock."""

    gold: Alignment
    links: list[Link]
    sources: list[Alignment]
    source_links: list[list[Link]]

    @classmethod
    def of(cls, gold: Alignment) -> "Case":
        sources = sources_of(gold)
        return cls(gold, all_links(gold), sources, [all_links(source) for source in sources])

    def origins(self) -> Sources:
        return Sources(
            [(one.name, links) for one, links in zip(self.sources, self.source_links, strict=True)]
        )

    def disputes(self) -> list[Dispute]:
        if len(self.sources) < 2:
            return []
        holders = {place: link for link in self.links for place in places_in([link])}
        return [
            Dispute(stretch, in_reading_order({holders[place] for place in stretch.places}))
            for stretch in differing_stretches(self.source_links, self.gold.parts)
        ]

    def undecided_count(self) -> int:
        return sum(not dispute.decided for dispute in self.disputes())


def sources_of(gold: Alignment) -> list[Alignment]:
    provenance = Provenance.objects.filter(gold=gold).first()
    ids = [pk for pk, _ in provenance.sources] if provenance else []
    return sorted(Alignment.objects.filter(pk__in=ids), key=lambda source: ids.index(source.pk))


def is_outdated(gold: Alignment) -> bool:
    """Whether making it again would give something else: a source has changed, or the sample."""
    provenance = Provenance.objects.filter(gold=gold).first()
    read = dict(provenance.sources) if provenance else {}
    return gold.parts != samples.parts_of(gold.bitext_id) or any(
        source.edits.filter(revision__gt=read[source.pk]).exclude(kind=FOLLOWING_EDIT).exists()
        for source in sources_of(gold)
    )


@transaction.atomic
def make_gold(bitext: Bitext, user: User, source_ids: Sequence[int] = ()) -> Alignment:
    """Without sources, from the annotators' work or else the oldest alignment.

    An existing gold gets a new revision. If both times there are several sources, its decisions stay.
    """
    lock_documents(bitext)
    sources = _checked_sources(bitext, source_ids)
    first, sample = sources[0], samples.sample_of(bitext.pk)
    made, _ = Alignment.objects.get_or_create(bitext=bitext, kind=Kind.GOLD, defaults={"name": GOLD_NAME})
    with history.locked(made.pk) as gold:
        cancel_jobs(gold.jobs.all())
        case = Case(gold, all_links(gold), sources, [all_links(source) for source in sources])
        adjudicated = len(sources) > 1
        kept = _adjudicators_links(case) if adjudicated and gold.unaided else []
        gold.parts, gold.part_counts, gold.unaided = sample.parts if sample else None, None, adjudicated
        gold.method, gold.settings, gold.embeddings = first.method, first.settings, first.embeddings
        links = put_links(_draft(case), kept)
        old_anchors, anchors = set(all_anchors(gold)), set() if adjudicated else set(all_anchors(first))
        change = replace(
            replacing(case.links, links),
            anchors_removed=sorted(old_anchors - anchors),
            anchors_added=sorted(anchors - old_anchors),
            time_maps=(gold.time_map, first.time_map) if gold.time_map != first.time_map else None,
        )
        gold.finished_at = None if replace(case, links=links).undecided_count() else timezone.now()
        summary = f"Made from {', '.join(source.name for source in sources)}"
        kind = "gold" if gold.ready else "start"
        history.record(gold, change, Author(user), kind, summary=summary, undoable=False)
    provenance = {
        "sources": [(source.pk, source.revision) for source in sources],
        "sample": sample.description if sample else "",
    }
    Provenance.objects.update_or_create(gold=gold, defaults=provenance)
    return gold


def _checked_sources(bitext: Bitext, ids: Sequence[int]) -> list[Alignment]:
    known = {one.pk: one for one in bitext.alignments.exclude(kind=Kind.GOLD).order_by("pk")}
    ids = list(dict.fromkeys(ids)) or [pk for pk, one in known.items() if one.annotator_id] or list(known)[:1]
    if not ids or not set(ids) <= set(known):
        raise Refused("A gold is made from other alignments of the same bitext.")
    if len(ids) > MOST_SOURCES:
        raise Refused(f"A gold can be made from {MOST_SOURCES} alignments at most.")
    for source in (known[pk] for pk in ids):
        if not source.ready:
            raise Refused(f"{bitext.name} is still being aligned.")
        _check_submitted(source, bitext)
    return [known[pk] for pk in ids]


def _check_submitted(source: Alignment, bitext: Bitext) -> None:
    if source.annotator_id and not source.finished_at:
        raise Refused(f"{source.name} has not submitted {bitext.name}.")


def _adjudicators_links(case: Case) -> list[Link]:
    """Decisions, and links that nobody but an adjudicator has checked and that are still agreed."""
    origins = case.origins()
    confirmed = [link for link in case.links if link.confirmed]
    return [link for link in confirmed if is_decision(link) or origins.agree_unchecked(link)]


def _draft(case: Case) -> list[Link]:
    origins, scope = case.origins(), scope_of(case.gold.parts)
    return [
        origins.inherited(link) if scope.touches(link) else Link(*link.sides, link.confidence)
        for link in case.source_links[0]
    ]


def decide(gold_id: int, author: Author, links: Sequence[Link], note: str) -> list[Link]:
    """Puts the links into the gold as the adjudicator's, and gives them as they are stored."""
    with history.locked(gold_id) as gold:
        places = places_in(links)
        if not history.is_applied(gold, author):
            present = links_holding(gold, places)
            history.check_fresh(gold, author, places | places_in(present))
            origins = Sources([(source.name, links_holding(source, places)) for source in sources_of(gold)])
            name, extra = author.user.username, {"note": note} if note else {}
            decided = [origins.stamped(Link(*link.sides, None, True, name, extra)) for link in links]
            change = replacing(present, put_links(present, decided))
            checks.check_boundaries(gold, change)
            history.record(gold, change, author, "adjudicate", undoable=bool(change))
        return in_reading_order(links_holding(gold, places))


def take_back(gold_id: int, author: Author) -> None:
    """Undoes the user's latest step. If that opens a stretch, the gold is unfinished again."""
    undoing.undo(gold_id, author)
    with locked_with_documents(gold_id) as gold:
        if gold.finished_at and Case.of(gold).undecided_count():
            gold.finished_at = None
            gold.save()


def finish(gold_id: int, user: User) -> None:
    """Also gives their origin to the links that were made in the editor."""
    with locked_with_documents(gold_id) as gold:
        case = Case.of(gold)
        for source in case.sources:
            _check_submitted(source, gold.bitext)
        if is_outdated(gold):
            raise Refused("The work behind this gold has changed. Update the gold first.")
        if left := case.undecided_count():
            raise Refused(f"{left:,} {'stretch is' if left == 1 else 'stretches are'} still undecided.")
        origins, scope = case.origins(), scope_of(gold.parts)
        inside = [link for link in case.links if scope.touches(link)]
        gold.finished_at = timezone.now()
        change = replacing(inside, map(origins.stamped, inside))
        history.record(gold, change, Author(user), "gold", summary="Adjudication finished", undoable=False)
