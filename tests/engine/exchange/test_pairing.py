import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.pairing import language_in_name, pair_files


def paired(names, languages=None, **options):
    pairing = pair_files(names, lambda name: (languages or {}).get(name, "und"), **options)
    return [(pair.name, pair.source, pair.target) for pair in pairing.pairs], pairing.leftovers


@pytest.mark.parametrize(
    ("english", "other", "title"),
    [
        ("film.en.srt", "film.de.srt", "film"),
        ("en/film.srt", "de/film.vtt", "film"),
        ("set/English/s1/film.srt", "set/German/s1/film.srt", "film"),
        ("en/film.en.srt", "de/film.de.srt", "film"),
        ("film_eng.srt", "Film_ger.SRT.gz", "film"),
        ("film/en.srt", "film/de.srt", "film"),
        ("en-film.srt", "de-film.srt", "film"),
        ("film.en-US.srt", "film.pt-BR.srt", "film"),
        ("film (English).srt", "film [Deutsch].srt", "film"),
        ("film.en.sdh.srt", "film.de.srt", "film"),
        ("film.en.hi.srt", "film.hi.srt", "film"),
        ("film.en.720p.srt", "film.de.720p.srt", "film 720p"),
        ("film.en", "film.de", "film"),
        ("one\\film.en.srt", "two\\film.de.srt", "film"),
        ("Let.It.Be.en.srt", "Let.It.Be.de.srt", "Let.It.Be"),
        ("en/Dr.No.srt", "de/Dr.No.srt", "Dr.No"),
        ("Zoe\u0308.en.srt", "Zoë.de.srt", "Zoë"),
    ],
)
def test_ways_of_naming(english, other, title):
    pairs, leftovers = paired([other, "readme.txt", english])
    assert pairs == [(title, english, other)]
    assert [leftover.name for leftover in leftovers] == ["readme.txt"]


def test_three_languages_share_the_commonest_as_source():
    names = ["a.es.srt", "a.de.srt", "a.en.srt", "b.de.srt", "b.fr.srt"]
    assert paired(names)[0] == [
        ("a de-en", "a.de.srt", "a.en.srt"),
        ("a de-es", "a.de.srt", "a.es.srt"),
        ("b", "b.de.srt", "b.fr.srt"),
    ]
    pairs, leftovers = paired(names, source_language="en", target_language="es")
    assert pairs == [("a", "a.en.srt", "a.es.srt")]
    assert [leftover.reason for leftover in leftovers][:2] == [
        "it is not in the target language, es",
        "no file has the same name in the source language, en",
    ]


def test_the_content_tells_where_names_do_not():
    languages = {
        "a.srt": "en",
        "dvd/b.srt": "en",
        "tv/b.srt": "sv",
        "Show.S01E02.WEB.srt": "en",
        "show 1x02 Pilot.srt": "nl",
    }
    pairs, leftovers = paired([*languages, "a.de.srt", "a.es.srt"], languages)
    assert {pair[1:] for pair in pairs} == {
        ("a.srt", "a.de.srt"),
        ("a.srt", "a.es.srt"),
        ("dvd/b.srt", "tv/b.srt"),
        ("Show.S01E02.WEB.srt", "show 1x02 Pilot.srt"),
    }
    assert leftovers == []


def test_no_file_is_read_where_names_settle_it():
    assert len(pair_files(["a.en.srt", "a.de.srt"], lambda name: pytest.fail(name)).pairs) == 1


def test_two_files_alone_are_a_pair_in_the_order_given():
    assert paired(["original.txt", "mine.txt"])[0] == [("original", "original.txt", "mine.txt")]
    assert paired(["a.de.srt", "a.en.srt"], source_language="de")[0] == [("a", "a.de.srt", "a.en.srt")]


def test_leftovers_have_their_reasons():
    def detect(name):
        raise InputError(name, "this is a picture")

    pairing = pair_files(["a.en.srt", "a.en.forced.srt", "a.de.srt", "cover.jpg"], detect)
    assert [(leftover.name, leftover.reason) for leftover in pairing.leftovers] == [
        ("a.en.forced.srt", "a.en.srt is in the same language, and was taken instead"),
        ("cover.jpg", "this is a picture"),
    ]


@given(
    st.lists(
        st.lists(st.sampled_from(["en", "de", "a", ".", "/", "_", ".srt", " "]), max_size=6).map("".join)
    )
)
def test_every_file_is_paired_or_left_over(names):
    pairing = pair_files(names)
    used = {name for pair in pairing.pairs for name in (pair.source, pair.target)}
    assert sorted([*used, *(leftover.name for leftover in pairing.leftovers)]) == sorted(set(names))
    assert len({pair.name for pair in pairing.pairs}) == len(pairing.pairs)
    assert all(pair.name for pair in pairing.pairs)


@pytest.mark.parametrize(
    ("path", "language"),
    [("xml/de/Dr.No.xml", "de"), ("a.001_zh.xml", "zh"), ("film.eng.srt", "en"), ("ben/the_cat.txt", None)],
)
def test_language_in_name(path, language):
    assert language_in_name(path) == language
