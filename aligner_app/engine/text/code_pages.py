"""Guessing a legacy code page. Byte statistics propose; the language of each reading decides."""

import re
import unicodedata
from itertools import pairwise
from typing import NamedTuple

from .language import detect_language

_WESTERN = ("cp1252", "iso8859-15", "mac-roman", "cp850")
_CENTRAL = ("cp1250", "iso8859-2", "cp852")
_BALTIC = ("cp1257", "iso8859-13", "iso8859-4")
_CYRILLIC = ("cp1251", "koi8-r", "cp866", "iso8859-5", "mac-cyrillic")
_ARABIC = ("cp1256", "iso8859-6")
_RUSSIAN_LETTERS = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"

# For each language: its customary code pages, the commonest first, and its letters beyond ASCII.
_CUSTOMS: dict[str, tuple[tuple[str, ...], str]] = {
    "af": (_WESTERN, "áéèêëíîïóôöúû"),
    "ca": (_WESTERN, "àçèéíïòóúü·"),
    "da": (_WESTERN, "æøåé"),
    "de": (_WESTERN, "äöüßé"),
    "en": (_WESTERN, "éèïçñ"),
    "es": (_WESTERN, "áéíóúüñ¿¡ºª"),
    "et": (("cp1257", *_WESTERN), "äöõüšž"),
    "eu": (_WESTERN, "ñü"),
    "fi": (_WESTERN, "äöåšž"),
    "fr": (_WESTERN, "àâæçéèêëîïôœùûüÿ"),
    "ga": (_WESTERN, "áéíóú"),
    "gl": (_WESTERN, "áéíóúüñ¿¡ºª"),
    "id": (_WESTERN, "é"),
    "is": (_WESTERN, "áðéíóúýþæö"),
    "it": (_WESTERN, "àèéìíòóùú"),
    "nl": (_WESTERN, "áéèëíïóöúü"),
    "nn": (_WESTERN, "æøåéòô"),
    "no": (_WESTERN, "æøåéòô"),
    "pt": (_WESTERN, "áàâãçéêíóôõúüºª"),
    "sv": (_WESTERN, "åäöé"),
    "sq": (("cp1252", *_CENTRAL), "çë"),
    "bs": (_CENTRAL, "čćđšž"),
    "cs": (_CENTRAL, "áčďéěíňóřšťúůýž"),
    "hr": (_CENTRAL, "čćđšž"),
    "hu": (_CENTRAL, "áéíóöőúüű"),
    "pl": (_CENTRAL, "ąćęłńóśźż"),
    "ro": ((*_CENTRAL, "iso8859-16"), "ăâîşţșț"),
    "sk": (_CENTRAL, "áäčďéíĺľňóôŕšťúýž"),
    "sl": (_CENTRAL, "čšžćđ"),
    "sr": (("cp1250", "cp1251", "iso8859-2", "iso8859-5"), "čćđšžабвгдђежзијклљмнњопрстћуфхцчџш"),
    "lt": (_BALTIC, "ąčęėįšųūž"),
    "lv": (_BALTIC, "āčēģīķļņšūž"),
    "tr": (("cp1254", "cp857"), "çğıİöşüâîû"),
    "be": (_CYRILLIC, _RUSSIAN_LETTERS + "іў"),
    "bg": (_CYRILLIC, _RUSSIAN_LETTERS),
    "mk": (_CYRILLIC, "абвгдѓежзѕијклљмнњопрстќуфхцчџш"),
    "ru": (_CYRILLIC, _RUSSIAN_LETTERS),
    "uk": (("cp1251", "koi8-u"), "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя"),
    "el": (("cp1253", "iso8859-7"), "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ"),
    # No letters are listed where the script leaves no choice.
    "ar": (_ARABIC, ""),
    "fa": (_ARABIC, ""),
    "ur": (_ARABIC, ""),
    "he": (("cp1255", "iso8859-8"), ""),
    "th": (("cp874",), ""),
    "vi": (("cp1258",), ""),
    "zh": (("gb18030", "cp950", "big5hkscs"), ""),
    "ja": (("cp932", "euc_jp"), ""),
    "ko": (("cp949",), ""),
}
_PAGES = tuple(dict.fromkeys(page for pages, _ in _CUSTOMS.values() for page in pages))
_PUNCTUATION = "‘’‚“”„«»‹›–—…•°€£§©®™½´\xa0\xad"
_SAMPLE_BYTES = 6000
_CLEAR_LEAD = 0.25


class Guess(NamedTuple):
    encoding: str
    rival: str | None = None  # set where another reading is nearly as likely


def guess_code_page(data: bytes, language: str | None = None, context: str = "") -> Guess:
    """`context` is other text of the same file that is already decoded."""
    sample = _sample(data)
    # Most bytes of a text in Latin letters are ASCII, and those alone give its language away.
    if not language and (context or len(sample.decode("ascii", "ignore")) > 0.7 * len(sample)):
        evidence = context or data[: 8 * _SAMPLE_BYTES].decode("cp1252", "replace")
        language = detect_language(evidence) if len(evidence) > 400 else None
    if language in _CUSTOMS:
        pages, letters = _CUSTOMS[language]
        reading = _reading(sample, pages[0])
        if reading and letters and pages != _CYRILLIC and _share_fitting(reading, letters) > 0.98:
            return Guess(pages[0])
    return _weighed(sample, language)


def _sample(data: bytes) -> bytes:
    """The lines that tell code pages apart, without time stamps and tags to dilute them."""
    first = re.search(rb"[\x80-\xff]", data)
    start = max(0, first.start() - 200) if first else 0
    lines = data[start : start + 200 * _SAMPLE_BYTES].splitlines()
    telling = b"\n".join(line for line in lines if not line.isascii())
    telling = re.sub(rb"</?[A-Za-z][ -;=?-~]{0,200}>", b" ", telling[: 10 * _SAMPLE_BYTES])
    return telling[:_SAMPLE_BYTES]


def _reading(sample: bytes, page: str) -> str | None:
    # The sample may end inside a character, and a long file may have a damaged one.
    text = sample.decode(page, "replace")
    faults = text[:-1].count("\ufffd") + len(re.findall("[\x80-\x9f]", text))
    return text if faults <= len(text) / 500 else None


def _share_fitting(text: str, letters: str) -> float:
    beyond_ascii = re.findall("[^\x00-\x7f]", text)
    known = set(letters + letters.upper() + _PUNCTUATION)
    if letters:
        fitting = sum(character in known for character in beyond_ascii)
    else:
        fitting = sum(unicodedata.category(character)[0] in "LMPZ" for character in beyond_ascii)
    return fitting / max(len(beyond_ascii), 1)


def _share_oddly_cased(text: str) -> float:
    """A wrong page puts capitals and symbols inside words."""
    words = [word for word in text.split() if not word.isascii()]
    odd = sum(
        any(a.islower() and b.isupper() for a, b in pairwise(word))
        or re.search(r"[^\W\d][^\x00-\x7f\w’‘´–—…·\xad\u0300-\uffff][^\W\d]", word) is not None
        for word in words
    )
    return odd / max(len(words), 1)


def _weighed(sample: bytes, language: str | None) -> Guess:
    import chardet

    statistics: dict[str, float] = {}
    for result in chardet.detect_all(sample, ignore_threshold=True, compat_names=False):
        reading = _reading(sample, result["encoding"]) if result["encoding"] else None
        if reading:
            statistics.setdefault(reading, result["confidence"])
    highest = max(statistics.values(), default=0.0) or 1.0

    scores: dict[str, tuple[float, str]] = {}
    for page in _PAGES:
        if reading := _reading(sample, page):
            score = statistics.get(reading, 0.0) / highest + _plausibility(reading, page, language)
            if reading not in scores or score > scores[reading][0]:
                scores[reading] = score, page
    ranked = sorted(scores.values(), key=lambda scored: -scored[0])
    if not ranked:
        return Guess("cp1252", "another")
    is_close = len(ranked) > 1 and ranked[0][0] - ranked[1][0] < _CLEAR_LEAD
    best = _best_sibling(sample, ranked[0][1], language)
    rival = next(page for _, page in ranked if page != best) if is_close else None
    return Guess(best, rival)


def _best_sibling(sample: bytes, page: str, language: str | None) -> str:
    """Related pages differ in so few letters that statistics miss it, but the alphabet does not."""
    reading = sample.decode(page, "replace")
    pages, letters = _CUSTOMS.get(language or detect_language(reading), ((), ""))
    fits = {page: _share_fitting(reading, letters)}
    for sibling in pages if letters else ():
        other = _reading(sample, sibling)
        if other and sum(a != b for a, b in zip(reading, other, strict=False)) < len(reading) / 10:
            fits[sibling] = _share_fitting(other, letters)
    return max(fits, key=lambda name: fits[name])


def _plausibility(reading: str, page: str, language: str | None) -> float:
    """How well a reading suits its language: the given one, or else the one that it seems to be in."""
    pages, letters = _CUSTOMS.get(language or detect_language(reading), ((), ""))
    score = 0.3 * any(page == customs[0] for customs, _ in _CUSTOMS.values()) + 0.1 * (page == "cp1252")
    if page in pages:
        score += (1.5 if language else 0.6) * _share_fitting(reading, letters) ** 2
    return score - _share_oddly_cased(reading)
