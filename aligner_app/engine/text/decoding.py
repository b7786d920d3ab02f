"""Bytes to text, by the best evidence: the user's word, a byte-order mark, UTF-8, a declaration, a guess."""

import codecs
import re
from dataclasses import dataclass, field

from ..bitext import Note
from ..errors import InputError
from .code_pages import guess_code_page

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SIGNATURES = (
    (b"%PDF-", "a PDF file, not a text file: save its text as plain text or DOCX"),
    (b"\xd0\xcf\x11\xe0", "an old or encrypted Office file, not a text file: save it as DOCX or plain text"),
    (b"{\\rtf", "an RTF file, not plain text: save it as DOCX or plain text"),
    (b"\x89PNG", "a picture, not a text file"),
    (b"\xff\xd8\xff", "a picture, not a text file"),
    (b"GIF89a", "a picture, not a text file"),
    (b"\x00\x00\x01\xba", "video or VobSub pictures, not a text file"),
    (b"\x1a\x45\xdf\xa3", "a video, not a text file: extract its subtitles first"),
    (b"Rar!\x1a", "a RAR archive, not a text file: unpack it first"),
    (b"7z\xbc\xaf", "a 7-Zip archive, not a text file: unpack it first"),
    (b"\xfd7zXZ", "an xz archive, not a text file: unpack it first"),
)
_DECLARED = re.compile(
    rb"""(?:<\?xml[^>]{0,80}encoding|<meta[^>]{0,120}charset)\s?=\s?["']?([\w-]{2,30})""", re.IGNORECASE
)
# Files that declare the first are in practice written in the second, as browsers assume too.
_SUPERSETS = {
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
    "big5": "cp950",
    "tis-620": "cp874",
}
_NOT_FOR_FILES = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined", "charmap"}
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_SAMPLE_BYTES = 1 << 16
_HOW_TO_CORRECT = "if letters look wrong, choose the encoding (--encoding)"


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str  # without its byte-order mark, with its line ends as they were
    encoding: str  # a name that Python's codecs know
    notes: list[Note] = field(default_factory=list)
    mark: bytes = b""  # the byte-order mark, if the file had one


def decode(data: bytes, name: str, encoding: str | None = None, language: str | None = None) -> Decoded:
    """`language`, where it is known, helps to tell legacy code pages apart."""
    for signature, kind in _SIGNATURES:
        if data.startswith(signature):
            raise InputError(name, f"this is {kind}")
    chosen = _codec(encoding) if encoding else None
    if encoding and not chosen:
        raise InputError(name, f"{encoding!r} is not a known encoding; try utf-8, cp1252 or the like")
    mark, marked = next(((mark, codec) for mark, codec in _MARKS if data.startswith(mark)), (b"", None))
    body = data[len(mark) :]
    wide = marked if marked != "utf-8" else None
    if not marked and (chosen is None or chosen in ("utf-16", "utf-32")):
        wide = _wide_encoding(body)
    if wide:
        decoded = _leniently(body, wide)
    elif chosen and not (marked and _is_utf8(body)):
        decoded = _strictly(body, name, chosen)
    else:
        decoded = _detected(body, name, language)
    _refuse_binary(decoded.text[:_SAMPLE_BYTES], name)
    return Decoded(decoded.text.lstrip("\ufeff"), decoded.encoding, decoded.notes, mark)


def split_lines(text: str) -> list[str]:
    """Splits at real line ends only: `str.splitlines` also splits at form feeds and the like."""
    lines = with_plain_line_ends(text).split("\n")
    return lines[:-1] if lines[-1] == "" else lines


def with_plain_line_ends(text: str) -> str:
    # CR CR LF is what a second conversion to Windows line ends leaves.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _codec(label: str) -> str | None:
    try:
        codec = codecs.lookup(re.sub(r"(?i)^(?:x-)?windows-?(?=\d)", "cp", label.strip())).name
        "a".encode(codec)
    except (LookupError, ValueError):
        return None
    return None if codec in _NOT_FOR_FILES else codec.removesuffix("-sig")


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark: spaces, digits and line ends have zero bytes on one side."""
    sample = data[:_SAMPLE_BYTES].rstrip(b"\0") if len(data) > _SAMPLE_BYTES else data
    if b"\0" not in sample:
        return None
    best, most = None, 0.0
    for codec in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        text = sample.decode(codec, "replace").rstrip("\0")
        if not text or text.count("\ufffd") + text.count("\0") > 1 + len(text) / 100:
            continue
        share = len(re.findall("[\t\n\r -~]", text)) / len(text)
        # In a narrow encoding, line ends and spaces would not have a zero byte beside them.
        blanks = text.count("\n") + text.count(" ")
        if share > most and (share > 0.3 or blanks > (sample.count(b"\n") + sample.count(b" ")) / 4):
            best, most = codec, share
    return best


def _refuse_binary(sample: str, name: str) -> None:
    sample = sample.rstrip("\0")  # the padding that an interrupted download leaves
    if len(_CONTROLS.findall(sample)) > 3 + len(sample) / 20:
        raise InputError(name, "this is not a text file")


def _strictly(data: bytes, name: str, codec: str) -> Decoded:
    try:
        return Decoded(data.decode(codec), codec)
    except UnicodeError as error:
        fault = getattr(error, "start", 0)
        # A few damaged bytes do not prove the choice wrong.
        if codec == "utf-8":
            if mixed := _mostly_utf8(data, fault, None):
                return mixed
        elif codec != "ascii" and data.decode(codec, "replace").count("\ufffd") < len(data) / 2000:
            return _leniently(data, codec)
        line = _line_at(data, fault, codec)
        raise InputError(
            name,
            f"line {line}: the text is not in {codec}; choose another encoding, or none to have it detected",
        ) from error


def _leniently(data: bytes, codec: str) -> Decoded:
    try:
        return Decoded(data.decode(codec), codec)
    except UnicodeDecodeError as error:
        note = Note(
            f"bytes that are not {codec} were replaced by \ufffd; {_HOW_TO_CORRECT}",
            _line_at(data, error.start, codec),
        )
        return Decoded(data.decode(codec, "replace"), codec, [note])


def _line_at(data: bytes, position: int, codec: str) -> int:
    return with_plain_line_ends(data[:position].decode(codec, "replace")).count("\n") + 1


def _detected(data: bytes, name: str, language: str | None) -> Decoded:
    if b"\x1b$B" in data[:_SAMPLE_BYTES] and data.isascii():
        return _leniently(data, "iso2022_jp")
    try:
        return Decoded(data.decode("utf-8"), "utf-8")
    except UnicodeDecodeError as error:
        first_fault = error.start
    _refuse_binary(data[:_SAMPLE_BYTES].decode("latin-1"), name)
    if mixed := _mostly_utf8(data, first_fault, language):
        return mixed
    declaration = _DECLARED.search(data[:2048])
    declared = _codec(declaration[1].decode()) if declaration else None
    if declared and not declared.startswith(("utf", "ascii")) and "<?".encode(declared) == b"<?":
        return _leniently(data, _SUPERSETS.get(declared, declared))
    guess = guess_code_page(data, language)
    decoded = _leniently(data, guess.encoding)
    if declared:
        decoded.notes.append(Note(f"the file declares {declared} but was read as {guess.encoding}", 1))
    if guess.rival:
        decoded.notes.append(
            Note(f"the encoding was guessed as {guess.encoding} but may be {guess.rival}; {_HOW_TO_CORRECT}")
        )
    return decoded


def _mostly_utf8(data: bytes, first_fault: int, language: str | None) -> Decoded | None:
    """UTF-8 into which an old editor has put some bytes of a code page."""
    text = data.decode("utf-8", "surrogateescape")
    sound = data.decode("utf-8", "ignore")
    stray = len(text) - len(sound)
    sequences = len(sound) - len(sound.encode("ascii", "ignore"))
    # Double-byte code pages form UTF-8 sequences by chance, but far fewer than stray bytes.
    if sequences < stray or (sequences < 3 * stray and not re.search("[À-ž‘-…]", sound)):
        return None
    lines = [line for line in data.splitlines() if not _is_utf8(line)][:200]
    foreign = b"\n".join(line for line in lines if line.decode("utf-8", "ignore").isascii())
    page = guess_code_page(foreign, language, context=sound).encoding if foreign else "cp1252"
    text = _STRAY_BYTES.sub(
        lambda run: run[0].encode("utf-8", "surrogateescape").decode(page, "replace"), text
    )
    note = Note(
        f"the file is UTF-8 but for {stray:,} stray byte(s), which were read as {page}",
        _line_at(data, first_fault, "utf-8"),
    )
    return Decoded(text, "utf-8", [note])
