"""An alignment as the library's users hold it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import overload

from aligner_app.engine.align.anchor_request import AnchorRequest, anchor_request
from aligner_app.engine.bitext import Anchor, Document
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import InputError, Refused
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS, ExportFilter, side_text

from . import saving
from .documents import FilePath
from .notebook import table_of
from .notices import OnWarning, python_warning


@dataclass(frozen=True, slots=True)
class Link:
    """Sentences that translate each other, by their positions from 0. One side may be empty."""

    source: tuple[int, ...]
    target: tuple[int, ...]
    confidence: float | None  # the aligner's, from 0 to 1; some methods and formats give none
    confirmed: bool  # a person has checked it
    _alignment: "Alignment" = field(repr=False, compare=False)

    @property
    def source_text(self) -> str:
        return side_text(self._alignment.source, self.source)

    @property
    def target_text(self) -> str:
        return side_text(self._alignment.target, self.target)


@dataclass(frozen=True, slots=True)
class Origin:
    """What is known of the files that an alignment came from."""

    inputs: tuple[Path, ...] = ()  # never written over
    counts_lines: bool = False  # beads and ladders count the files' lines
    has_sentences: bool = True  # if not, its file held only a text for each side of a link
    marks_checked: bool = False
    has_documents: bool = True
    has_title: bool = True  # if not, a saved file's name is its title
    keep: ExportFilter = field(default_factory=ExportFilter)  # the links that were asked for


class Alignment(Sequence[Link]):
    """Links in reading order. Get one from `align` or `load`."""

    def __init__(self, bitext: AlignedBitext, warnings: list[str], origin: Origin) -> None:
        self._bitext, self._origin = bitext, origin
        self._kept = [link for link in bitext.links if origin.keep.keeps(link)]
        self.warnings = warnings

    @property
    def name(self) -> str:
        return self._bitext.name

    @property
    def source(self) -> Document:
        return self._with_documents().source

    @property
    def target(self) -> Document:
        return self._with_documents().target

    @property
    def anchors(self) -> list[Anchor]:
        return list(self._bitext.anchors)

    @cached_property
    def anchor_request(self) -> AnchorRequest | None:
        """Where the aligner is lost, and the source sentence whose anchor would help most."""
        return anchor_request(self._bitext.links, self._bitext.anchors)

    def save(
        self,
        path: FilePath,
        format: str | None = None,
        *,
        confirmed_only: bool = False,
        two_sided_only: bool = False,
        least_confidence: float = 0.0,
        on_warning: OnWarning = python_warning,
    ) -> None:
        """Writes the format that the ending stands for, or `format`. Its other files go beside `path`."""
        output, asked = Path(path), self._origin.keep
        keep = ExportFilter(
            confirmed_only,
            two_sided_only or asked.two_sided_only,
            max(least_confidence, asked.least_confidence),
        )
        format = format or saving.format_of_ending(output)
        if format not in ALIGNMENT_FORMATS:
            wrong = f"there is no format {format}" if format else "its ending stands for no format"
            raise InputError(str(output), f"{wrong}; give format= as one of {', '.join(ALIGNMENT_FORMATS)}")
        inputs = self._origin.inputs
        saving.check_output(format, output, inputs)
        bitext = self._bitext if format == "beads" else self._with_documents()
        if not self._origin.has_title:
            bitext = replace(bitext, name=saving.title_of(output))
        saving.save(bitext, format, keep, output, inputs, self._origin.counts_lines, warn=on_warning)

    def _with_documents(self) -> AlignedBitext:
        if not self._origin.has_documents:
            raise Refused(f"{self.name} holds only sentence numbers; load it with source= and target=.")
        return self._bitext

    @cached_property
    def _links(self) -> list[Link]:
        return [Link(*link.sides, link.confidence, link.confirmed, self) for link in self._kept]

    def __len__(self) -> int:
        return len(self._kept)

    def __iter__(self) -> Iterator[Link]:
        return iter(self._links)

    @overload
    def __getitem__(self, index: int) -> Link: ...
    @overload
    def __getitem__(self, index: slice) -> list[Link]: ...
    def __getitem__(self, index: int | slice) -> Link | list[Link]:
        return self._links[index]

    def __repr__(self) -> str:
        checked = sum(link.confirmed for link in self._kept)
        counts = f"{len(self):,} links, {checked:,} checked, {len(self.warnings)} warnings"
        return f"<Alignment {self.name!r}: {counts}>"

    def _repr_html_(self) -> str:
        return table_of(replace(self._bitext, links=self._kept), self.warnings, self._origin.has_documents)
