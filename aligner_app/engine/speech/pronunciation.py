"""Text to phonemes: ARPAbet for English, which the recogniser uses, and IPA for other languages."""

import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

import regex

from . import english, espeak, japanese
from .recognition import Phonemes

_IPA_VOWELS = "aeiouyæøœɐɑɒɔɘəɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏᵻ"
_ARPABET_VOWELS = "AEIOU"
# Chinese has a word a character here, so that both sides are cut alike however they are spaced.
_WORD = regex.compile(r"\p{Han}|\d+(?:[.,]\d+)*|[[\p{L}\p{M}]--\p{Han}]+(?:['’]\p{L}+)*|[%&€$£]", regex.V1)


class SpokenWord(NamedTuple):
    start: int  # in the text
    end: int
    phonemes: Phonemes


def can_pronounce(language: str) -> bool:
    return espeak.voice_for(language) is not None


def is_vowel(phoneme: str) -> bool:
    return unicodedata.normalize("NFD", phoneme)[0] in _IPA_VOWELS + _ARPABET_VOWELS


def phonemes_of(text: str, language: str) -> Phonemes:
    if language == "en":
        return _english_phonemes(text)
    return tuple(phoneme for word in pronounced(text, language) for phoneme in word.phonemes)


def pronounced(text: str, language: str) -> Iterator[SpokenWord]:
    voice = espeak.voice_for(language) or ""
    if language == "en":
        words = (
            SpokenWord(*word.span(), _english_phonemes(word[0])) for word in regex.finditer(r"\S+", text)
        )
    elif language == "ja":
        kana = japanese.readings(text)
        words = (SpokenWord(start, end, espeak.ipa_phonemes(said, voice)) for start, end, said in kana)
    else:
        words = (
            SpokenWord(
                *word.span(), espeak.ipa_phonemes(unicodedata.normalize("NFC", word[0]).lower(), voice)
            )
            for word in _WORD.finditer(text)
        )
    return (word for word in words if word.phonemes)


def _english_phonemes(text: str) -> Phonemes:
    choices = map(english.pronunciations, english.spoken_words(text))
    return tuple(phoneme for known in choices if known for phoneme in known[0])
