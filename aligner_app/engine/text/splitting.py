"""Where sentences end. In doubt it splits: an aligner can join sentences but cannot part them.

sentencex knows each language's abbreviations, and is asked about full stops only, because by itself
it keeps a quotation of many sentences in one piece.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain

import sentencex

FULL_WIDTH_STOPS = "。！？｡"
STOPS = ".!?…‼⁇⁈⁉؟۔।॥։።፧။។៕\u037e．" + FULL_WIDTH_STOPS
CLOSERS = "\"'”’“‘»«›‹)]}）】」』》〉"
_OPENERS = "\"'“‘„‚«»‹›([{（【「『《〈¿¡-–— \xa0\u202f"
_STOP_SET = frozenset(STOPS)
_AFTER_A_STOP = CLOSERS + " \xa0\u202f\u200e\u200f"

_UNSPACED = re.compile("[\u2e80-\u312f\u3190-\u9fff\uf900-\ufaff\uff00-\uff9f\U00020000-\U0003ffff]")
_STOP = re.compile(rf"[{STOPS};](?:[{STOPS}]| \.(?![\w.]))*|—(?=[\"'”’] )")
_CLOSING = re.compile(rf"[{re.escape(CLOSERS)}]{{0,4}}(?:[ \xa0\u202f][»›”)](?=\s|$))?")
_FULL_WIDTH_CLOSING = re.compile(r"[”’）】」』》〉)]{0,4}")
_LAST_WORD = re.compile(r"(?:[^\W_]|[.'’])*$")
_NEXT_WORD = re.compile(r"\w+\.?")
_THAI_SPACE = re.compile(
    "(?<=[\u0e01-\u0e2e\u0e30-\u0e45\u0e47-\u0e4e\u0e81-\u0ecd]) +(?=[\u0e01-\u0e44\u0e81-\u0ec4])"
)
_SHORTEST_THAI_SENTENCE = 20
# These stand before a name or a noun, so a capital follows them.
_NEVER_LAST = re.compile(
    r"(?i:mrs?|ms|messrs|drs?|prof|st|mt|sgt|lt|ca?pt|cmdr|insp|supt|vs|cf|approx|e\.g|i\.e|sra?|srta|sres"
    r"|avda|mme|mlle|mgr|dott|avv|hrn?|fr|frl|bzw|vgl|evtl|ggf|inkl|bspw|z\.b|d\.h|dhr|mevr|mw|bijv|św|inż"
    r"|tzv|tzw|např|проф|ул|св|тов)|Col|Gen|Maj|Adm|Det|Rev|Gov|Pres|Sig|Dra|ca|sog|ul"
)
# Languages that write ordinal numbers with a full stop and may put a capital after it.
_ORDINAL_STOPS = frozenset(
    {"de", "lb", "cs", "sk", "sl", "hr", "bs", "sr", "hu", "da", "no", "nb", "nn", "fi", "tr"}
)
_GERMAN_ARTICLES = re.compile(
    r"(?i)\b(?:[aiv]m|vom|zu[mr]|beim|ins|de[mnrs]|die|das|(?:[msd]?ein|ihr|unser|jed)(?:e[mnrs]?)?) $"
)
_VOWEL = re.compile(r"(?i)[aeiouyà-æè-ïò-öø-ýąęěėįıőůűųāēīūаеёиоуыэюяіїєάέήίόύώαεηιουω]")
_HUM = re.compile(r"[HM][hm]+|[Ss]h+|Pf+t?|Ps+t")
_LONGEST_ABBREVIATION = 4


def split_sentences(text: str, language: str) -> list[str]:
    return [text[start:end] for start, end in sentence_spans(text, language)]


def sentence_spans(text: str, language: str) -> Iterator[tuple[int, int]]:
    """The start and end of each sentence. Only white space lies between them."""
    start = 0
    for end in chain(_ends(text, language), [len(text)]):
        piece = text[start:end]
        if stripped := piece.strip():
            first = start + len(piece) - len(piece.lstrip())
            yield first, first + len(stripped)
        start = end


def join_texts(texts: Iterable[str]) -> str:
    """Joins with a space, but with none beside Chinese or Japanese."""
    parts: list[str] = []
    for text in filter(None, texts):
        if parts:
            parts.append(separator(parts[-1], text))
        parts.append(text)
    return "".join(parts)


def separator(before: str, after: str) -> str:
    last, first = before.rstrip("”’…—")[-1:], after.lstrip("“‘…—")[:1]
    return "" if _UNSPACED.match(last) and _UNSPACED.match(first) else " "


def has_final_stop(text: str) -> bool:
    return text.rstrip(_AFTER_A_STOP)[-1:] in _STOP_SET


def first_letter(text: str) -> str:
    """The character after any opening quotation marks, dashes and ellipses."""
    letter = text.lstrip(_OPENERS + ".…")[:1]
    # Georgian letters count as small, but its sentences begin with them.
    return letter.upper() if "\u10d0" <= letter <= "\u10ff" else letter


def first_word(text: str) -> str:
    word = _NEXT_WORD.match(text.lstrip(_OPENERS))
    return word[0].rstrip(".") if word else ""


def _ends(text: str, language: str) -> Iterator[int]:
    if language in ("th", "lo"):
        yield from _ends_at_spaces(text)
        return
    start = 0
    has_capitals = text != text.lower()
    for stop in _STOP.finditer(text):
        if stop.end() == len(text) or (stop[0] == ";" and language != "el"):
            continue
        before = text[max(start, stop.start() - 40) : stop.start()]
        is_unspaced = stop[0][-1] in FULL_WIDTH_STOPS or (
            stop[0][-1] in "!?．" and _UNSPACED.match(before[-1:])
        )
        closing = (_FULL_WIDTH_CLOSING if is_unspaced else _CLOSING).match(text, stop.end())
        end = closing.end() if closing else stop.end()
        after = text[end : end + 40]
        if not any(map(str.isalnum, before)):
            continue
        if is_unspaced:
            # A Japanese quotation goes on with a particle, and a straight quote may close either side.
            if after.startswith('"') and text.count('"', max(0, end - 2000), end) % 2:
                end += 1
            is_end = not (end > stop.end() and after.startswith(("と", "って"))) and after[:1] not in "，、"
        else:
            is_end = after[:1].isspace() and _is_end(before, stop[0], after.lstrip(), language, has_capitals)
        if is_end and (len(after) == 40 or any(map(str.isalnum, after))):
            yield end
            start = end


def _ends_at_spaces(text: str) -> Iterator[int]:
    """Thai and Lao put a space between sentences, but also around names and in lists."""
    start = 0
    for space in _THAI_SPACE.finditer(text):
        if min(space.start() - start, len(text) - space.end()) >= _SHORTEST_THAI_SENTENCE:
            yield space.start()
            start = space.end()


def is_ellipsis(ending: str) -> bool:
    return ending.endswith(("..", "…", ". ."))


def _is_end(before: str, stop: str, after: str, language: str, has_capitals: bool) -> bool:
    letter = first_letter(after)
    if after.startswith(("...", "…")) and not is_ellipsis(stop):
        return True
    if (letter.islower() and has_capitals) or letter in ",;:":
        return False
    if stop == "." and len(before.strip()) <= 2 and before.strip().isdigit():
        return False  # the number of an item in a list
    return stop != "." or not is_abbreviated(before, after, language)


def is_abbreviated(before: str, after: str, language: str) -> bool:
    """Whether a full stop between these texts only shortens a word, or makes a number an ordinal."""
    word = _last_word(before)
    following = _NEXT_WORD.match(after.lstrip(_OPENERS))
    next_word = following[0] if following else ""
    if word.isdigit():
        return _is_ordinal(before, word, next_word, language)
    if _NEVER_LAST.fullmatch(word):
        return True
    # sentencex lists many ordinary words as well, so it is asked only about what looks shortened.
    if _HUM.fullmatch(word):
        return False
    if next_word[:1].isdigit():
        is_listed = 0 < len(word) <= _LONGEST_ABBREVIATION and not _stop_ends(word, "Word", language)
        return is_listed or word.lower() in ("no", "nr", "p", "pp", "s", "art", "fig", "vol")
    is_initial = len(word) == 1 and word.upper() == word
    if is_initial and word.isupper() and language != "en" and word not in ("Я", "I"):
        return True
    is_shortened = (
        is_initial or "." in word or (0 < len(word) <= _LONGEST_ABBREVIATION and not _VOWEL.search(word))
    )
    is_spaced = len(word) == 1 and len(next_word) == 2 and next_word.endswith(".")  # as in "z. B."
    return is_spaced or (is_shortened and not _stop_ends(word, next_word, language))


def _last_word(text: str) -> str:
    word = _LAST_WORD.search(text, text.rfind(" ") + 1)
    return word[0].lstrip(".'’") if word else ""


def _is_ordinal(before: str, number: str, next_word: str, language: str) -> bool:
    if len(number) > 2:
        return False
    if language == "de" and _GERMAN_ARTICLES.search(before.removesuffix(number)):
        return True
    return language in _ORDINAL_STOPS and not _stop_ends(number, next_word, language)


@lru_cache(maxsize=1 << 14)
def _stop_ends(word: str, next_word: str, language: str) -> bool:
    probe = f"x {word}. {next_word or 'X'} x".encode(errors="replace").decode()
    return len(sentencex.segment(language, probe)[0].rstrip()) <= len(word) + 3
