"""Bilingual subtitles as SubRip."""

from ..bundles import OutputFile
from ..subtitle_writing import write_cues
from .bilingual import bilingual_cues
from .export import Export


def write(export: Export) -> list[OutputFile]:
    return [OutputFile(f"{export.stem}.srt", write_cues(bilingual_cues(export), "srt"))]
