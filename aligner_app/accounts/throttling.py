"""Limits on guessing, counted in the database so that all web processes share them."""

import ipaddress
import math
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.crypto import salted_hmac
from rest_framework.exceptions import Throttled

from aligner_app.accounts.models import Attempt
from aligner_app.common.usernames import folded


@dataclass(frozen=True)
class Limit:
    """It counts by the name as typed, so a name without an account behaves like any other."""

    purpose: str
    by_name: int
    by_address: int
    period: timedelta

    def count(self, name: str, address: str) -> QuerySet[Attempt]:
        """Counts one try, or raises. Gives its rows, to delete if it should not have counted."""
        now = timezone.now()
        allowed = {
            self._subject("name", folded(name)): self.by_name,
            self._subject("address", _network(address)): self.by_address,
        }
        # Looking first spares a flood the write lock. Looking again catches tries made side by side.
        _refuse_past(allowed, own=1)
        Attempt.objects.filter(expires_at__lte=now).delete()
        rows = [Attempt.objects.create(subject=each, expires_at=now + self.period).pk for each in allowed]
        counted = Attempt.objects.filter(pk__in=rows)
        try:
            _refuse_past(allowed, own=0)
        except Throttled:
            counted.delete()
            raise
        return counted

    def forget(self, name: str) -> None:
        Attempt.objects.filter(subject=self._subject("name", folded(name))).delete()

    def _subject(self, kind: str, value: str) -> str:
        # Keyed, since people type passwords into the name's field.
        return salted_hmac(f"anchorline.{self.purpose}.{kind}", value, algorithm="sha256").hexdigest()


PASSWORD_TRIES = Limit("password", by_name=10, by_address=50, period=timedelta(minutes=15))
RESET_MAILS = Limit("reset", by_name=3, by_address=20, period=timedelta(hours=1))


def _refuse_past(allowed: dict[str, int], own: int) -> None:
    now = timezone.now()
    for subject, most in allowed.items():
        live = Attempt.objects.filter(subject=subject, expires_at__gt=now).order_by("-expires_at")
        if blocking := live[most - own :].first():
            seconds = math.ceil((blocking.expires_at - now).total_seconds())
            minutes = math.ceil(seconds / 60)
            refusal = Throttled(detail=f"Too many tries. Wait {minutes} minute{'s' * (minutes > 1)}.")
            vars(refusal)["wait"] = seconds  # for Retry-After; the argument would lengthen the message
            raise refusal


def _network(address: str) -> str:
    """One IPv6 customer holds a whole /64."""
    try:
        parsed = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))
