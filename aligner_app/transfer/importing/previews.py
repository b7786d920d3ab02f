"""What importing a file would give, in a size that can be shown."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from aligner_app.engine.bitext import Document, Note
from aligner_app.engine.errors import AnchorlineError
from aligner_app.engine.formats.alignments import side_text
from aligner_app.engine.formats.documents import DOCUMENT_FORMATS
from aligner_app.engine.text.language import UNKNOWN, detect_language
from aligner_app.transfer.importing.staged_files import alignments_of, document_of
from aligner_app.transfer.models import Item, StagedFile

SHOWN_SENTENCES = 30
SHOWN_ASIDES = 200
SHOWN_NOTES = 200
SHOWN_CHARS = 400

_SENTENCE_XML = ("opus", "intertext")
_COMMAND_LINE_HINT = re.compile(r" \(--[a-z-]+(?: [^)]*)?\)")
_TELLING_CHARS = 500  # in less text, the detector's opinion is not worth a warning


def shown(message: object) -> str:
    """Without the hints at command-line options, and fit for the database."""
    return _COMMAND_LINE_HINT.sub("", str(message)).replace("\0", "\ufffd")


def described_notes(notes: Sequence[Note]) -> list[dict[str, Any]]:
    more = [Note(f"and {len(notes) - SHOWN_NOTES:,} more notes")] if len(notes) > SHOWN_NOTES else []
    return [{"message": shown(note.message), "line": note.line} for note in (*notes[:SHOWN_NOTES], *more)]


def document_preview(file: StagedFile) -> dict[str, Any]:
    try:
        document = document_of(file)
    except AnchorlineError as error:
        return {"error": shown(error), "asks_frame_rate": "--frame-rate" in str(error), "document": None}
    return {
        "error": "",
        "asks_frame_rate": "frame_rate" in document.extra,
        "document": _facts(document)
        | {
            "splitting": _splitting(document, file),
            "has_cues": DOCUMENT_FORMATS[document.format].has_cues,
            "frame_rate": float(rate) if (rate := document.extra.get("frame_rate")) else None,
            "sentences": [
                {"text": _cut(sentence.text), "start": sentence.start, "line": sentence.line}
                for sentence in document.sentences[:SHOWN_SENTENCES]
            ],
            "aside_counts": Counter(aside.kind for aside in document.asides),
            "asides": [
                {"kind": aside.kind, "text": _cut(aside.text), "line": aside.line}
                for aside in document.asides[:SHOWN_ASIDES]
            ],
            "notes": described_notes([*_language_doubt(document, file), *document.notes]),
        },
    }


def alignment_preview(item: Item) -> dict[str, Any]:
    try:
        bitexts = alignments_of(item)
    except AnchorlineError as error:
        return {"error": shown(error), "bitext": None}
    first = bitexts[0]
    documents = [
        Note(f"{document.name}: {note}")
        for document in (first.source, first.target)
        for note in document.notes
    ]
    return {
        "error": "",
        "bitext": {
            "name": first.name,
            "others": len(bitexts) - 1,
            "source": _facts(first.source),
            "target": _facts(first.target),
            "link_count": len(first.links),
            "confirmed_count": sum(link.confirmed for link in first.links),
            "anchor_count": len(first.anchors),
            "rows": [
                [_cut(side_text(first.source, link.source)), _cut(side_text(first.target, link.target))]
                for link in first.links[:SHOWN_SENTENCES]
            ],
            "notes": described_notes([*first.notes, *documents]),
        },
    }


def _facts(document: Document) -> dict[str, Any]:
    return {
        "name": document.name,
        "format": document.format,
        "encoding": document.encoding,
        "language": document.language,
        "timed": document.is_timed,
        "sentence_count": len(document.sentences),
    }


def _splitting(document: Document, file: StagedFile) -> str:
    if document.format in _SENTENCE_XML:
        return "own"
    is_by_line = "lines" in (document.extra.get("splitting"), file.options.get("splitting"))
    return "lines" if is_by_line else "sentences"


def _language_doubt(document: Document, file: StagedFile) -> list[Note]:
    if not file.language or "language" in file.options:
        return []
    text = " ".join(sentence.text for sentence in document.sentences[:500])
    if len(text) < _TELLING_CHARS or (seen := detect_language(text)) in (UNKNOWN, document.language):
        return []
    return [Note(f"the file's name says {document.language}, but its text looks like {seen}")]


def _cut(text: str) -> str:
    return text if len(text) <= SHOWN_CHARS else f"{text[:SHOWN_CHARS]}…"
