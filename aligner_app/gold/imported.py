"""Alignments that were imported onto a bitext, to be compared with its others."""

from aligner_app.alignments import audits
from aligner_app.alignments.history import locked
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.shared_sentences import locked_with_documents
from aligner_app.engine.errors import Refused
from aligner_app.gold.assignments import check_no_gold_rests_on, holds_work
from aligner_app.projects.stored_files import delete_with_files


def rename(alignment_id: int, name: str) -> None:
    with locked(alignment_id) as alignment:
        alignment.name = name
        alignment.save()


def remove(alignment_id: int) -> None:
    """Only while it holds nothing that importing its file again would not bring back."""
    with locked_with_documents(alignment_id) as alignment:
        check_no_gold_rests_on(alignment)
        if holds_work(alignment):
            raise Refused("Someone has edited or commented on it since it was imported, so it is kept.")
        audits.end_open(alignment)
        delete_with_files(Alignment.objects.filter(pk=alignment_id))
