"""How near `anchorline sync` brings disturbed cues to their original times."""

import subprocess
import time
from collections.abc import Iterator, Sequence
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from aligner_app.engine.formats.documents import read_document

from . import variants
from .accuracy import DRIFTS
from .cases import SUBTITLES, cases_of
from .peers import ffsubsync
from .speed import ANCHORLINE

_NEAR = 0.3  # seconds


def sync_rows() -> Iterator[Sequence[str]]:
    tools = {"`anchorline sync`": _anchorline} | ({"ffsubsync": ffsubsync} if find_spec("ffsubsync") else {})
    yield "Drift", *(f"{name}: {figure}" for name in tools for figure in ("cues", "seconds"))
    cases = [case for case in cases_of(SUBTITLES) if case.work == "yellowstone"]
    for drift in DRIFTS:
        cells = []
        for tool in tools.values():
            near, seconds = 0, 0.0
            for case in cases:
                with TemporaryDirectory() as folder:
                    moved, output = Path(folder, "moved.srt"), Path(folder, "synchronized.srt")
                    moved.write_bytes(variants.drifted(case, drift, 0).target.data)
                    started = time.perf_counter()
                    tool(case.files[0], moved, output)
                    seconds += time.perf_counter() - started
                    cues = read_document(output.read_bytes(), output.name).cues
                # A tool may drop or reorder cues, so they are found by their text.
                near += sum(
                    any(abs(cue.start - old.start) <= _NEAR and cue.text == old.text for cue in cues)
                    for old in case.target.cues
                )
            cells += [
                f"{near / sum(len(case.target.cues) for case in cases):.1%}",
                f"{seconds / len(cases):.1f}",
            ]
        yield drift, *cells


def _anchorline(reference: Path, file: Path, output: Path) -> None:
    subprocess.run([*ANCHORLINE, "sync", reference, file, "-o", output], check=True, capture_output=True)
