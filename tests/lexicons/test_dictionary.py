import pytest

from aligner_app.alignments import evidence, realigning
from aligner_app.alignments.loading import with_documents
from aligner_app.lexicons import editing
from tests.lexicons.shelf import DE_EN, EN_DE

PAIR = ("The heron waits.", "Der Reiher wartet.")


@pytest.mark.parametrize(
    ("format", "written", "turned"),
    [
        ("tsv", "heron\tReiher\t7\nowl\tEule\t2\n", "Reiher\theron\t7\nEule\towl\t2\n"),
        ("words", "heron Reiher\nowl Eule\n", "Eule owl\nReiher heron\n"),
        ("hunalign", "Reiher @ heron\nEule @ owl\n", "owl @ Eule\nheron @ Reiher\n"),
    ],
)
def test_a_file_comes_back_in_either_direction(shelf, format, written, turned):
    assert shelf.send(written).json()["added"] == 2
    assert shelf.exported(format=format) == written
    assert shelf.exported(DE_EN, format=format) == turned


def test_importing_twice_changes_nothing_and_spellings_of_one_word_add_up(shelf):
    content = "street\tStraße\t2\nSTREET\tSTRASSE\t3\n"
    shelf.send(content)
    assert shelf.send(content).json() == EN_DE | {"added": 0, "known": 1, "rejected": 0}
    assert shelf.entries() == [("street", "Straße", 5, "imported")]


def test_a_correction_rejects_the_old_pair_and_no_import_brings_that_back(shelf):
    shelf.send("heron\tDachs\t4\n")
    shelf.put("Reiher", "heron", DE_EN, replaces={"source": "dachs", "target": "heron"})
    assert shelf.send("heron\tDachs\t9\n").json()["rejected"] == 1
    assert shelf.entries() == [("heron", "dachs", 9, "rejected"), ("heron", "Reiher", 0, "kept")]
    assert shelf.exported() == "heron\tReiher\t1\n"


def test_correcting_only_the_case_keeps_the_entry_and_its_count(shelf):
    shelf.send("heron\treiher\t4\n")
    shelf.put("heron", "Reiher", replaces={"source": "heron", "target": "reiher"})
    assert shelf.entries() == [("heron", "Reiher", 4, "kept")]


def test_clearing_an_import_spares_peoples_decisions(shelf):
    shelf.send("heron Reiher\nowl Eule\nhare Dachs\n")
    shelf.put("owl", "Eule")
    shelf.put("hare", "Dachs", state="rejected")
    shelf.site.json("DELETE", f"{shelf.path}/entries/?source_language=en&target_language=de&state=imported")
    counts = {"learned": 0, "imported": 0, "kept": 1, "rejected": 1}
    assert shelf.site.get(f"{shelf.path}/")["dictionaries"] == [DE_EN | {"bitexts": 0, "entries": counts}]


def test_a_word_is_looked_up_on_either_side_in_any_case_and_comes_first(shelf):
    shelf.send("oil\tÖl\t1\nolive oil\tOlivenöl\t9\noily\tölig\t5\n100%\tganz\t1\n")
    assert [entry[0] for entry in shelf.entries(search="ÖL")] == ["oil", "oily", "olive oil"]
    assert [entry[0] for entry in shelf.entries(search="%")] == ["100%"]


def test_the_aligner_gets_it_in_the_bitexts_direction_and_as_one_object(shelf, django_assert_num_queries):
    forward, backward = shelf.linked(PAIR), shelf.linked(PAIR[::-1], languages=("de", "en"))
    other = shelf.linked(PAIR, languages=("en", "nl"))
    shelf.send("heron\tReiher\t7\n", {"source_language": "English", "target_language": "deu"})

    def given(editor):
        return realigning.read(editor.id, {"ranges": None}, with_neighbours=False).request.dictionary

    first, bitext = given(forward), with_documents(forward.id).bitext
    assert (first, given(backward), given(other)) == (
        (("heron", "Reiher", 7),),
        (("Reiher", "heron", 7),),
        (),
    )
    with django_assert_num_queries(1):
        assert evidence.dictionary_entries(bitext) is first
    shelf.put("heron", "Reiher", state="rejected")
    assert given(forward) == ()


def test_a_bad_file_is_refused_with_its_cause_and_stores_nothing(shelf, monkeypatch):
    monkeypatch.setattr(editing, "MAX_IMPORTED_ENTRIES", 2)
    for content, cause in (
        ("", "no entries"),
        ("a\tb\nc\td\nlonely\n", "line 3"),
        ("a b\nc d\ne f", "limit of 2"),
    ):
        answer = shelf.send(content)
        assert (answer.status_code, cause in answer.json()["detail"]) == (422, True), answer.content
    assert "Elvish" in shelf.send("a b", EN_DE | {"target_language": "Elvish"}).json()["detail"]
    assert shelf.entries() == []


@pytest.mark.parametrize(
    "odd", ["", " ", "\0", "\x07", "x" * 201, "9" * 30, "-1", "*", "[", "nan", None, [], {}]
)
def test_odd_values_are_never_a_server_error(shelf, odd):
    editor = shelf.linked(PAIR)
    entry = EN_DE | {
        "source": "a",
        "target": "b",
        "state": "kept",
        "replaces": {"source": "a", "target": "c"},
    }
    search = {"search": "heron", "language": "en", "translation": "Reiher", "after": "0-0"}
    for method, path, fields in (
        ("PUT", f"{shelf.path}/entries/", entry),
        ("GET", f"{shelf.path}/entries/", EN_DE | {"search": "a", "state": "", "page": 1, "page_size": 5}),
        ("GET", f"{shelf.path}/file/", EN_DE | {"format": "tsv"}),
        ("POST", f"{shelf.path}/learn/", EN_DE | {"letters": 5, "seen": 2, "method": "", "realign": True}),
        ("GET", f"/projects/{shelf.id}/concordance/", search),
        ("POST", f"{editor.path}/map/", {"settings": {}}),
        ("GET", f"{editor.path}/map/points/", {"stage": "dots", "limit": 1, "source_to": 1}),
    ):
        for name in fields:
            value = str(odd) if method == "GET" else odd
            assert shelf.site.call(method, path, fields | {name: value}).status_code < 500
    assert shelf.site.call("POST", f"{editor.path}/map/", {"settings": {"filter": odd}}).status_code in (
        400,
        422,
    )
