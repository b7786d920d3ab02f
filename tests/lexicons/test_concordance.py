import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from aligner_app.alignments.models import Alignment
from aligner_app.engine.text.tokens import words
from aligner_app.lexicons import concordance
from aligner_app.lexicons.phrases import Phrase
from aligner_app.projects.models import Sentence
from tests.lexicons.shelf import Shelf

SEARCHES = [
    ("ferry", "The [FERRY] left; ferrymen wait."),
    ("blue folder", "A [blue, folder], not a blue book."),
    ("ärger", "So ein [Ärger]!"),
    ("strasse", "Die [Straße] und die [STRASSE]."),
    ("Maßstab", "Im [MASSSTAB] eins."),
    ("fisch*", "Der [Fischreiher] mag Thunfisch."),
    ("*otter", "Der [Seeotter] heißt Otterich."),
    ("*ahrts*", "Die [Abfahrtszeit] naht."),
    ("паром", "[Паром] ушёл с паромщиком."),
    ("οδος", "Η [ΟΔΟΣ] και η [οδοσ]."),
    ("istanbul", "[İstanbul] güzel."),
    ("IŞIK", "Bir [ışık] var."),
    ("渡轮", "我们坐[渡轮]去，不渡河。"),
    ("好，再见", "你[好，再见]。"),
    ("เรือ", "นั่ง[เรือ]ไป"),
    ("سفينة", "هذه [سفينة] كبيرة"),
    ("cafe\u0301", "Un [Café] noir."),
    ("donaudampfschifffahrt", "Die [Donaudampfschiﬀfahrt] ruht."),
]


def test_finds_words_in_any_script_and_case(shelf):
    shelf.linked(*((marked.replace("[", "").replace("]", ""), "-") for _, marked in SEARCHES))
    assert [shelf.found(search) for search, _ in SEARCHES] == [[(marked, "-")] for _, marked in SEARCHES]


@settings(suppress_health_check=list(HealthCheck))
@given(text=st.text("sSßẞtﬆiIİıΣσςяЯ渡轮1 ,", min_size=1, max_size=20), start=st.integers(0, 3))
def test_the_database_misses_nothing_that_the_exact_search_finds(shelf, text, start):
    if not Sentence.objects.exists():
        shelf.linked(("a", "b"))
    Sentence.objects.update(text=text)
    for typed in (text, text.upper(), f"*{text[start:].lower()}*"):
        if words(typed) and (phrase := Phrase(typed)).spans_in(text):
            assert Sentence.objects.filter(phrase.condition("text")).exists(), typed


def test_a_link_is_listed_once_however_often_it_holds_the_word(shelf):
    editor = shelf.linked(
        ("Anna runs.", "Sie rennt."), ("Anna falls.", "Anna fällt."), ("She cries.", "Anna weint.")
    )
    editor.write("edits", links=[editor.link([0, 1], [0, 1])], realign=False)
    assert shelf.found("anna") == [
        ("[Anna] runs. [Anna] falls.", "Sie rennt. [Anna] fällt."),
        ("She cries.", "[Anna] weint."),
    ]
    first = shelf.lines("anna")[0]
    assert (first["alignment"], first["source"]["keys"], first["confirmed"]) == (
        editor.id,
        editor.keys("source")[:2],
        True,
    )
    assert len(shelf.found("anna", language="en")) == 1


def test_an_entrys_sentences_hold_both_its_words_in_either_direction(shelf):
    shelf.linked(("The bank is shut.", "Die Bank ist zu."), ("The bank is steep.", "Das Ufer ist steil."))
    shelf.linked(("Am Ufer.", "On the bank."), ("Bank!", "Ufer!"), languages=("de", "en"))
    shelf.linked(("A bank.", "Ufer."), languages=("en", "nl"))
    expected = [("The [bank] is steep.", "Das [Ufer] ist steil."), ("Am [Ufer].", "On the [bank].")]
    assert shelf.found("bank", language="en", translation="ufer", other_language="de") == expected
    assert shelf.found("bank", language="en", translation="steil", other_language="de") == [
        ("The [bank] is steep.", "Das Ufer ist [steil].")
    ]


@pytest.mark.parametrize("query", [{}, {"translation": "tag"}])
@pytest.mark.parametrize("most_documents", [3, 4000])
def test_pages_hold_every_link_once(shelf, monkeypatch, query, most_documents):
    monkeypatch.setattr(concordance, "_MOST_DOCUMENTS", most_documents)
    for film in range(3):
        shelf.linked(*((f"Day {film}-{at}.", f"Tag {film}-{at}.") for at in range(70)))
    found = [source for source, _ in shelf.found("day", **query)]
    assert found == [f"[Day] {film}-{at}." for film in range(3) for at in range(70)]


def test_the_queries_do_not_grow_with_the_bitexts(shelf):
    counts = []
    for more in (1, 6):
        for _ in range(more):
            shelf.linked(("The ferry.", "Die Fähre."))
        with CaptureQueriesContext(connection) as queries:
            shelf.lines("ferry")
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_follows_edits_and_the_bin(shelf):
    editor = shelf.linked(("The fery.", "Die Fähre."))
    editor.write(
        "sentence-edits",
        action="text",
        side="source",
        sentence=editor.keys("source")[0],
        texts=["The ferry."],
    )
    assert (shelf.found("fery"), len(shelf.found("ferry"))) == ([], 1)
    shelf.site.json("DELETE", f"/bitexts/{editor.state()['bitext']['id']}/")
    assert shelf.found("ferry") == []


def test_shows_each_member_only_an_alignment_that_they_may_open(team):
    shelf = Shelf(team.site("olga"))
    main = shelf.linked(("The ferry.", "Die Fähre."))
    anna, ben = (team.member(shelf.id, name, "annotator") for name in ("anna", "ben"))
    shelf.site.post(
        f"/projects/{shelf.id}/assignments/",
        bitexts=[main.state()["bitext"]["id"]],
        annotators=[anna.user.pk],
    )
    shelf.site.run_jobs()
    own = Alignment.objects.get(annotator=anna.user).pk
    assert [[line["alignment"] for line in shelf.lines("ferry", site)] for site in (anna, ben)] == [
        [own],
        [main.id],
    ]
