"""What a client needs to follow an alignment: its state, and the edits since a revision."""

from typing import Any

import orjson
from django.contrib.auth.models import User
from django.db.models import F, QuerySet, Subquery, Sum
from django.http import Http404

from aligner_app.alignments.models import Alignment, Audit, Edit
from aligner_app.alignments.scheduling import ALIGN, FOLLOW_UP
from aligner_app.common.compiled import Compiled
from aligner_app.common.serializers import steps_json
from aligner_app.jobs.models import ACTIVE, Job, State
from aligner_app.jobs.serializers import JobSerializer

# Past either, fetching the links again is quicker than replaying.
MOST_EDITS = 1000
MOST_CHANGE_BYTES = 4 * 2**20

LARGEST_REVISION = 2**31 - 1


def _aligning(alignment_id: int) -> QuerySet[Job]:
    return Job.objects.filter(alignment=alignment_id, kind__in=(ALIGN, FOLLOW_UP))


def _with_state(alignment_id: int, user_id: int, since: int) -> QuerySet[Alignment]:
    """In one statement, so that the parts agree without a transaction around them."""
    own = Edit.objects.filter(alignment=alignment_id, user=user_id)
    unseen = Edit.objects.filter(alignment=alignment_id, revision__gt=since).values("alignment")
    return Alignment.objects.filter(pk=alignment_id).annotate(
        undo_step=Subquery(own.filter(status=Edit.Status.DONE.value).order_by("-step").values("step")[:1]),
        redo_step=Subquery(own.filter(status=Edit.Status.UNDONE.value).order_by("step").values("step")[:1]),
        last_job_state=Subquery(_aligning(alignment_id).order_by("-pk").values("state")[:1]),
        audit=Subquery(
            Audit.objects.filter(alignment=alignment_id, state=Audit.State.OPEN.value).values("pk")
        ),
        unseen_bytes=Subquery(unseen.annotate(total=Sum("size")).values("total")),
    )


_state = Compiled(_with_state)
_active_jobs = Compiled(
    lambda pk: _aligning(pk).filter(state__in=[one.value for one in ACTIVE]).order_by("pk")
)
_edits_between = Compiled(
    lambda pk, since, until: with_usernames(
        Edit.objects.filter(alignment=pk, revision__gt=since, revision__lte=until).order_by("revision")
    )
)
_job_serializer = JobSerializer()  # one for all, since making its fields costs more than the queries


def state_of(alignment_id: int, user: User, since: int = LARGEST_REVISION) -> tuple[dict[str, Any], int]:
    """Also gives the size of the changes after `since`."""
    # The jobs first: one that ends in between is then still listed, and the client asks again at once.
    jobs = _active_jobs.objects(alignment_id)
    if not (found := _state.objects(alignment_id, user.pk, min(since, LARGEST_REVISION))):
        raise Http404
    alignment, facts = found[0], vars(found[0])
    if not jobs and (facts["last_job_state"] == State.FAILED or not alignment.ready):
        jobs = list(_aligning(alignment_id).order_by("-pk")[:1])
    state = {
        name: facts[name]
        for name in ("revision", "method", "settings", "embeddings", "time_map", "warnings", "audit")
    }
    state |= steps_json(facts["undo_step"], facts["redo_step"])
    state |= {"ready": alignment.ready, "jobs": [_job_serializer.to_representation(job) for job in jobs]}
    return state, facts["unseen_bytes"] or 0


def changes_since(alignment_id: int, user: User, since: int) -> dict[str, Any]:
    state, size = state_of(alignment_id, user, since)
    if not 0 <= state["revision"] - since <= MOST_EDITS or size > MOST_CHANGE_BYTES:
        return state | {"edits": [], "reload": True}
    edits = _edits_between.objects(alignment_id, since, state["revision"]) if size else []
    entries = [
        history_entry(edit) | {"step": _own_step(edit, user), "change": orjson.Fragment(bytes(edit.change))}
        for edit in edits
    ]
    return state | {"edits": entries, "reload": False}


def _own_step(edit: Edit, user: User) -> int | None:
    is_turn = edit.step != edit.revision and edit.job_revision is None
    return edit.step if edit.user_id == user.pk and (is_turn or edit.status != Edit.Status.FIXED) else None


def with_usernames(edits: QuerySet[Edit]) -> QuerySet[Edit]:
    return edits.annotate(username=F("user__username"))


def history_entry(edit: Edit) -> dict[str, Any]:
    """Of an edit from `with_usernames`."""
    return {
        **{
            name: getattr(edit, name)
            for name in ("revision", "key", "client", "kind", "follows", "at", "summary", "place")
        },
        "user": vars(edit)["username"],
        "by_job": edit.job_revision is not None,
        "undone": edit.status in (Edit.Status.UNDONE, Edit.Status.DROPPED),
    }
