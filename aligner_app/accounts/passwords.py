"""Checking, changing and resetting passwords."""

import logging
import threading

from django.conf import settings
from django.contrib.auth import authenticate
from django.contrib.auth.models import User
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import ValidationError
from django.core.mail import EmailMessage
from django.db import transaction
from django.utils.http import base36_to_int, int_to_base36
from rest_framework.exceptions import PermissionDenied

from aligner_app.accounts.public_urls import secret_link
from aligner_app.accounts.throttling import PASSWORD_TRIES, RESET_MAILS
from aligner_app.common.usernames import user_named
from aligner_app.engine.errors import Refused

log = logging.getLogger(__name__)

DEAD_LINK = "This link has expired or was used already. Ask for a new one."
RESET_MAIL = """\
Someone asked to reset the password of {name} on Anchorline. To choose a new one, open this link:

{link}

It works once, for {hours} hours. If you did not ask, ignore this message: your password stays as it is.
"""


def verified_user(name: str, password: str, address: str, refusal: str) -> User:
    """Django hashes the password for an unknown name too, so the time taken tells nothing either."""
    counted = PASSWORD_TRIES.count(name, address)
    known = user_named(name)
    user = authenticate(username=known.username if known else name, password=password)
    if not isinstance(user, User):
        raise PermissionDenied(refusal)
    counted.delete()
    PASSWORD_TRIES.forget(name)
    return user


def choose_password(user: User, password: str) -> None:
    """Checks and hashes it, without saving. Hashing is slow, so call this outside a transaction."""
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Refused(" ".join(error.messages)) from error
    user.set_password(password)


def change_password(user: User, password: str) -> None:
    """Django ends every session that was opened with the old one."""
    choose_password(user, password)
    user.save(update_fields=["password"])


def reset_password(user: User, password: str) -> None:
    """For someone who lost control of the account, so its API tokens end too."""
    old = user.password
    choose_password(user, password)
    with transaction.atomic():
        if not User.objects.filter(pk=user.pk, password=old).update(password=user.password):
            raise Refused(DEAD_LINK)
        user.api_tokens.all().delete()
        PASSWORD_TRIES.forget(user.username)


def reset_link(user: User) -> str:
    if not user.is_active:
        raise Refused(f"The account of {user.username} is deactivated.")
    return secret_link("reset", f"{int_to_base36(user.pk)}.{default_token_generator.make_token(user)}")


def user_to_reset(token: str) -> User:
    user_id, _, proof = token.partition(".")
    try:
        user = User.objects.filter(pk=base36_to_int(user_id), is_active=True).first()
    except ValueError:
        user = None
    if not user or not default_token_generator.check_token(user, proof):
        raise Refused(DEAD_LINK)
    return user


def mail_reset_link(name_or_mail: str, address: str) -> None:
    """Neither the answer nor its time tells whether there is such an account."""
    if not settings.MAIL_CONFIGURED:
        raise Refused("This server sends no mail. Ask an administrator for a reset link.")
    RESET_MAILS.count(name_or_mail, address)
    users = {user_named(name_or_mail), *User.objects.filter(email__iexact=name_or_mail)}
    messages = [_reset_mail(user) for user in users if user and user.is_active and user.email]
    threading.Thread(target=_send, args=(messages,), name="reset-mail", daemon=True).start()


def _reset_mail(user: User) -> EmailMessage:
    hours = settings.PASSWORD_RESET_TIMEOUT // 3600
    body = RESET_MAIL.format(name=user.username, link=reset_link(user), hours=hours)
    return EmailMessage("Reset your Anchorline password", body, to=[user.email])


def _send(messages: list[EmailMessage]) -> None:
    for message in messages:
        try:
            message.send()
        except (OSError, ValueError) as error:
            # A mail server's answer may quote the message, link and all.
            log.error("A password reset could not be mailed: %s", type(error).__name__)
