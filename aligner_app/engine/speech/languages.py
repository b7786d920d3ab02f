"""Which language the captions are pronounced in, and whether that can be done."""

from ..bitext import Document
from ..errors import InputError
from ..text.language import UNKNOWN
from . import english
from .pronunciation import can_pronounce

_SURELY_ENGLISH = 0.9  # share of the words that the English dictionary has
_SAMPLE_SENTENCES = 300


def spoken_language(document: Document, *, is_chosen: bool, has_transcript: bool) -> str:
    """`is_chosen` says that the user gave the document's language. Detection errs on a few short lines."""
    language = document.language
    if not is_chosen and language != "en":
        sample = " ".join(sentence.text for sentence in document.sentences[:_SAMPLE_SENTENCES])
        may_be_wrong = not has_transcript or not can_pronounce(language)
        if may_be_wrong and english.known_share(sample) >= _SURELY_ENGLISH:
            language = "en"
    if language == UNKNOWN:
        raise InputError(document.name, "the language of the captions cannot be told; choose it (--lang)")
    wrong = "" if is_chosen else "; if the language is wrong, choose it (--lang)"
    if not can_pronounce(language):
        cause = f"the captions are in a language ({language}) that eSpeak NG cannot pronounce"
        raise InputError(document.name, f"{cause}, so it is not supported{wrong}")
    if language != "en" and not has_transcript:
        cause = (
            f"the captions are not in English ({language}), the only language that is recognised from sound"
        )
        remedy = "give a recogniser's timed output (Whisper JSON or CTM) in place of the recording"
        raise InputError(document.name, f"{cause}: {remedy}{wrong}")
    return language
