"""Time, memory and precision of `anchorline lexicon --aligned`: `python -m benchmarks.word_alignment`.

The corpus is generated, so every word's translation is known: Zipf's law over 200,000 words, with
words dropped, added and moved, and a tenth of the sentence pairs misaligned.
"""

import argparse
import contextlib
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil

from aligner_app.engine.lexicon.dictionary_files import read_dictionary

VOCABULARY = 200_000
LETTERS = str.maketrans("0123456789", "abcdefghij")


def write_corpus(source: Path, target: Path, pairs: int, mean_words: int) -> None:
    chance = np.random.default_rng(0)
    shares = np.cumsum(1 / np.arange(3, VOCABULARY + 3))
    names = [f"{number:06d}".translate(LETTERS) for number in range(VOCABULARY)]

    def words(count: int) -> np.ndarray:
        return np.searchsorted(shares, chance.random(count) * shares[-1])

    with source.open("w", encoding="utf-8") as sources, target.open("w", encoding="utf-8") as targets:
        for length in np.ceil(chance.gamma(3, mean_words / 3, pairs)).astype(int).tolist():
            own = words(length)
            other = np.where(
                chance.random(length) < (0.2 if chance.random() > 0.1 else 1), words(length), own
            )
            other = other[np.argsort(np.arange(length) + chance.normal(0, 2, length))]
            sources.write(" ".join(f"s{names[word]}" for word in own.tolist()) + "\n")
            targets.write(" ".join(f"t{names[word]}" for word in other.tolist()) + "\n")


def run(arguments: list[str | Path]) -> tuple[float, float, float]:
    """Seconds on the clock and on the processor, and the largest resident size seen, in MiB."""
    started, peak, busy = time.perf_counter(), 0, 0.0
    child = subprocess.Popen([sys.executable, "-m", "aligner_app", *arguments])
    watched = psutil.Process(child.pid)
    while child.poll() is None:
        with contextlib.suppress(psutil.Error):
            peak, busy = max(peak, watched.memory_info().rss), sum(watched.cpu_times()[:2])
        time.sleep(0.02)
    if child.returncode:
        sys.exit(child.returncode)
    return time.perf_counter() - started, busy, peak / 2**20


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=int, default=500_000)
    parser.add_argument(
        "--words", type=int, default=22, help="in an average sentence; subtitles have about 8"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        source, target, output = (Path(folder, name) for name in ("source.txt", "target.txt", "learned.tsv"))
        write_corpus(source, target, options.pairs, options.words)
        seconds, busy, memory = run(["lexicon", "--aligned", source, target, "-o", output])
        entries = read_dictionary(output.read_bytes(), output.name)
    right = sum(entry.source[1:] == entry.target[1:] for entry in entries)
    print(f"{options.pairs:,} pairs: {seconds:.0f} s ({busy:.0f} s of processor time), {memory:.0f} MiB")
    print(f"{len(entries):,} entries, {right / len(entries):.1%} of them right")
    if seconds > 300 or memory > 2048:
        sys.exit("Over the budget of five minutes and 2 GiB.")


if __name__ == "__main__":
    main()
