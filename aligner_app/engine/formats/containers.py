"""Gzip and zip, unpacked in memory and within the limits. Nothing is written to disk."""

import contextlib
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Callable

from ..errors import InputError
from . import limits
from .limits import MEGABYTE

_ENCRYPTED = 0x1
_UTF8_NAMES = 0x800
_DIRECTORY_RECORD = b"PK\x01\x02"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError)
_SYSTEM_FILES = (".DS_Store", "Thumbs.db", "desktop.ini")


def is_gzip(data: bytes) -> bool:
    return data.startswith(b"\x1f\x8b")


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def gunzipped(data: bytes, name: str) -> bytes:
    """The unpacked content of gzip data; any other data as it is."""
    if not is_gzip(data):
        return data
    try:
        # Measured before it is kept, so that a refusal needs no memory.
        size = 0
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while chunk := stream.read(MEGABYTE):
                size += len(chunk)
                if size > limits.MAX_FILE_BYTES:
                    raise _too_large(name, limits.MAX_FILE_BYTES)
            stream.seek(0)
            return stream.read(size)
    except _DAMAGE as error:
        raise InputError(name, "the gzip data is damaged or cut short") from error


def zip_members(data: bytes, name: str, wanted: Callable[[str], bool] | None = None) -> dict[str, bytes]:
    """The archive's files by relative path, without folders and the litter of file managers."""
    try:
        with _opened(data, name) as archive:
            entries = _entries(archive, name)
            return {
                path: _content(archive, entry, name)
                for path, entry in entries.items()
                if wanted is None or wanted(path)
            }
    except NotImplementedError as error:
        raise InputError(
            name, "the zip archive uses an unusual compression: pack it as a plain zip"
        ) from error
    except _DAMAGE as error:
        raise InputError(name, "the zip archive is damaged or cut short") from error


def zip_paths(data: bytes, name: str) -> list[str]:
    """The paths that `zip_members` would give, without unpacking anything."""
    paths: list[str] = []

    def record(path: str) -> bool:
        paths.append(path)
        return False

    zip_members(data, name, record)
    return paths


def _opened(data: bytes, name: str) -> zipfile.ZipFile:
    # Opening builds an object for each entry, so a flood of them is refused before that.
    if data.count(_DIRECTORY_RECORD) > 10 * limits.MAX_ARCHIVE_ENTRIES:
        raise _too_many(name)
    return zipfile.ZipFile(io.BytesIO(data))


def _entries(archive: zipfile.ZipFile, name: str) -> dict[str, zipfile.ZipInfo]:
    listed = archive.infolist()
    if len(listed) > limits.MAX_ARCHIVE_ENTRIES:
        raise _too_many(name)
    if sum(entry.file_size for entry in listed) > limits.MAX_UNPACKED_BYTES:
        raise _too_large(name, limits.MAX_UNPACKED_BYTES)
    entries = {}
    for entry in listed:
        path = _path_of(entry)
        parts = [part for part in path.split("/") if part not in ("", ".")]
        if path.startswith("/") or ".." in parts or re.match(r"[A-Za-z]:", path):
            raise InputError(name, f"the path {path!r} leads out of the archive's folder")
        if not parts or path.endswith("/") or _is_litter(parts):
            continue
        path = "/".join(parts)
        if path in entries:
            raise InputError(name, f"the archive holds {path!r} twice")
        entries[path] = entry
    return entries


def _path_of(entry: zipfile.ZipInfo) -> str:
    path = entry.filename
    if not entry.flag_bits & _UTF8_NAMES:
        # macOS and many Unix tools write UTF-8 names without saying so.
        with contextlib.suppress(UnicodeError):
            path = path.encode("cp437").decode("utf-8")
    return path.replace("\\", "/")


def _is_litter(parts: list[str]) -> bool:
    return parts[0] == "__MACOSX" or parts[-1].startswith("._") or parts[-1] in _SYSTEM_FILES


def _content(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str) -> bytes:
    if entry.flag_bits & _ENCRYPTED:
        raise InputError(name, "the zip archive needs a password: unpack it first")
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # Python unpacks bzip2 and LZMA entries without a bound, whatever size they declare.
        raise NotImplementedError
    with archive.open(entry) as stream:
        return stream.read(entry.file_size + 1)


def _too_large(name: str, limit: int) -> InputError:
    return InputError(name, f"unpacked, it is larger than the limit of {limit // MEGABYTE} MB")


def _too_many(name: str) -> InputError:
    return InputError(name, f"the archive has more entries than the limit of {limits.MAX_ARCHIVE_ENTRIES:,}")
