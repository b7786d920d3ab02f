"""English as the recogniser's dictionary pronounces it, with eSpeak NG for the words that it lacks."""

import re
from functools import cache
from pathlib import Path

from anyascii import anyascii

from . import espeak
from .english_numbers import with_numbers_spelled
from .recognition import Phonemes

# Those that the dictionary lacks or reads as another word. "St." is told by the capital that follows.
_ABBREVIATIONS = {
    **{"dr": "doctor", "prof": "professor", "capt": "captain", "lt": "lieutenant", "sgt": "sergeant"},
    **{"mt": "mount", "rd": "road", "ave": "avenue", "dept": "department", "approx": "approximately"},
    **{"vs": "versus", "etc": "et cetera", "e.g": "for example", "i.e": "that is", "jr": "junior"},
    **{"km": "kilometers", "kg": "kilograms", "cm": "centimeters", "mm": "millimeters", "lbs": "pounds"},
    **{"ft": "feet", "oz": "ounces", "feb": "february", "aug": "august", "sept": "september", "st": "street"},
    **{"oct": "october", "nov": "november", "dec": "december"},
}
_UNITS = ("km", "kg", "cm", "mm", "ft", "oz")
_SAINT = re.compile(r"\bSt\.? (?=[A-Z])")
_NUMBER_SIGN = re.compile(r"(?:\bNo\. ?|#)(?=\d)")
_SIGNS = {"&": " and ", "%": " percent ", "+": " plus ", "=": " equals ", "@": " at ", "°": " degrees "}
_WORD = re.compile(r"(?:[A-Za-z]\.)+[A-Za-z]\b|[A-Za-z]+(?:'[A-Za-z]+)*|\d+")

# eSpeak's symbols with the recogniser's phonemes, longer symbols first.
_IPA_TABLE = """
aɪ AY; aʊ AW; eɪ EY; oʊ OW; ɔɪ OY; tʃ CH; dʒ JH; n̩ AH N; ɑ AA; a AA; æ AE; ʌ AH; ə AH; ɐ AH; ɔ AO; o AO;
ɛ EH; e EH; ɚ ER; ɜ ER; ɪ IH; ᵻ IH; i IY; ʊ UH; u UW; b B; d D; ð DH; f F; ɡ G; h HH; k K; x K; l L; ɬ L;
m M; n N; ŋ NG; p P; ɹ R; r R; s S; ʃ SH; t T; ɾ T; ʔ T; θ TH; v V; w W; j Y; z Z; ʒ ZH
"""
_FROM_IPA = {symbol: phonemes for symbol, *phonemes in map(str.split, _IPA_TABLE.split(";"))}
_IPA = re.compile("|".join(_FROM_IPA))


@cache
def dictionary() -> dict[str, str]:
    """Phonemes by word. A word's further pronunciations are under "word(2)" and so on."""
    from pocketsphinx import get_model_path

    lines = Path(get_model_path("en-us/cmudict-en-us.dict")).read_text("utf-8").splitlines()
    return {word: phonemes for word, _, phonemes in (line.partition(" ") for line in lines)}


def spoken_words(text: str) -> list[str]:
    """In small letters, but for unknown words in capitals, which may have to be spelled out."""
    text = _NUMBER_SIGN.sub("number ", _SAINT.sub("saint ", text))
    text = with_numbers_spelled(text).translate(str.maketrans(_SIGNS))
    letters = "".join(
        anyascii(sign) if sign.isalnum() or sign in "’ʼ" or sign.isascii() else " " for sign in text
    )
    words: list[str] = []
    for word in _WORD.findall(letters):
        small = word.lower()
        if small in _ABBREVIATIONS and (small not in _UNITS or word == small):
            words += _ABBREVIATIONS[small].split()
        elif "." in word:
            words += [f"{letter}." for letter in small.split(".")]
        else:
            words.append(word if word.isupper() and small not in dictionary() else small)
    return words


def pronunciations(word: str) -> list[Phonemes]:
    """The usual one first."""
    names = (word, *(f"{word}({number})" for number in range(2, 5)))
    if known := [tuple(dictionary()[name].split()) for name in names if name in dictionary()]:
        return known
    spelled = " ".join(espeak.ipa_phonemes(word, espeak.voice_for("en") or "en"))
    guessed = tuple(phoneme for symbol in _IPA.findall(spelled) for phoneme in _FROM_IPA[symbol])
    return [guessed] if guessed else []


def known_share(text: str) -> float:
    words = re.findall(r"[^\W\d_]+(?:'\w+)?", text.lower().replace("’", "'"))
    return sum(word in dictionary() for word in words) / len(words) if words else 1.0
