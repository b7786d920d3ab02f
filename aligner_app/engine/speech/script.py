"""The captions to be timed, and what of each is spoken."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..bitext import Cue, Document
from ..errors import InputError
from ..text.cleaning import cue_parts
from ..text.conventions import Conventions
from ..text.splitting import join_texts

MAX_CAPTIONS = 20_000
MAX_CHARACTERS = 600_000  # more than six hours of the fastest speech
SHORTEST_CAPTION = 0.05  # seconds

Span = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Caption:
    text: str
    given: Span | None = None  # its times in the subtitle file that it came from
    pinned: Span | None = None  # times that a person fixed


@dataclass(frozen=True, slots=True)
class Timing:
    start: float
    end: float
    confidence: float  # that the caption is said here, from 0 to 1
    unspoken: bool = False  # its words were not heard, so its times are a guess


def captions_of(document: Document) -> list[Caption]:
    """The cues of subtitles, or else the sentences."""
    captions = [Caption(cue.text, (cue.start, cue.end)) for cue in document.cues]
    captions = captions or [Caption(sentence.text) for sentence in document.sentences]
    if len(captions) > MAX_CAPTIONS:
        raise InputError(document.name, f"the file has more captions than the limit of {MAX_CAPTIONS:,}")
    if sum(len(caption.text) for caption in captions) > MAX_CHARACTERS:
        raise InputError(
            document.name, f"the captions are longer than the limit of {MAX_CHARACTERS:,} characters"
        )
    return captions


def spoken_texts(captions: Sequence[Caption]) -> list[str]:
    """Without descriptions, speaker names and credits. Songs stay, as their words may be heard."""
    texts = [caption.text for caption in captions]
    conventions = Conventions.of(texts)
    parts = (cue_parts(text, conventions, {}, min(at, len(texts) - 1 - at)) for at, text in enumerate(texts))
    return [
        join_texts(part.text for part in cue if part.kind in ("speech", "song") and part.text)
        for cue in parts
    ]


def timed_cues(captions: Iterable[tuple[str, float, float]]) -> list[Cue]:
    """From texts with their starts and ends, in order of time: a person may drag one past its neighbours."""
    return sorted((Cue(start, end, text) for text, start, end in captions), key=lambda cue: cue.start)
