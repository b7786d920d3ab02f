"""What a recogniser heard, in the one form that the matching takes."""

from dataclasses import dataclass, field
from typing import NamedTuple, Self

import orjson

MAX_HOURS = 6
RATE = 16_000  # samples a second, as the acoustic model was trained on

Phonemes = tuple[str, ...]


class HeardWord(NamedTuple):
    start: float
    end: float
    phonemes: Phonemes


@dataclass(frozen=True, slots=True)
class Recognition:
    words: list[HeardWord]  # in order of time
    duration: float
    notes: list[str] = field(default_factory=list)

    def to_bytes(self) -> bytes:
        words = [(round(start, 3), round(end, 3), " ".join(sounds)) for start, end, sounds in self.words]
        return orjson.dumps({"words": words, "duration": self.duration, "notes": self.notes})

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        stored = orjson.loads(data)
        words = [HeardWord(start, end, tuple(sounds.split())) for start, end, sounds in stored["words"]]
        return cls(words, stored["duration"], stored["notes"])
