"""New subtitle files. To change the times of an existing one, see `retiming`."""

import html
import re
from collections.abc import Sequence
from typing import Literal

from ..bitext import Cue
from ..errors import Refused
from .readers.subtitles import clock

_CONTROLS = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")


def write_cues(cues: Sequence[Cue], format: Literal["srt", "vtt"] | str) -> bytes:
    """SubRip or WebVTT in UTF-8. Cues without text are left out."""
    if format not in ("srt", "vtt"):
        raise Refused(f"{format!r} is not a subtitle format that can be written; use srt or vtt")
    blocks: list[str] = []
    for cue in cues:
        if text := _shown(cue.text, format):
            separator = "," if format == "srt" else "."
            times = f"{clock(cue.start, separator)} --> {clock(max(cue.start, cue.end), separator)}"
            blocks.append(f"{len(blocks) + 1}\n{times}\n{text}\n\n")
    return (("WEBVTT\n\n" if format == "vtt" else "") + "".join(blocks)).encode()


def _shown(text: str, format: str) -> str:
    # A blank line would end the cue, and an arrow would begin another.
    lines = (_CONTROLS.sub(" ", line).strip() for line in text.splitlines())
    text = "\n".join(filter(None, lines))
    return html.escape(text, quote=False) if format == "vtt" else text.replace("-->", "→")
