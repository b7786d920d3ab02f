"""Cues to timed sentences, which may span cues or share one."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..bitext import Aside, Cue, Sentence
from .cleaning import Habits, Part, cue_parts, uncleaned_parts
from .splitting import first_letter, has_final_stop, join_texts, sentence_spans, separator

_PARAGRAPH_PAUSE = 5.0  # seconds without speech that begin a paragraph
_LONGEST_PAUSE = 5.0  # inside a sentence
_LONGEST_RUN = 400  # characters without a stop, after which the end of a cue ends the sentence
_ELLIPSES = ("...", "…")
_BROKEN_OFF = ("--", "—", "–", " -")
_GOES_ON = (",", ";", ":", "，", "、", "،")


@dataclass(slots=True)
class _Speech:
    """Spoken text from one line of a cue."""

    text: str
    cue: int
    line: int
    opens_turn: bool
    start: float
    end: float
    opens_cue: bool
    closes_cue: bool

    def time_at(self, offset: int) -> float:
        return round(self.start + (self.end - self.start) * offset / len(self.text), 3)


def sentences_of_cues(
    cues: Sequence[Cue],
    language: str,
    clean: bool = True,
    whole_cues: bool = False,
    voices: Sequence[Mapping[int, str]] = (),
) -> tuple[list[Sentence], list[Aside]]:
    """`voices` gives for each cue the speakers that its markup named, by line of the cue."""
    habits = Habits.of([cue.text for cue in cues])
    speech: list[_Speech] = []
    set_aside: list[tuple[Part, Cue, int]] = []
    for position, cue in enumerate(cues):
        if clean:
            from_edge = min(position, len(cues) - 1 - position)
            parts = cue_parts(cue.text, habits, voices[position] if voices else {}, from_edge)
        else:
            parts = uncleaned_parts(cue.text)
        spoken_before = len(speech)
        for part in parts:
            if part.kind != "speech":
                set_aside.append((part, cue, spoken_before))
            elif part.text:
                spoken_before += 1
        speech.extend(_speech_of(parts, cue, position))

    sentences: list[Sentence] = []
    sentence_of_speech: list[int] = []
    for run in _runs(speech, habits, whole_cues):
        _add_sentences(run, None if whole_cues else language, sentences, sentence_of_speech)
    sentence_of_speech.append(len(sentences))
    asides = [
        Aside(part.kind, part.text, sentence_of_speech[following], cue.start, cue.end, cue.line)
        for part, cue, following in set_aside
    ]
    return sentences, asides


def _speech_of(parts: list[Part], cue: Cue, position: int) -> Iterator[_Speech]:
    """Shares the cue's time among its spoken parts by their length."""
    total = sum(len(part.text) for part in parts if part.kind == "speech")
    done, opens_turn = 0, False
    for part in parts:
        opens_turn |= part.opens_turn or part.kind == "speaker"
        if part.kind == "speech" and part.text:
            reached = done + len(part.text)
            start, end = (cue.start + (cue.end - cue.start) * count / total for count in (done, reached))
            yield _Speech(part.text, position, cue.line, opens_turn, start, end, done == 0, reached == total)
            done, opens_turn = reached, False


def _runs(speech: list[_Speech], habits: Habits, whole_cues: bool) -> Iterator[list[_Speech]]:
    """Stretches of speech that no sentence can cross, whatever their punctuation."""
    run: list[_Speech] = []
    unstopped = 0
    for piece in speech:
        if run and (piece.opens_cue if whole_cues else _is_break(run[-1], piece, habits, unstopped)):
            yield run
            run, unstopped = [], 0
        run.append(piece)
        unstopped = 0 if has_final_stop(piece.text) else unstopped + len(piece.text)
    if run:
        yield run


def _is_break(before: _Speech, after: _Speech, habits: Habits, unstopped: int) -> bool:
    letter = first_letter(after.text)
    goes_on = habits.is_cased and letter.islower()
    if after.opens_turn:
        return not (goes_on and after.opens_cue and not has_final_stop(before.text))
    if not after.opens_cue:
        return False
    pause = after.start - before.end
    if pause > _LONGEST_PAUSE or unstopped > _LONGEST_RUN:
        return True
    if not habits.is_punctuated:
        return not goes_on and not before.text.endswith(_GOES_ON)
    if habits.is_cased and _is_screen_text(before.text) != _is_screen_text(after.text):
        return True
    return before.text.endswith(_BROKEN_OFF) and not goes_on


def _is_screen_text(text: str) -> bool:
    return text.isupper() and len(text) > 3 and not has_final_stop(text)


def _add_sentences(
    run: list[_Speech], language: str | None, sentences: list[Sentence], sentence_of_speech: list[int]
) -> None:
    """Splits a run by the rules of `language`, or keeps it whole."""
    text = join_texts(piece.text for piece in run)
    offsets = [0]
    for before, after in pairwise(run):
        offsets.append(offsets[-1] + len(before.text) + len(separator(before.text, after.text)))
    known = len(sentence_of_speech)
    for start, end in sentence_spans(text, language) if language else [(0, len(text))]:
        first, last = bisect_right(offsets, start) - 1, bisect_left(offsets, end) - 1
        opening, closing = run[first], run[last]
        is_at_start, is_at_end = start == offsets[first], end == offsets[last] + len(closing.text)
        begins = opening.time_at(start - offsets[first])
        sentence_of_speech.extend([len(sentences)] * (known + last + 1 - len(sentence_of_speech)))
        sentences.append(
            Sentence(
                id=str(len(sentences) + 1),
                text=text[start:end],
                paragraph=_paragraph(sentences, begins),
                start=begins,
                end=max(begins, closing.time_at(end - offsets[last])),
                cues=tuple(dict.fromkeys(piece.cue for piece in run[first : last + 1])),
                opens_cue=opening.opens_cue and is_at_start,
                closes_cue=closing.closes_cue and is_at_end,
                opens_turn=opening.opens_turn and is_at_start,
                line=opening.line,
            )
        )


def _paragraph(earlier: list[Sentence], start: float) -> int:
    if not earlier:
        return 0
    return earlier[-1].paragraph + (start - (earlier[-1].end or 0.0) > _PARAGRAPH_PAUSE)
