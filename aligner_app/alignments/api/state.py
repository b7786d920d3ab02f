"""What a client needs to follow an alignment: its state, and the edits since a revision."""

from typing import Any

import orjson
from django.contrib.auth.models import User
from django.db.models import QuerySet, Sum

from aligner_app.alignments.history import steps_of
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.scheduling import ALIGN, FOLLOW_UP
from aligner_app.jobs.models import ACTIVE, State
from aligner_app.jobs.serializers import JobSerializer

# Past either, fetching the links again is quicker than replaying.
MOST_EDITS = 1000
MOST_CHANGE_BYTES = 4 * 2**20


def state_of(alignment: Alignment, user: User) -> dict[str, Any]:
    return {
        "revision": alignment.revision,
        "ready": alignment.ready,
        "time_map": alignment.time_map,
        "warnings": alignment.warnings,
        "jobs": _jobs(alignment),
        "can_undo": steps_of(alignment, user, Edit.Status.DONE).exists(),
        "can_redo": steps_of(alignment, user, Edit.Status.UNDONE).exists(),
    }


def _jobs(alignment: Alignment) -> Any:
    aligning = alignment.jobs.filter(kind__in=(ALIGN, FOLLOW_UP)).order_by("pk")
    shown = list(aligning.filter(state__in=ACTIVE))
    if not shown and (latest := aligning.last()) and (latest.state == State.FAILED or not alignment.ready):
        shown = [latest]
    return JobSerializer(shown, many=True).data if shown else []


def changes_since(alignment: Alignment, user: User, since: int) -> dict[str, Any]:
    """Call in the `snapshot` in which the alignment was read."""
    state = state_of(alignment, user) | {"edits": [], "reload": False}
    if since == alignment.revision:
        return state
    edits = alignment.edits.filter(revision__gt=since).order_by("revision")
    too_many = not 0 < alignment.revision - since <= MOST_EDITS
    if too_many or edits.aggregate(size=Sum("size"))["size"] > MOST_CHANGE_BYTES:
        return state | {"reload": True}
    entries = history_entries(edits, "change")
    return state | {
        "edits": [entry | {"change": orjson.Fragment(bytes(entry["change"]))} for entry in entries]
    }


def history_entries(edits: QuerySet[Edit], *more: str) -> list[dict[str, Any]]:
    plain = ("revision", "key", "client", "kind", "at", "summary", "place", *more)
    return [
        {
            **{name: row[name] for name in plain},
            "user": row["user__username"],
            "by_job": row["job_revision"] is not None,
            "undone": row["status"] in (Edit.Status.UNDONE, Edit.Status.DROPPED),
        }
        for row in edits.values(*plain, "user__username", "job_revision", "status")
    ]
