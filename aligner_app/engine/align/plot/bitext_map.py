"""What PlotAlign found, in a form to store and to draw.

Places are sentence positions with a fraction: 12.5 is the middle of sentence 12, counted from 0.
"""

import io
import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...bitext import Anchor, Link
from ...errors import Refused
from ..proposals import Proposal, fits_between

STAGES = {
    "dots": "Word associations",
    "normalized": "Normalized",
    "convolution": "Convolution",
    "texture": "Texture",
    "hough": "Hough transform",
    "combined": "Combined",
}
POINT_FIELDS = np.dtype(
    [("source", "<f4"), ("target", "<f4"), ("weight", "u1"), ("source_word", "<i4"), ("target_word", "<i4")]
)
FULL_WEIGHT = 255

_VERSION = 1
_EVERYWHERE = (0.0, float("inf"))


class Point(NamedTuple):
    source: float
    target: float
    weight: float  # from 0 to 1, within its stage
    source_word: str
    target_word: str


class Line(NamedTuple):
    corners: tuple[tuple[float, float], ...]  # (source, target) places along it
    dots: int
    moved: bool  # it lies out of the order of the others


class OmittedPassage(NamedTuple):
    side: str  # "source" or "target": the one that has it
    sentences: range
    other: int  # the sentence of the other side before which it would stand

    def __str__(self) -> str:
        lacking = "target" if self.side == "source" else "source"
        return f"{self.side.capitalize()} sentences {_span(self.sentences)} are missing from the {lacking}"


class MovedPassage(NamedTuple):
    source: range
    target: range
    links: tuple[Link, ...]  # each sentence of both ranges exactly once

    def __str__(self) -> str:
        return f"Source sentences {_span(self.source)} were moved to target sentences {_span(self.target)}"


@dataclass(frozen=True, eq=False)
class BitextMap:
    source_count: int
    target_count: int
    stages: dict[str, NDArray[np.void]]  # records of POINT_FIELDS, by source place
    words: list[str]
    lines: list[Line]
    proposals: list[Proposal]
    omitted: list[OmittedPassage]
    moved: list[MovedPassage]
    crossed: list[Link]  # the two-sided links of what the moved passages changed places with

    def points(
        self,
        stage: str = "combined",
        source: tuple[float, float] = _EVERYWHERE,
        target: tuple[float, float] = _EVERYWHERE,
        limit: int = 5000,
    ) -> list[Point]:
        """A stage's points between these places, by source place; of too many, the heaviest."""
        if stage not in self.stages:
            raise Refused(f"The map has no stage {stage}; choose from {', '.join(self.stages)}.")
        found = self.stages[stage]
        for side, (start, stop) in (("source", source), ("target", target)):
            found = found[(found[side] >= start) & (found[side] <= stop)]
        return [
            Point(round(x, 3), round(y, 3), round(weight / FULL_WEIGHT, 3), self.words[a], self.words[b])
            for x, y, weight, a, b in found[heaviest(found["weight"], limit)].tolist()
        ]

    def proposed_anchors(self, anchors: Iterable[Anchor] = ()) -> list[Proposal]:
        """Those along the lines that can be set beside these anchors."""
        ordered = sorted(anchors)
        return [proposal for proposal in self.proposals if fits_between(proposal.anchor, ordered)]

    def to_bytes(self) -> bytes:
        """A NumPy archive: a column for each field of each stage, and the rest as JSON."""
        facts = {
            "version": _VERSION,
            "counts": [self.source_count, self.target_count],
            "words": self.words,
            "lines": self.lines,
            "proposals": self.proposals,
            "omitted": [(side, span.start, span.stop, other) for side, span, other in self.omitted],
            "moved": [[(*link.sides, link.confidence) for link in moved.links] for moved in self.moved],
            "crossed": [(*link.sides, link.confidence) for link in self.crossed],
        }
        arrays: dict[str, Any] = {"facts": np.frombuffer(json.dumps(facts).encode(), np.uint8)}
        for stage, points in self.stages.items():
            arrays |= {f"{stage}.{field}": points[field] for field in POINT_FIELDS.names or ()}
        archive = io.BytesIO()
        np.savez_compressed(archive, **arrays)
        return archive.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> "BitextMap":
        with np.load(io.BytesIO(data), allow_pickle=False) as archive:
            facts = json.loads(archive["facts"].tobytes())
            if facts["version"] != _VERSION:
                raise Refused("This map was made by another version; compute it again.")
            stages = {
                stage: point_records(*(archive[f"{stage}.{field}"] for field in POINT_FIELDS.names or ()))
                for stage in STAGES
            }
        return cls(
            facts["counts"][0],
            facts["counts"][1],
            stages,
            facts["words"],
            [Line(tuple(map(tuple, corners)), dots, moved) for corners, dots, moved in facts["lines"]],
            [Proposal(Anchor(*anchor), reason) for anchor, reason in facts["proposals"]],
            [OmittedPassage(side, range(start, stop), at) for side, start, stop, at in facts["omitted"]],
            [moved_passage(_links(rows)) for rows in facts["moved"]],
            _links(facts["crossed"]),
        )


def _links(rows: Iterable[list[Any]]) -> list[Link]:
    return [Link(tuple(source), tuple(target), confidence) for source, target, confidence in rows]


def moved_passage(links: Iterable[Link]) -> MovedPassage:
    """From links in order, of which the first and the last are two-sided."""
    first, *_ = links = tuple(links)
    last = links[-1]
    return MovedPassage(
        range(first.source[0], last.source[-1] + 1), range(first.target[0], last.target[-1] + 1), links
    )


def point_records(*columns: NDArray) -> NDArray[np.void]:
    records = np.empty(len(columns[0]), POINT_FIELDS)
    for field, column in zip(POINT_FIELDS.names or (), columns, strict=True):
        records[field] = column
    return records


def heaviest(weights: NDArray, limit: int) -> NDArray[np.int64]:
    """The rising indices of at most `limit` weights. Equal ones are taken evenly from all over."""
    if len(weights) <= limit or limit <= 0:
        return np.arange(len(weights) if limit > 0 else 0)
    least = np.partition(weights, -limit)[-limit]
    chosen, tied = weights > least, np.flatnonzero(weights == least)
    wanted = limit - np.count_nonzero(chosen)
    chosen[tied[np.arange(wanted) * len(tied) // wanted]] = True
    return np.flatnonzero(chosen)


def _span(sentences: range) -> str:
    return f"{sentences.start} to {sentences.stop - 1}"
