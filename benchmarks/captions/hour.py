"""Time and memory of the real command on a long recording: `python -m benchmarks.captions.hour [MINUTES]`."""

import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from itertools import islice
from pathlib import Path

import psutil

from aligner_app.engine.speech.recognition import RATE
from aligner_app.engine.speech.script import Timing
from benchmarks.running import ANCHORLINE

from .accuracy import summary
from .programmes import endless_sentences, programme, write_wav
from .voices import installed_voices

SENTENCES_A_MINUTE = 16
NOISE = ("hiss", 20)


def measured(command: list[str]) -> str:
    """Memory is the largest sum over the command's processes."""
    started, memory = time.monotonic(), 0
    seconds: dict[int, float] = {}
    process = psutil.Popen(command, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            memory = max(memory, sum(member.memory_info().rss for member in family))
            seconds |= {member.pid: sum(member.cpu_times()[:2]) for member in family}
        time.sleep(0.2)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    elapsed = time.monotonic() - started
    used = ", ".join(f"{value:.0f}" for value in seconds.values())
    return f"{elapsed:.0f} s by the clock; CPU seconds by process: {used}; {memory / 2**20:.0f} MiB"


def main(minutes: float) -> None:
    sentences = list(islice(endless_sentences(seed=1), round(minutes * SENTENCES_A_MINUTE)))
    made = programme(sentences, installed_voices(), seed=1, stray_share=0.05, pause=1.5)
    print(f"{len(made.sound) / RATE / 60:.1f} minutes, {len(made.captions)} captions", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        media, text, output = (Path(folder, name) for name in ("programme.wav", "captions.txt", "timed.json"))
        write_wav(media, made.sound, *NOISE)
        text.write_text("\n".join(made.captions), "utf-8")
        print(measured([*ANCHORLINE, "caption", str(media), str(text), "--lines", "-o", str(output)]))
        rows = json.loads(output.read_bytes())
    timings = [Timing(row["start"], row["end"], row["confidence"], row["unspoken"]) for row in rows]
    print(summary(list(zip(timings, made.times, strict=True))))


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 60)
