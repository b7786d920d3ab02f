"""The routes under /alignments/. docs/api.md gives their rules."""
