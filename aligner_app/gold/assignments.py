"""Giving bitexts to annotators, and taking their work in."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Count
from django.utils import timezone

from aligner_app.alignments import audits, checks
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.shared_sentences import lock_documents, locked_with_documents
from aligner_app.engine.errors import Refused
from aligner_app.gold import samples, starts, state
from aligner_app.gold.models import Provenance
from aligner_app.jobs.services import cancel_jobs
from aligner_app.projects.models import NAME_LENGTH, Bitext, Project, Role

STARTS = {"machine": starts.from_machine, "nothing": starts.from_nothing}


@dataclass(frozen=True)
class Terms:
    start: str = "machine"
    each: int | None = None  # annotators for a bitext; None gives each bitext to them all
    sample: samples.Recipe | None = None  # None keeps the bitext's own, if it has one
    freeze: bool = True


def assign(
    project: Project, owner: User, bitexts: Sequence[Bitext], annotator_ids: Sequence[int], terms: Terms
) -> tuple[int, list[str]]:
    """Gives the number of new assignments, and why any bitext was passed over. Repeating it adds none."""
    workers = project.memberships.filter(role__in=(Role.OWNER, Role.ANNOTATOR), user__is_active=True)
    known = {membership.user_id: membership.user for membership in workers.select_related("user")}
    if not set(annotator_ids) <= set(known):
        raise Refused("Only the project's annotators and owners can be given work.")
    annotators = [known[pk] for pk in dict.fromkeys(annotator_ids)]
    given = Alignment.objects.filter(bitext__project=project, bitext__deleted_at=None).exclude(annotator=None)
    loads = Counter(dict(given.values_list("annotator").annotate(Count("pk"))))
    made, refusals = 0, []
    for bitext in bitexts:
        try:
            chosen = _assign_one(bitext, owner, sorted(annotators, key=lambda user: loads[user.pk]), terms)
        except Refused as refusal:
            refusals.append(str(refusal))
        else:
            loads.update(user.pk for user in chosen)
            made += len(chosen)
    return made, refusals


@transaction.atomic
def _assign_one(bitext: Bitext, owner: User, candidates: Sequence[User], terms: Terms) -> list[User]:
    lock_documents(bitext)
    if terms.sample:
        samples.set_sample(bitext, terms.sample)
    if terms.freeze:
        set_frozen(bitext, True)
    taken = set(bitext.alignments.exclude(annotator=None).values_list("annotator", flat=True))
    chosen = [user for user in candidates if user.pk not in taken]
    if terms.each:
        chosen = chosen[: max(terms.each - len(taken), 0)]
    fields = {"kind": Alignment.Kind.ANNOTATOR, "parts": samples.parts_of(bitext.pk)}
    for user in chosen:
        STARTS[terms.start](bitext, owner, fields | {"annotator": user, "name": user.username})
    return chosen


@transaction.atomic
def set_frozen(bitext: Bitext, frozen: bool) -> None:
    lock_documents(bitext)
    Bitext.objects.filter(pk=bitext.pk).update(frozen=frozen)


def submit(alignment_id: int) -> None:
    with locked_with_documents(alignment_id) as alignment:
        checks.check_ready(alignment)
        if not alignment.closed:
            cancel_jobs(alignment.jobs.all())
            audits.end_open(alignment)
            alignment.finished_at = timezone.now()
            alignment.save()


def reopen(alignment_id: int) -> None:
    """A gold that rests on this work is unfinished again."""
    with locked_with_documents(alignment_id) as alignment:
        if not alignment.finished_at:
            return
        alignment.finished_at, alignment.reopened = None, True
        alignment.save()
        state.reconsider(alignment.bitext_id)


def withdraw(alignment_id: int) -> None:
    """Whatever the annotator has done stays, for owners to read."""
    with locked_with_documents(alignment_id) as alignment:
        check_no_gold_rests_on(alignment)
        cancel_jobs(alignment.jobs.all())
        audits.end_open(alignment)
        if alignment.finished_at or holds_work(alignment):
            alignment.name = f"{alignment.name} (withdrawn)"[:NAME_LENGTH]
            alignment.annotator = alignment.finished_at = None
            alignment.save()
        else:
            alignment.delete()


def holds_work(alignment: Alignment) -> bool:
    return alignment.marks.exists() or alignment.edits.exclude(status=Edit.Status.FIXED).exists()


def check_no_gold_rests_on(alignment: Alignment) -> None:
    if _resting_on(alignment):
        raise Refused("The gold was made from this work. Make the gold again without it first.")


def _resting_on(alignment: Alignment) -> Provenance | None:
    provenance = Provenance.objects.filter(gold__bitext=alignment.bitext_id, gold__deleted_at=None).first()
    return provenance if provenance and alignment.pk in dict(provenance.sources) else None
