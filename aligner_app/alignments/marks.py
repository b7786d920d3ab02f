"""Bookmarks, which are their maker's own, and comments, which all readers of the alignment see."""

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet

from aligner_app.alignments.checks import document_id
from aligner_app.alignments.models import Alignment, Mark
from aligner_app.engine.bitext.changes import Side
from aligner_app.engine.errors import Refused
from aligner_app.projects.documents import present_sentences


def visible_marks(alignment: Alignment, user: User) -> QuerySet[Mark]:
    return (
        alignment.marks.filter(Q(kind=Mark.Kind.COMMENT) | Q(user=user)).select_related("user").order_by("pk")
    )


def add_mark(alignment: Alignment, user: User, kind: str, side: Side, sentence: int, text: str = "") -> Mark:
    if not present_sentences(document_id(alignment, side)).filter(key=sentence).exists():
        raise Refused("There is no such sentence.")
    if kind == Mark.Kind.COMMENT and not text:
        raise Refused("A comment needs a text.")
    fields = {"user": user, "kind": kind, "side": side, "sentence": sentence, "text": text}
    return alignment.marks.filter(**fields).first() or alignment.marks.create(**fields)


def remove_mark(alignment: Alignment, user: User, mark_id: int) -> bool:
    return bool(alignment.marks.filter(pk=mark_id, user=user).delete()[0])
