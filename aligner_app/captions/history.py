"""How a change to a track is stored: under its lock, once, as a step that can be taken back."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.db import connection
from django.http import Http404

from aligner_app.captions.models import Caption, Step, StepReceipt, Track
from aligner_app.common.history import Author, History
from aligner_app.engine.errors import Refused

FIELDS = ("text", "start", "end", "confidence", "unspoken", "pinned")

State = dict[str, Any]  # a caption's FIELDS

_history: History[Track, Step] = History(Track, Step, StepReceipt, "track")
write_once, turn, next_step = _history.write_once, _history.turn, _history.next_step


@contextmanager
def locked(track_id: int) -> Iterator[Track]:
    try:
        with _history.locked(track_id) as track:
            yield track
    except Track.DoesNotExist as error:
        raise Http404 from error


def check_ready(track: Track) -> None:
    if not track.ready:
        raise Refused("These captions have no times yet.")


def is_applied(track: Track, author: Author) -> bool:
    return _history.is_applied(track, author)


def check_fresh(track: Track, author: Author, position: int) -> None:
    _history.check_fresh(track, author, lambda step: str(position) in step.changes, f"caption {position + 1}")


def states_of(track: Track, **only: Any) -> dict[int, State]:
    rows = track.captions.filter(**only).order_by("position").values("position", *FIELDS)
    return {state.pop("position"): state for state in map(dict[str, Any], rows)}


def record(
    track: Track,
    author: Author,
    kind: Step.Kind,
    before: Mapping[int, State],
    after: Mapping[int, State],
    turned_step: int | None = None,
) -> None:
    changed = {position: state for position, state in after.items() if state != before[position]}
    job_revision = track.revision if kind == Step.Kind.RETIME else None
    write(track, changed)
    _history.add(
        track,
        author,
        undoable=bool(changed) and not turned_step,
        step=turned_step,
        kind=kind,
        job_revision=job_revision,
        changes={position: (before[position], state) for position, state in changed.items()},
    )


def write(track: Track, states: Mapping[int, State]) -> None:
    """As the track's next revision. `bulk_update` would hold the write lock for seconds."""
    track.revision += 1
    track.save(update_fields=["revision"])
    quote = connection.ops.quote_name
    columns = ", ".join(f"{quote(column)} = %s" for column in (*FIELDS, "revision"))
    table, position_column = quote(Caption._meta.db_table), quote("position")
    update = f"UPDATE {table} SET {columns} WHERE track_id = %s AND {position_column} = %s"
    rows = [
        (*(state[field] for field in FIELDS), track.revision, track.pk, position)
        for position, state in states.items()
    ]
    with connection.cursor() as cursor:
        cursor.executemany(update, rows)
