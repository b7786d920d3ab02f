"""Golds and imported alignments in the bin. There they still follow edits of their sentences."""

from django.contrib.auth.models import User
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from aligner_app.alignments import audits
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.shared_sentences import locked_with_documents
from aligner_app.engine.errors import Refused
from aligner_app.gold import state
from aligner_app.gold.assignments import check_no_gold_rests_on
from aligner_app.jobs.services import cancel_jobs
from aligner_app.projects.bin import BITEXT_PARTS, BitextPart
from aligner_app.projects.models import Role
from aligner_app.projects.stored_files import delete_with_files

KINDS = (Alignment.Kind.GOLD, Alignment.Kind.IMPORTED)


def binned_alignments(user: User) -> QuerySet[Alignment]:
    own_open_work = Alignment.objects.filter(bitext=OuterRef("bitext"), annotator=user, finished_at=None)
    return Alignment.with_binned.filter(
        ~Exists(own_open_work),
        deleted_at__isnull=False,
        bitext__deleted_at=None,
        bitext__project__deleted_at=None,
        bitext__project__memberships__user=user,
        bitext__project__memberships__role=Role.OWNER,
    )


def move_to_bin(alignment_id: int) -> None:
    with locked_with_documents(alignment_id) as alignment:
        check_no_gold_rests_on(alignment)
        if (
            not alignment.bitext.alignments.exclude(pk=alignment_id)
            .exclude(kind=Alignment.Kind.MACHINE)
            .exists()
        ):
            raise Refused("This is the bitext's only alignment. Move the bitext to the bin instead.")
        cancel_jobs(alignment.jobs.all())
        audits.end_open(alignment)
        alignment.deleted_at = timezone.now()
        alignment.save()


def restore(alignment_id: int) -> None:
    with locked_with_documents(alignment_id) as alignment:
        golds = alignment.bitext.alignments.filter(kind=Alignment.Kind.GOLD).exclude(pk=alignment_id)
        if alignment.kind == Alignment.Kind.GOLD and golds.exists():
            raise Refused(f"{alignment.bitext.name} has another gold now. Move that to the bin first.")
        alignment.deleted_at = None
        alignment.save()
        state.reconsider(alignment.bitext_id)


def delete_for_good(alignment: Alignment) -> None:
    with locked_with_documents(alignment.pk):
        delete_with_files(Alignment.with_binned.filter(pk=alignment.pk, deleted_at__isnull=False))


BITEXT_PARTS["alignments"] = BitextPart(binned_alignments, delete_for_good)
