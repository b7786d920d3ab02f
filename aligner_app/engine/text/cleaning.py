"""Parts a subtitle's speech from its descriptions, speaker names, songs and credits."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from .conventions import Conventions
from .cue_marks import BRACKETED, DASH, NAME, without_dash
from .splitting import STOPS, has_final_stop

_UNCLOSED = re.compile(r"\[[^\[\]]*\Z|\A[^\[\]]*\]")
_INNER_DASH = re.compile(rf"(?<=[{STOPS}\"\])])\s[-–—]\s?(?=[^\s\d-])")
_NOTES = "♪♫♬♩"
_SONG = re.compile(rf"[{_NOTES}]|^[-\s]?\s?[#¶](?!\w)|(?<!\w)[#¶]$")
_SONG_PART = re.compile(rf"[{_NOTES}#¶]+[^{_NOTES}#¶]*[{_NOTES}#¶]*")
_ADDRESS = re.compile(r"(?i)\bwww\.\s?\w|https?://|\w\.(?:com|org|net)\b|\w@\w+\.\w")
_SUBTITLE_WORDS = (
    r"sub(?:s|bed|titles?|titled|titling)?|caption(?:s|ed|ing)|(?:re)?sync(?:ed|hed|hroni[sz]ed)?|ripped"
    r"|transcri(?:pt|bed)|translat(?:ed|ion)|untertitel\w*|übersetz\w+|subt[ií]tul\w+|traduc\w+|tradu[çz]\w+"
    r"|sincroni\w+|sous-titr\w+|sottotitoli|legendas?|ondertitel\w*|verta(?:ling|ald)|översättning|undertext\w*"
    r"|text(?:ning)?|oversættelse|tekst\w*|suomennos|napisy|tłumaczenie|titulky|překlad|felirat|çeviri|altyazı"
    r"|prevod|prijevod|субтитры|перевод|υπότιτλοι|ترجمة|字幕\w{0,2}|翻译|翻譯|校对|时间轴|자막|번역"
)
_CREDIT = re.compile(
    rf"(?im)^\W{{0,6}}(?:\w+ )?(?:{_SUBTITLE_WORDS})(?:(?:,| &| and| und| y| e| et) \w+){{0,2}}"
    r"(?: ?[:：]|(?P<by> (?:by|von|por|par|door|av|af|de|di)\b))"
)
_SITES = re.compile(r"opensubtitles|addic7ed|subscene|podnapisi|amara\.org|tusubtitulo|subdivx|字幕组")
_BY_OR_ADDRESS = re.compile(r" by|www\.|://|\.(?:com|org|net)|@")  # a quick look, before the slow patterns
_ABOUT_SUBTITLES = re.compile(
    r"(?i)\W{0,6}(?:subt[ií]t|untertitel|sous-titr|ondertitel|sottotitol|undertext)"
)
_ANY_MARK = re.compile(rf"[-‐‑–—－>:：\[\](（【［*{_NOTES}#¶]")
_CUES_AT_EDGE = 5


class Part(NamedTuple):
    """A piece of a cue. `kind` is "speech", or the kind of aside."""

    kind: str
    text: str
    row: int = 0  # the line of the cue, from 0
    opens_turn: bool = False


def cue_parts(text: str, conventions: Conventions, voices: Mapping[int, str], from_edge: int) -> list[Part]:
    """`voices` names speakers by line; `from_edge` counts the cues to the nearer end of the file."""
    if _is_credit(text, from_edge):
        return [Part("credit", " ".join(text.split()))]
    if not voices and not _ANY_MARK.search(text):  # most cues
        lines = (" ".join(line.split()) for line in text.split("\n"))
        return [Part("speech", line, row) for row, line in enumerate(lines) if any(map(str.isalnum, line))]
    parts: list[Part] = []
    text = _without_descriptions(text, parts)
    is_singing = False
    for row, line in enumerate(text.split("\n")):
        if row in voices:
            parts.append(Part("speaker", voices[row], row))
        for number, turn in enumerate(_INNER_DASH.split(line.strip())):
            said = without_dash(turn)
            opens_turn = number > 0 or said != turn or row in voices
            said = _without_name(said, conventions, parts, row)
            if _SONG.search(said) or (is_singing and not opens_turn):
                said, is_singing = _without_song(said, is_singing, parts, row)
            if any(map(str.isalnum, said)):
                parts.append(Part("speech", " ".join(said.split()), row, opens_turn))
            elif opens_turn:
                parts.append(Part("speech", "", row, opens_turn=True))
    return sorted(parts, key=lambda part: part.row)


def uncleaned_parts(text: str) -> list[Part]:
    lines = (line.strip() for line in text.split("\n"))
    return [Part("speech", line, row, bool(DASH.match(line))) for row, line in enumerate(lines) if line]


def _is_credit(text: str, from_edge: int) -> bool:
    lowered = text.lower()
    if _SITES.search(lowered):
        return True
    if from_edge >= _CUES_AT_EDGE and not _BY_OR_ADDRESS.search(lowered):
        return False
    credit = _CREDIT.search(text)
    is_unspoken = not has_final_stop(text)
    if is_unspoken and from_edge < _CUES_AT_EDGE and _ABOUT_SUBTITLES.match(text):
        return True
    if _ADDRESS.search(text):
        return bool(credit) or (is_unspoken and from_edge < _CUES_AT_EDGE)
    if credit is None:
        return False
    if from_edge < _CUES_AT_EDGE:
        return is_unspoken or (credit["by"] == " by" and from_edge < 2)
    return is_unspoken and credit["by"] == " by"


def _without_descriptions(text: str, parts: list[Part]) -> str:
    def set_aside(match: re.Match[str]) -> str:
        row = match.string.count("\n", 0, match.start())
        parts.append(Part("description", " ".join(match[0].split()), row))
        return " " + "\n" * match[0].count("\n")

    cleaned = BRACKETED.sub(set_aside, text)
    if "[" in cleaned or "]" in cleaned:
        cleaned = _UNCLOSED.sub(set_aside, cleaned)
    return text if cleaned == text else re.sub(r" {1,3}(?=[,.](?!\.))|(?m:^ {1,3}:)", "", cleaned)


def _without_name(line: str, conventions: Conventions, parts: list[Part], row: int) -> str:
    label = NAME.match(line) if ":" in line or "：" in line else None
    if not label:
        return line
    name = label[1].strip()
    # "McCOY" counts as capitals; in a file all in capitals, only a short label can be told from speech.
    is_capitals = re.sub(r"\bMa?c", "", name).isupper() and (conventions.is_cased or len(name.split()) <= 2)
    if not is_capitals and name not in conventions.names:
        return line
    parts.append(Part("speaker", name, row))
    return line[label.end() :]


def _without_song(line: str, is_singing: bool, parts: list[Part], row: int) -> tuple[str, bool]:
    """The rest of the line, and whether the song goes on into the next."""
    songs = _SONG_PART.findall(line)
    is_closing_only = len(songs) == 1 and not any(map(str.isalnum, songs[0])) and line.endswith(songs[0])
    if is_singing or is_closing_only:
        parts.append(Part("song", line, row))
        return "", is_singing and not line.endswith(tuple(_NOTES + "#¶"))
    parts.extend(Part("song", song.strip(), row) for song in songs)
    return _SONG_PART.sub(" ", line), not songs[-1].endswith(tuple(_NOTES + "#¶"))
