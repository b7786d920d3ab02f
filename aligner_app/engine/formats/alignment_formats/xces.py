"""XCES as OPUS uses it: a `cesAlign` file whose `linkGrp`s each link two sentence documents."""

import json
import math
import posixpath
from dataclasses import replace

from ...bitext import Anchor, Note
from ...bitext.aligned import AlignedBitext
from ...bitext.time_map import TimeMap
from ...errors import InputError
from ..exchange.file_set import Documents, FileSet, GivenFile
from ..exchange.link_groups import LinkGroup, positions_by_id
from ..exchange.linking import completed, flipped
from ..limits import MAX_SENTENCES
from ..safe_xml import parse_xml_text
from .xces_links import link_state, overlap
from .xces_writing import corpus_part, joined_corpus, write

__all__ = ["corpus_part", "joined_corpus", "link_groups", "read", "recognises", "write"]

_MOST_SENTENCES = 10 * MAX_SENTENCES


def recognises(file: GivenFile) -> bool:
    """A bare `linkGrp` is InterText's, unless it has the `targType` that InterText never writes."""
    is_bare = file.root_tag == "linkgrp" and "targType" in file.head
    return is_bare or file.root_tag == "cesalign"


def link_groups(file: GivenFile) -> list[LinkGroup]:
    return [LinkGroup(file, element) for element in parse_xml_text(file.text, file.name).iter("{*}linkGrp")]


def read(file: GivenFile, file_set: FileSet, given: Documents | None) -> list[AlignedBitext]:
    groups = _joined(link_groups(file))
    if not groups:
        raise InputError(file.name, "it holds no linkGrp, and so no links")
    documents = [group.documents(file_set, given) for group in groups]
    # Each group is completed to all its sentences, so a short file could ask for any amount of memory.
    if sum(len(document.sentences) for pair in documents for document in pair) > _MOST_SENTENCES:
        raise InputError(file.name, f"its groups link more than the limit of {_MOST_SENTENCES:,} sentences")
    return [_bitext(group, pair, len(groups) > 1) for group, pair in zip(groups, documents, strict=True)]


def _joined(groups: list[LinkGroup]) -> list[LinkGroup]:
    """Some corpora give each chapter a group. Those of ours, which state languages, are each whole."""
    whole: dict[object, LinkGroup] = {}
    for number, group in enumerate(groups):
        first = whole.setdefault(number if group.element.get("fromLang") else group.references, group)
        if first is not group and first.element not in group.element.iterancestors():
            first.element.extend(list(group.element))
    return list(whole.values())


def _bitext(group: LinkGroup, documents: Documents, is_one_of_many: bool) -> AlignedBitext:
    bitext = group.bitext(documents, link_state)
    sources, targets = map(positions_by_id, documents)
    for anchor in group.element.get("anchors", "").split():
        source, _, target = anchor.partition(";")
        if source in sources and target in targets:
            bitext.anchors.append(Anchor(sources[source], targets[target]))
        else:
            bitext.notes.append(Note(f"the anchor {anchor} names a missing sentence, and was left out"))
    if group.element.get("sourceSide") == "toDoc":
        bitext = flipped(bitext)
    if is_one_of_many:
        bitext.name = posixpath.basename(group.references[0]).removesuffix(".gz").removesuffix(".xml")
    bitext.name = group.element.get("title") or bitext.name
    if text := group.element.get("timeMap"):
        bitext.time_map = _time_map(text)
        if bitext.time_map is None:
            bitext.notes.append(Note("the timeMap cannot be read, and was left out"))
        _forget_derived_overlaps(bitext)
    return completed(bitext)


def _time_map(text: str) -> TimeMap | None:
    try:
        rows = [[float(value) for value in row] for row in json.loads(text)]
    except (ValueError, TypeError, OverflowError, RecursionError):
        return None
    is_sound = all(len(row) == 3 and all(map(math.isfinite, row)) for row in rows)
    return TimeMap.from_rows(sorted(rows)) if rows and is_sound else None


def _forget_derived_overlaps(bitext: AlignedBitext) -> None:
    """What the writer works out from the time map is not kept, so it cannot go stale."""
    for number, link in enumerate(bitext.links):
        if "overlap" in link.extra and link.extra["overlap"] == overlap(bitext, link):
            extra = {name: value for name, value in link.extra.items() if name != "overlap"}
            bitext.links[number] = replace(link, extra=extra)
