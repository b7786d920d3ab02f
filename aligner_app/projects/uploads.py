"""Reads uploaded files, refusing what is past a limit before it is loaded."""

from collections.abc import Mapping
from typing import IO, Any

from django.core.exceptions import TooManyFieldsSent, TooManyFilesSent
from django.core.files.base import File
from django.core.files.uploadedfile import UploadedFile
from rest_framework.parsers import MultiPartParser

from aligner_app.common.errors import TooLarge
from aligner_app.engine.formats.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, MEGABYTE

MAX_BODY_BYTES = MAX_UNPACKED_BYTES + 8 * MEGABYTE  # with room for the parts' headers


class UploadParser(MultiPartParser):
    """Refuses a body by its declared length, without reading it."""

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        assert parser_context is not None
        if int(parser_context["request"].META["CONTENT_LENGTH"]) > MAX_BODY_BYTES:
            raise TooLarge(f"The upload is larger than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB.")
        try:
            return super().parse(stream, media_type, parser_context)
        except (TooManyFilesSent, TooManyFieldsSent) as error:
            raise TooLarge("These are too many files for one request. Pack them in a zip.") from error


def check_upload_size(upload: File) -> None:
    if (upload.size or 0) > MAX_FILE_BYTES:
        raise TooLarge(f"{upload.name}: the file is larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB")


def uploaded_bytes(upload: UploadedFile) -> bytes:
    check_upload_size(upload)
    data: bytes = upload.read()
    return data
