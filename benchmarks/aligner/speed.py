"""Time and memory, as a whole process and inside a running worker. Each figure is the median of its runs."""

import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import psutil

from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Request
from aligner_app.engine.align.warm_up import warm_up
from aligner_app.engine.bitext import Anchor

from .annotator import region_around
from .cases import ORWELL, SUBTITLES, cases_of

ANCHORLINE = (sys.executable, "-m", "aligner_app")


def process_rows() -> Iterator[Sequence[str]]:
    yield "`anchorline align`", "Seconds", "Peak MiB"
    warm_up()
    novel = cases_of(ORWELL)[0].files
    with TemporaryDirectory() as folder:
        tenfold = [Path(folder, file.name) for file in novel]
        for file, copy in zip(novel, tenfold, strict=True):
            copy.write_bytes(file.read_bytes() * 10)
        for label, arguments, runs in (
            ("an episode", [*map(str, cases_of(SUBTITLES)[0].files)], 5),
            ("the novel", [*map(str, novel), "--lines"], 5),
            ("ten times the novel", [*map(str, tenfold), "--lines"], 1),
        ):
            seconds, peaks = zip(*(_run(arguments) for _ in range(runs)), strict=True)
            yield label, f"{median(seconds):.2f}", f"{max(peaks) / 2**20:.0f}"


def worker_rows() -> Iterator[Sequence[str]]:
    yield (
        "Processor milliseconds",
        "First alignment",
        "After an anchor",
        "After a correction",
        "The same, memory lost",
    )
    warm_up()
    episode, novel = cases_of(SUBTITLES)[0], cases_of(ORWELL)[0]
    tenfold = [replace(side, sentences=side.sentences * 10) for side in (novel.source, novel.target)]
    for label, request in (
        ("an episode", Request(episode.source, episode.target)),
        ("the novel", Request(novel.source, novel.target)),
        ("ten times the novel", Request(tenfold[0], tenfold[1])),
    ):
        started = time.process_time()
        links = align(request).links
        first = time.process_time() - started
        paired = [number for number, link in enumerate(links) if link.is_two_sided]
        anchored, corrected, cold = [], [], []
        for middle in paired[len(paired) // 10 :: len(paired) // 8][:7]:
            region = region_around(links, middle)
            anchor = Anchor(links[middle].source[0] + 1, links[middle].target[0])
            # An anchor in subtitles moves the clock, so the editor realigns the whole film.
            anchored.append(
                _seconds(
                    replace(request, anchors=[anchor], region=None if request.source.is_timed else region)
                )
            )
            correction = replace(request, confirmed=links[: middle + 1], region=region)
            corrected.append(_seconds(correction))
            cold.append(_seconds(replace(correction, memory={})))
        yield label, *(f"{1000 * median(runs):.0f}" for runs in ([first], anchored, corrected, cold))


def _seconds(request: Request) -> float:
    started = time.process_time()
    align(request)
    return time.process_time() - started


def _run(arguments: Sequence[str]) -> tuple[float, int]:
    started, peak = time.perf_counter(), 0
    process = psutil.Popen([*ANCHORLINE, "align", *arguments], stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, process.memory_info().rss)
        time.sleep(0.005)
    if process.returncode:
        raise RuntimeError("anchorline align failed")
    return time.perf_counter() - started, peak
