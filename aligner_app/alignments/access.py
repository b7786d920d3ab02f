"""Who may see and change an alignment. This is what keeps annotators independent of each other.

Someone with an open assignment sees no other alignment of that bitext, whatever their role. Otherwise
owners see all. Others see annotators' work and the gold only when it is finished, and an annotator
only after submitting their own, since the bitext may yet be assigned to them.
"""

from django.contrib.auth.models import User
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.http import Http404
from rest_framework.exceptions import PermissionDenied

from aligner_app.alignments.models import Alignment
from aligner_app.common.compiled import Compiled
from aligner_app.engine.errors import Refused
from aligner_app.projects.access import has_role
from aligner_app.projects.models import Bitext, Role

Kind = Alignment.Kind

READ_ONLY = "You may read this alignment, but not change it."


def visible_alignments(user: User) -> QuerySet[Alignment]:
    own = Alignment.objects.filter(bitext=OuterRef("bitext"), annotator=user)
    finished_work = Q(finished_at__isnull=False) & (Q(role=Role.VIEWER) | Exists(own))
    by_role = Q(role=Role.OWNER) | ~Q(kind__in=(Kind.ANNOTATOR, Kind.GOLD)) | finished_work
    return (
        Alignment.objects.filter(
            bitext__project__memberships__user=user, bitext__project__deleted_at=None, bitext__deleted_at=None
        )
        .annotate(role=F("bitext__project__memberships__role"))
        .filter(Q(annotator=user) | (~Exists(own.filter(finished_at=None)) & by_role))
    )


def bitexts_with_hidden_gold(user: User, project_id: int, role: str) -> QuerySet[Bitext]:
    """Those whose gold the user may not see, in whatever form."""
    own = Alignment.objects.filter(bitext=OuterRef("pk"), annotator=user)
    bitexts = Bitext.objects.filter(project=project_id)
    if role == Role.ANNOTATOR:
        return bitexts.filter(~Exists(own.exclude(finished_at=None)))
    return bitexts.filter(Exists(own.filter(finished_at=None)))


_visible = Compiled(lambda user, pk: visible_alignments(User(pk=user)).filter(pk=pk))


def alignment_for(user: User, alignment_id: int, *, editing: bool = False) -> Alignment:
    if not (found := _visible.objects(user.pk, alignment_id)):
        raise Http404
    alignment = found[0]
    if editing and not can_edit(user, alignment):
        raise PermissionDenied(READ_ONLY)
    return alignment


def can_edit(user: User, alignment: Alignment) -> bool:
    """For an alignment from `visible_alignments(user)`."""
    if alignment.kind == Kind.MACHINE:
        return False  # its scores are the method's
    if alignment.kind == Kind.ANNOTATOR and (alignment.annotator_id != user.pk or alignment.closed):
        return False
    return has_role(vars(alignment)["role"], Role.OWNER if alignment.kind == Kind.GOLD else Role.ANNOTATOR)


def check_machine_allowed(alignment: Alignment) -> None:
    """For whatever would make or propose links in it."""
    if alignment.unaided:
        raise Refused("This alignment is made by people alone, so the aligner is switched off for it.")
