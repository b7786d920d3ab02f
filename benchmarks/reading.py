"""How far reading bounds subtitle accuracy, and what it costs: python -m benchmarks.reading

An aligner can join sentences but not split them, so a gold pair is reachable only where each side
equals a run of our sentences. The rules were developed on these files, so this is no held-out figure.
"""

import statistics
import time
from pathlib import Path

from aligner_app.engine.evaluation.text_pairs import letters
from aligner_app.engine.formats.documents import read_document
from benchmarks.data import shared_folder

LONGEST_RUN = 11


def runs_and_seconds(path: Path) -> tuple[set[str], float]:
    data = path.read_bytes()
    started = time.process_time()
    document = read_document(data, path.name)
    seconds = time.process_time() - started
    texts = [letters(sentence.text) for sentence in document.sentences]
    lengths = range(1, LONGEST_RUN + 1)
    return {
        "".join(texts[first : first + length]) for first in range(len(texts)) for length in lengths
    }, seconds


def main() -> None:
    reached: list[tuple[bool, bool]] = []
    seconds: list[float] = []
    for gold in sorted(shared_folder().glob("gold/subtitles/*/*.gold")):
        files = [gold.with_name(f"{language}.srt") for language in gold.stem.split("-")]
        (source_runs, source_seconds), (target_runs, target_seconds) = map(runs_and_seconds, files)
        seconds += [source_seconds, target_seconds]
        for line in gold.read_text(encoding="utf-8").split("\n"):
            source, target, *_ = map(letters, f"{line}\t".split("\t"))
            if source and target:
                reached.append((source in source_runs, target in target_runs))
    print(f"gold sides reachable: {sum(map(sum, reached)) / (2 * len(reached)):.3f}")
    print(f"gold pairs reachable: {sum(map(all, reached)) / len(reached):.3f}")
    print(f"median CPU time to read an episode: {statistics.median(seconds) * 1000:.0f} ms")


if __name__ == "__main__":
    main()
