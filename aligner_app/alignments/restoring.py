"""Returns an alignment to one of its revisions, as one new step."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import Literal

from django.db import transaction

from aligner_app.alignments import checks, history
from aligner_app.alignments.link_rows import write_change
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.scheduling import cancel_follow_ups
from aligner_app.alignments.shared_sentences import links_following, locked_with_documents, write_sentences
from aligner_app.common.history import Author
from aligner_app.engine.bitext.changes import Change, Place, SentenceChange, combined
from aligner_app.engine.errors import Refused
from aligner_app.projects.models import Sentence


@dataclass(frozen=True)
class OtherSentenceEdit:
    revision: int
    user: str
    before: list[str]
    after: list[str]


def restore(
    alignment_id: int, author: Author, revision: int, others: Literal["keep", "revert"] | None = None
) -> None:
    """`others` says what becomes of the sentence edits that other alignments have made since, if any did."""

    def write(alignment: Alignment) -> None:
        if not 1 <= revision <= alignment.revision:
            raise Refused(f"There is no revision {revision}.")
        later = history.changes_of(alignment.edits.filter(revision__gt=revision))
        change = combined(later).inverted()
        history.check_fresh(alignment, author, change.places)
        if others is None and (edits := other_sentence_edits(alignment, revision)):
            names = ", ".join(dict.fromkeys(edit.user for edit in edits))
            raise Refused(
                f"This would also undo sentence edits made in other alignments of the text, by {names}. "
                "Say whether to keep or revert them (other_sentence_edits)."
            )
        kept = _entangled(later, _edited_elsewhere(alignment, revision)) if others == "keep" else set()
        staying = [sentence for sentence in change.inverted().sentences if sentence[:2] in kept]
        change = replace(change, sentences=[one for one in change.sentences if one[:2] not in kept])
        write_sentences(alignment, author, change.sentences)
        _return_merged_asides(alignment, later, kept)
        if staying:
            change = combined([change, _links_for(alignment, change, staying)])
        history.record(alignment, change, author, "restore", summary=f"Revision {revision} restored")
        cancel_follow_ups(alignment, author.user)

    history.write_once(locked_with_documents(alignment_id), author, write)


def other_sentence_edits(alignment: Alignment, revision: int) -> list[OtherSentenceEdit]:
    """Those that other alignments have made after the revision, and have not taken back."""
    edited = _edited_elsewhere(alignment, revision)
    followed = alignment.edits.filter(revision__gt=revision, follows=True).order_by("revision")
    return [
        OtherSentenceEdit(
            number,
            user,
            [sentence.before["text"] for sentence in change.sentences if sentence.before],
            [sentence.after["text"] for sentence in change.sentences if sentence.after],
        )
        for (number, user), change in zip(
            followed.values_list("revision", "user__username"), history.changes_of(followed), strict=False
        )
        if not edited.isdisjoint(_sentences_in(change))
    ]


def _edited_elsewhere(alignment: Alignment, revision: int) -> set[Place]:
    return _sentences_in(history.change_of(alignment.edits.filter(revision__gt=revision, follows=True)))


def _sentences_in(change: Change) -> set[Place]:
    return {(sentence.side, sentence.key) for sentence in change.sentences}


def _entangled(changes: Sequence[Change], sentences: set[Place]) -> set[Place]:
    """With all that were split from or joined to them: half a split cannot be undone."""
    groups = [group for change in changes if (group := _sentences_in(change))]
    while reached := [group for group in groups if group & sentences and group - sentences]:
        sentences = sentences.union(*reached)
    return sentences


def _links_for(alignment: Alignment, restored: Change, staying: Sequence[SentenceChange]) -> Change:
    """What the restored links need, to hold the sentences that stay as they are now."""
    with transaction.atomic():
        write_change(trial := copy(alignment), restored)
        following = links_following(trial, staying, own=True)
        transaction.set_rollback(True)
    return replace(following, sentences=[])


def _return_merged_asides(alignment: Alignment, undone: Sequence[Change], kept: set[Place]) -> None:
    """One that was brought back and then merged away is absent at both ends, so no change names it."""
    sentences = [sentence for change in undone for sentence in change.sentences]
    for place, first in {(one.side, one.key): one for one in reversed(sentences)}.items():
        if not first.before and not first.joined and place not in kept:
            row = Sentence.objects.filter(document=checks.document_id(alignment, first.side), key=first.key)
            row.filter(state=Sentence.State.MERGED).update(state=Sentence.State.ASIDE)
