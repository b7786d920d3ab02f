"""Making alignments: by a first job, or from links that already exist."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from aligner_app.alignments import history
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.scheduling import start_aligning
from aligner_app.common.history import Author
from aligner_app.engine.bitext import Anchor, Document, Link
from aligner_app.engine.bitext.changes import Change
from aligner_app.projects.models import Bitext, Project
from aligner_app.projects.services import create_bitext

MAIN_NAME = "Main"


@transaction.atomic
def align_documents(
    project: Project,
    user: User,
    source: Document,
    target: Document,
    name: str = "",
    recipe: Mapping[str, Any] | None = None,
    *,
    in_batch: bool = False,
) -> Alignment:
    """Stores two documents as a bitext, and starts the job that aligns them."""
    bitext, _, _ = create_bitext(project, source, target, name)
    alignment = Alignment.objects.create(bitext=bitext, name=MAIN_NAME)
    start_aligning(alignment, user, recipe or {}, in_batch=in_batch)
    return alignment


@transaction.atomic
def create_alignment(
    bitext: Bitext, user: User, links: Sequence[Link], anchors: Sequence[Anchor] = (), **fields: Any
) -> Alignment:
    """The links hold sentence keys and must cover the bitext. For stored documents, read those
    keys after `shared_sentences.lock_documents`, in the same transaction."""
    alignment = Alignment.objects.create(bitext=bitext, **fields)
    time_maps = (None, alignment.time_map) if alignment.time_map else None
    change = Change(links_added=list(links), anchors_added=list(anchors), time_maps=time_maps)
    history.record(alignment, change, Author(user), "start", undoable=False)
    return alignment
