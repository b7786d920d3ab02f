"""Cues to timed sentences, which may span cues or share one."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise

from ..bitext import Aside, Cue, Sentence
from .cleaning import Part, cue_parts, uncleaned_parts
from .conventions import Conventions
from .cue_breaks import Speech, runs_of
from .cue_marks import in_logical_order
from .splitting import has_final_stop, is_ellipsis, join_texts, sentence_spans, separator

_PARAGRAPH_PAUSE = 5.0  # seconds without speech that begin a paragraph


def sentences_of_cues(
    cues: Sequence[Cue],
    language: str,
    clean: bool = True,
    whole_cues: bool = False,
    voices: Sequence[Mapping[int, str]] = (),
) -> tuple[list[Sentence], list[Aside]]:
    """`voices` gives for each cue the speakers that its markup named, by line of the cue."""
    texts = [in_logical_order(cue.text) for cue in cues]
    conventions = Conventions.of(texts)
    speech: list[Speech] = []
    set_aside: list[tuple[Part, Cue, int]] = []
    for position, cue in enumerate(cues):
        if clean:
            from_edge = min(position, len(cues) - 1 - position)
            parts = cue_parts(texts[position], conventions, voices[position] if voices else {}, from_edge)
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
    by_cue = (list(pieces) for _, pieces in groupby(speech, key=lambda piece: piece.cue))
    for run in by_cue if whole_cues else runs_of(speech, conventions, language):
        _add_sentences(run, None if whole_cues else language, sentences, sentence_of_speech)
    sentence_of_speech.append(len(sentences))
    asides = [
        Aside(part.kind, part.text, sentence_of_speech[following], cue.start, cue.end, cue.line)
        for part, cue, following in set_aside
    ]
    return sentences, asides


def _speech_of(parts: list[Part], cue: Cue, position: int) -> Iterator[Speech]:
    """Shares the cue's time among its spoken parts by their length."""
    spoken = "".join(part.text for part in parts if part.kind == "speech")
    is_screen_text = spoken.isupper() and len(spoken) > 4 and not has_final_stop(spoken)
    pace = (cue.end - cue.start) / max(len(spoken), 1)
    done, opens_turn = 0, False
    for part in parts:
        opens_turn |= part.opens_turn or part.kind == "speaker"
        if part.kind == "speech" and part.text:
            reached = done + len(part.text)
            yield Speech(
                text=part.text,
                cue=position,
                line=cue.line,
                start=cue.start + pace * done,
                end=cue.start + pace * reached,
                opens_cue=done == 0,
                closes_cue=reached == len(spoken),
                opens_turn=opens_turn,
                is_screen_text=is_screen_text,
            )
            done, opens_turn = reached, False


def _spans(text: str, language: str) -> Iterator[tuple[int, int]]:
    """Inside a run, an ellipsis is a hesitation: the ones that end a sentence have ended the run."""
    opened = None
    for start, end in sentence_spans(text, language):
        opened = start if opened is None else opened
        if end == len(text) or not is_ellipsis(text[start:end]):
            yield opened, end
            opened = None


def _add_sentences(
    run: list[Speech], language: str | None, sentences: list[Sentence], sentence_of_speech: list[int]
) -> None:
    """Splits a run by the rules of `language`, or keeps it whole."""
    text = join_texts(piece.text for piece in run)
    offsets = [0]
    for before, after in pairwise(run):
        offsets.append(offsets[-1] + len(before.text) + len(separator(before.text, after.text)))
    known = len(sentence_of_speech)
    for start, end in _spans(text, language) if language else [(0, len(text))]:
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
