"""Writing XML a line at a time, which is what keeps large alignments quick and easy to compare."""

import re
from collections.abc import Mapping
from dataclasses import replace

from ...bitext import Document, Link
from ..bundles import UniqueNames
from ..safe_xml import fully_escaped, xml_safe

ID_ORDER = "id order"  # in `Link.extra`: the xtargets of an imported link whose ids did not rise
DECLARATION = '<?xml version="1.0" encoding="utf-8"?>'

_UNFIT_IN_IDS = re.compile(r"[\s;]")


def attributes(values: Mapping[str, str]) -> str:
    return " ".join(f'{name}="{fully_escaped(value)}"' for name, value in values.items())


def with_linkable_ids(document: Document) -> Document:
    """`xtargets` parts ids by spaces and a semicolon, so an id must hold neither, and be unique."""
    ids = [sentence.id for sentence in document.sentences]
    if all(ids) and len(set(ids)) == len(ids) and not _UNFIT_IN_IDS.search(xml_safe("".join(ids))):
        return document
    names = UniqueNames()
    mended = [names.claim(_UNFIT_IN_IDS.sub("_", xml_safe(id)) or "s") for id in ids]
    # An imported sentence's `extra` is its element, old id and all.
    sentences = [
        sentence if id == sentence.id else replace(sentence, id=id, extra={})
        for sentence, id in zip(document.sentences, mended, strict=True)
    ]
    return replace(document, sentences=sentences)


def id_lists(documents: tuple[Document, Document], link: Link) -> list[str]:
    """The ids of the source and of the target: rising, unless the link was imported in another order."""
    lists = [
        [document.sentences[at].id for at in positions]
        for document, positions in zip(documents, link.sides, strict=True)
    ]
    if ID_ORDER in link.extra:
        spelled = [half.split() for half in link.extra[ID_ORDER].split(";")]
        lists = [next((half for half in spelled if sorted(half) == sorted(ids)), ids) for ids in lists]
    return [" ".join(ids) for ids in lists]
