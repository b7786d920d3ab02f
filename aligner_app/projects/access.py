"""Who may see and change a project. What a user may not see answers as if it did not exist."""

from django.contrib.auth.models import User
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from rest_framework.exceptions import PermissionDenied

from aligner_app.projects.models import Bitext, Document, Membership, Project, Role


def visible_projects(user: User) -> QuerySet[Project]:
    """Each has the user's `role`."""
    return Project.objects.filter(memberships__user=user, deleted_at=None).annotate(
        role=F("memberships__role")
    )


def visible_bitexts(user: User) -> QuerySet[Bitext]:
    return Bitext.objects.filter(project__memberships__user=user, project__deleted_at=None, deleted_at=None)


def visible_documents(user: User) -> QuerySet[Document]:
    """A document goes to the bin with the last bitext that uses it."""
    uses = Bitext.objects.filter(Q(source=OuterRef("pk")) | Q(target=OuterRef("pk")))
    in_use_or_new = Exists(uses.filter(deleted_at=None)) | ~Exists(uses)
    return Document.objects.filter(in_use_or_new, project__memberships__user=user, project__deleted_at=None)


def has_role(role: str, least: Role) -> bool:
    return Role.values.index(role) <= Role.values.index(least)


def require_role(user: User, project_id: int, least: Role) -> None:
    memberships = Membership.objects.filter(user=user, project=project_id, project__deleted_at=None)
    role = memberships.values_list("role", flat=True).first()
    if role is None:
        raise Http404
    if not has_role(role, least):
        raise PermissionDenied(f"This needs the role {least.value} in the project.")


def project_for(user: User, project_id: int, least: Role = Role.VIEWER) -> Project:
    require_role(user, project_id, least)
    return get_object_or_404(visible_projects(user), pk=project_id)


def bitext_for(user: User, bitext_id: int, least: Role = Role.VIEWER) -> Bitext:
    bitext = get_object_or_404(visible_bitexts(user).select_related("source", "target"), pk=bitext_id)
    require_role(user, bitext.project_id, least)
    return bitext
