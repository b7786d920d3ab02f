"""Who is here, and what this server offers."""

from dataclasses import asdict
from functools import cache
from importlib.metadata import version
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser, User
from django.middleware.csrf import get_token
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.common.authentication import has_administrator, is_team
from aligner_app.engine.align.methods import METHODS


@cache
def _offers() -> dict[str, Any]:
    from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS

    return {
        "version": version("anchorline"),
        "methods": [asdict(method) for method in METHODS.values()],
        "export_formats": [
            {"name": known.name, "label": known.label, "needs_times": known.needs_times}
            for known in ALIGNMENT_FORMATS.values()
        ],
    }


def _models() -> dict[str, Any]:
    """Looked up each time, since a job may download one."""
    from aligner_app.engine.align.embeddings.minilm.files import DOWNLOAD_MEGABYTES
    from aligner_app.engine.align.embeddings.models import can_run_minilm, installed_embeddings

    return {
        "embeddings": installed_embeddings(),
        "minilm": {"can_run": can_run_minilm(), "megabytes": DOWNLOAD_MEGABYTES},
    }


def describe_session(user: User | AnonymousUser) -> dict[str, Any]:
    who = None
    if isinstance(user, User):
        who = {"id": user.pk, "username": user.username, "is_admin": user.is_superuser, "email": user.email}
    return {
        **_offers(),
        **_models(),
        "team": is_team(),
        "user": who,
        "needs_administrator": who is None and not has_administrator(),
        "mail": settings.MAIL_CONFIGURED,
    }


class SessionSerializer(serializers.Serializer):
    version = serializers.CharField()
    team = serializers.BooleanField()
    user = serializers.DictField(allow_null=True, help_text="id, username, is_admin, email")
    needs_administrator = serializers.BooleanField(help_text="A team in which nobody can sign in yet")
    methods = serializers.ListField(
        child=serializers.DictField(), help_text="name, label, needs_times, settings"
    )
    embeddings = serializers.ListField(child=serializers.CharField(), help_text="Those that need no download")
    minilm = serializers.DictField(help_text="can_run (its packages are installed), megabytes (to download)")
    export_formats = serializers.ListField(
        child=serializers.DictField(), help_text="name, label, needs_times"
    )
    mail = serializers.BooleanField()


class SessionView(APIView):
    permission_classes = [AllowAny]

    @extend_schema(responses=SessionSerializer)
    def get(self, request: Request) -> Response:
        """Also sets the CSRF cookie."""
        get_token(request._request)
        return Response(describe_session(request.user))
