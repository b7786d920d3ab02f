import gzip
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.time_map import TimeMap
from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.alignments import read_alignments, sort_files, write_corpus
from aligner_app.engine.formats.bundles import OutputFile, zipped
from tests.engine.exchange.bitexts import (
    ENGLISH,
    LINKS,
    document,
    lighthouse,
    pairs,
    sides,
    subtitles,
    written,
)


def sentences(prefix, count=3):
    elements = "".join(f'<s id="{prefix}{n}">Line {prefix} {n}.</s>' for n in range(1, count + 1))
    return f"<document>{elements}</document>".encode()


def group(*links, source="a.xml", target="b.xml", more=""):
    lines = "".join(f"\n<link {link if '=' in link else f'xtargets={link!r}'}/>" for link in links)
    return f'<linkGrp targType="s" fromDoc="{source}" toDoc="{target}" {more}>{lines}</linkGrp>'


def with_documents(*groups, count=3):
    alignment = f"<cesAlign>{''.join(groups)}</cesAlign>".encode()
    return {"links.xml": alignment, "a.xml": sentences("a", count), "b.xml": sentences("b", count)}


def link_attributes(content):
    return [dict(link.attrib) for link in etree.fromstring(content).iter("link")]


@pytest.mark.parametrize("as_corpus", [False, True])
def test_everything_survives(as_corpus):
    bitext = subtitles()
    bitext.anchors, bitext.time_map = [Anchor(0, 0), Anchor(4, 2)], TimeMap.from_rows([[0, 1, -30]])
    bitext.links[1] = replace(bitext.links[1], confidence=1 / 3, extra={"origin": "B", "id": "x"})
    files = {"a.zip": zipped(write_corpus("xces", [bitext], "set"))} if as_corpus else written("xces", bitext)
    [back] = read_alignments(files)
    assert (back.links, back.anchors, back.time_map) == (bitext.links, bitext.anchors, bitext.time_map)
    assert [(each.id, each.text, each.start, each.end) for each in back.target.sentences] == [
        (each.id, each.text, each.start, each.end) for each in bitext.target.sentences
    ]


@given(
    extra=st.dictionaries(st.text() | st.sampled_from(["xtargets", "confirmed", "xmlns", "extra"]), st.text())
)
def test_any_extra_survives(extra):
    bitext = lighthouse()
    bitext.links[1] = replace(bitext.links[1], extra=extra)
    assert read_alignments(written("xces", bitext))[0].links == bitext.links


def test_overlap_is_measured_on_the_synchronized_clock():
    bitext = subtitles()
    bitext.time_map = TimeMap.from_rows([[0, 1, -30]])
    found = [link.get("overlap") for link in link_attributes(written("xces", bitext)["out.xml"])]
    assert found == ["1.000", "0.400", None, "1.000", None, "1.000"]


def test_another_aligners_scores_are_kept_as_spelled():
    links = [
        'xtargets="a1;b1" certainty="1.70"',
        'xtargets="a2;b2" certainty="-0.3"',
        'xtargets="a3;b3" overlap="0.5"',
    ]
    files = with_documents(group(*links))
    [bitext] = read_alignments(files)
    assert [link.confidence for link in bitext.links] == [1.0, 0.0, None]
    assert link_attributes(written("xces", bitext)["out.xml"]) == link_attributes(files["links.xml"])
    bitext.links[0] = replace(bitext.links[0], confidence=0.25)
    assert link_attributes(written("xces", bitext)["out.xml"])[0]["certainty"] == "0.25"


def test_ids_that_xtargets_cannot_hold_are_mended():
    bitext = lighthouse()
    for sentence, id in zip(bitext.source.sentences, ["a b", "a;b", "", "x", "x", "<&>"], strict=True):
        sentence.id = id
    assert pairs(read_alignments(written("xces", bitext))[0]) == pairs(bitext)


def test_an_imported_id_with_a_space_is_mended_in_its_document_too():
    files = with_documents(group("a1;b1"))
    files["a.xml"] = files["a.xml"].replace(b'"a2"', b'"a 2"')
    [bitext] = read_alignments(files)
    assert pairs(read_alignments(written("xces", bitext))[0]) == pairs(bitext)


def test_a_corpus_has_opus_folders_and_each_document_once():
    spanish = replace(lighthouse(), target=document(["Uno."] * 5, "es"))
    files = {file.name: file.content for file in write_corpus("xces", [lighthouse(), spanish], "set")}
    assert sorted(files) == [
        "set/xml/de-en.xml.gz",
        "set/xml/de/lighthouse.xml.gz",
        "set/xml/en-es.xml.gz",
        "set/xml/en/lighthouse.xml.gz",
        "set/xml/es/lighthouse-2.xml.gz",
    ]
    first, second = read_alignments(files)
    assert first.source is second.source
    assert [sentence.text for sentence in first.source.sentences] == ENGLISH


def test_groups_for_the_same_documents_are_one_bitext():
    files = with_documents(
        group("a1;b1"), group("b1;a1", source="b.xml", target="a.xml"), group("a2 a3;b2 b3")
    )
    first, second = read_alignments(files)
    assert sides(first.links) == [((0,), (0,)), ((1, 2), (1, 2))]
    assert second.source.name == "b.xml"


def test_unnamed_sentences_become_one_sided_links():
    [bitext] = read_alignments(with_documents(group("a1;b1", ";", "a3;b3")))
    assert sides(bitext.links) == [((0,), (0,)), ((1,), ()), ((), (1,)), ((2,), (2,))]
    assert "1 source and 1 target sentences were in no link" in str(bitext.notes[0])


def test_links_that_share_a_sentence_are_joined():
    [bitext] = read_alignments(with_documents(group("a1;b1", "a1;b2", "a2 a3;b3", "a3 a2;b3")))
    assert sides(bitext.links) == [((0,), (0, 1)), ((1, 2), (2,))]
    assert [str(note) for note in bitext.notes] == ["links that shared a sentence were joined: a1;b1 b2"]


def test_a_missing_sentence_is_reported_by_id():
    sound = [f"a{n};b{n}" for n in range(1, 20)]
    [bitext] = read_alignments(
        with_documents(group(*sound, 'xtargets="a20;b20 b77" confirmed="yes"'), count=20)
    )
    assert [str(note) for note in bitext.notes] == [
        "line 21: a link names sentence b77, which is not in b.xml"
    ]
    assert bitext.links[-1] == Link((19,), (19,))
    with pytest.raises(
        InputError, match=r"links\.xml: line 3: a link names sentence a9, which is not in a\.xml"
    ):
        read_alignments(with_documents(group("a1;b1", "a9;b2")))


def test_anchors_that_do_not_hold_are_left_out():
    [bitext] = read_alignments(
        with_documents(group("a1 a2;b1", "a3;b2 b3", more='anchors="a2;b1 a3;b2 a9;b9"'))
    )
    assert bitext.anchors == [Anchor(2, 1)]
    assert len(bitext.notes) == 2


@pytest.mark.parametrize(
    ("reference", "name"),
    [
        ("de/film.xml.gz", "Corpus/xml/de/film.xml"),
        ("de/film.xml", "de/film.xml.gz"),
        ("C:\\corpus\\Film.xml", "film.xml"),
        ("my%20film.xml", "my film.xml"),
        ("../../film.xml", "elsewhere/film.xml"),
    ],
)
def test_documents_are_found(reference, name):
    files = with_documents(group("a1;b1", source=reference))
    content = files.pop("a.xml")
    files[name] = gzip.compress(content) if name.endswith(".gz") else content
    assert read_alignments(files)[0].source.name == name


def test_opus_downloads_are_read_as_they_come():
    links = f"<cesAlign>{group('a1;b1', source='de/9/f.xml.gz', target='en/9/f.xml.gz')}</cesAlign>"
    [bitext] = read_alignments(
        {
            "de-en.xml.gz": gzip.compress(links.encode()),
            "de.zip": zipped([OutputFile("Books/xml/de/9/f.xml", sentences("a"))]),
            "en.zip": zipped([OutputFile("Books/xml/en/9/f.xml", sentences("b"))]),
        }
    )
    assert (bitext.source.language, bitext.target.language) == ("de", "en")
    assert pairs(bitext)[0] == ("Line a 1.", "Line b 1.")


def test_one_file_never_stands_for_both_documents():
    links = f"<cesAlign>{group('a1;a1', source='de/f.xml', target='en/f.xml')}</cesAlign>".encode()
    files = {"links.xml": links, "de/f.xml": sentences("a")}
    assert sort_files(files).alignments[0].missing == ("en/f.xml",)
    with pytest.raises(InputError, match=r"it needs en/f\.xml"):
        read_alignments(files)


def test_a_short_file_cannot_ask_for_endless_links():
    files = with_documents(*[group(more='fromLang="en"')] * 2600, count=2000)
    with pytest.raises(InputError, match="more than the limit of 10,000,000 sentences"):
        read_alignments(files)


def test_archives_within_an_archive_share_its_limit():
    inner = zipped(OutputFile(f"{number}.txt", b"") for number in range(6000))
    with pytest.raises(InputError, match="the archives together hold more"):
        sort_files({"all.zip": zipped([OutputFile("a.zip", inner), OutputFile("b.zip", inner)])})


def test_nothing_outside_the_given_files_is_read(tmp_path):
    secret = tmp_path / "secret.xml"
    secret.write_bytes(sentences("a"))
    with pytest.raises(InputError, match="not found among the given files"):
        read_alignments(with_documents(group("a1;b1", source=secret)))
    secret.write_text("hidden words")
    unit = '<tu><tuv xml:lang="en"><seg>a &x;</seg></tuv><tuv xml:lang="de"><seg>b</seg></tuv></tu>'
    tmx = f'<!DOCTYPE tmx [<!ENTITY x SYSTEM "{secret.as_uri()}">]><tmx><body>{unit}</body></tmx>'
    with pytest.raises(InputError) as refusal:
        read_alignments({"a.tmx": tmx.encode()})
    assert "hidden words" not in str(refusal.value)


def test_without_its_documents_ids_lead_to_the_given_ones_in_either_order():
    bitext = lighthouse()
    files = {"out.xml": written("xces", bitext)["out.xml"]}
    assert read_alignments(files, bitext.source, bitext.target)[0].links == LINKS
    [turned] = read_alignments(files, bitext.target, bitext.source)
    assert {link.sides[::-1] for link in turned.links} == set(sides(LINKS))


def test_intertext_lists_the_to_doc_first():
    links = """<linkGrp toDoc='b.xml' fromDoc='a.xml'>
        <link type='2-1' xtargets='b2 b1;a1' status='man' mark='1'/>
        <link type='1-1' xtargets='b3;a2' status='auto'/>
        <link type='0-1' xtargets=';a3' status='plain'/></linkGrp>"""
    [bitext] = read_alignments(with_documents() | {"links.xml": links.encode()})
    assert sides(bitext.links) == [((0,), (0, 1)), ((1,), (2,)), ((2,), ())]
    assert [link.confirmed for link in bitext.links] == [True, False, False]
    assert link_attributes(next(iter(written("intertext", bitext).values()))) == link_attributes(links)


def canonical(content):
    return etree.canonicalize(etree.tostring(etree.fromstring(content), encoding="unicode"), strip_text=True)


@pytest.mark.parametrize(("folder", "format", "count"), [("opus", "xces", 1), ("intertext", "intertext", 6)])
def test_real_files_come_back_unchanged(shared, folder, format, count):
    root = shared / "samples" / folder
    given = sort_files({path.relative_to(root).as_posix(): path.read_bytes() for path in root.rglob("*.xml")})
    assert (len(given.alignments), given.documents) == (count, [])
    for found in given.alignments:
        [bitext] = read_alignments({name: given.files[name] for name in (found.name, *found.uses)})
        links, *documents = written(format, bitext).values()
        before, after = (
            sorted(sorted(link.items()) for link in link_attributes(each))
            for each in (given.files[found.name], links)
        )
        assert after == before
        assert list(map(canonical, documents)) == [canonical(given.files[name]) for name in found.uses]
