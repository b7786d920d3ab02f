"""Moves documents between the engine's objects and the database's rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import orjson
from django.db.models import QuerySet

from aligner_app.common.compiled import Compiled
from aligner_app.common.database import insert_rows
from aligner_app.engine import bitext as engine
from aligner_app.projects.models import Document, Original, Project, Sentence

KEY_SPACING = 1_000_000

# A sentence's fields in the API and the history, and the columns that hold them.
FIELDS = ("key", "id", "text", "original", "paragraph", "start", "end")
COLUMNS = ("key", "label", "text", "original", "paragraph", "start", "end")

_LOADED_COLUMNS = ("key", "label", "text", "paragraph", "start", "end", "details")
_DETAIL_DEFAULTS: dict[str, Any] = {
    "section": 0,
    "cues": (),
    "opens_cue": True,
    "closes_cue": True,
    "opens_turn": False,
    "line": 0,
    "extra": {},
}


@dataclass
class KeyedDocument:
    """An engine document, with the stored key of the sentence at each position."""

    content: engine.Document
    keys: list[int]

    @cached_property
    def positions(self) -> dict[int, int]:
        return {key: position for position, key in enumerate(self.keys)}


def store_document(project: Project, content: engine.Document) -> tuple[Document, list[int]]:
    """Call inside a transaction. Also gives the sentences' keys."""
    document = Document.objects.create(
        project=project,
        name=_storable(content.name),
        language=content.language,
        encoding=content.encoding,
        format=content.format,
        timed=content.is_timed,
        sentence_count=len(content.sentences),
        character_count=sum(len(sentence.text) for sentence in content.sentences),
        notes=[asdict(note) | {"message": _storable(note.message)} for note in content.notes],
    )
    cues = [(cue.start, cue.end, cue.text, cue.line) for cue in content.cues]
    details = orjson.dumps({"cues": cues, "extra": content.extra})
    insert_rows(Original, ("document_id", "data", "details"), [(document.pk, content.data, details)])
    rows = [(document.pk, KEY_SPACING * place, *row) for place, row in enumerate(_rows(content), 1)]
    columns = ("state", "label", "text", "original", "paragraph", "start", "end", "aside_kind", "details")
    insert_rows(Sentence, ("document_id", "key", *columns), rows)
    return document, [row[1] for row in rows if row[2] == Sentence.State.PRESENT]


def _rows(content: engine.Document) -> Iterator[tuple[Any, ...]]:
    """Sentences and asides in one order, so that an aside has its place if it is brought back."""
    asides = defaultdict(list)
    for aside in content.asides:
        asides[min(aside.before, len(content.sentences))].append(aside)
    present, set_aside = Sentence.State.PRESENT.value, Sentence.State.ASIDE.value
    paragraph = 0
    for position, sentence in enumerate([*content.sentences, None]):
        paragraph = sentence.paragraph if sentence else paragraph
        for aside in asides.get(position, ()):
            details = orjson.dumps({"line": aside.line}).decode()
            text = _storable(aside.text)
            yield set_aside, "", text, "", paragraph, aside.start, aside.end, aside.kind, details
        if sentence:
            text, details = _storable(sentence.text), _details(sentence)
            yield present, sentence.id, text, "", paragraph, sentence.start, sentence.end, "", details


def _details(sentence: engine.Sentence) -> str:
    unusual = {
        name: value for name, usual in _DETAIL_DEFAULTS.items() if (value := getattr(sentence, name)) != usual
    }
    return orjson.dumps(unusual).decode()


def _storable(text: str) -> str:
    """PostgreSQL's text cannot hold NUL."""
    return text.replace("\0", "\ufffd")


def present_sentences(document_id: int) -> QuerySet[Sentence]:
    return Sentence.objects.filter(document=document_id, state=Sentence.State.PRESENT).order_by("key")


def described(rows: Iterable[tuple[Any, ...]]) -> list[dict[str, Any]]:
    """Rows of `COLUMNS`, as the API shows them."""
    return [dict(zip(FIELDS, row, strict=True), original=row[3] or None) for row in rows]


def engine_sentences(sentences: QuerySet[Sentence]) -> dict[int, engine.Sentence]:
    return _by_key(sentences.values_list(*_LOADED_COLUMNS))


def _by_key(rows: Iterable[tuple[Any, ...]]) -> dict[int, engine.Sentence]:
    loaded = {}
    for key, label, text, paragraph, start, end, packed in rows:
        details = orjson.loads(packed)
        details["cues"] = tuple(details.get("cues", ()))
        loaded[key] = engine.Sentence(label, text, paragraph, start=start, end=end, **details)
    return loaded


_sentence_rows = Compiled(lambda pk: present_sentences(pk).values_list(*_LOADED_COLUMNS))
_original_row = Compiled(lambda pk: Original.objects.filter(pk=pk).values_list("data", "details"))


def load_document(document: Document) -> KeyedDocument:
    sentences = _by_key(_sentence_rows.raw_rows(document.pk))
    [(data, packed)] = _original_row.raw_rows(document.pk)
    details = orjson.loads(packed)
    content = engine.Document(
        list(sentences.values()),
        name=document.name,
        language=document.language,
        format=document.format,
        encoding=document.encoding,
        cues=[engine.Cue(*cue) for cue in details["cues"]],
        extra=details["extra"],
        data=data,
    )
    return KeyedDocument(content, list(sentences))
