import time
from dataclasses import replace

import pytest
from hypothesis import given

from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.rules import covers
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments import (
    ALIGNMENT_FORMATS,
    ExportFilter,
    read_alignments,
    sort_files,
    write_alignment,
    write_corpus,
)
from aligner_app.engine.formats.bundles import file_stem, zipped
from tests.engine.exchange.bitexts import (
    LINKS,
    READABLE,
    TEXT_FORMATS,
    awkward,
    lighthouse,
    numbered_bitext,
    pairs,
    sides,
    subtitles,
    tangled_links,
    written,
)


@pytest.mark.parametrize("format", READABLE)
@pytest.mark.parametrize("compressed", [False, True])
def test_links_come_back_onto_their_documents(format, compressed):
    bitext = lighthouse()
    [back] = read_alignments(written(format, bitext, compressed=compressed), bitext.source, bitext.target)
    assert sides(back.links) == sides(LINKS)
    assert back.source is bitext.source
    assert back.notes == []


@pytest.mark.parametrize("format", READABLE)
def test_a_zipped_corpus_reads_back_with_its_languages(format):
    archive = zipped(write_corpus(format, [lighthouse("one"), lighthouse("two")], "set"))
    back = read_alignments({"set.zip": archive})
    assert [pairs(bitext) for bitext in back] == [pairs(lighthouse())] * 2
    assert [(each.name, each.source.language, each.target.language) for each in back] == [
        ("one", "en", "de"),
        ("two", "en", "de"),
    ]


@pytest.mark.parametrize("format", [name for name in READABLE if name != "moses"])
def test_formats_are_recognised_whatever_the_name(format):
    main, *rest = write_alignment(format, lighthouse(), "out")
    found = sort_files({"upload.srt": main.content, **{file.name: file.content for file in rest}})
    assert [(each.name, each.format) for each in found.alignments] == [("upload.srt", format)]
    assert found.documents == []


@pytest.mark.parametrize("format", ["xces", "tmx", "csv", "xlsx"])
def test_states_come_back(format):
    [back] = read_alignments(written(format, lighthouse()))
    states = [(link.confidence, link.confirmed, link.confirmed_by) for link in back.links]
    assert states == [(link.confidence, link.confirmed, link.confirmed_by) for link in LINKS]


@pytest.mark.parametrize("format", ["xces", "intertext", *TEXT_FORMATS])
def test_awkward_text_stays_in_its_link(format):
    [back] = read_alignments(written(format, awkward()))
    words = [[text.split() for text in pair] for pair in pairs(back)]
    assert words == [[text.split() for text in pair] for pair in pairs(awkward())]


@pytest.mark.parametrize("format", ["xces", "intertext", "beads", "tsv"])
@given(links=tangled_links())
def test_crossing_and_skipping_links_survive(format, links):
    bitext = numbered_bitext(links)
    [back] = read_alignments(written(format, bitext), bitext.source, bitext.target)
    assert sides(back.links) == sides(links)


@given(links=tangled_links())
def test_a_ladder_says_what_it_changed(links):
    bitext = numbered_bitext(links)
    files = write_alignment("ladder", bitext, "out")
    [back] = read_alignments({file.name: file.content for file in files}, bitext.source, bitext.target)
    assert [at for link in back.links for at in link.source] == list(range(9))
    assert [at for link in back.links for at in link.target] == list(range(8))
    assert bool(files[0].notes) == (set(sides(back.links)) != set(sides(links)))


def test_one_moved_sentence_does_not_join_a_whole_passage():
    links = [Link((0,), (7,)), *(Link((at + 1,), (at,)) for at in range(7)), Link((8,), ())]
    bitext = numbered_bitext(links)
    [back] = read_alignments(written("ladder", bitext), bitext.source, bitext.target)
    assert [link.sides for link in back.links if link.is_two_sided] == sides(links[1:8])


@pytest.mark.parametrize("format", READABLE)
@pytest.mark.parametrize(
    ("keep", "kept"),
    [
        (ExportFilter(confirmed_only=True), [0]),
        (ExportFilter(two_sided_only=True), [0, 1, 3, 5]),
        (ExportFilter(least_confidence=0.75), [0, 3, 5]),
    ],
)
def test_filters(format, keep, kept):
    bitext = lighthouse()
    [back] = read_alignments(written(format, bitext, keep=keep), bitext.source, bitext.target)
    assert [link.sides for link in back.links if link.is_two_sided] == [LINKS[at].sides for at in kept]
    assert covers(back.links, range(6), range(5))


def test_a_confirmed_link_passes_any_floor_and_an_unscored_one_none():
    keep = ExportFilter(least_confidence=0.9)
    assert keep.keeps(Link((0,), (0,), 0.1, confirmed=True))
    assert not keep.keeps(Link((0,), (0,)))
    assert not ExportFilter(two_sided_only=True).keeps(Link((0,), ()))


def test_the_bytes_do_not_depend_on_the_clock():
    def everything():
        return [zipped(write_corpus(format, [subtitles()], "set")) for format in ALIGNMENT_FORMATS]

    first = everything()
    time.sleep(2.1)  # a zip counts time in steps of two seconds
    assert everything() == first


@pytest.mark.parametrize("format", ["xces", "intertext", "moses"])
@pytest.mark.parametrize("language", ["en", "und"])
def test_two_sides_in_one_language_get_two_files(format, language):
    bitext = lighthouse()
    bitext.source.language = bitext.target.language = language
    for files in (write_alignment(format, bitext, "out"), write_corpus(format, [bitext], "set")):
        [back] = read_alignments({file.name: file.content for file in files})
        assert pairs(back) == pairs(bitext)


@pytest.mark.parametrize(
    ("title", "stem"),
    [
        ("../../etc", "_.._etc"),
        ('a:b*"c"\n', "a_b_c_"),
        ("CON", "_CON"),
        (" . ", "alignment"),
        ("渡" * 99, "渡" * 60),
    ],
)
def test_any_title_makes_a_file_name(title, stem):
    assert file_stem(title) == stem
    [back] = read_alignments({"a.zip": zipped(write_corpus("xces", [lighthouse(title)], title))})
    assert back.name == title


def test_equal_titles_do_not_overwrite_each_other():
    names = [file.name for file in write_corpus("tmx", [lighthouse("Film"), lighthouse("film")], "set")]
    assert names == ["set/Film.tmx", "set/film-2.tmx"]


def test_refusals():
    with pytest.raises(Refused, match=r"en\.txt has no times"):
        write_alignment("srt", lighthouse(), "out")
    with pytest.raises(Refused, match="no alignment format pdf"):
        write_alignment("pdf", lighthouse(), "out")
    long = lighthouse()
    long.source.sentences[1:3] = [replace(each, text="x" * 19_000) for each in long.source.sentences[1:3]]
    with pytest.raises(Refused, match="Excel holds at most"):
        write_alignment("xlsx", long, "out")
