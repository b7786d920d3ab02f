"""How much input is accepted. Each limit stands above real use: 200,000 sentences a side fit."""

from ..errors import InputError

MEGABYTE = 1024 * 1024

MAX_FILE_BYTES = 256 * MEGABYTE  # one file; a gzipped file counts with its unpacked size
MAX_UNPACKED_BYTES = 512 * MEGABYTE  # all the files of one zip archive together
MAX_ARCHIVE_ENTRIES = 10_000
MAX_XML_DEPTH = 256  # levels of nested elements; libxml2 enforces it while it parses
MAX_XML_TAGS = 20_000_000  # start and end tags of one XML or HTML file
MAX_SENTENCE_CHARS = 20_000  # also bounds the text of one subtitle cue
MAX_SENTENCES = 1_000_000  # in one document; also bounds its cues and paragraphs
MAX_LINES = 5_000_000  # of a plain text or subtitle file


def check_file_size(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(name, f"the file is larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB")


def check_tags(markup: str, name: str) -> None:
    if markup.count("<") > MAX_XML_TAGS:
        raise InputError(name, f"the file has more tags than the limit of {MAX_XML_TAGS:,}")


def check_count(count: int, name: str, things: str = "sentences") -> None:
    if count > MAX_SENTENCES:
        raise InputError(name, f"the file has more {things} than the limit of {MAX_SENTENCES:,}")


def check_length(text: str, name: str, line: int, thing: str = "sentence") -> None:
    if len(text) > MAX_SENTENCE_CHARS:
        place = f"line {line}: " if line else ""
        limit = f"the limit of {MAX_SENTENCE_CHARS:,}"
        raise InputError(name, f"{place}a {thing} of {len(text):,} characters is longer than {limit}")
