"""Bilingual subtitles as WebVTT."""

from ..bundles import OutputFile
from ..exchange.bilingual import bilingual_cues
from ..exchange.export import Export
from ..subtitle_writing import write_cues


def write(export: Export) -> list[OutputFile]:
    return [OutputFile(f"{export.stem}.vtt", write_cues(bilingual_cues(export), "vtt"))]
