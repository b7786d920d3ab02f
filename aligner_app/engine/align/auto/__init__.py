"""The default aligner. docs/aligner.md describes the method."""

from .calls import align, synchronize

__all__ = ["align", "synchronize"]
