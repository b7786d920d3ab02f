"""The two jobs: the first listens and times every caption; later ones reuse what it heard."""

import io
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from typing import IO

from django.contrib.auth.models import User

from aligner_app.captions import history
from aligner_app.captions.files import content_of, storing
from aligner_app.captions.history import State
from aligner_app.captions.models import Step, Track
from aligner_app.common.database import snapshot
from aligner_app.common.history import Author
from aligner_app.engine.errors import Refused
from aligner_app.engine.progress import Progress, part_of
from aligner_app.engine.speech.extra import require_extra
from aligner_app.engine.speech.recognition import Recognition
from aligner_app.engine.speech.script import Caption
from aligner_app.jobs.models import ACTIVE, Queue
from aligner_app.jobs.running import Run
from aligner_app.jobs.services import start_job

TIME, RETIME = "time-captions", "retime-captions"

_LISTENING = 0.95  # its share of the first job


class _Overtaken(Exception):
    """The captions were edited while the job timed them."""


def start_timing(track: Track, user: User) -> None:
    _start(track, user, TIME, f"Time the captions of {track.name}")


def start_retiming(track_id: int, author: Author) -> None:
    """One job at a time is enough, as a job takes in the edits that are made while it runs."""

    def write(track: Track) -> None:
        require_extra()
        history.check_ready(track)
        if not (track.job and track.job.state in ACTIVE):
            title = f"Retime the captions of {track.name}"
            _start(track, author.user, RETIME, title, queue=Queue.INTERACTIVE, key=author.key)

    history.write_once(history.locked(track_id), author, write)


def _start(track: Track, user: User, kind: str, title: str, **fields: object) -> None:
    track.job = start_job(
        kind, title, track.project_id, user, arguments={"caption_track": track.pk}, **fields
    )
    track.save(update_fields=["job"])


def time_first(run: Run) -> None:
    require_extra()
    track, captions, states = _loaded(run)
    with tempfile.TemporaryFile() as sound, storing() as store:
        recognition, peaks = _listen(track, captions, sound, part_of(run.progress, 0, _LISTENING))
        timed = _timed(track, captions, states, recognition, part_of(run.progress, _LISTENING, 1))
        files = {"recognition": store(io.BytesIO(recognition.to_bytes()))}
        if peaks:
            files |= {"sound": store(sound), "peaks": store(io.BytesIO(peaks))}
        with run.finishing(), history.locked(track.pk) as track:
            notes = [*track.notes, *recognition.notes]
            Track.objects.filter(pk=track.pk).update(duration=recognition.duration, notes=notes, **files)
            history.write(track, timed)


def retime(run: Run) -> None:
    require_extra()
    while not run.finished:
        seen, captions, states = _loaded(run)
        recognition = Recognition.from_bytes(content_of(seen.recognition))
        timed = _timed(seen, captions, states, recognition, run.progress)
        with suppress(_Overtaken), run.finishing(), history.locked(seen.pk) as track:
            if track.revision != seen.revision:
                raise _Overtaken
            history.record(track, Author(run.job.user), Step.Kind.RETIME, states, timed)


def _loaded(run: Run) -> tuple[Track, list[Caption], dict[int, State]]:
    with snapshot():
        track = Track.objects.filter(pk=run.job.arguments["caption_track"]).first()
        if track is None:
            raise Refused("These captions were deleted.")
        states = history.states_of(track)
        given = list(track.captions.order_by("position").values_list("given", flat=True))
    captions = [
        Caption(
            state["text"], span and tuple(span), (state["start"], state["end"]) if state["pinned"] else None
        )
        for state, span in zip(states.values(), given, strict=True)
    ]
    return track, captions, states


def _listen(
    track: Track, captions: list[Caption], copy: IO[bytes], progress: Progress
) -> tuple[Recognition, bytes]:
    """What was heard, and the peaks. `copy` gets the playable sound, if there is a recording."""
    from aligner_app.engine.speech import listening, playback, sound, transcribed, transcripts

    recognition = None
    if track.transcript:
        name = track.transcript_name
        words = transcripts.read_transcript(content_of(track.transcript), name, track.language)
        recognition = transcribed.recognition_of(words, name, track.language, part_of(progress, 0, 0.2))
        if not track.media:
            return recognition, b""
    played = playback.Playback(copy)
    with track.media.open("rb") as file, sound.Sound(file, track.media_name, track.sound_track) as recording:
        if recognition is None:
            return listening.recognise(recording, captions, progress, played), played.peaks()
        listening.copy_for_playback(recording, played, part_of(progress, 0.2, 1))
    if recognition.words[-1].start > recording.seconds_read + 1:
        recognition.notes.append(f"{track.transcript_name} goes on after the end of {track.media_name}")
    return replace(recognition, duration=recording.seconds_read), played.peaks()


def _timed(
    track: Track, captions: list[Caption], states: Mapping[int, State], heard: Recognition, progress: Progress
) -> dict[int, State]:
    from aligner_app.engine.speech.timing import time_captions

    timings = time_captions(captions, heard, track.language, progress)
    return {at: state | asdict(timings[at]) for at, state in states.items() if not state["pinned"]}
