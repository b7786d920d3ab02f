"""SAMI. A cue lasts until the next `<SYNC>`. Of a file in several languages, one is read."""

import html
import re
from collections import defaultdict
from itertools import pairwise

from ...bitext import Document
from ...text.language import detect_language, language_code
from .. import limits
from .input_file import InputFile
from .subtitles import Move, Subtitle, reading_time, subtitle_document, tidied

_SYNC = re.compile(r"""<sync\s[^<>]{0,80}?\bstart\s?=\s?["']?(-?\d{1,10})[^<>]{0,200}>""", re.IGNORECASE)
_END = re.compile(r"""(\bend\s?=\s?["']?)(\d{1,10})""", re.IGNORECASE)
_PARAGRAPH = re.compile(r"<p(\s[^<>]{0,200})?>", re.IGNORECASE)
_CLASS = re.compile(r"""\bclass\s?=\s?["']?([\w-]+)""", re.IGNORECASE)
_SPEAKER = re.compile(r"""\bid\s?=\s?["']?source""", re.IGNORECASE)
_CLASS_LANGUAGE = re.compile(r"\.([\w-]{1,40})\s{0,9}\{[^{}]{0,300}?\blang\s?:\s{0,9}([\w-]+)", re.IGNORECASE)
_TAG = re.compile(r"<!--.*?(?:-->|\Z)|</?[A-Za-z][^<>]*>", re.DOTALL)


def recognises(file: InputFile) -> bool:
    return file.root_tag == "sami" or (file.head.lstrip().startswith("<") and bool(_SYNC.search(file.head)))


def read(file: InputFile) -> Document:
    tracks = _tracks(file)
    if not tracks:
        return subtitle_document(file, [])
    declared = {name.lower(): tag for name, tag in _CLASS_LANGUAGE.findall(file.head)}
    languages = {
        name: language_code(declared.get(name, "")) or detect_language(" ".join(cue.text for cue in track))
        for name, track in tracks.items()
    }
    wanted = [name for name in tracks if languages[name] == file.chosen_language]
    language = languages[max(wanted or tracks, key=lambda name: len(tracks[name]))]
    if others := sorted(set(languages.values()) - {language}):
        file.note(
            f"{language} was read; for {' or '.join(others)}, which the file also has, choose that language"
        )
    subtitles = [cue for name, track in tracks.items() if languages[name] == language for cue in track]
    return subtitle_document(file, sorted(subtitles, key=lambda cue: cue.line), language)


def retime(file: InputFile, text: str, move: Move) -> str:
    shown_since: float | None = None
    syncs = list(_SYNC.finditer(text))
    ends = {sync.start(): end for sync, end in zip(syncs, _content_ends(syncs, text), strict=True)}

    def moved(sync: re.Match[str]) -> str:
        nonlocal shown_since
        time = int(sync[1]) / 1000
        is_blank = not _shown(text[sync.end() : ends[sync.start()]])
        # A blank cue is the end of the one before, and moves with it.
        placed_by = shown_since if is_blank and shown_since is not None else time
        shown_since = None if is_blank else time

        def stamp(seconds: float) -> str:
            return str(round(move(placed_by, seconds)[1] * 1000))

        tag = text[sync.start() : sync.start(1)] + stamp(time) + text[sync.end(1) : sync.end()]
        return _END.sub(lambda end: end[1] + stamp(int(end[2]) / 1000), tag)

    return _SYNC.sub(moved, text)


def _content_ends(syncs: list[re.Match[str]], text: str) -> list[int]:
    return [*(sync.start() for sync in syncs[1:]), len(text)] if syncs else []


def _shown(markup: str) -> str:
    text = re.sub(r"(?i)<br ?/?>", "\n", " ".join(markup.split()))
    return tidied(html.unescape(_TAG.sub("", text)))


def _tracks(file: InputFile) -> dict[str, list[Subtitle]]:
    """The cues of each style class, which stands for a language."""
    text = file.text
    limits.check_count(text.lower().count("<sync") // 2, file.name, "cues")
    syncs = list(_SYNC.finditer(text))
    tracks: dict[str, list[Subtitle]] = defaultdict(list)
    line, counted, name = 1, 0, ""
    for sync, content_end in zip(syncs, _content_ends(syncs, text), strict=True):
        line += text.count("\n", counted, sync.start())
        counted = sync.start()
        start, stated_end = max(0, int(sync[1])) / 1000, _END.search(sync[0])
        pieces = _PARAGRAPH.split(text[sync.end() : content_end])
        if len(pieces) == 1 or _shown(pieces[0]):
            pieces = ["", None, *pieces]
        voices = {}
        for attributes, markup in zip(pieces[1::2], pieces[2::2], strict=True):
            style = _CLASS.search(attributes or "")
            name = style[1].lower() if style else name
            if _SPEAKER.search(attributes or ""):
                voices = {0: _shown(markup)}
                continue
            end = int(stated_end[2]) / 1000 if stated_end else -1.0
            tracks[name].append(Subtitle(start, end, _shown(markup), line, voices))
            voices = {}
    for track in tracks.values():
        _close(track)
    shown = {name: [cue for cue in track if cue.text] for name, track in tracks.items()}
    return {name: track for name, track in shown.items() if track}


def _close(track: list[Subtitle]) -> None:
    next_start = dict(pairwise(sorted({cue.start for cue in track})))
    for cue in track:
        if cue.end < 0:
            cue.end = next_start.get(cue.start, cue.start + reading_time(cue.text))
