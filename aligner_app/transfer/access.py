"""An import or an export is its maker's alone, for as long as they may use its project."""

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from aligner_app.projects.access import visible_projects
from aligner_app.projects.models import Role
from aligner_app.transfer.models import Export, Import


def own_imports(user: User) -> QuerySet[Import]:
    owned = visible_projects(user).filter(Q(role=Role.OWNER)).values("pk")
    return Import.objects.filter(Q(project=None) | Q(project__in=owned), user=user)


def import_for(user: User, import_id: int) -> Import:
    return get_object_or_404(own_imports(user), pk=import_id)


def own_exports(user: User) -> QuerySet[Export]:
    return Export.objects.filter(user=user, project__in=visible_projects(user).values("pk"))


def export_for(user: User, export_id: int) -> Export:
    return get_object_or_404(own_exports(user), pk=export_id)
