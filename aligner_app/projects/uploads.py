"""Reads uploaded files, refusing one that is past the limit before it is loaded."""

from django.core.files.uploadedfile import UploadedFile

from aligner_app.config.failures import TooLarge
from aligner_app.engine.formats.limits import MAX_FILE_BYTES


def uploaded_bytes(upload: UploadedFile) -> bytes:
    if (upload.size or 0) > MAX_FILE_BYTES:
        raise TooLarge(f"{upload.name}: the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
    data: bytes = upload.read()
    return data
