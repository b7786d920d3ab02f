import importlib.util
from dataclasses import replace

import pytest
from hypothesis import given

from aligner_app.engine.bitext import Link
from aligner_app.engine.evaluation import Scores, mistakes, score
from aligner_app.engine.evaluation.text_pairs import score_texts
from tests.engine.exchange.bitexts import tangled_links

GOLD = [Link((0,), (0,)), Link((1, 2), (1,)), Link((3,), ()), Link((4,), (2,)), Link((5,), (3,))]
TEST = [
    Link((0,), (0,)),
    Link((1,), (1,)),
    Link((2,), ()),
    Link((3,), ()),
    Link((4,), ()),
    Link((5,), (2, 3)),
]


@pytest.fixture(scope="module")
def reference(shared):
    spec = importlib.util.spec_from_file_location("reference_score", shared / "score.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def test_a_worked_example():
    scores = score(GOLD, TEST)
    assert scores == Scores(correct=2, partial=2, wrong=2, found=1, partly_found=2, missed=1)
    assert scores.strict == pytest.approx((1 / 3, 1 / 4, 2 / 7))
    assert scores.lax == pytest.approx((2 / 3, 3 / 4, 12 / 17))
    assert scores.shares == pytest.approx({"correct": 1 / 3, "partial": 1 / 3, "wrong": 1 / 3})


def test_the_mistakes_come_with_the_other_sides_links():
    assert mistakes(GOLD, TEST) == [
        ("partial", TEST[1], (GOLD[1],)),
        ("wrong", TEST[2], (GOLD[1],)),
        ("wrong", TEST[4], (GOLD[3],)),
        ("partial", TEST[5], (GOLD[3], GOLD[4])),
        ("missed", GOLD[3], (TEST[4], TEST[5])),
    ]


def test_documents_add_up_by_their_counts():
    total = sum([score(GOLD, TEST), score(GOLD, GOLD)], Scores())
    assert total.strict[:2] == pytest.approx((7 / 11, 5 / 8))
    assert Scores().strict == (0, 0, 0)


def test_parts_of_stored_keys():
    def keyed(links):
        return [
            replace(
                link, **{side: tuple(at << 40 for at in getattr(link, side)) for side in ("source", "target")}
            )
            for link in links
        ]

    parts = [(range(1 << 40), ()), ({5 << 40}, range(3 << 40, 9 << 40))]
    assert score(keyed(GOLD), keyed(TEST), parts) == Scores(correct=1, partial=1, found=1, partly_found=1)
    assert score(GOLD, TEST, []) == Scores()


@given(gold=tangled_links(4, 4), test=tangled_links(4, 4))
def test_strict_figures_are_those_of_the_public_scorer(reference, gold, test):
    tally = reference.Tally()
    reference.tally_prose(
        tally,
        *("".join(f"{list(link.source)}:{list(link.target)}\n" for link in links) for links in (gold, test)),
    )
    assert score(gold, test).strict == pytest.approx(
        [tally.figures()[name] for name in ("precision", "recall", "f1")]
    )


def test_texts_are_compared_by_letters_and_digits():
    gold = [
        ("Yes.", "Ja."),
        ("Wait. Take it.", "Warte, nimm es."),
        ("Yes.", "Ja."),
        ("Go on.", "Weiter."),
        ("♪", "♪"),
    ]
    test = [("YES", "- ja"), ("Take it.", "Warte, nimm es."), ("Yes.", "Weiter."), ("Go on.", "")]
    scores, found = score_texts(gold, test)
    assert scores == Scores(correct=1, partial=1, wrong=1, found=1, partly_found=1, missed=2)
    assert found[:2] == [("partial", test[1], (gold[1],)), ("wrong", test[2], (gold[2], gold[3]))]


def test_text_figures_are_those_of_the_public_scorer(shared, reference):
    lines = (shared / "gold/subtitles/saul/en-de.gold").read_text(encoding="utf-8").splitlines()
    gold = [tuple(line.split("\t")[:2]) for line in lines]
    test = [(gold[at - (at % 7 == 0)][0], gold[at][1]) for at in range(len(gold)) if at % 5] + gold[:30]
    tally = reference.Tally()
    reference.tally_subtitles(tally, *("\n".join(map("\t".join, rows)) for rows in (gold, test)))
    scores, _ = score_texts(gold, test)
    assert (scores.correct, scores.proposed, scores.wanted) == (tally.right, tally.proposed, tally.wanted)
