"""Serves a stored file in parts, which is how a browser seeks in sound."""

import re

from django.db.models.fields.files import FieldFile
from django.http import FileResponse, HttpResponse
from django.http.response import HttpResponseBase

_RANGE = re.compile(r"bytes=(\d{0,18})-(\d{0,18})")
_LARGEST_PART = 2**20  # a player asks for everything and reads slowly, which would hold a web thread


def ranged(file: FieldFile, content_type: str, header: str) -> HttpResponseBase:
    """A Range header that is not one plain range is ignored, as HTTP allows."""
    headers = {"Accept-Ranges": "bytes"}
    asked, size = _RANGE.fullmatch(header.strip()), file.size
    if not asked or not any(asked.groups()):
        return FileResponse(file.open("rb"), content_type=content_type, headers=headers)
    first = int(asked[1]) if asked[1] else max(size - int(asked[2]), 0)
    last = min(int(asked[2]) if all(asked.groups()) else size, size - 1, first + _LARGEST_PART - 1)
    if first > last:
        return HttpResponse(status=416, headers=headers | {"Content-Range": f"bytes */{size}"})
    with file.open("rb"):
        file.seek(first)
        part = file.read(last + 1 - first)
    headers |= {"Content-Range": f"bytes {first}-{last}/{size}", "Content-Length": str(len(part))}
    return HttpResponse(part, content_type, status=206, headers=headers)
