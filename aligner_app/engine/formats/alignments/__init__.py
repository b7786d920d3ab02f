"""Alignment files, in and out: the table of formats, and all that callers need to read and write them."""

from ..bundles import OutputFile
from ..exchange.export import ExportFilter, side_text
from ..exchange.line_numbers import line_positions
from ..exchange.numbered import by_position
from .detection import FoundAlignment, SortedFiles, sort_files
from .projection import carry_over
from .read import named_documents, read_alignments, read_numbered
from .table import ALIGNMENT_FORMATS, AlignmentFormat
from .write import check_writable, corpus_part, joined_corpus, write_alignment, write_corpus

__all__ = [
    "ALIGNMENT_FORMATS",
    "AlignmentFormat",
    "ExportFilter",
    "FoundAlignment",
    "OutputFile",
    "SortedFiles",
    "by_position",
    "carry_over",
    "check_writable",
    "corpus_part",
    "joined_corpus",
    "line_positions",
    "named_documents",
    "read_alignments",
    "read_numbered",
    "side_text",
    "sort_files",
    "write_alignment",
    "write_corpus",
]
