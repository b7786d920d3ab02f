"""Joins links that hold only numbers, as beads and ladders do, to their two documents."""

from collections.abc import Sequence
from dataclasses import replace

from ...bitext import Document, Link, Note
from ...bitext.aligned import AlignedBitext
from ...errors import InputError
from .line_numbers import line_positions


def by_position(links: Sequence[Link], source: Document, target: Document, name: str) -> list[Link]:
    """The links by sentence position, without their blank lines."""
    sources, targets = _numbering(links, 0, source, name), _numbering(links, 1, target, name)
    placed = (
        replace(
            link,
            source=tuple(at for number in link.source if (at := sources[number]) is not None),
            target=tuple(at for number in link.target if (at := targets[number]) is not None),
        )
        for link in links
    )
    return [link for link in placed if link.source or link.target]


def with_documents(links: Sequence[Link], source: Document, target: Document, name: str) -> AlignedBitext:
    """The numbers do not say which document is which, so the other way round is taken if only that fits."""
    try:
        return AlignedBitext(source, target, by_position(links, source, target, name))
    except InputError as error:
        try:
            placed = by_position(links, target, source, name)
        except InputError:
            raise error from None
    note = Note(f"the numbers only fit with {target.name} as the first side, so they were read that way")
    return AlignedBitext(target, source, placed, notes=[note])


def _numbering(links: Sequence[Link], side: int, document: Document, name: str) -> Sequence[int | None]:
    """Numbers count the file's lines, unless they are exactly those of its sentences."""
    numbers = {number for link in links for number in link.sides[side]}
    sentences = range(len(document.sentences))
    numbering = sentences if numbers == set(sentences) else line_positions(document)
    if numbers and max(numbers) >= len(numbering):
        first = min(number for number in numbers if number >= len(numbering))
        count = f"{document.name} has only {len(numbering)}, counted from 0"
        raise InputError(name, f"a link names sentence {first}, but {count}")
    return numbering
