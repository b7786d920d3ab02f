"""Making, promoting and deactivating accounts."""

from django.contrib.auth import SESSION_KEY
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from aligner_app.accounts.models import Invitation
from aligner_app.accounts.passwords import choose_password
from aligner_app.accounts.signals import user_renamed
from aligner_app.common.authentication import has_administrator, local_user
from aligner_app.common.usernames import user_named
from aligner_app.engine.errors import Refused
from aligner_app.projects.members import hand_over_projects

NAME_LENGTH = 150
NAME_RULE = f"A name has up to {NAME_LENGTH} letters, digits and the signs . _ - + @, and no spaces."


def drafted_user(name: str, password: str, email: str = "") -> User:
    """Checked and with its password hashed, but not saved."""
    user = User(username=User.normalize_username(name.strip()), email=email.strip())
    try:
        user.clean_fields(exclude=["password"])
    except ValidationError as error:
        problem = NAME_RULE if "username" in error.message_dict else "That is not a mail address."
        raise Refused(problem) from error
    choose_password(user, password)
    return user


def save_user(user: User) -> None:
    taken = Refused(f"The name {user.username} is taken.")
    if (holder := user_named(user.username)) and holder.pk != user.pk:
        raise taken
    try:
        with transaction.atomic():
            user.save()
    except IntegrityError:
        raise taken from None


def create_administrator(name: str, password: str, email: str = "") -> User:
    """The first one takes over the user of one-person mode, with all that it owns and did."""
    user = drafted_user(name, password, email)
    user.is_superuser = True
    with transaction.atomic():
        if not has_administrator():
            local = local_user()
            user.pk, user.date_joined, user.email = local.pk, local.date_joined, user.email or local.email
            user_renamed.send(User, old=local.username, new=user.username)
        save_user(user)
    return user


@transaction.atomic
def change_standing(
    by: User, user: User, is_active: bool | None = None, is_admin: bool | None = None
) -> None:
    """Nobody lowers their own, so a team always keeps an administrator."""
    administrators = User.objects.select_for_update().filter(is_superuser=True, is_active=True)
    if by not in administrators.order_by("pk"):
        raise Refused("You are no longer an administrator.")
    if user == by and False in (is_active, is_admin):
        raise Refused("Only another administrator can do this to your account.")
    changes = {"is_active": is_active, "is_superuser": is_admin}
    User.objects.filter(pk=user.pk).update(**{key: new for key, new in changes.items() if new is not None})
    if is_active is False:
        hand_over_projects(user, by)
        user.api_tokens.all().delete()
        Invitation.objects.filter(created_by=user).delete()
        _end_sessions(user)
    user.refresh_from_db()


def _end_sessions(user: User) -> None:
    """Django refuses them anyway, but only until the account is active again."""
    own = [each.pk for each in Session.objects.all() if each.get_decoded().get(SESSION_KEY) == str(user.pk)]
    Session.objects.filter(pk__in=own).delete()


def set_email(user: User, email: str) -> None:
    user.email = email
    user.save(update_fields=["email"])
