"""What the accounts' views share."""

from typing import Any

from django.contrib.auth import login
from django.contrib.auth.models import User
from django.contrib.sessions.backends.db import SessionStore
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.views import APIView

from aligner_app.common.authentication import BrowserAuthentication, is_team, user_of
from aligner_app.engine.errors import Refused


class Password(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=1000, trim_whitespace=False, write_only=True, **options)


class LinkTokenInputSerializer(serializers.Serializer):
    token = serializers.CharField(max_length=200, help_text="The link's part after #")


class OpenView(APIView):
    """For people who are not signed in. REST framework would check CSRF only for those who are."""

    permission_classes = [AllowAny]

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        BrowserAuthentication().enforce_csrf(request)
        require_team()


def require_team() -> None:
    if not is_team():
        raise Refused("This server has no team. `anchorline admin create NAME` starts one.")


def person_of(request: Request) -> User:
    """For what a leaked API token must not do: outlive its revocation, or take over an account."""
    if request.auth:
        raise PermissionDenied("An API token cannot do this. Sign in.")
    return user_of(request)


def administrator_of(request: Request) -> User:
    user = person_of(request)
    if not user.is_superuser:
        raise PermissionDenied("Only an administrator may do this.")
    return user


def address_of(request: Request) -> str:
    return str(request.META.get("REMOTE_ADDR", ""))


def sign_in(request: Request, user: User) -> None:
    SessionStore.clear_expired()
    login(request._request, user)
