"""Every write to an alignment passes here: it is stored and entered in the history as one revision."""

import uuid
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max, QuerySet

from aligner_app.alignments.encoding import decode_change, encode_change
from aligner_app.alignments.links import write_change
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.config.compiled import Compiled, insert, update
from aligner_app.engine.bitext.changes import Change, Place, combined
from aligner_app.engine.errors import AnchorlineError, Refused

FOLLOWING_EDIT = "sentences-elsewhere"  # the kind of edit by which an alignment follows its sentences


class Stale(AnchorlineError):
    """Someone else changed what the edit replaces."""


@dataclass(frozen=True)
class Author:
    """Who makes an edit, and what they had seen."""

    user: User
    revision: int | None = None  # None where the edit rests on the locked state itself
    key: str = field(default_factory=lambda: uuid.uuid4().hex)
    client: str = ""


_for_update = Compiled(lambda pk: Alignment.objects.select_for_update().filter(pk=pk))
_with_key = Compiled(lambda pk, key: Edit.objects.filter(alignment=pk, key=key).values_list("pk"))
_one_step = Compiled(
    lambda pk, user, status: Edit.objects.filter(alignment=pk, user=user, status=status).values_list("pk")[:1]
)


@contextmanager
def locked(alignment_id: int) -> Iterator[Alignment]:
    """A transaction in which nothing else writes to the alignment."""
    with transaction.atomic():
        if not (found := _for_update.objects(alignment_id)):
            raise Alignment.DoesNotExist
        yield found[0]


def is_applied(alignment: Alignment, author: Author) -> bool:
    return bool(_with_key.rows(alignment.pk, author.key))


def check_fresh(alignment: Alignment, author: Author, places: Collection[Place]) -> None:
    if author.revision is None or author.revision == alignment.revision:
        return
    if author.revision > alignment.revision:
        raise Stale(f"The alignment is at revision {alignment.revision}, not yet at {author.revision}.")
    unseen = alignment.edits.filter(revision__gt=author.revision, job_revision=None)
    if author.client:
        unseen = unseen.exclude(client=author.client, user=author.user)
    for name, change in unseen.values_list("user__username", "change"):
        if not decode_change(change).places.isdisjoint(places):
            who = (
                "You changed these links elsewhere"
                if name == author.user.username
                else f"{name} changed these links"
            )
            raise Stale(f"{who} in the meantime, so this edit was not applied.")


def changes_of(edits: QuerySet[Edit]) -> list[Change]:
    return list(map(decode_change, edits.order_by("revision").values_list("change", flat=True)))


def change_of(edits: QuerySet[Edit]) -> Change:
    return combined(changes_of(edits))


def steps_of(alignment: Alignment, user: User, status: Edit.Status) -> QuerySet[Edit]:
    return alignment.edits.filter(user=user, status=status)


def record(
    alignment: Alignment,
    change: Change,
    author: Author,
    kind: str,
    *,
    summary: str = "",
    undoable: bool = True,
    job_revision: int | None = None,
    joins_step: bool = False,
    turned_step: int | None = None,
    only_links: bool = False,
) -> Edit:
    """Writes the links and anchors of a checked change to a locked alignment.

    `only_links` promises that the caller has changed none of the alignment's own fields, which is quicker.
    """
    # Checked under the lock, this also stops a retried job, and an edit that raced the submission.
    if alignment.closed and kind not in ("start", FOLLOWING_EDIT):
        raise Refused("This alignment has been handed in, and cannot change until it is reopened.")
    write_change(alignment, change)
    alignment.revision += 1
    if only_links and not change.time_maps:
        update(alignment, ("revision", "link_count", "confirmed_count", "reach"))
    else:
        alignment.save()
    step = turned_step
    if joins_step:
        step = steps_of(alignment, author.user, Edit.Status.DONE).aggregate(last=Max("step"))["last"]
    elif undoable and _one_step.rows(alignment.pk, author.user.pk, Edit.Status.UNDONE.value):
        steps_of(alignment, author.user, Edit.Status.UNDONE).update(status=Edit.Status.DROPPED)
    encoded = encode_change(change)
    edit = Edit(
        alignment=alignment,
        revision=alignment.revision,
        key=author.key,
        client=author.client,
        user=author.user,
        kind=kind,
        job_revision=job_revision,
        step=step or alignment.revision,
        status=Edit.Status.DONE if undoable else Edit.Status.FIXED,
        summary=summary or summary_of(change),
        place=_place(change),
        size=len(encoded),
        change=encoded,
    )
    insert(edit)
    return edit


def summary_of(change: Change) -> str:
    before = {link.sides: link.confirmed for link in change.links_removed}
    kept = [link for link in change.links_added if link.sides in before]
    counts = (
        (len(change.anchors_added), "anchor", "set"),
        (len(change.anchors_removed), "anchor", "removed"),
        (len(change.sentences), "sentence", "changed"),
        (len(change.links_added) - len(kept), "link", "made"),
        (sum(link.confirmed > before[link.sides] for link in kept), "link", "confirmed"),
        (sum(link.confirmed < before[link.sides] for link in kept), "link", "unconfirmed"),
    )
    parts = [f"{count:,} {noun}{'s' * (count > 1)} {verb}" for count, noun, verb in counts if count]
    return ", ".join(parts) or "No link changed"


def _place(change: Change) -> dict[str, str | int] | None:
    places: list[Place] = [(sentence.side, sentence.key) for sentence in change.sentences if sentence.after]
    places += [("source", anchor.source) for anchor in change.anchors_added + change.anchors_removed]
    if not places:
        before = {link.sides for link in change.links_removed}
        links = [link for link in change.links_added if link.sides not in before] or change.links_added
        places = [("source", link.source[0]) if link.source else ("target", link.target[0]) for link in links]
    if not places:
        return None
    side, key = min(places)
    return {"side": side, "key": key}
