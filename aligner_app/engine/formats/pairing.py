"""Pairs many files by name and language: `film.en.srt`, `en/film.srt`, `film_eng.srt`."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ..errors import AnchorlineError, InputError
from ..text.language import UNKNOWN, language_code
from .bundles import UniqueNames

_WORD = re.compile(r"[^\W_]+")
_ENDING = re.compile(r"\.[A-Za-z][A-Za-z0-9]{1,4}$")
_EPISODE = re.compile(r"(?<![a-z0-9])(?:s(\d{1,2})[ ._-]?e|(\d{1,2})x)(\d{1,3})(?!\d)", re.IGNORECASE)
_FLAGS = {"sdh", "cc", "hi", "forced", "default", "full"}  # what players allow after the language
_SEPARATORS = " ._-()[]"


@dataclass(frozen=True, slots=True)
class FilePair:
    name: str  # a title for the bitext, unique among the pairs
    source: str
    target: str
    source_language: str
    target_language: str


@dataclass(frozen=True, slots=True)
class Leftover:
    name: str
    reason: str


@dataclass(frozen=True, slots=True)
class Pairing:
    pairs: list[FilePair]
    leftovers: list[Leftover]


class _Reading(NamedTuple):
    """One way to take a path apart. `Let.It.Be.de.srt` has several, and its partners tell the right one."""

    key: tuple[str, ...]
    title: str
    language: str


Groups = dict[tuple[str, ...], dict[str, _Reading]]


def language_in_name(path: str) -> str | None:
    """The language that a path states plainly: a code at the end of its name, or as a folder."""
    *folders, stem = _split(path)
    last = re.search(r"(?:^|\.)([a-z]{2,3})(?:[-_][A-Za-z]{2,4})?$|[_-]([a-z]{2})$", stem)
    words = [last[1] or last[2]] if last else []
    words += [folder for folder in reversed(folders) if re.fullmatch(r"[a-z]{2}(_[a-z]{2})?", folder)]
    return next(filter(None, map(language_code, words)), None)


def pair_files(
    names: Iterable[str],
    detect: Callable[[str], str] | None = None,
    source_language: str | None = None,
    target_language: str | None = None,
) -> Pairing:
    """Each title's source file is paired with each of its other languages.

    `detect` gives a file's language by its content, and is only asked where the names do not settle it.
    Unless it is given, the source language is the one that most titles have, English before others.
    """
    names = list(dict.fromkeys(names))
    reasons: dict[str, str] = {}

    @cache
    def detected(name: str) -> str:
        try:
            return detect(name) if detect else UNKNOWN
        except AnchorlineError as error:
            reasons[name] = error.cause if isinstance(error, InputError) else str(error)
            return UNKNOWN

    def by_content(name: str) -> list[_Reading]:
        return [] if detected(name) == UNKNOWN else [_whole(name, detected(name))]

    def loosely(name: str) -> Iterator[_Reading]:
        for reading in (*by_content(name), *_by_name(name)):
            yield reading._replace(key=("", *reading.key[1:]))  # whatever the folder
        if (episode := _EPISODE.search(stem := _split(name)[-1])) and detected(name) != UNKNOWN:
            number = f"{int(episode[1] or episode[2])}x{int(episode[3])}"
            key = ("", *_words(stem[: episode.start()]), number)
            yield _Reading(key, stem[: episode.end()], detected(name))

    groups: Groups = {}
    _gather(groups, names, _by_name)
    _gather(groups, names, lambda name: [*_by_name(name), *by_content(name)])
    _gather(groups, names, loosely, must_be_plain=True)
    if len(names) == 2 and not groups:
        readings = {name: _whole(name, language_in_name(name) or detected(name)) for name in names}
        if not reasons:
            return Pairing([_only_pair(readings, source_language, target_language)], [])
    pairs = list(_pairs(groups, source_language, target_language, reasons))
    paired = {name for pair in pairs for name in (pair.source, pair.target)}
    alone = "no file has the same name in another language"
    return Pairing(pairs, [Leftover(name, reasons.get(name, alone)) for name in names if name not in paired])


def _gather(
    groups: Groups,
    names: list[str],
    readings_of: Callable[[str], Iterable[_Reading]],
    must_be_plain: bool = False,
) -> None:
    """Put files that have no group yet into the groups where most languages meet."""
    placed = {name for group in groups.values() for name in group}
    candidates: Groups = defaultdict(dict)
    for name in names:
        for reading in () if name in placed else readings_of(name):
            candidates[reading.key].setdefault(name, reading)

    def language_count(key: tuple[str, ...]) -> int:
        return len({reading.language for reading in (groups.get(key, {}) | candidates[key]).values()})

    for key in sorted(candidates, key=language_count, reverse=True):
        candidates[key] = {name: reading for name, reading in candidates[key].items() if name not in placed}
        is_plain = language_count(key) == len(groups.get(key, {})) + len(candidates[key])
        if candidates[key] and language_count(key) > 1 and (is_plain or not must_be_plain):
            groups.setdefault(key, {}).update(candidates[key])
            placed.update(candidates[key])


def _pairs(
    groups: Groups, source: str | None, target: str | None, reasons: dict[str, str]
) -> Iterator[FilePair]:
    languages = ({reading.language for reading in group.values()} for group in groups.values())
    counts = Counter(language for found in languages for language in found - {target})
    titles = UniqueNames()
    for _, group in sorted(groups.items()):
        # The shortest name first, so that `film.en.srt` is preferred to `film.en.forced.srt`.
        files = sorted(group.items(), key=lambda file: (file[1].language, len(file[0]), file[0]))
        sources = [file for file in files if source in (None, file[1].language)]
        if not sources:
            reasons |= dict.fromkeys(group, f"no file has the same name in the source language, {source}")
            continue
        name, first = max(sources, key=lambda file: (counts[file[1].language], file[1].language == "en"))
        targets = []
        for other, reading in files:
            if reading.language == first.language:
                reasons[other] = f"{name} is in the same language, and was taken instead"
            elif target not in (None, reading.language):
                reasons[other] = f"it is not in the target language, {target}"
            else:
                targets.append((other, reading.language))
        reasons[name] = f"no file has the same name in the target language, {target}"
        for other, language in targets:
            codes = f"{first.language}-{language}"
            title = f"{first.title} {codes}".strip() if len(targets) > 1 or not first.title else first.title
            yield FilePair(titles.claim(title), name, other, first.language, language)


def _only_pair(readings: dict[str, _Reading], source: str | None, target: str | None) -> FilePair:
    """Two files that were given alone belong together, whatever they are called."""
    first, second = readings
    languages = readings[first].language, readings[second].language
    if languages[0] != languages[1] and (languages[1] == source or languages[0] == target):
        first, second = second, first
    return FilePair(
        readings[first].title or "bitext", first, second, readings[first].language, readings[second].language
    )


def _by_name(path: str) -> Iterator[_Reading]:
    """Each word of the name, from the end, and each folder that could be the language."""
    *folders, stem = _split(path)
    words = list(_WORD.finditer(stem))
    for at, word in reversed(list(enumerate(words))):
        spans = [words[at + 1].end()] if at + 1 < len(words) else []  # with a region, as in pt-BR
        for end in (*spans, word.end()):
            if language := language_code(stem[word.start() : end]):
                rest = stem[end:] if set(_words(stem[end:])) - _FLAGS else ""
                title = f"{stem[: word.start()].strip(_SEPARATORS)} {rest.strip(_SEPARATORS)}".strip()
                yield _reading(folders, title, language)
    for at, folder in reversed(list(enumerate(folders))):
        if language := language_code(folder):
            yield _reading(folders[:at] + folders[at + 1 :], stem, language)
            if words and language_code(words[-1][0]) == language:  # en/film.en.srt
                title = stem[: words[-1].start()].strip(_SEPARATORS)
                yield _reading(folders[:at] + folders[at + 1 :], title, language)


def _whole(path: str, language: str) -> _Reading:
    *folders, stem = _split(path)
    return _reading(folders, stem, language)


def _reading(folders: list[str], title: str, language: str) -> _Reading:
    title = title or (folders[-1] if folders else "")  # film/en.srt
    return _Reading(("/".join(folders).casefold(), *_words(title)), title, language)


def _words(text: str) -> list[str]:
    return _WORD.findall(text.casefold())


def _split(path: str) -> list[str]:
    """The folders, then the name without its ending, unless that is a language as in `corpus.en`."""
    path = unicodedata.normalize("NFC", path).replace("\\", "/")
    *folders, name = re.sub(r"(?i)\.gz$", "", path).split("/")
    if (ending := _ENDING.search(name)) and not language_code(ending[0][1:]):
        name = name[: ending.start()]
    return [*folders, name]
