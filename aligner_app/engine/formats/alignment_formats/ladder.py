"""hunalign's ladder. A rung `i j score` cuts before sentences i and j, and scores the link that follows."""

import re
from itertools import pairwise

from ...bitext import Link
from ...errors import InputError
from ..bundles import OutputFile
from ..exchange.export import Export, certainty, confidence_in, encoded_lines
from ..exchange.file_set import GivenFile
from ..exchange.line_numbers import numbered_lines
from ..exchange.monotone import monotone_links
from ..limits import MAX_SENTENCES

_RUNG = re.compile(r"(\d{1,9})\s+(\d{1,9})(?:\s+([-+]?[\d.,]+(?:[eE][-+]?\d+)?|-?nan|-?inf))?", re.ASCII)


def recognises(file: GivenFile) -> bool:
    lines = [line for _, line in numbered_lines(file.first_lines)]
    return len(lines) > 1 and all(_RUNG.fullmatch(line) for line in lines[:5])


def read_links(file: GivenFile) -> list[Link]:
    rungs: list[tuple[int, int, float | None]] = []
    for number, line in numbered_lines(file.lines()):
        if not (found := _RUNG.fullmatch(line)):
            raise InputError(file.name, f"line {number} is not a rung: two sentence numbers and a score")
        source, target = int(found[1]), int(found[2])
        if max(source, target) > 2 * MAX_SENTENCES:  # blank lines count too
            raise InputError(file.name, f"line {number} is past the limit of {MAX_SENTENCES:,} sentences")
        if rungs and (source < rungs[-1][0] or target < rungs[-1][1]):
            raise InputError(file.name, f"line {number}: a rung lies before the one above it")
        rungs.append((source, target, confidence_in(found[3])))
    return [
        Link(tuple(range(source, next_source)), tuple(range(target, next_target)), confidence)
        for (source, target, confidence), (next_source, next_target, _) in pairwise(rungs)
        if (source, target) != (next_source, next_target)
    ]


def write(export: Export) -> list[OutputFile]:
    links, notes = monotone_links(export)
    lines, source, target = [], 0, 0
    for link in links:
        lines.append(f"{source}\t{target}\t{certainty(link) or 0:.4f}")
        source, target = source + len(link.source), target + len(link.target)
    return [OutputFile(f"{export.stem}.ladder", encoded_lines([*lines, f"{source}\t{target}\t0"]), notes)]
