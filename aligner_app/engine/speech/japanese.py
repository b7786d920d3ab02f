"""Readings of Japanese text. eSpeak NG reads kana only, and a kanji's reading depends on its word."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from num2words import num2words

_NUMBER = re.compile(r"\d{1,3}(?:[,，]\d{3}){1,3}|\d{1,12}")
_KANJI = re.compile("[\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]")


@cache
def _tagger() -> Any:
    import fugashi
    import unidic_lite

    folder = Path(unidic_lite.DICDIR)
    return fugashi.Tagger(f'-r "{(folder / "mecabrc").as_posix()}" -d "{folder.as_posix()}"')


def readings(text: str) -> Iterator[tuple[int, int, str]]:
    """Where each word starts and ends in the text, and its kana as pronounced: the particle は is ワ."""
    plain, places = _normalized(text)
    start = 0
    for word in _tagger()(plain):
        start = plain.index(word.surface, start)
        end = start + len(word.surface)
        reading = word.feature.pron or _letter_by_letter(word.surface)
        if any(map(str.isalnum, reading)):
            yield places[start], max(places[end], places[start] + 1), reading
        start = end


def _normalized(text: str) -> tuple[str, list[int]]:
    """With numbers in kanji and kana at full width, and the place in `text` of each character."""
    parts, places = [], []
    for match in re.finditer(rf"{_NUMBER.pattern}|.[ﾞﾟ\u3099\u309a]?", text, re.DOTALL):
        part = unicodedata.normalize("NFKC", match[0])
        if _NUMBER.fullmatch(match[0]):
            part = num2words(int(part.replace(",", "")), lang="ja")
        elif not part.isprintable():
            part = " "
        parts.append(part)
        places += [match.start()] * len(part)
    return "".join(parts), [*places, len(text)]


def _letter_by_letter(word: str) -> str:
    """For a word that the dictionary lacks. A kanji that it lacks too is left out."""
    return _KANJI.sub(lambda kanji: _tagger()(kanji[0])[0].feature.pron or "", word)
