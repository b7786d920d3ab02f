"""Writes changed sentences, and keeps every alignment of their document valid."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import orjson
from django.db import transaction
from django.db.models import F, Q

from aligner_app.alignments import checks, history
from aligner_app.alignments.link_rows import links_holding
from aligner_app.alignments.models import Alignment
from aligner_app.common.history import Author
from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.changes import (
    SIDES,
    Change,
    SentenceChange,
    Side,
    combined,
    places_in,
    replacing,
)
from aligner_app.engine.bitext.edits import joined, without
from aligner_app.engine.errors import Refused
from aligner_app.projects.documents import COLUMNS, FIELDS, present_sentences
from aligner_app.projects.models import Bitext, Document, Sentence


@contextmanager
def locked_with_documents(alignment_id: int) -> Iterator[Alignment]:
    """Documents are locked before alignments, so that two changes to one text cannot deadlock."""
    with transaction.atomic():
        lock_documents(Bitext.objects.get(alignments=alignment_id))
        with history.locked(alignment_id) as alignment:
            yield alignment


def lock_documents(bitext: Bitext) -> None:
    documents = Document.objects.filter(pk__in=(bitext.source_id, bitext.target_id))
    list(documents.select_for_update(no_key=True).order_by("pk").values_list("pk"))


def state_of(sentence: Sentence) -> dict[str, Any]:
    """All that a change must remember of a sentence."""
    state = {name: getattr(sentence, column) for name, column in zip(FIELDS, COLUMNS, strict=True)}
    return state | {"original": sentence.original or None, "details": orjson.loads(sentence.details)}


def write_sentences(alignment: Alignment, author: Author, changes: Sequence[SentenceChange]) -> None:
    """The other alignments follow here. This one's links are the caller's to change."""
    for side in SIDES:
        if not (own := [change for change in changes if change.side == side]):
            continue
        document = checks.document_id(alignment, side)
        bitexts = Bitext.objects.filter(Q(source=document) | Q(target=document))
        if bitexts.filter(frozen=True).exists():
            raise Refused("The sentences of this text are frozen.")
        for change in own:
            _write_sentence(document, change)
        growth = sum(bool(change.after) - bool(change.before) for change in own)
        Document.objects.filter(pk=document).update(
            revision=F("revision") + 1, sentence_count=F("sentence_count") + growth
        )
        others = Alignment.with_binned.filter(bitext__in=bitexts).exclude(pk=alignment.pk).order_by("pk")
        for other_id in others.values_list("pk", flat=True):
            _bring_along(other_id, document, author, own)


def _write_sentence(document: int, change: SentenceChange) -> None:
    if change.after:
        fields = {column: change.after[name] for name, column in zip(FIELDS, COLUMNS, strict=True)}
        fields |= {
            "original": fields["original"] or "",
            "details": orjson.dumps(change.after["details"]).decode(),
        }
        fields["state"] = Sentence.State.PRESENT
    else:
        fields = {"state": Sentence.State.MERGED if change.joined else Sentence.State.ASIDE}
    Sentence.objects.update_or_create(document_id=document, key=change.key, defaults=fields)


def _bring_along(alignment_id: int, document: int, author: Author, changes: Sequence[SentenceChange]) -> None:
    with history.locked(alignment_id) as other:
        if not other.ready:
            return  # its first job notices the document's new revision
        side: Side = "source" if other.bitext.source_id == document else "target"
        try:
            change = links_following(other, [change._replace(side=side) for change in changes], own=False)
        except Refused as refusal:
            where = ", which is in the bin," if other.deleted_at else ""
            raise Refused(f"Another alignment of this text{where} forbids it. {refusal}") from refusal
        history.record(
            other, change, Author(author.user), history.FOLLOWING_EDIT, undoable=False, follows=True
        )


def links_following(alignment: Alignment, changes: Sequence[SentenceChange], *, own: bool) -> Change:
    """The sentence changes, already written, with what they need of this alignment's links.

    Only in the author's `own` alignment may they undo a confirmation.
    """
    whole = Change(sentences=list(changes))
    # New sentences come first, since a sentence that vanishes may merge into one of them.
    for change in sorted(changes, key=lambda change: (not change.after, change.key)):
        if bool(change.before) != bool(change.after):
            whole = combined([whole, _relinked(alignment, whole, change, own)])
    checks.check_boundaries(alignment, whole)
    return whole


def _relinked(alignment: Alignment, so_far: Change, change: SentenceChange, own: bool) -> Change:
    side, key = change.side, change.key
    earlier = present_sentences(checks.document_id(alignment, side)).filter(key__lt=key)
    host = earlier.values_list("key", flat=True).last() if change.joined else None
    places = {(side, key)} if host is None else {(side, key), (side, host)}
    stored = [link for link in links_holding(alignment, places) if link not in so_far.links_removed]
    links = stored + [link for link in so_far.links_added if places & places_in([link])]
    if change.after:
        link = links[0] if links else Link((), ())
        return replacing(links, [_with_side(link, side, sorted([*getattr(link, side), key]))])

    number = checks.number_of(alignment, side, key)
    if alignment.anchors.filter(**{side: key}).exists():
        raise Refused(f"An anchor begins at {side} sentence {number}.")
    if host is not None and len(links) == 1:
        return replacing(
            links, [_with_side(links[0], side, [at for at in getattr(links[0], side) if at != key])]
        )
    if not own and any(link.confirmed for link in links):
        raise Refused(f"A confirmed link depends on {side} sentence {number} being a sentence of its own.")
    return replacing(links, without([joined(links)], {(side, key)}))


def _with_side(link: Link, side: Side, keys: Sequence[int]) -> Link:
    return replace(link, source=tuple(keys)) if side == "source" else replace(link, target=tuple(keys))
