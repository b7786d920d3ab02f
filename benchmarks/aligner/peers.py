"""Other tools, run on the same input."""

import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

from aligner_app.engine.bitext import Link

from .cases import Case

FFSUBSYNC = (sys.executable, "-c", "import sys, ffsubsync; sys.exit(ffsubsync.main())")


def gale_church(case: Case) -> list[Link]:
    """NLTK's, given the documents' own length ratio. It returns pairs of sentences, joined here."""
    from nltk.translate.gale_church import LanguageIndependent, align_blocks

    source, target = ([len(each.text) for each in side.sentences] for side in (case.source, case.target))
    ratio = sum(target) / sum(source)
    settings = SimpleNamespace(
        PRIORS=LanguageIndependent.PRIORS, AVERAGE_CHARACTERS=1, VARIANCE_CHARACTERS=6.8
    )
    groups: list[tuple[set[int], set[int]]] = []
    for own, other in align_blocks([length * ratio for length in source], target, settings):
        if not groups or (own not in groups[-1][0] and other not in groups[-1][1]):
            groups.append((set(), set()))
        groups[-1][0].add(own)
        groups[-1][1].add(other)
    links = [Link(tuple(sorted(own)), tuple(sorted(other))) for own, other in groups]
    links += [Link((at,), ()) for at in set(range(len(source))).difference(*(own for own, _ in groups))]
    return links + [
        Link((), (at,)) for at in set(range(len(target))).difference(*(other for _, other in groups))
    ]


def ffsubsync(reference: Path, file: Path, output: Path) -> None:
    arguments = [
        str(reference),
        "-i",
        str(file),
        "-o",
        str(output),
        "--split-penalty",
        "--max-offset-seconds",
        "600",
    ]
    subprocess.run([*FFSUBSYNC, *arguments], check=True, capture_output=True)
