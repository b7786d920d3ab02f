"""Who may see and change an alignment."""

from django.contrib.auth.models import User
from django.db.models import F, QuerySet
from django.shortcuts import get_object_or_404
from rest_framework.exceptions import PermissionDenied

from aligner_app.alignments.models import Alignment
from aligner_app.projects.access import has_role
from aligner_app.projects.models import Role


def visible_alignments(user: User) -> QuerySet[Alignment]:
    return Alignment.objects.filter(
        bitext__project__memberships__user=user, bitext__project__deleted_at=None, bitext__deleted_at=None
    ).annotate(role=F("bitext__project__memberships__role"))


def alignment_for(user: User, alignment_id: int, *, editing: bool = False) -> Alignment:
    alignment = get_object_or_404(visible_alignments(user).select_related("bitext"), pk=alignment_id)
    if editing and not can_edit(user, alignment):
        raise PermissionDenied("You may read this alignment, but not change it.")
    return alignment


def can_edit(user: User, alignment: Alignment) -> bool:
    """For an alignment from `visible_alignments(user)`."""
    return has_role(vars(alignment)["role"], Role.ANNOTATOR)
