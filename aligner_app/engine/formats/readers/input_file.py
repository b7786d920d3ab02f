"""What a reader is given."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ...bitext import Note
from ...errors import InputError
from ...text.decoding import Decoded, decode, split_lines, with_plain_line_ends
from ...text.language import UNKNOWN, detect_language, language_code
from .. import limits
from ..containers import gunzipped, is_zip, zip_paths

_HEAD_CHARS = 1 << 16
_PROLOG_AND_ROOT = re.compile(
    r"(?:\s|<\?[^>]*+>|<!--(?>.*?-->)|<!DOCTYPE[^>\[]*+(?:\[(?>.*?\]\s*+>)|>))*+<(?:[\w.-]++:)?([\w.-]++)[\s>/]",
    re.DOTALL | re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """Corrections to what is detected. None leaves the choice to the reader."""

    format: str | None = None
    encoding: str | None = None
    language: str | None = None
    # "lines" makes one sentence of each line, paragraph or cue. Sentence XML keeps its own sentences.
    splitting: Literal["auto", "sentences", "lines"] = "auto"
    clean: bool = True  # set the descriptions, speaker names, songs and credits of subtitles aside
    frame_rate: float | None = None  # for subtitles that count frames


class InputFile:
    """A file's content, unpacked and decoded on first use, and the notes taken while reading it."""

    def __init__(self, data: bytes, name: str, options: ReadOptions) -> None:
        limits.check_file_size(len(data), name)
        self.data = gunzipped(data, name)
        self.name = name
        self.options = options
        self.notes: list[Note] = []
        self.chosen_language = self._chosen_language()

    @cached_property
    def decoded(self) -> Decoded:
        decoded = decode(self.data, self.name, self.options.encoding, self.chosen_language)
        self.notes.extend(decoded.notes)
        return decoded

    @cached_property
    def text(self) -> str:
        """With LF for each line end, and without the padding or DOS end mark of old files."""
        return with_plain_line_ends(self.decoded.text).rstrip("\0\x1a")

    @cached_property
    def head(self) -> str:
        """Enough of the text to recognise a format by; empty for an archive."""
        return "" if is_zip(self.data) else self.text[:_HEAD_CHARS]

    @cached_property
    def root_tag(self) -> str:
        """The name of the first element, in lower case; empty unless the file begins as markup."""
        root = _PROLOG_AND_ROOT.match(self.head)
        return root[1].lower() if root else ""

    @cached_property
    def archive_paths(self) -> list[str]:
        return zip_paths(self.data, self.name) if is_zip(self.data) else []

    def lines(self) -> list[str]:
        if self.text.count("\n") > limits.MAX_LINES:
            raise self.error(f"the file has more lines than the limit of {limits.MAX_LINES:,}")
        return split_lines(self.text)

    def language(self, text: str, declared: str | None = None, is_trusted: bool = False) -> str:
        """The user's choice, else what the text seems to be: templates often declare a wrong language."""
        if self.chosen_language:
            return self.chosen_language
        stated = language_code(declared or "")
        if stated and is_trusted:
            return stated
        detected = detect_language(text)
        return stated if stated and (detected == UNKNOWN or len(text) < 300) else detected

    def note(self, message: str, line: int = 0) -> None:
        self.notes.append(Note(message, line))

    def error(self, cause: str, line: int = 0) -> InputError:
        return InputError(self.name, f"line {line}: {cause}" if line else cause)

    def _chosen_language(self) -> str | None:
        word = (self.options.language or UNKNOWN).strip()
        if word == UNKNOWN:
            return None
        # Corpus builders work on languages that no list here has, so any well-formed code is taken.
        if code := language_code(word):
            return code
        if tag := re.fullmatch(r"([A-Za-z]{2,3})(?:[-_][A-Za-z0-9]{2,8})*", word):
            return tag[1].lower()
        raise self.error(f"{word!r} is not a known language; give a code such as en or deu")
