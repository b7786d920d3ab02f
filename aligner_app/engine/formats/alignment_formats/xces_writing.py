"""Writes XCES: a `cesAlign` file and its sentence documents, alone or in OPUS's folders."""

import hashlib
import io
import json
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...bitext import Link
from .. import opus_xml
from ..bundles import GzipWriter, OutputFile, UniqueNames, file_stem, gzipped
from ..exchange.export import Export, encoded_lines
from ..exchange.markup import DECLARATION, attributes, id_lists, with_linkable_ids
from .xces_links import overlap, state_attributes

_HEAD = encoded_lines(
    [DECLARATION, '<!DOCTYPE cesAlign PUBLIC "-//CES//DTD XML cesAlign//EN" "">', '<cesAlign version="1.0">']
)
_FOOT = b"</cesAlign>\n"
_GZIPPED = ".xml.gz"


def write(export: Export) -> list[OutputFile]:
    export = _linkable(export)
    documents = [
        OutputFile(f"{export.stem}.{side}.xml", opus_xml.write(document))
        for side, document in zip(export.side_names, export.documents, strict=True)
    ]
    paths = [document.name + (".gz" if export.compressed else "") for document in documents]
    group = _group_start(paths) + _group_rest(export)
    return [OutputFile(f"{export.stem}.xml", _HEAD + group + _FOOT), *documents]


def corpus_part(export: Export) -> list[OutputFile]:
    """The two documents, named `language/stem`, and their link group, named by the files' ending."""
    export = _linkable(export)
    languages = [file_stem(document.language or "und") for document in export.documents]
    documents = [
        OutputFile(f"{language}/{export.stem}", opus_xml.write(document))
        for language, document in zip(languages, export.documents, strict=True)
    ]
    if export.compressed:
        documents = [replace(gzipped(document), name=document.name) for document in documents]
    ending = _GZIPPED if export.compressed else ".xml"
    return [*documents, OutputFile(ending, _group_rest(export, _is_backwards(languages)))]


def joined_corpus(parts: Iterable[list[OutputFile]], folder: str) -> Iterator[OutputFile]:
    """`xml/de/film.xml.gz` for a document and `xml/de-en.xml.gz` for all links between two languages."""
    link_files: dict[str, GzipWriter | io.BytesIO] = {}
    written: dict[tuple[str, bytes], str] = {}
    names = UniqueNames()
    for *documents, group in parts:
        languages = [document.name.partition("/")[0] for document in documents]
        paths: list[str] = []
        for language, document in zip(languages, documents, strict=True):
            key = language, hashlib.sha256(document.content).digest()
            if key not in written or written[key] in paths:
                written[key] = f"{names.claim(document.name)}{group.name}"
                yield OutputFile(f"{folder}/xml/{written[key]}", document.content)
            paths.append(written[key])
        pair = "-".join(sorted(languages)) + group.name
        if pair not in link_files:
            link_files[pair] = GzipWriter() if group.name == _GZIPPED else io.BytesIO()
            link_files[pair].write(_HEAD)
        link_files[pair].write(
            _group_start(paths[::-1] if _is_backwards(languages) else paths) + group.content
        )
    for pair, link_file in sorted(link_files.items()):
        link_file.write(_FOOT)
        content = link_file.finished() if isinstance(link_file, GzipWriter) else link_file.getvalue()
        yield OutputFile(f"{folder}/xml/{pair}", content)


def _is_backwards(languages: list[str]) -> bool:
    """OPUS always puts the languages in alphabetical order."""
    return languages[0] > languages[1]


def _linkable(export: Export) -> Export:
    source, target = map(with_linkable_ids, export.documents)
    return replace(export, bitext=replace(export.bitext, source=source, target=target))


def _group_start(paths: list[str]) -> bytes:
    return f"<linkGrp {attributes({'targType': 's', 'fromDoc': paths[0], 'toDoc': paths[1]})}".encode()


def _group_rest(export: Export, backwards: bool = False) -> bytes:
    bitext = export.bitext
    first, second = (1, 0) if backwards else (0, 1)

    def targets(link: Link) -> str:
        lists = id_lists(export.documents, link)
        return f"{lists[first]};{lists[second]}"

    group = {
        "fromLang": export.documents[first].language,
        "toLang": export.documents[second].language,
        "title": bitext.name,
        "sourceSide": "toDoc" if backwards else "",
        "anchors": " ".join(targets(Link((source,), (target,))) for source, target in sorted(bitext.anchors)),
        "timeMap": json.dumps(bitext.time_map.rows()) if bitext.time_map else "",
    }
    lines = ["".join(f" {attributes({name: value})}" for name, value in group.items() if value) + ">"]
    link_ids = UniqueNames()
    for link in export.links:
        state = state_attributes(link)
        values = {"id": link_ids.claim(state.pop("id"))} if "id" in state else {}
        values |= {"xtargets": targets(link), **state}
        if "overlap" not in values and (shared := overlap(bitext, link)):
            values["overlap"] = shared
        lines.append(f"<link {attributes(values)} />")
    return encoded_lines([*lines, "</linkGrp>"])
