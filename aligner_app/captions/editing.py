"""A person's changes to captions, and taking them back."""

from collections.abc import Callable, Mapping
from itertools import pairwise

from aligner_app.captions import history
from aligner_app.captions.history import State
from aligner_app.captions.models import Step, Track
from aligner_app.common.history import Author, StepName
from aligner_app.engine.errors import Refused
from aligner_app.engine.speech.script import SHORTEST_CAPTION

_OVERRUN = 10  # seconds that a caption may stay after the recording has ended


def edit_caption(track_id: int, author: Author, position: int, given: State) -> None:
    """`given` holds any of text, start, end and pinned. New times pin it, so that no job undoes them."""

    def write(track: Track) -> None:
        history.check_ready(track)
        before = history.states_of(track, position=position)
        if not before:
            raise Refused(f"There is no caption at position {position}.")
        history.check_fresh(track, author, position)
        times = {edge: round(given[edge], 3) for edge in ("start", "end") if edge in given}
        state = before[position] | ({"pinned": True} if times else {}) | given | times
        if times:
            _check_times(track, state)
        if crossing := _crossing(history.states_of(track, pinned=True) | {position: state}):
            first, second = (number + 1 for number in crossing)
            raise Refused(f"Caption {second} would start before caption {first}. Unpin the other one first.")
        history.record(track, author, Step.Kind.EDIT, before, {position: state})

    history.write_once(history.locked(track_id), author, write)


def undo(track_id: int, author: Author, step: StepName = None) -> None:
    _turn_step(track_id, author, step, backwards=True)


def redo(track_id: int, author: Author, step: StepName = None) -> None:
    _turn_step(track_id, author, step, backwards=False)


def _turn_step(track_id: int, author: Author, name: StepName, *, backwards: bool) -> None:
    """Leaves alone what someone else has set since."""
    kind = Step.Kind.UNDO if backwards else Step.Kind.REDO

    def write(track: Track) -> Refused | None:
        def fit(step: int) -> Callable[[], None]:
            present, restored = history.states_of(track), {}
            for position, states in track.steps.get(revision=step).changes.items():
                wanted, expected = states if backwards else reversed(states)
                if _set_by_people(present[int(position)]) == _set_by_people(expected):
                    restored[int(position)] = wanted
            if not restored or _crossing(present | restored):
                raise Refused("Someone else has changed these captions since.")
            return lambda: history.record(track, author, kind, present, restored, step)

        return history.turn(track, author, name, fit, backwards=backwards)

    history.write_once(history.locked(track_id), author, write)


def _set_by_people(state: State) -> tuple[str, tuple[float, float] | None]:
    return state["text"], (state["start"], state["end"]) if state["pinned"] else None


def _check_times(track: Track, state: State) -> None:
    if round(state["end"] - state["start"], 3) < SHORTEST_CAPTION:
        raise Refused(f"A caption must end at least {SHORTEST_CAPTION} s after it starts.")
    if track.sound and state["end"] > track.duration + _OVERRUN:
        raise Refused(f"The recording ends at {track.duration:.1f} s.")


def _crossing(states: Mapping[int, State]) -> tuple[int, int] | None:
    """The positions of two pinned captions that are out of order."""
    pins = sorted((position, state["start"]) for position, state in states.items() if state["pinned"])
    return next(((first[0], second[0]) for first, second in pairwise(pins) if second[1] < first[1]), None)
