from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from opustools import OpusRead

from aligner_app.engine.bitext import Document, Sentence
from aligner_app.engine.formats import intertext_xml, opus_xml
from aligner_app.engine.formats.safe_xml import xml_safe
from tests.engine.documents.samples import FILES, TIMED, read, subrip, texts, times

TOKENIZED = """<document>
<s id="a"><time id="T1S" value="00:00:10,000"/><w id="a.1" lem="go">Go</w><w id="a.2">!</w></s>
<s id="b"><i><w id="b.1">Now</w></i><w id="b.2">?</w></s>
<s id="c"><w id="c.1">If</w><w id="c.2">a</w><time id="T1E" value="00:00:26,000"/>
<time id="T2S" value="00:00:27,000"/><w id="c.3">can</w><time id="T2E" value="00:00:28,000"/></s>
</document>"""
TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><p xml:id="h">About.</p></teiHeader><text>
<div n="1"><head xml:id="t">Port</head>
<p xml:id="p"><s xml:id="x">We <hi>sail</hi>.</s> <s xml:id="y"/></p></div>
<div n="2"><p><s xml:id="z">Salt &amp; sea.</s></p></div></text></TEI>"""
WRITERS = pytest.mark.parametrize("writer", [opus_xml, intertext_xml])


def canonical(content):
    return etree.tostring(etree.fromstring(content), method="c14n")


def facts(document):
    return [(s.id, s.text, s.start, s.end, s.paragraph, s.section) for s in document.sentences]


def test_sentences_between_marks_get_estimated_times():
    document = read(TOKENIZED)
    assert texts(TOKENIZED) == ["Go !", "Now ?", "If a can"]
    assert times(document) == [(10, 15), (15, 21), (21, 28)]
    assert [(s.cues, s.opens_cue, s.closes_cue) for s in document.sentences] == [
        ((0,), True, False),
        ((0,), False, False),
        ((0, 1), False, True),
    ]
    assert [cue.text for cue in document.cues] == ["Go ! Now ? If a", "can"]


def test_tei_keeps_ids_headings_and_empty_sentences():
    assert [(s.id, s.text, s.paragraph, s.section) for s in read(TEI).sentences] == [
        ("t", "Port", 0, 0),
        ("x", "We sail.", 1, 0),
        ("y", "", 1, 0),
        ("z", "Salt & sea.", 2, 1),
    ]


@pytest.mark.parametrize(
    ("writer", "content"), [(opus_xml, TOKENIZED), (opus_xml, TIMED["opus"]), (intertext_xml, TEI)]
)
def test_imported_files_come_back_unchanged(writer, content):
    assert canonical(writer.write(read(content))) == canonical(content.encode())


def test_the_public_samples_come_back_unchanged(shared):
    samples = shared / "samples"
    for writer, pattern in ((opus_xml, "opus/xml/??/*.xml"), (intertext_xml, "intertext/*/*.xml")):
        paths = [path for path in samples.glob(pattern) if path.name.count("_") < 2]
        assert paths
        for path in paths:
            assert canonical(writer.write(read(path.read_bytes()))) == canonical(path.read_bytes())


@WRITERS
@pytest.mark.parametrize(
    "content", [*FILES.values(), subrip("One. We sail", "at six. Two.")], ids=[*FILES, "shared-cues"]
)
def test_any_document_can_be_written(writer, content):
    document = read(content)
    assert facts(read(writer.write(document))) == facts(document)


def test_time_marks_stand_where_the_cues_change():
    written = opus_xml.write(read(subrip("One. We sail", "at six. Two.")))
    assert [(cue.start, cue.end, cue.text) for cue in read(written).cues] == [
        (2, 4, "One. We sail"),
        (4, 6, "at six. Two."),
    ]


@pytest.mark.parametrize(
    ("writer", "content"), [(opus_xml, TOKENIZED), (opus_xml, TIMED["opus"]), (intertext_xml, TEI)]
)
def test_a_split_sentence_is_written_among_the_untouched(writer, content):
    document = read(content)
    first = document.sentences[0]
    document.sentences[:1] = [replace(first, id=f"new{n}", text=f"Part <{n}>", extra={}) for n in (1, 2)]
    written = writer.write(document)
    assert facts(read(written))[:2] == facts(document)[:2]
    assert [(s.id, s.text) for s in read(written).sentences] == [(s.id, s.text) for s in document.sentences]
    ids = etree.fromstring(written).xpath("//@id")
    assert len(ids) == len(set(ids))


@WRITERS
@given(st.lists(st.text(st.characters()), min_size=1, max_size=4))
def test_text_comes_back_exactly(writer, lines):
    document = Document([Sentence(str(number), line) for number, line in enumerate(lines)])
    assert texts(writer.write(document)) == [xml_safe(line) for line in lines]


def test_opustools_reads_the_text_exactly(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, cue in (("en", "Fish & chips, please!"), ("de", "Fisch, bitte <3")):
        (tmp_path / f"{name}.xml").write_bytes(opus_xml.write(read(subrip(cue))))
    (tmp_path / "links.xml").write_text(
        '<cesAlign>\n<linkGrp fromDoc="en.xml" toDoc="de.xml">\n'
        '<link xtargets="1;1"/>\n</linkGrp>\n</cesAlign>\n'
    )
    OpusRead(
        directory="x",
        source="de",
        target="en",
        alignment_file="links.xml",
        write_mode="moses",
        write=["pairs"],
    ).printPairs()
    pair = (tmp_path / "pairs").read_text(encoding="utf-8").strip().split("\t")
    assert sorted(pair) == ["Fisch, bitte <3", "Fish & chips, please!"]


def test_hand_editing_is_mended_and_reported():
    document = read(
        '\n<?xml version="1.0"?>\n<text><s id="1">R&D&nbsp;wins</s>\nloose<s id="1">A\x01B</s><s>C</s></text>'
    )
    assert [(s.id, s.text) for s in document.sentences] == [("1", "R&D\xa0wins"), ("1_2", "A B"), ("3", "C")]
    assert [note.line for note in document.notes] == [4, 3, 4, 3]
