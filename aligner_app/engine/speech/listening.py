"""From a recording to what is heard in it."""

import os
from collections.abc import Iterator, Sequence
from contextlib import closing

from ..errors import InputError
from ..progress import Progress, no_progress
from .pieces import split_by_power
from .playback import Playback
from .recognition import Recognition
from .script import Caption, spoken_texts
from .sound import Samples, Sound
from .sphinx import recognise_pieces
from .vocabulary import vocabulary_of

_MOST_PROCESSES = 4
_WORTH_PROCESSES = 90  # seconds of sound


def recognise(
    sound: Sound,
    captions: Sequence[Caption],
    progress: Progress = no_progress,
    playback: Playback | None = None,
    processes: int | None = None,
) -> Recognition:
    """English speech. The sound is decoded once, as it is needed, and `playback` gets its copy on the way."""
    progress(0, "Pronouncing the captions")
    vocabulary = vocabulary_of(spoken_texts(captions))
    if processes is None:
        is_short = 0 < sound.stated_seconds < _WORTH_PROCESSES
        processes = 1 if is_short else min(os.cpu_count() or 1, _MOST_PROCESSES)
    blocks = _reporting(sound, progress, "Recognising speech")
    pieces = split_by_power(playback.copying(blocks) if playback else blocks)
    words = []
    with closing(recognise_pieces(pieces, vocabulary, processes)) as recognised:
        for heard in recognised:
            progress(sound.share_read, "Recognising speech")
            words += heard
    if not words:
        raise InputError(sound.name, "no speech was heard: the sound track is silent, or holds only noise")
    return Recognition(words, sound.seconds_read, _notes(sound))


def copy_for_playback(sound: Sound, playback: Playback, progress: Progress = no_progress) -> None:
    """For a recording that another recogniser has heard."""
    for _ in playback.copying(_reporting(sound, progress, "Reading the sound")):
        pass


def _reporting(sound: Sound, progress: Progress, stage: str) -> Iterator[Samples]:
    reported = 0.0
    for block in sound.samples():
        if sound.seconds_read > reported + 1:
            reported = sound.seconds_read
            progress(sound.share_read, stage)
        yield block


def _notes(sound: Sound) -> list[str]:
    if not sound.damaged_packets:
        return []
    return [f"{sound.name}: the sound could not be decoded in {sound.damaged_packets:,} places"]
