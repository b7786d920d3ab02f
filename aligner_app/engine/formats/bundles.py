"""Files to hand out, and archives of them. No clock enters, so the same files give the same bytes."""

import gzip
import io
import re
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO

_UNFIT_IN_NAMES = re.compile(r'[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff/\\:*?"<>|]+')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_MOST_STEM_BYTES = 180  # leaves room for endings within the usual 255


@dataclass(frozen=True, slots=True)
class OutputFile:
    name: str  # a relative path with forward slashes
    content: bytes
    notes: tuple[str, ...] = ()  # what the format could not hold


def file_stem(title: str) -> str:
    """The title as the start of a file name that every system accepts."""
    stem = _UNFIT_IN_NAMES.sub("_", title).encode()[:_MOST_STEM_BYTES].decode(errors="ignore").strip(" .")
    return f"_{stem}" if _WINDOWS_DEVICE.match(stem) else stem or "alignment"


class UniqueNames:
    """Numbers repeated names: `film`, `film-2`. Case does not count, as on Windows and macOS."""

    def __init__(self) -> None:
        self._last_numbers: dict[str, int] = {}  # by each name that is taken

    def claim(self, wanted: str) -> str:
        name, key = wanted, wanted.casefold()
        while name.casefold() in self._last_numbers:
            self._last_numbers[key] += 1
            name = f"{wanted}-{self._last_numbers[key]}"
        self._last_numbers[name.casefold()] = 1
        return name


def zipped(files: Iterable[OutputFile]) -> bytes:
    buffer = io.BytesIO()
    write_zip(files, buffer)
    return buffer.getvalue()


def write_zip(files: Iterable[OutputFile], stream: IO[bytes]) -> None:
    with zipfile.ZipFile(stream, "w") as archive:
        for file in files:
            entry = zipfile.ZipInfo(file.name, date_time=(1980, 1, 1, 0, 0, 0))
            entry.create_system = 3  # Unix, wherever this runs
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, file.content, zipfile.ZIP_DEFLATED)


class GzipWriter:
    """Compresses a file as it grows."""

    def __init__(self) -> None:
        self._buffer = io.BytesIO()
        self._stream = gzip.GzipFile(fileobj=self._buffer, mode="wb", compresslevel=6, mtime=0)

    def write(self, content: bytes) -> None:
        self._stream.write(content)

    def finished(self) -> bytes:
        self._stream.close()
        return self._buffer.getvalue()


def gzipped(file: OutputFile) -> OutputFile:
    writer = GzipWriter()
    writer.write(file.content)
    return OutputFile(f"{file.name}.gz", writer.finished(), file.notes)
