"""Puts alignments that were read from files into the database."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from aligner_app.alignments.creating import MAIN_NAME, create_alignment
from aligner_app.alignments.loading import KeyedBitext, load_bitext, revisions_of
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.shared_sentences import lock_documents
from aligner_app.common.database import snapshot
from aligner_app.engine.bitext import Note
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments import read_alignments
from aligner_app.projects.models import NAME_LENGTH, Bitext, Project
from aligner_app.projects.services import create_bitext
from aligner_app.transfer.importing.previews import shown


@transaction.atomic
def store_bitext(project: Project, user: User, aligned: AlignedBitext) -> Alignment:
    """A new bitext, whose main alignment is the file's."""
    bitext, source, target = create_bitext(project, aligned.source, aligned.target, shown(aligned.name))
    return _store(bitext, user, KeyedBitext(source, target), aligned, name=MAIN_NAME)


def import_onto(
    bitext: Bitext,
    user: User,
    files: Mapping[str, bytes],
    name: str = "",
    format: str | None = None,
    encoding: str | None = None,
) -> list[tuple[Alignment, list[Note]]]:
    """The files' alignments of this bitext's sentences, each with what was repaired in it."""
    with_documents = Bitext.objects.select_related("source", "target")
    with snapshot():
        keyed = load_bitext(with_documents.get(pk=bitext.pk))
    documents = keyed.source.content, keyed.target.content
    found = read_alignments(files, *documents, format=format, encoding=encoding)
    with transaction.atomic():
        lock_documents(bitext)
        if revisions_of(with_documents.get(pk=bitext.pk)) != keyed.revisions:
            raise Refused("Someone changed a sentence while the file was being read. Import it again.")
        stored = []
        for aligned in found:
            title = shown(name or aligned.name or "Imported")[:NAME_LENGTH]
            alignment = _store(bitext, user, keyed, aligned, name=title, kind=Alignment.Kind.IMPORTED)
            stored.append((alignment, aligned.notes))
    return stored


def _store(
    bitext: Bitext, user: User, keyed: KeyedBitext, aligned: AlignedBitext, **fields: Any
) -> Alignment:
    links, anchors = keyed.by_key(aligned.links), keyed.anchors_by_key(aligned.anchors)
    time_map = aligned.time_map.rows() if aligned.time_map else None
    return create_alignment(bitext, user, links, anchors, time_map=time_map, **fields)
