"""`anchorline.sync`"""

from dataclasses import dataclass, field
from pathlib import Path

from aligner_app.engine.bitext import Document
from aligner_app.engine.bitext.time_map import TimeMap
from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.retiming import retimed
from aligner_app.engine.progress import Progress, no_progress

from .documents import FilePath, document_of, path_of, read_options
from .files import write_file
from .notices import Collector, OnWarning


@dataclass(frozen=True, slots=True)
class Synchronized:
    content: bytes = field(repr=False)  # the file with its new times, and nothing else changed
    time_map: TimeMap  # from the file's clock to the reference's
    warnings: list[str]

    def save(self, path: FilePath) -> None:
        write_file(self.content, Path(path))


def sync(
    reference: FilePath | Document,
    file: FilePath | Document,
    *,
    encoding: str | None = None,
    frame_rate: float | None = None,
    progress: Progress = no_progress,
    on_warning: OnWarning | None = None,
) -> Synchronized:
    """Puts a subtitle file on the clock of `reference`, in any two languages."""
    from aligner_app.engine.align.auto import synchronize  # it loads Numba

    warn, options = Collector(on_warning), read_options(encoding=encoding, frame_rate=frame_rate)
    source, target = (
        document_of(reference, "reference", options, warn),
        document_of(file, "file", options, warn),
    )
    for given, document in ((reference, source), (file, target)):
        if not document.is_timed:
            raise InputError(str(path_of(given) or document.name), "this file has no times to synchronize")
    result = synchronize(source, target, progress)
    for warning in result.warnings:
        warn(warning)
    time_map = result.time_map or TimeMap()
    return Synchronized(retimed(target, time_map), time_map, warn.messages)
