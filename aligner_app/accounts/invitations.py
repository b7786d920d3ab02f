"""Links by which people get an account, a role in a project, or both."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from aligner_app.accounts.digests import digest_of, new_token
from aligner_app.accounts.models import Invitation
from aligner_app.accounts.public_urls import secret_link
from aligner_app.accounts.users import drafted_user, save_user
from aligner_app.common.authentication import has_administrator
from aligner_app.engine.errors import Refused
from aligner_app.projects.members import raise_role
from aligner_app.projects.models import Membership, Project, Role

DEFAULT_DAYS = 7
MOST_DAYS = 90
DEAD_LINK = "This invitation has expired, was revoked or was used already. Ask for a new one."


def open_invitations() -> QuerySet[Invitation]:
    """An invitation holds only while its maker could make it again."""
    owns = Membership.objects.filter(
        project=OuterRef("project"), user=OuterRef("created_by"), role=Role.OWNER
    )
    entitled = Q(Exists(owns)) | Q(project=None, created_by__is_superuser=True)
    return Invitation.objects.filter(
        Q(created_by=None) | Q(entitled, created_by__is_active=True),
        expires_at__gt=timezone.now(),
        project__deleted_at=None,
    ).select_related("project", "created_by")


def invite(
    by: User | None,
    project: Project | None = None,
    role: str = Role.ANNOTATOR,
    note: str = "",
    days: int = DEFAULT_DAYS,
) -> tuple[Invitation, str]:
    """Gives the link too, which cannot be had again."""
    if not has_administrator():
        raise Refused("A team needs an administrator first. Make one with `anchorline admin create NAME`.")
    token, now = new_token(), timezone.now()
    Invitation.objects.filter(expires_at__lte=now).delete()
    invitation = Invitation.objects.create(
        digest=digest_of(token),
        project=project,
        role=role if project else "",
        note=note,
        created_by=by,
        expires_at=now + timedelta(days=days),
    )
    return invitation, secret_link("invitation", token)


def invitation_with(token: str) -> Invitation:
    if invitation := open_invitations().filter(digest=digest_of(token)).first():
        return invitation
    raise Refused(DEAD_LINK)


def revoke(invitation: Invitation) -> None:
    Invitation.objects.filter(pk=invitation.pk).delete()


def accept_as_new(invitation: Invitation, username: str, password: str, email: str = "") -> User:
    user = drafted_user(username, password, email)
    with transaction.atomic():
        _use_up(invitation)
        save_user(user)
        if invitation.project:
            raise_role(invitation.project, user, Role(invitation.role))
    return user


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    """One that gives the user nothing stays unused, so its maker can try it out."""
    if invitation.project and raise_role(invitation.project, user, Role(invitation.role)):
        _use_up(invitation)


def _use_up(invitation: Invitation) -> None:
    if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        raise Refused(DEAD_LINK)
