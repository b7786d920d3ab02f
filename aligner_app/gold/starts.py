"""The links that an annotator begins with."""

from collections.abc import Sequence
from typing import Any

from django.contrib.auth.models import User

from aligner_app.alignments.creating import create_alignment
from aligner_app.alignments.encoding import decode_change
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.scheduling import ALIGN, start_aligning
from aligner_app.alignments.unaided import paired, part_starts
from aligner_app.engine.align.methods import DEFAULT_METHOD
from aligner_app.engine.bitext import Link
from aligner_app.jobs.models import State
from aligner_app.projects.documents import present_sentences
from aligner_app.projects.models import Bitext, Document


def from_nothing(bitext: Bitext, owner: User, fields: dict[str, Any]) -> Alignment:
    sources, targets = (
        present_sentences(document).values_list("key", flat=True)
        for document in (bitext.source_id, bitext.target_id)
    )
    links = paired(sources, targets, part_starts(fields["parts"]))
    return create_alignment(bitext, owner, links, unaided=True, **fields)


def from_machine(bitext: Bitext, owner: User, fields: dict[str, Any]) -> Alignment:
    """The default method's first result, before anyone touched it; failing that, a new run."""
    if first := _first_result(bitext):
        change = decode_change(first.change)
        time_map = change.time_maps[1] if change.time_maps else None
        return create_alignment(bitext, owner, change.links_added, time_map=time_map, **fields)
    alignment = Alignment.objects.create(bitext=bitext, **fields)
    start_aligning(alignment, owner, {"method": DEFAULT_METHOD}, in_batch=True)
    return alignment


def _first_result(bitext: Bitext) -> Edit | None:
    if Document.objects.filter(pk__in=(bitext.source_id, bitext.target_id), revision__gt=0).exists():
        return None
    starts = Edit.objects.filter(alignment__bitext=bitext, revision=1, job_revision=0)
    for start in starts.select_related("alignment").order_by("pk"):
        job = start.alignment.jobs.filter(kind=ALIGN, state=State.DONE).order_by("finished_at").first()
        if job and job.arguments["method"] == DEFAULT_METHOD:
            return start
    return None


def machine_links(alignments: Sequence[Alignment]) -> list[Link]:
    """What the machine gave the first of these annotators, or else its first result for their bitext."""
    starts = Edit.objects.filter(revision=1).order_by("pk")
    aided = [one for one in alignments if one.kind == Alignment.Kind.ANNOTATOR and not one.unaided]
    start = (
        starts.filter(alignment__in=aided).first()
        or starts.filter(alignment__bitext=alignments[0].bitext_id, job_revision=0).first()
    )
    return decode_change(start.change).links_added if start else []
