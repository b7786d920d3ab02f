"""One side of a bitext. Times are seconds; lines of a file count from 1."""

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Cue:
    """A subtitle as it is shown: without markup, with its line breaks and descriptions."""

    start: float
    end: float
    text: str
    line: int = 0


@dataclass(slots=True)
class Sentence:
    id: str
    text: str
    paragraph: int = 0
    section: int = 0  # counts the divisions above paragraphs, such as chapters
    start: float | None = None
    end: float | None = None
    cues: tuple[int, ...] = ()  # positions in `Document.cues`
    opens_cue: bool = True  # if not, `start` is an estimate inside a shared cue
    closes_cue: bool = True
    opens_turn: bool = False  # a dash or a name marked a new speaker
    line: int = 0
    # What a format needs to write the sentence back unchanged. Editing the text drops it.
    extra: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Aside:
    """Text that cleaning set aside."""

    kind: str  # description, speaker, song or credit
    text: str
    before: int  # position of the sentence that it precedes or interrupts
    start: float | None = None
    end: float | None = None
    line: int = 0


@dataclass(frozen=True, slots=True)
class Note:
    """Something that a reader repaired, skipped or had to guess."""

    message: str
    line: int = 0

    def __str__(self) -> str:
        return f"line {self.line}: {self.message}" if self.line else self.message


@dataclass(slots=True)
class Document:
    sentences: list[Sentence]
    name: str = ""
    language: str = "und"
    format: str = "text"
    encoding: str = "utf-8"
    cues: list[Cue] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    extra: dict[str, str] = field(default_factory=dict)  # as on a sentence; also the frame rate used
    data: bytes = b""  # the file as it was given

    @property
    def is_timed(self) -> bool:
        return bool(self.sentences) and all(
            sentence.start is not None and sentence.end is not None for sentence in self.sentences
        )
