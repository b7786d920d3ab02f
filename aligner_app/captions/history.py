"""How a change to a track is stored: under its lock, once, as a step that can be taken back."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction
from django.shortcuts import get_object_or_404

from aligner_app.alignments.history import Author, Stale
from aligner_app.captions.models import Caption, Step, Track
from aligner_app.engine.errors import Refused

FIELDS = ("text", "start", "end", "confidence", "unspoken", "pinned")

State = dict[str, Any]  # a caption's FIELDS


@contextmanager
def locked(track_id: int) -> Iterator[Track]:
    with transaction.atomic():
        yield get_object_or_404(Track.objects.select_for_update(), pk=track_id)


def check_ready(track: Track) -> None:
    if not track.ready:
        raise Refused("These captions have no times yet.")


def is_applied(track: Track, author: Author) -> bool:
    return track.steps.filter(key=author.key).exists()


def check_fresh(track: Track, author: Author, position: int) -> None:
    """A job's result never makes an edit stale, nor do the earlier edits of the same tab."""
    seen = track.revision if author.revision is None else author.revision
    if seen > track.revision:
        raise Stale(f"The captions are at revision {track.revision}, not yet at {seen}.")
    unseen = track.steps.filter(revision__gt=seen).exclude(kind=Step.Kind.RETIME)
    if author.client:
        unseen = unseen.exclude(client=author.client, user=author.user)
    for name, changes in unseen.values_list("user__username", "changes"):
        if str(position) in changes:
            who = "You, in another tab," if name == author.user.username else name
            raise Stale(
                f"{who} changed caption {position + 1} in the meantime, so this edit was not applied."
            )


def states_of(track: Track, **only: Any) -> dict[int, State]:
    rows = track.captions.filter(**only).order_by("position").values("position", *FIELDS)
    return {state.pop("position"): state for state in map(dict[str, Any], rows)}


def record(
    track: Track, author: Author, kind: Step.Kind, before: Mapping[int, State], after: Mapping[int, State]
) -> None:
    changed = {position: state for position, state in after.items() if state != before[position]}
    write(track, changed)
    is_undoable = bool(changed) and kind in (Step.Kind.EDIT, Step.Kind.RETIME)
    if is_undoable:
        track.steps.filter(user=author.user, stack=Step.Stack.REDO).update(stack=Step.Stack.NONE)
    track.steps.create(
        revision=track.revision,
        kind=kind,
        stack=Step.Stack.UNDO if is_undoable else Step.Stack.NONE,
        user=author.user,
        key=author.key,
        client=author.client,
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
