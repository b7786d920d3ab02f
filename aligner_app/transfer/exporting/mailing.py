"""Sends an export to its user's own address, and to no other."""

from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.core.files import File
from django.core.mail import EmailMessage
from django.utils import timezone

from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.limits import MEGABYTE
from aligner_app.transfer.models import Export

MAX_ATTACHMENT_BYTES = 18 * MEGABYTE  # once encoded, within the 25 MB that common providers take
MAILS_AN_HOUR = 20


def check_address(user: User) -> None:
    if not settings.MAIL_CONFIGURED:
        raise Refused("This server has no mail set up.")
    if not user.email:
        raise Refused("Your account has no mail address. Add one on the account page.")


def check_allowance(user: User) -> None:
    recent = Export.objects.filter(
        user=user, by_mail=True, created_at__gt=timezone.now() - timedelta(hours=1)
    )
    if recent.count() >= MAILS_AN_HOUR:
        raise Refused(f"You can have {MAILS_AN_HOUR} exports mailed in an hour. Download this one instead.")


def send(export: Export, file: File) -> None:
    check_address(export.user)
    if export.size > MAX_ATTACHMENT_BYTES:
        sizes = f"{export.size / MEGABYTE:.0f} MB, and a mail takes {MAX_ATTACHMENT_BYTES // MEGABYTE} MB"
        raise Refused(f"{export.name} has {sizes}. Download it instead.")
    name = " ".join(export.name.split())
    body = "\n\n".join([f"Attached is {name}, which you asked Anchorline to send you.", *export.notes])
    message = EmailMessage(f"Your export: {name}", f"{body}\n", to=[export.user.email])
    message.attach(name, file.read(), "application/octet-stream")
    try:
        message.send()
    except (OSError, ValueError) as error:
        raise Refused(f"The mail server did not take the message: {error}") from error
