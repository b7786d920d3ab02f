"""A subtitle file on another clock."""

import contextlib
import gzip

from ..bitext import Document
from ..bitext.time_map import TimeMap
from ..errors import InputError
from .containers import is_gzip
from .documents import DOCUMENT_FORMATS, ReadOptions
from .readers.input_file import InputFile

# Bytes that the file's encoding cannot explain pass through as they are.
_KEEP_STRAY_BYTES = "surrogateescape"


def retimed(document: Document, time_map: TimeMap) -> bytes:
    """The document's own file, in its format and encoding, untouched but for the times.

    A cue that the map would put before zero starts at zero. A gzipped file is gzipped again.
    """
    entry = DOCUMENT_FORMATS.get(document.format)
    if entry is None or not document.is_timed or not hasattr(entry.reader, "retime"):
        raise InputError(document.name, "this file has no times to change")
    if not document.data:
        raise InputError(document.name, "the original file is not at hand, so it cannot be retimed")
    if time_map.is_identity:
        return document.data

    def move(start: float, end: float) -> tuple[float, float]:
        new_start, new_end = time_map.apply([start, end], placed_by=[start, start]).clip(min=0).tolist()
        return round(new_start, 3), round(new_end, 3)

    rate = document.extra.get("frame_rate")
    file = InputFile(document.data, document.name, ReadOptions(frame_rate=float(rate) if rate else None))
    codec, errors, text = _reversibly_decoded(file.data, document.encoding)
    mark = "\ufeff" if text.startswith("\ufeff") else ""
    content: bytes = (mark + entry.reader.retime(file, text.removeprefix(mark), move)).encode(codec, errors)
    content += file.data[len(text.encode(codec, errors)) :] if codec.startswith(("utf-16", "utf-32")) else b""
    return gzip.compress(content, mtime=0) if is_gzip(document.data) else content


def _reversibly_decoded(data: bytes, encoding: str) -> tuple[str, str, str]:
    """The codec, error handler and text that give the same bytes back."""
    if encoding.startswith(("utf-16", "utf-32")):
        whole = len(data) - len(data) % (2 if encoding.startswith("utf-16") else 4)
        try:
            return encoding, "surrogatepass", data[:whole].decode(encoding, "surrogatepass")
        except UnicodeError:
            return encoding, "replace", data[:whole].decode(encoding, "replace")
    with contextlib.suppress(UnicodeError):
        text = data.decode(encoding, _KEEP_STRAY_BYTES)
        if text.encode(encoding, _KEEP_STRAY_BYTES) == data:
            return encoding, _KEEP_STRAY_BYTES, text
    # Some East Asian encodings spell a character in two ways; times are ASCII in all of them.
    return "latin-1", "strict", data.decode("latin-1")
