"""What a client needs to follow an alignment: its state, and the edits since a revision."""

from typing import Any

import orjson
from django.contrib.auth.models import User
from django.db.models import F, QuerySet
from django.http import Http404

from aligner_app.alignments.history import has_steps
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.scheduling import ALIGN, FOLLOW_UP
from aligner_app.config.compiled import Compiled
from aligner_app.config.database import snapshot
from aligner_app.jobs.models import ACTIVE, Job, State
from aligner_app.jobs.serializers import JobSerializer

# Past either, fetching the links again is quicker than replaying.
MOST_EDITS = 1000
MOST_CHANGE_BYTES = 4 * 2**20


def _aligning(alignment_id: int) -> QuerySet[Job]:
    return Job.objects.filter(alignment=alignment_id, kind__in=(ALIGN, FOLLOW_UP))


def _since(alignment_id: int, revision: int) -> QuerySet[Edit]:
    return Edit.objects.filter(alignment=alignment_id, revision__gt=revision).order_by("revision")


_alignment = Compiled(lambda pk: Alignment.objects.filter(pk=pk))
_active_jobs = Compiled(lambda pk: _aligning(pk).filter(state__in=ACTIVE).order_by("pk"))
_latest_job = Compiled(lambda pk: _aligning(pk).order_by("-pk")[:1])
_sizes_since = Compiled(lambda pk, revision: _since(pk, revision).values_list("size"))
_edits_since = Compiled(lambda pk, revision: with_usernames(_since(pk, revision)))
_job_serializer = JobSerializer()  # one for all, since making its fields costs more than the queries


def state_of(alignment: Alignment, user: User) -> dict[str, Any]:
    return {
        "revision": alignment.revision,
        "ready": alignment.ready,
        "time_map": alignment.time_map,
        "warnings": alignment.warnings,
        "jobs": _jobs(alignment),
        "can_undo": has_steps(alignment, user, Edit.Status.DONE),
        "can_redo": has_steps(alignment, user, Edit.Status.UNDONE),
    }


def _jobs(alignment: Alignment) -> Any:
    shown = _active_jobs.objects(alignment.pk) or [
        job for job in _latest_job.objects(alignment.pk) if job.state == State.FAILED or not alignment.ready
    ]
    return [_job_serializer.to_representation(job) for job in shown]


def changes_since(alignment_id: int, user: User, since: int) -> dict[str, Any]:
    with snapshot():
        if not (found := _alignment.objects(alignment_id)):
            raise Http404
        (alignment,) = found
        state = state_of(alignment, user) | {"edits": [], "reload": False}
        if since == alignment.revision:
            return state
        too_many = not 0 < alignment.revision - since <= MOST_EDITS
        if too_many or sum(size for (size,) in _sizes_since.rows(alignment_id, since)) > MOST_CHANGE_BYTES:
            return state | {"reload": True}
        edits = _edits_since.objects(alignment_id, since)
    return state | {
        "edits": [history_entry(edit) | {"change": orjson.Fragment(bytes(edit.change))} for edit in edits]
    }


def with_usernames(edits: QuerySet[Edit]) -> QuerySet[Edit]:
    return edits.annotate(username=F("user__username"))


def history_entry(edit: Edit) -> dict[str, Any]:
    """Of an edit from `with_usernames`."""
    return {
        **{
            name: getattr(edit, name)
            for name in ("revision", "key", "client", "kind", "at", "summary", "place")
        },
        "user": vars(edit)["username"],
        "by_job": edit.job_revision is not None,
        "undone": edit.status in (Edit.Status.UNDONE, Edit.Status.DROPPED),
    }
