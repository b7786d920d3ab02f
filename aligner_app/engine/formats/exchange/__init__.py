"""Alignment files, one module a format. `formats.alignments` lists them and is the way in."""
