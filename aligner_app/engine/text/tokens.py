"""Words, in any script. Where a script has no spaces, each character counts as a word."""

import regex

FIRST_UNSPACED = "\u0e00"  # all scripts without spaces come after this character
_UNSPACED = r"[[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}ー]&&[\p{L}\p{N}]]"
_SPACED = rf"[[\p{{L}}\p{{N}}]--{_UNSPACED}]"
# Persian and the Indic scripts write joiners inside words.
WORD_PATTERN = rf"{_SPACED}[{_SPACED}\p{{M}}]*(?:[\u200c\u200d][{_SPACED}\p{{M}}]+)*|{_UNSPACED}\p{{M}}*"
_WORD = regex.compile(WORD_PATTERN, regex.V1)
_ONE_UNSPACED = regex.compile(_UNSPACED, regex.V1)


def words(text: str) -> list[str]:
    """Case-folded, without punctuation."""
    return [word.casefold() for word in _WORD.findall(text)]


def word_spans(text: str) -> list[tuple[int, int]]:
    """Where each of `words(text)` starts and ends."""
    return [match.span() for match in _WORD.finditer(text)]


def is_unspaced(word: str) -> bool:
    """Whether this is a character of a script that is written without spaces."""
    return word > FIRST_UNSPACED and _ONE_UNSPACED.match(word) is not None
