"""The one HTML page, which the front end fills, and the answers to what no route takes."""

import json
from urllib.parse import urlencode

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import render
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_safe

from aligner_app.accounts.api.session import describe_session
from aligner_app.common.authentication import sole_user

OPEN_PAGES = ("/sign-in", "/invitation", "/reset")


@require_safe
@ensure_csrf_cookie
def page(request: HttpRequest) -> HttpResponse:
    user = sole_user() or request.user
    if not user.is_authenticated and request.path.rstrip("/") not in OPEN_PAGES:
        wanted = request.get_full_path()
        return HttpResponseRedirect("/sign-in" + ("" if wanted == "/" else f"?{urlencode({'next': wanted})}"))
    manifest = settings.BUNDLE_FOLDER / "manifest.json"
    if not manifest.exists():
        return HttpResponse("The pages are not built. Run `make frontend`.", "text/plain", status=503)
    chunks = json.loads(manifest.read_text())
    entry = chunks["src/main.tsx"]
    parts = [*(chunks[name] for name in entry.get("imports", ())), entry]
    context = {
        "script": entry["file"],
        "styles": [style for part in parts for style in part.get("css", ())],
        "session": describe_session(user),
    }
    return render(request, "page.html", context)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return JsonResponse({"detail": "The request is malformed or past a limit."}, status=400)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return JsonResponse({"detail": "There is no such route."}, status=404)


def server_error(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"detail": "The server failed. Its log has the cause."}, status=500)
