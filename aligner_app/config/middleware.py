"""What every request must pass, and what every answer carries."""

import logging
import re
import time
from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse, JsonResponse

from aligner_app.config.environment import is_loopback

log = logging.getLogger(__name__)

_HUGE_NUMBER = re.compile(r"^/api/.*\d{16}")  # no id is that long, and SQLite cannot even compare one

View = Callable[[HttpRequest], HttpResponse]

CONTENT_SECURITY_POLICY = "; ".join(
    (
        "default-src 'self'",
        "img-src 'self' data: blob:",
        "media-src 'self' blob:",
        "connect-src 'self' blob:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'self'",
        "frame-ancestors 'none'",
    )
)


def guard(get_response: View) -> View:
    def respond(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        response = _refusal(request) or get_response(request)
        if request.method != "GET" or response.status_code >= 400:
            # Neither the query nor the body, which hold people's texts and secrets.
            spent = (time.monotonic() - started) * 1000
            log.info("%s %a: %s in %.0f ms", request.method, request.path, response.status_code, spent)
        response.headers.setdefault("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return respond


def _refusal(request: HttpRequest) -> HttpResponse | None:
    try:
        request.get_host()
    except DisallowedHost:
        return JsonResponse({"detail": "This host name is not listed in ANCHORLINE_HOSTS."}, status=400)
    if _HUGE_NUMBER.search(request.path):
        return JsonResponse({"detail": "There is no such thing here."}, status=404)
    # Another WSGI server may be bound more widely than `anchorline serve` would allow.
    if not settings.TEAM and not is_loopback(request.META.get("REMOTE_ADDR", "")):
        return JsonResponse({"detail": "Only a team server answers other machines."}, status=403)
    return None
