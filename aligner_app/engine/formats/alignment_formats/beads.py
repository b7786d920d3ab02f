"""Vecalign's beads: `[0, 1]:[2]:0.93` a link, counting from 0."""

import re
from itertools import islice

from ...bitext import Link
from ...errors import InputError
from ..bundles import OutputFile
from ..exchange.export import Export, certainty, confidence_in, encoded_lines
from ..exchange.file_set import GivenFile
from ..exchange.line_numbers import numbered_lines

_BEAD = re.compile(r"\[([\d,\s]*)\]\s*:\s*\[([\d,\s]*)\](?:\s*:(.*))?", re.ASCII)
_NUMBER = re.compile(r"\d+")


def recognises(file: GivenFile) -> bool:
    return any(_BEAD.fullmatch(line) for _, line in islice(numbered_lines(file.first_lines), 3))


def read_links(file: GivenFile) -> list[Link]:
    links = []
    for number, line in numbered_lines(file.lines()):
        found = _BEAD.fullmatch(line)
        sides = [_NUMBER.findall(found[side]) for side in (1, 2)] if found else []
        if not found or any(len(digits) > 9 for side in sides for digits in side):
            raise InputError(file.name, f"line {number} is not a bead such as [0, 1]:[2]")
        source, target = (tuple(sorted(set(map(int, side)))) for side in sides)
        links.append(Link(source, target, confidence_in(found[3])))
    return [link for link in links if link.source or link.target]


def _bead(link: Link) -> str:
    return f"{list(link.source)}:{list(link.target)}"


def write(export: Export) -> list[OutputFile]:
    lines = [
        _bead(link) if (score := certainty(link)) is None else f"{_bead(link)}:{score:.4f}"
        for link in export.links
    ]
    return [OutputFile(f"{export.stem}.beads", encoded_lines(lines))]
