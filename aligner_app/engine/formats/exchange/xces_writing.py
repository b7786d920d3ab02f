"""Writes XCES: a `cesAlign` file and its sentence documents, alone or in OPUS's folders."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...bitext import Link
from .. import opus_xml
from ..bundles import OutputFile, UniqueNames, file_stem, gzipped
from .export import Export, encoded_lines
from .markup import DECLARATION, attributes, id_lists, with_linkable_ids
from .xces_links import overlap, state_attributes

_HEAD = encoded_lines(
    [DECLARATION, '<!DOCTYPE cesAlign PUBLIC "-//CES//DTD XML cesAlign//EN" "">', '<cesAlign version="1.0">']
)
_FOOT = b"</cesAlign>\n"


def write(export: Export) -> list[OutputFile]:
    export = _linkable(export)
    documents = [
        OutputFile(f"{export.stem}.{side}.xml", opus_xml.write(document))
        for side, document in zip(export.side_names, export.documents, strict=True)
    ]
    paths = [document.name + (".gz" if export.compressed else "") for document in documents]
    return [OutputFile(f"{export.stem}.xml", _HEAD + _link_group(export, paths) + _FOOT), *documents]


def write_corpus(exports: Iterable[Export], folder: str) -> Iterator[OutputFile]:
    """`xml/de/film.xml.gz` for a document and `xml/de-en.xml.gz` for all links between two languages."""
    groups: dict[str, list[bytes]] = {}
    written: dict[tuple[str, bytes], str] = {}
    names = UniqueNames()
    for export in map(_linkable, exports):
        languages = [file_stem(document.language or "und") for document in export.documents]
        paths: list[str] = []
        for language, document in zip(languages, export.documents, strict=True):
            content = opus_xml.write(document)
            key = language, hashlib.sha256(content).digest()
            if key not in written or written[key] in paths:
                path = names.claim(f"{language}/{export.stem}") + ".xml"
                written[key] = f"{path}.gz"
                yield gzipped(OutputFile(f"{folder}/xml/{path}", content))
            paths.append(written[key])
        # OPUS always puts the languages in alphabetical order.
        group = _link_group(export, paths, backwards=languages[0] > languages[1])
        groups.setdefault("-".join(sorted(languages)), []).append(group)
    for pair, pair_groups in sorted(groups.items()):
        yield gzipped(OutputFile(f"{folder}/xml/{pair}.xml", b"".join([_HEAD, *pair_groups, _FOOT])))


def _linkable(export: Export) -> Export:
    source, target = map(with_linkable_ids, export.documents)
    return replace(export, bitext=replace(export.bitext, source=source, target=target))


def _link_group(export: Export, paths: list[str], backwards: bool = False) -> bytes:
    bitext = export.bitext
    first, second = (1, 0) if backwards else (0, 1)

    def targets(link: Link) -> str:
        lists = id_lists(export.documents, link)
        return f"{lists[first]};{lists[second]}"

    group = {
        "targType": "s",
        "fromDoc": paths[first],
        "toDoc": paths[second],
        "fromLang": export.documents[first].language,
        "toLang": export.documents[second].language,
        "title": bitext.name,
        "sourceSide": "toDoc" if backwards else "",
        "anchors": " ".join(targets(Link((source,), (target,))) for source, target in sorted(bitext.anchors)),
        "timeMap": json.dumps(bitext.time_map.rows()) if bitext.time_map else "",
    }
    lines = [f"<linkGrp {attributes({name: value for name, value in group.items() if value})}>"]
    link_ids = UniqueNames()
    for link in export.links:
        state = state_attributes(link)
        values = {"id": link_ids.claim(state.pop("id"))} if "id" in state else {}
        values |= {"xtargets": targets(link), **state}
        if "overlap" not in values and (shared := overlap(bitext, link)):
            values["overlap"] = shared
        lines.append(f"<link {attributes(values)} />")
    return encoded_lines([*lines, "</linkGrp>"])
