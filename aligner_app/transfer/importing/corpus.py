"""Cuts a corpus's XCES file into its bitexts, so that each is read, fails and is retried by itself."""

import gzip
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from lxml import etree

from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.alignment_formats import xces
from aligner_app.engine.formats.exchange.file_set import FileSet, stem_of
from aligner_app.engine.formats.exchange.link_groups import LinkGroup

_INHERITED = ("fromDoc", "toDoc")


class Excerpt(NamedTuple):
    title: str
    uses: list[str]
    content: bytes


def excerpts(name: str, file_set: FileSet) -> Iterator[Excerpt]:
    """None for a file that holds one bitext. Groups with the same documents and title stay together."""
    by_bitext = defaultdict(list)
    with suppress(InputError):  # reading it will say why
        for group in xces.link_groups(file_set.open(name)):
            by_bitext[group.references, group.element.get("title")].append(group)
    if len(by_bitext) > 1:
        for (references, title), groups in by_bitext.items():
            uses = list(dict.fromkeys(filter(None, groups[0].found_in(file_set))))
            yield Excerpt(title or stem_of(references[0]), uses, _as_file(groups))


def _as_file(groups: Sequence[LinkGroup]) -> bytes:
    """Each group stays on its line, so that messages name the lines of the user's file."""
    parts, line = [b"<cesAlign>"], 1
    for group in groups:
        for attribute in _INHERITED:
            group.element.set(attribute, group.inherited(attribute))
        markup = etree.tostring(group.element, encoding="utf-8", with_tail=False)
        gap = max((group.element.sourceline or 0) - line, 0)
        parts += [b"\n" * gap, markup]
        line += gap + markup.count(b"\n")
    return gzip.compress(b"".join([*parts, b"</cesAlign>"]), compresslevel=1)
