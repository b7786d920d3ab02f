"""Documents, links and anchors, and the edits on them."""

from .documents import Aside, Cue, Document, Note, Sentence
from .links import Anchor, Link, in_reading_order

__all__ = ["Anchor", "Aside", "Cue", "Document", "Link", "Note", "Sentence", "in_reading_order"]
