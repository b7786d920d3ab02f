"""The default aligner. docs/aligner.md describes the method."""

from .calls import align

__all__ = ["align"]
