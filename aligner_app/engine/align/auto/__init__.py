"""The default aligner. docs/aligner.md describes the method."""

from .aligner import align, synchronize

__all__ = ["align", "synchronize"]
