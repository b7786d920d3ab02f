"""The table of alignment formats. Each is a module in `alignment_formats/`, imported on use."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from ...errors import Refused


@dataclass(frozen=True, slots=True)
class AlignmentFormat:
    name: str
    label: str
    module_name: str
    suffix: str = ""  # of the main file, where it is always the same
    can_read: bool = True
    needs_times: bool = False
    several_files: bool = False
    numbered: bool = False  # it holds only sentence numbers, so reading it takes the two documents
    keeps_sentences: bool = False  # it names the documents' sentences by id; the rest hold a text a side
    marks_checked: bool = False  # it tells the links that a person confirmed from the others

    @property
    def module(self) -> ModuleType:
        return import_module(f"..alignment_formats.{self.module_name}", __package__)


# A file is offered to the readers in this order, so the strictest come first.
ALIGNMENT_FORMATS = {
    format.name: format
    for format in (
        AlignmentFormat(
            "xces",
            "XCES (OPUS)",
            "xces",
            ".xml",
            several_files=True,
            keeps_sentences=True,
            marks_checked=True,
        ),
        AlignmentFormat(
            "intertext",
            "InterText",
            "intertext",
            several_files=True,
            keeps_sentences=True,
            marks_checked=True,
        ),
        AlignmentFormat("tmx", "TMX 1.4", "tmx", ".tmx", marks_checked=True),
        AlignmentFormat("xlsx", "Excel workbook", "xlsx", ".xlsx", marks_checked=True),
        AlignmentFormat("beads", "Vecalign beads", "beads", ".beads", numbered=True),
        AlignmentFormat("ladder", "hunalign ladder", "ladder", ".ladder", numbered=True),
        AlignmentFormat("tsv", "Tab-separated text", "tsv", ".tsv"),
        AlignmentFormat("csv", "CSV for spreadsheets", "csv_table", ".csv", marks_checked=True),
        AlignmentFormat("moses", "Moses line pairs", "moses", several_files=True),
        AlignmentFormat(
            "html", "Side-by-side web page", "side_by_side", ".html", can_read=False, marks_checked=True
        ),
        AlignmentFormat("srt", "Bilingual SubRip", "bilingual_srt", ".srt", can_read=False, needs_times=True),
        AlignmentFormat("vtt", "Bilingual WebVTT", "bilingual_vtt", ".vtt", can_read=False, needs_times=True),
        AlignmentFormat("retimed", "Retimed target subtitles", "retimed", can_read=False, needs_times=True),
    )
}


def format_named(name: str) -> AlignmentFormat:
    if name not in ALIGNMENT_FORMATS:
        raise Refused(f"There is no alignment format {name}; choose from {', '.join(ALIGNMENT_FORMATS)}.")
    return ALIGNMENT_FORMATS[name]
