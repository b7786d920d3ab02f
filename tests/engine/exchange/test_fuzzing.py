"""Each damaged file gives a sound alignment, or our own error."""

from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.bitext.rules import check_anchors, covers
from aligner_app.engine.bitext.time_map import TimeMap
from aligner_app.engine.errors import AnchorlineError
from aligner_app.engine.formats.alignments import read_alignments, write_alignment, write_corpus
from aligner_app.engine.formats.bundles import OutputFile, zipped
from aligner_app.engine.formats.containers import zip_members
from tests.engine.exchange.bitexts import READABLE, subtitles, written

PIECES = [
    b"",
    b"\n",
    b"\t",
    b'"',
    b";",
    b",",
    b" ",
    b"<",
    b"/>",
    b"9",
    b"9" * 5000,
    b"-",
    b"[",
    b"\0",
    b"\xff",
    b"nan",
]
EDITS = st.lists(
    st.tuples(st.integers(0, 9999), st.integers(0, 12), st.sampled_from(PIECES) | st.binary(max_size=3)),
    min_size=1,
    max_size=3,
)


@cache
def sound_files(format):
    bitext = subtitles()
    bitext.anchors, bitext.time_map = [(4, 2)], TimeMap()
    if format in ("beads", "ladder"):
        return {file.name: file.content for file in write_corpus(format, [bitext], "set")}
    return written(format, bitext)


def damaged(content, edits):
    for place, length, piece in edits:
        start = place % (len(content) + 1)
        content = content[:start] + piece + content[start + length :]
    return content


def check_damaged(format, edits):
    files = dict(sound_files(format))
    name = next(iter(files))
    if format == "xlsx" and edits[0][1] % 4:
        members = zip_members(files[name], name)
        member = (
            sorted(members)[edits[0][0] % len(members)] if edits[0][1] % 2 else "xl/worksheets/sheet1.xml"
        )
        members[member] = damaged(members[member], edits)
        files[name] = zipped(OutputFile(*item) for item in members.items())
    else:
        files[name] = damaged(files[name], edits)
    try:
        bitexts = read_alignments(files)
    except AnchorlineError:
        return
    for bitext in bitexts:
        counts = len(bitext.source.sentences), len(bitext.target.sentences)
        assert covers(bitext.links, *map(range, counts))
        check_anchors(bitext.anchors, *counts)
        assert not any(link.spans(anchor) for link in bitext.links for anchor in bitext.anchors)
        assert all(0 <= (link.confidence or 0) <= 1 for link in bitext.links)
        write_alignment("xces", bitext, "again")


@pytest.mark.parametrize("format", READABLE)
@given(edits=EDITS)
def test_damaged_files(format, edits):
    check_damaged(format, edits)
