"""Turns every failure into JSON with one readable `detail`."""

import logging
from collections.abc import Iterator
from typing import Any

from django.db import InterfaceError, OperationalError
from django.http import Http404
from rest_framework.exceptions import APIException, NotFound, ValidationError
from rest_framework.response import Response

from aligner_app.engine.errors import AnchorlineError

log = logging.getLogger(__name__)


class TooLarge(APIException):
    status_code = 413


def as_response(error: Exception, context: dict[str, Any]) -> Response | None:
    # DRF's views import the parsers, which import this module.
    from rest_framework.views import exception_handler

    if isinstance(error, AnchorlineError):
        return Response({"detail": str(error)}, status=422)
    if isinstance(error, ValidationError):
        return Response({"detail": " ".join(_messages(error.detail)), "fields": error.detail}, status=400)
    if isinstance(error, OperationalError | InterfaceError | OSError):
        log.error("Storage failed", exc_info=error)
        detail = "The database or the disk failed, so nothing was stored. Try again."
        return Response({"detail": detail}, status=503)
    if isinstance(error, Http404):
        error = NotFound("There is no such thing here, or it is not yours to see.")
    return exception_handler(error, context)


def _messages(detail: Any, field: str = "") -> Iterator[str]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _messages(inner, field if name == "non_field_errors" else f"{field} {name}".strip())
    elif isinstance(detail, list):
        for inner in detail:
            yield from _messages(inner, field)
    else:
        yield f"{field}: {detail}" if field else str(detail)
