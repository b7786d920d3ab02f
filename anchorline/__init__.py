"""Align a text with its translation, sentence by sentence.

>>> alignment = align(["Good morning.", "It rains."], ["Guten Morgen.", "Es regnet."])
>>> [(link.source_text, link.target_text) for link in alignment]
[('Good morning.', 'Guten Morgen.'), ('It rains.', 'Es regnet.')]

The names in `__all__` are public. The modules of this package are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from aligner_app.engine.bitext import Document, Sentence
from aligner_app.engine.errors import AnchorlineError, InputError, Refused

if TYPE_CHECKING:
    from aligner_app.engine.align.anchor_request import AnchorRequest

    from .aligning import align
    from .alignment import Alignment, Link
    from .auditing import Audit, audit
    from .captioning import Captions, TimedCaption, caption
    from .comparing import Evaluation, evaluate
    from .dictionaries import lexicon
    from .documents import read
    from .loading import load, load_all
    from .notices import AnchorlineWarning
    from .synchronizing import Synchronized, sync

__all__ = [
    "Alignment",
    "AnchorRequest",
    "AnchorlineError",
    "AnchorlineWarning",
    "Audit",
    "Captions",
    "Document",
    "Evaluation",
    "InputError",
    "Link",
    "Refused",
    "Sentence",
    "Synchronized",
    "TimedCaption",
    "align",
    "audit",
    "caption",
    "evaluate",
    "lexicon",
    "load",
    "load_all",
    "read",
    "sync",
]

# Each module is imported when a name of it is first used, so that a command loads no more than it needs.
_NAMES_BY_MODULE = {
    "aligning": ("align",),
    "alignment": ("Alignment", "AnchorRequest", "Link"),
    "auditing": ("Audit", "audit"),
    "captioning": ("Captions", "TimedCaption", "caption"),
    "comparing": ("Evaluation", "evaluate"),
    "dictionaries": ("lexicon",),
    "documents": ("read",),
    "loading": ("load", "load_all"),
    "notices": ("AnchorlineWarning",),
    "synchronizing": ("Synchronized", "sync"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                return getattr(import_module(f".{module}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
