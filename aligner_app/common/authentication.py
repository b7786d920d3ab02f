"""Who is asking: the signed-in member of a team, or else the machine's one user."""

from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from drf_spectacular.authentication import SessionScheme
from rest_framework.authentication import SessionAuthentication
from rest_framework.exceptions import NotAuthenticated
from rest_framework.permissions import BasePermission
from rest_framework.request import Request

LOCAL_USERNAME = "local"
# A page names its user here, so that its unsent edits are never stored as someone else's.
EXPECTED_USER_HEADER = "X-Anchorline-User"


def local_user() -> User:
    """The first administrator, so that one person's data and a team's are the same data."""
    if user := User.objects.filter(is_superuser=True).order_by("pk").first():
        return user
    unusable_password = "!"
    return User.objects.get_or_create(
        username=LOCAL_USERNAME, defaults={"is_superuser": True, "password": unusable_password}
    )[0]


def has_administrator() -> bool:
    """One with a password, which the user of one-person mode lacks."""
    return User.objects.filter(is_superuser=True).exclude(password__startswith="!").exists()


def sole_user() -> User | None:
    """None in a team. Data that has accounts is a team's, however the server was started."""
    if settings.TEAM:
        return None
    user = local_user()
    return None if user.has_usable_password() else user


def is_team() -> bool:
    return sole_user() is None


def user_of(request: Request) -> User:
    assert isinstance(request.user, User)
    return request.user


class BrowserAuthentication(SessionAuthentication):
    def authenticate(self, request: Request) -> tuple[User, None] | None:
        if user := sole_user():
            self.enforce_csrf(request)
            return user, None
        if request.headers.get(EXPECTED_USER_HEADER) in (None, str(request._request.user.pk)):
            return super().authenticate(request)
        return None


class SignedIn(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        if not request.user.is_authenticated:
            raise NotAuthenticated("You are not signed in. Sign in, or send an API token.")
        return True


class BrowserScheme(SessionScheme):
    target_class = f"{__name__}.BrowserAuthentication"
