"""From another recogniser's timed text to phonemes with times."""

from collections.abc import Iterator, Sequence

from ..errors import InputError
from ..progress import Progress, no_progress
from .pronunciation import pronounced
from .recognition import HeardWord, Recognition
from .transcripts import TimedText

_PHRASE_GAP = 0.3  # seconds
_LONGEST_PHRASE = 200  # parts


def recognition_of(
    transcript: Sequence[TimedText], name: str, language: str, progress: Progress = no_progress
) -> Recognition:
    words: list[HeardWord] = []
    duration = max(part.end for part in transcript)
    for phrase in _phrases(transcript):
        progress(phrase[0].start / (duration or 1), "Pronouncing the transcript")
        words += _heard(phrase, language)
    if not words:
        raise InputError(name, f"none of its words can be pronounced in the captions' language ({language})")
    return Recognition(words, duration)


def _phrases(transcript: Sequence[TimedText]) -> Iterator[list[TimedText]]:
    phrase: list[TimedText] = []
    for part in transcript:
        if phrase and (part.start - phrase[-1].end > _PHRASE_GAP or len(phrase) >= _LONGEST_PHRASE):
            yield phrase
            phrase = []
        phrase.append(part)
    yield phrase


def _heard(phrase: list[TimedText], language: str) -> Iterator[HeardWord]:
    """A phrase is read as a whole, as Whisper cuts Japanese inside words, whose kanji then read otherwise."""
    space = "" if language == "ja" else " "
    texts = [part.text.strip() + space for part in phrase]
    words = list(pronounced("".join(texts), language))

    # Within a part, time passes by the phoneme.
    weights = [0.0] * sum(map(len, texts))
    for word in words:
        weights[word.start : word.end] = [len(word.phonemes) / (word.end - word.start)] * (
            word.end - word.start
        )
    starts: list[float] = []
    ends: list[float] = []
    for part, text in zip(phrase, texts, strict=True):
        own = weights[len(starts) : len(starts) + len(text)]
        clock, pace = part.start, (part.end - part.start) / (sum(own) or 1)
        for weight in own:
            starts.append(clock)
            clock += weight * pace
            ends.append(clock)
    for word in words:
        yield HeardWord(starts[word.start], ends[word.end - 1], word.phonemes)
