"""Where a subtitle's sentence ends although no stop says so, or the next letter is small."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .conventions import Conventions
from .splitting import STOPS, first_letter, first_word, has_final_stop, is_abbreviated, is_ellipsis

# Pauses are seconds between two cues.
_BREATH = 0.7
_LONG_PAUSE = 2.0
_LONGEST_PAUSE = 5.0  # inside a sentence, unless an ellipsis leads over it
_LONGEST_SUSPENSE = 15.0
# Characters without a stop, after which the end of a cue ends the sentence.
_LONGEST_RUN = 400
_LONGEST_UNPUNCTUATED_RUN = 100

_BROKEN_OFF = ("--", "—", "–", " -", ":")
_GOES_ON = (",", ";", "，", "、", "،", "→", "➡")
_CAPITAL_NOUNS = ("de", "lb")


@dataclass(slots=True)
class Speech:
    """Spoken text from one line of a cue."""

    text: str
    cue: int
    line: int
    start: float
    end: float
    opens_cue: bool
    closes_cue: bool
    opens_turn: bool
    is_screen_text: bool  # its cue is in capitals and has no stop, as signs and titles are

    def time_at(self, offset: int) -> float:
        return round(self.start + (self.end - self.start) * offset / len(self.text), 3)


def runs_of(speech: Sequence[Speech], conventions: Conventions, language: str) -> Iterator[list[Speech]]:
    """Stretches of speech that no sentence crosses."""
    run: list[Speech] = []
    unstopped = 0
    longest = _LONGEST_RUN if conventions.is_punctuated else _LONGEST_UNPUNCTUATED_RUN
    for piece in speech:
        if run and (
            (piece.opens_cue and unstopped > longest) or _is_break(run[-1], piece, conventions, language)
        ):
            yield run
            run, unstopped = [], 0
        run.append(piece)
        is_stopped = has_final_stop(piece.text) and not is_ellipsis(piece.text)
        unstopped = 0 if is_stopped else unstopped + len(piece.text)
    if run:
        yield run


def _is_break(before: Speech, after: Speech, conventions: Conventions, language: str) -> bool:
    goes_on = first_letter(after.text).islower()
    if after.opens_turn:
        # In Scandinavian subtitles, a dash also carries a sentence over to the next cue.
        return not (goes_on and after.opens_cue and not has_final_stop(before.text))
    if not after.opens_cue:
        return False
    pause = after.start - before.end
    if is_ellipsis(before.text):
        return (
            pause > _LONGEST_SUSPENSE
            if goes_on
            else not after.text.startswith(("..", "…")) or pause > _LONG_PAUSE
        )
    if pause > _LONGEST_PAUSE or (conventions.is_cased and (before.is_screen_text or after.is_screen_text)):
        return True
    if before.text[-1] in STOPS:
        is_letter = before.text[-3:-2] in (
            "",
            " ",
        )  # at the end of a cue, more likely "plan B." than an initial
        return (
            before.text[-1] != "."
            or is_letter
            or not is_abbreviated(before.text[-40:-1], after.text, language)
        )
    if not conventions.is_punctuated:
        return pause > _BREATH or not (goes_on or before.text.endswith(_GOES_ON))
    if goes_on:
        return False
    if before.text.endswith(_BROKEN_OFF):
        return True
    return pause > _LONG_PAUSE or _is_opening_capital(before.text, after.text, conventions, language)


def _is_opening_capital(before: str, after: str, conventions: Conventions, language: str) -> bool:
    """Whether a capital is there because a sentence begins, and not for a name or a noun."""
    word = first_word(after)
    if (
        not conventions.is_cased
        or conventions.capitalises_lines
        or not word[:1].isupper()
        or word in conventions.proper_words
    ):
        return False
    if after[0] in "\"'“‘„«»":
        return False
    needs_proof = language in _CAPITAL_NOUNS or before.endswith(_GOES_ON) or word == "I"
    return not needs_proof or word.lower() in conventions.common_words
