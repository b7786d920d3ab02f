"""API tokens, for scripts: `Authorization: Bearer TOKEN`."""

from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.utils import timezone
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from aligner_app.accounts.digests import digest_of, new_token
from aligner_app.accounts.models import ApiToken

PREFIX = "anchorline_"  # lets a scanner find one that was committed by mistake
USE_NOTED_EVERY = timedelta(minutes=10)  # so that reading does not wait for the write lock each time


def create_token(user: User, name: str) -> tuple[ApiToken, str]:
    token = new_token(PREFIX)
    return ApiToken.objects.create(user=user, name=name, digest=digest_of(token)), token


def revoke_token(user: User, token_id: int) -> bool:
    return bool(user.api_tokens.filter(pk=token_id).delete()[0])


class TokenAuthentication(BaseAuthentication):
    """No browser adds the header by itself, so there is no CSRF check."""

    def authenticate(self, request: Request) -> tuple[User, ApiToken] | None:
        scheme, _, given = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            return None
        matching = ApiToken.objects.filter(digest=digest_of(given.strip()))
        token = matching.filter(user__is_active=True).select_related("user").first()
        if not token:
            raise AuthenticationFailed("This API token is unknown or was revoked.")
        now = timezone.now()
        if not token.last_used_at or now - token.last_used_at > USE_NOTED_EVERY:
            matching.update(last_used_at=now)
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = f"{__name__}.TokenAuthentication"
    name = "apiToken"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
