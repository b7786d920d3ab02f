"""Who is in a project. It always keeps one owner whose account is active."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from aligner_app.engine.errors import Refused
from aligner_app.projects.access import has_role
from aligner_app.projects.models import Membership, Project, Role


def lock_project(project_id: int) -> Project | None:
    """Two owners who step down at once must not both count on the other."""
    return Project.objects.select_for_update(no_key=True).filter(pk=project_id).first()


@transaction.atomic
def raise_role(project: Project, user: User, role: Role) -> bool:
    """Adds or promotes the user. False if they have that role already, or a higher one."""
    lock_project(project.pk)
    present = project.memberships.filter(user=user).first()
    if present and has_role(present.role, role):
        return False
    project.memberships.update_or_create(user=user, defaults={"role": role})
    return True


@transaction.atomic
def add_member(project: Project, user: User, role: Role) -> Membership:
    lock_project(project.pk)
    membership, is_new = project.memberships.get_or_create(user=user, defaults={"role": role})
    if not is_new:
        raise Refused(f"{user.username} is in this project already.")
    return membership


@transaction.atomic
def change_role(membership: Membership, role: Role) -> None:
    if role != Role.OWNER:
        _require_another_owner(membership)
    Membership.objects.filter(pk=membership.pk).update(role=role)
    membership.role = role


@transaction.atomic
def remove_member(membership: Membership) -> None:
    """Their work stays in the project, under their name."""
    _require_another_owner(membership)
    membership.delete()


@transaction.atomic
def hand_over_projects(leaving: User, successor: User) -> None:
    """The successor becomes an owner wherever no other would be left."""
    for membership in (
        leaving.memberships.filter(role=Role.OWNER).select_related("project").order_by("project")
    ):
        if not _other_owners(membership).exists():
            raise_role(membership.project, successor, Role.OWNER)


def _other_owners(membership: Membership) -> QuerySet[Membership]:
    lock_project(membership.project_id)
    owners = Membership.objects.filter(project=membership.project_id, role=Role.OWNER, user__is_active=True)
    return owners.exclude(pk=membership.pk)


def _require_another_owner(membership: Membership) -> None:
    if not _other_owners(membership).exists():
        raise Refused("A project needs an owner. Make someone else an owner first.")
