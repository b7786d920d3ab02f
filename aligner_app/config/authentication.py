"""Who is asking: the signed-in member of a team, or else the machine's one user."""

from django.conf import settings
from django.contrib.auth.models import User
from drf_spectacular.authentication import SessionScheme
from rest_framework.authentication import SessionAuthentication
from rest_framework.request import Request

LOCAL_USERNAME = "local"


def local_user() -> User:
    """The first administrator, so that one person's data and a team's are the same data."""
    if user := User.objects.filter(is_superuser=True).order_by("pk").first():
        return user
    unusable_password = "!"
    return User.objects.get_or_create(
        username=LOCAL_USERNAME, defaults={"is_superuser": True, "password": unusable_password}
    )[0]


def user_of(request: Request) -> User:
    assert isinstance(request.user, User)
    return request.user


class BrowserAuthentication(SessionAuthentication):
    def authenticate(self, request: Request) -> tuple[User, None] | None:
        if settings.TEAM:
            return super().authenticate(request)
        self.enforce_csrf(request)
        return local_user(), None


class BrowserScheme(SessionScheme):
    target_class = f"{__name__}.BrowserAuthentication"
