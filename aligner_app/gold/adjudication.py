"""Makes a bitext's gold from one alignment, or from several by deciding where they differ.

A decision is nothing but confirmed links in the gold. So it is undone, restored and carried through
sentence edits like any other edit, and one made in the editor counts too.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import OuterRef, Subquery
from django.utils import timezone

from aligner_app.alignments import audits, checks, history, undoing
from aligner_app.alignments.audit_reports import AuditReport
from aligner_app.alignments.link_rows import all_anchors, all_links, links_holding
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.parts import scope_of
from aligner_app.alignments.shared_sentences import lock_documents, locked_with_documents
from aligner_app.common.database import snapshot
from aligner_app.common.history import Author, StepName
from aligner_app.engine.bitext import Link, in_reading_order
from aligner_app.engine.bitext.changes import places_in, replacing
from aligner_app.engine.bitext.edits import put_links
from aligner_app.engine.errors import Refused
from aligner_app.gold import samples
from aligner_app.gold.models import Provenance, Sample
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
class GoldWithSources:
    """A gold and its sources, as they are now. Read it in a snapshot or under the documents' lock."""

    gold: Alignment
    links: list[Link]
    sources: list[Alignment]
    source_links: list[list[Link]]

    @classmethod
    def of(cls, gold: Alignment) -> "GoldWithSources":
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

    def counts(self) -> dict[str, int]:
        undecided = [dispute for dispute in self.disputes() if not dispute.decided]
        awaited = {link for dispute in undecided for link in dispute.links}
        links = scope_of(self.gold.parts).links(self.links)
        return {
            "links": len(links),
            "checked": sum(link.confirmed for link in links),
            "unchecked": sum(not link.confirmed and link not in awaited for link in links),
            "undecided": len(undecided),
        }

    def audit_report(self) -> AuditReport:
        return AuditReport(self.gold, [source.pk for source in self.sources])


def sources_of(gold: Alignment) -> list[Alignment]:
    provenance = Provenance.objects.filter(gold=gold).first()
    ids = [pk for pk, _ in provenance.sources] if provenance else []
    return sorted(Alignment.objects.filter(pk__in=ids), key=lambda source: ids.index(source.pk))


def is_outdated(gold: Alignment) -> bool:
    return bool(outdated_among([gold]))


def outdated_among(golds: Sequence[Alignment]) -> set[int]:
    """Those that would come out otherwise if made again: a source has changed or gone, or the sample."""
    ids = [gold.pk for gold in golds]
    read = dict(Provenance.objects.filter(gold__in=ids).values_list("gold", "sources"))
    parts = dict(Sample.objects.filter(bitext__alignments__in=ids).values_list("bitext", "parts"))
    own_edits = Edit.objects.filter(alignment=OuterRef("pk"), follows=False).order_by("-revision")
    beside = Alignment.objects.filter(bitext__in=[gold.bitext_id for gold in golds])
    changed_at = dict(beside.values_list("pk", Subquery(own_edits.values("revision")[:1])))
    return {
        gold.pk
        for gold in golds
        if gold.parts != parts.get(gold.bitext_id)
        or any(changed_at.get(pk, revision + 1) > revision for pk, revision in read.get(gold.pk, ()))
    }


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
        audits.end_open(gold)
        case, links = _drafted(gold, sources, sample)
        adjudicated = gold.unaided
        gold.method, gold.settings, gold.embeddings = first.method, first.settings, first.embeddings
        old_anchors, anchors = set(all_anchors(gold)), set() if adjudicated else set(all_anchors(first))
        change = replace(
            replacing(case.links, links),
            anchors_removed=sorted(old_anchors - anchors),
            anchors_added=sorted(anchors - old_anchors),
            time_maps=(gold.time_map, first.time_map) if gold.time_map != first.time_map else None,
        )
        gold.finished_at = None if replace(case, links=links).undecided_count() else timezone.now()
        provenance = {
            "sources": [(source.pk, source.revision) for source in sources],
            "sample": sample.description if sample else "",
        }
        Provenance.objects.update_or_create(gold=gold, defaults=provenance)
        summary = f"Made from {', '.join(source.name for source in sources)}"
        kind = "gold" if gold.ready else "start"
        history.record(gold, change, Author(user), kind, summary=summary, undoable=False)
    return gold


def preview_gold(bitext: Bitext, source_ids: Sequence[int] = ()) -> dict[str, int]:
    """What `make_gold` would give. Links that await a decision do not count as `unchecked`."""
    with snapshot():
        gold = bitext.alignments.filter(kind=Kind.GOLD).first() or Alignment(pk=0, bitext=bitext)
        case, links = _drafted(gold, _checked_sources(bitext, source_ids), samples.sample_of(bitext.pk))
    return replace(case, links=links).counts()


def _drafted(
    gold: Alignment, sources: list[Alignment], sample: Sample | None
) -> tuple[GoldWithSources, list[Link]]:
    """The gold with these sources, and its new links. It also sets the gold's sample, without saving."""
    case = GoldWithSources(gold, all_links(gold), sources, [all_links(source) for source in sources])
    kept = _adjudicators_links(case) if len(sources) > 1 and gold.unaided else []
    gold.parts, gold.part_counts, gold.unaided = sample.parts if sample else None, None, len(sources) > 1
    return case, put_links(_draft(case), kept)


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


def _adjudicators_links(case: GoldWithSources) -> list[Link]:
    """Decisions, and links that nobody but an adjudicator has checked and that are still agreed."""
    origins = case.origins()
    confirmed = [link for link in case.links if link.confirmed]
    return [link for link in confirmed if is_decision(link) or origins.agree_unchecked(link)]


def _draft(case: GoldWithSources) -> list[Link]:
    origins, scope = case.origins(), scope_of(case.gold.parts)
    return [
        origins.inherited(link) if scope.touches(link) else Link(*link.sides, link.confidence)
        for link in case.source_links[0]
    ]


def decide(gold_id: int, author: Author, links: Sequence[Link], note: str) -> list[Link]:
    """Puts the links into the gold as the adjudicator's, and gives them as they are stored."""
    places = places_in(links)

    def write(gold: Alignment) -> None:
        present = links_holding(gold, places)
        history.check_fresh(gold, author, places | places_in(present))
        origins = Sources([(source.name, links_holding(source, places)) for source in sources_of(gold)])
        name, extra = author.user.username, {"note": note} if note else {}
        decided = [origins.stamped(Link(*link.sides, None, True, name, extra)) for link in links]
        change = replacing(present, put_links(present, decided))
        checks.check_boundaries(gold, change)
        history.record(gold, change, author, "adjudicate", undoable=bool(change))

    history.write_once(history.locked(gold_id), author, write)
    with snapshot():
        return in_reading_order(links_holding(Alignment.objects.get(pk=gold_id), places))


def take_back(gold_id: int, author: Author, step: StepName = None) -> None:
    undoing.undo(gold_id, author, step)


def finish(gold_id: int, user: User) -> None:
    """Also gives their origin to the links that were made in the editor."""
    with locked_with_documents(gold_id) as gold:
        # Locked, so that no edit of a source slips in between the check and the finishing.
        list(
            Alignment.objects.filter(bitext=gold.bitext_id)
            .select_for_update()
            .order_by("pk")
            .values_list("pk")
        )
        case = GoldWithSources.of(gold)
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
