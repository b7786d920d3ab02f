"""Small pieces that the API's views share."""

import math
from collections.abc import Mapping
from functools import cache
from typing import IO, Any

import orjson
from django.conf import settings
from django.core.files import File
from django.http import FileResponse, HttpResponse
from django.utils.http import content_disposition_header
from rest_framework import serializers
from rest_framework.exceptions import ParseError
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer

from aligner_app.common.errors import TooLarge

LARGEST_NUMBER = 2**53 - 1  # exact in JavaScript, and inside the database's integers
FILE_ANSWER = {(200, "application/octet-stream"): bytes}  # for the schema


class JsonRenderer(BaseRenderer):
    media_type = "application/json"
    format = "json"
    charset = None

    def render(self, data: Any, *args: Any, **kwargs: Any) -> bytes:
        options = orjson.OPT_NON_STR_KEYS | orjson.OPT_SERIALIZE_NUMPY
        return b"" if data is None else orjson.dumps(data, default=_plain, option=options)


def _plain(value: Any) -> Any:
    return list(value) if isinstance(value, tuple | set) else str(value)


class JsonParser(BaseParser):
    media_type = "application/json"

    def parse(self, stream: IO[Any], *args: Any, **kwargs: Any) -> Any:
        body = stream.read(settings.MAX_JSON_BYTES + 1)
        if len(body) > settings.MAX_JSON_BYTES:
            raise TooLarge(f"A request may hold {settings.MAX_JSON_BYTES >> 20} MiB of JSON at most.")
        try:
            return orjson.loads(body)
        except orjson.JSONDecodeError as error:
            raise ParseError(f"The request is not JSON: {error}") from error


class Pages(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 1000


class Number(serializers.IntegerField):
    """An id, a sentence key or a revision."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"min_value": 0, "max_value": LARGEST_NUMBER, **options})


class Amount(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if not math.isfinite(value := super().to_internal_value(data)):
            self.fail("invalid")
        return value


@cache
def _checker(form: type[serializers.Serializer]) -> serializers.Serializer:
    """One for all requests, since making its fields costs more than using them. So a form keeps no state."""
    return form()


def validated(form: type[serializers.Serializer], data: Mapping[str, Any] | list[Any]) -> dict[str, Any]:
    try:
        return dict(_checker(form).run_validation(data))
    except serializers.ValidationError as error:
        raise serializers.ValidationError(serializers.as_serializer_error(error)) from error


def download(name: str, content: bytes) -> HttpResponse:
    return HttpResponse(content, headers=_attachment_headers(name))


def streamed_download(name: str, file: File) -> FileResponse:
    response = FileResponse(file)
    for header, value in _attachment_headers(name).items():
        response[header] = value
    return response


def _attachment_headers(name: str) -> dict[str, str]:
    """No browser will show it as a page, whatever it holds and is called."""
    plain_name = "".join(letter if letter.isprintable() and letter not in "/\\" else "_" for letter in name)
    disposition = content_disposition_header(True, plain_name) or "attachment"
    return {"Content-Type": "application/octet-stream", "Content-Disposition": disposition}
