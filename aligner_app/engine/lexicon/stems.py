"""The word forms that the default aligner compares. They need no knowledge of the language."""

import unicodedata
from collections.abc import Sequence

from anyascii import anyascii

STEM_LETTERS = 5
_STEM_SYLLABLES = 2  # Korean writes a syllable as one character
LEAST_LETTERS = 4
LEAST_SIMILARITY = 0.65

# Letters that languages exchange in names and loan words.
_SOUNDS = (
    ("ph", "f"),
    ("th", "t"),
    ("kh", "h"),
    ("k", "c"),
    ("q", "c"),
    ("z", "c"),
    ("y", "i"),
    ("j", "i"),
    ("w", "v"),
)


def unpointed(word: str) -> str:
    """Scripts that run from right to left mark their vowels only now and then."""
    if word < "\u0590" or unicodedata.bidirectional(word[0]) not in ("R", "AL"):
        return word
    return "".join(letter for letter in word if not unicodedata.combining(letter))


def stem(word: str) -> str:
    """The start of a case-folded word, which stands for all its inflections. Numbers stay whole."""
    if not word.isascii():
        word = unicodedata.normalize("NFKC", unpointed(word))
        if "가" <= word[:1] <= "힣":
            return word[:_STEM_SYLLABLES]
    return word if word[:1].isdigit() else word[:STEM_LETTERS]


def spellings(words: Sequence[str]) -> list[str]:
    """Each word in plain Latin letters, with like sounds spelled alike."""
    if not words:
        return []
    text = "\n".join(words)
    latin = {
        letter: "".join(filter(str.isalnum, anyascii(letter).lower()))
        for letter in set(text)
        if not letter.isascii()
    }
    if len(latin) < 100:  # much quicker for an alphabet
        for letter, letters in latin.items():
            text = text.replace(letter, letters)
    else:
        text = text.translate(str.maketrans(latin))
    for written, sound in _SOUNDS:
        text = text.replace(written, sound)
    return text.split("\n")
