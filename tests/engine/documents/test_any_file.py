"""What holds for every format: recognition by content, any way of saving, and only our own errors."""

import contextlib
import gzip
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.bitext.time_map import Piece, TimeMap
from aligner_app.engine.errors import InputError
from aligner_app.engine.formats import intertext_xml, opus_xml
from aligner_app.engine.formats.documents import DOCUMENT_FORMATS
from aligner_app.engine.formats.retiming import retimed
from tests.engine.documents.samples import FILES, TEXTS, WRITTEN, read, texts, zipped

SAVINGS = {
    "notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "unicode": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "unmarked": lambda text: text.encode("utf-16-be"),
    "ansi": lambda text: text.encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "padded": lambda text: f"\n\n{text}\n\n\x1a".encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
}
SCRAPS = [
    b"",
    b"\n",
    b"\0",
    b"<",
    b">",
    b"&",
    b'"',
    b"-->",
    b"9" * 30,
    b"{",
    b"}",
    b",",
    b":",
    b"\xff",
    b"-",
    b"<s>",
    b"<p>",
]
EDITS = st.lists(
    st.tuples(st.integers(0, 999), st.integers(0, 12), st.sampled_from(SCRAPS)), min_size=1, max_size=4
)


@pytest.mark.parametrize("name", DOCUMENT_FORMATS)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_formats_are_recognised_by_content(name, pack):
    data = pack(FILES[name])
    document = read(data)
    assert (document.format, document.language, document.data) == (name, "en", data)
    assert [sentence.text for sentence in document.sentences] == TEXTS


@pytest.mark.parametrize("name", WRITTEN)
@pytest.mark.parametrize("saving", SAVINGS)
def test_the_way_of_saving_makes_no_difference(name, saving):
    assert [unicodedata.normalize("NFC", text) for text in texts(SAVINGS[saving](WRITTEN[name]))] == TEXTS


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        ("WEBVTT\n", "no cue"),
        ('<document>\n<s id="1">We sa', "line 2: the XML is not well-formed"),
        ('<?xml version="1.0"?><stock><boat/></stock>', "neither <s> sentences nor <p>"),
        ('<!DOCTYPE cesAlign PUBLIC "x" ""><cesAlign/>', r"alignment file \(XCES\)"),
        ('<?xml version="1.0"?>\n<!-- a > b --><tmx version="1.4"/>', r"alignment file \(TMX\)"),
        (zipped({"a.srt": "x"}), "zip archive"),
        (zipped({"xl/workbook.xml": "x"}), "spreadsheet"),
        (FILES["docx"][:-30], "damaged"),
        (gzip.compress(FILES["srt"], mtime=0)[:-9], "damaged"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_refusals_name_the_file_and_the_cause(content, cause):
    with pytest.raises(InputError, match=f"^sample: .*{cause}"):
        read(content)


def test_what_is_detected_can_be_corrected():
    document = read(FILES["microdvd"], format="text", language="Swedish", encoding="latin-1")
    assert (document.format, document.language, document.encoding) == ("text", "sv", "iso8859-1")
    assert read("We sail.", language="fkv").language == "fkv"
    for options in ({"format": "pdf"}, {"language": "no such"}, {"splitting": "words"}):
        with pytest.raises(InputError, match="is not a"):
            read("We sail.", **options)


@pytest.mark.parametrize("name", DOCUMENT_FORMATS)
def test_a_wrongly_chosen_format_gives_a_document_or_our_error(name):
    for data in FILES.values():
        with contextlib.suppress(InputError):
            assert read(data, format=name).sentences


def check_damaged(data, edits):
    for place, length, scrap in edits:
        start = place % (len(data) + 1)
        data = data[:start] + scrap + data[start + length :]
    try:
        document = read(data)
    except InputError:
        return
    ids = [sentence.id for sentence in document.sentences]
    assert len(set(ids)) == len(ids) > 0
    for writer in (opus_xml, intertext_xml):
        assert len(read(writer.write(document)).sentences) == len(ids)
    if document.is_timed:
        assert all(0 <= sentence.start <= sentence.end for sentence in document.sentences)
        with contextlib.suppress(InputError):
            assert retimed(document, TimeMap((Piece(0, 1.1, -1),)))


@pytest.mark.parametrize("name", FILES)
@given(EDITS)
def test_a_damaged_file_gives_a_document_or_our_error(name, edits):
    check_damaged(FILES[name], edits)


@given(st.binary(max_size=200))
def test_any_bytes_give_a_document_or_our_error(data):
    check_damaged(data, [])
