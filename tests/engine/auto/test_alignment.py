"""What the default aligner finds, and what it learns."""

import random
from dataclasses import replace

import pytest

from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Region, Request
from aligner_app.engine.bitext import Anchor, Document, Link
from aligner_app.engine.lexicon.entries import Entry
from aligner_app.engine.lexicon.stems import stem
from benchmarks.aligner import cases, variants
from benchmarks.aligner.scoring import score_of
from tests.engine.methods.texts import DICTIONARY, bitext, document, rearranged, share_right, sides


def prose(count, names=0.1, seed=0):
    return [
        Document([replace(each, start=None, end=None) for each in side.sentences])
        for side in bitext(count, names, seed)
    ]


def test_joins_and_leaves_out_sentences():
    source = document(
        [
            "The ferry to Hestøy left at 7.",
            "Marit missed it.",
            "She had overslept again.",
            "Who would feed the 40 sheep now?",
            "Her brother Olav had promised to, but he never kept a promise.",
        ]
    )
    target = document(
        [
            "Die Fähre nach Hestøy ging um 7.",
            "Marit verpasste sie, denn sie hatte wieder verschlafen.",
            "Wer sollte nun die 40 Schafe füttern?",
            "- 112 -",
            "Ihr Bruder Olav hatte es versprochen, aber er hielt nie ein Versprechen.",
        ]
    )
    expected = [((0,), (0,)), ((1, 2), (1,)), ((3,), (2,)), ((), (3,)), ((4,), (4,))]
    assert sides(align(Request(source, target))) == expected
    assert sides(align(Request(target, source))) == [link[::-1] for link in expected]


@pytest.mark.parametrize("names", [0.1, 0.0])
@pytest.mark.parametrize(
    "kept",
    [[range(300, 1200)], [range(400), range(750, 1200)], [range(600)]],
    ids=["preface", "chapter", "second half"],
)
def test_survives_a_gap_on_either_side(names, kept):
    source, target = prose(1200, names)
    for pair in (source, rearranged(target, *kept)), (rearranged(source, *kept), target):
        result = align(Request(*pair))
        assert share_right(result.links, *pair) > 0.99
        assert "lacks" in result.warnings[0]


def test_learns_word_pairs_without_any_shared_spelling():
    result = align(Request(*prose(400, names=0)))
    true = {(stem(entry.source), stem(entry.target)) for entry in DICTIONARY}
    assert len(result.learned) > 100
    assert sum(entry[:2] in true for entry in result.learned) > 0.97 * len(result.learned)
    assert result.warnings == []


def riddle():
    """Nine sentences of one length, of which the target lacks the fifth: only the words can tell."""
    pairs = [DICTIONARY[4 * at : 4 * at + 4] for at in range(9)]
    source, target = ([" ".join(entry[side] for entry in pair) + "." for pair in pairs] for side in (0, 1))
    return source, target[:4] + target[5:]


def confidence_in_truth(result):
    truth = {((at,), (at - (at > 4),)) for at in range(9) if at != 4}
    return sum(link.confidence for link in result.links if link.sides in truth and not link.confirmed) / 8


@pytest.mark.parametrize("evidence", ["dictionary", "related"])
def test_known_words_are_evidence_even_after_a_first_run(evidence):
    request = Request(*map(document, riddle()))
    assert confidence_in_truth(align(request)) < 0.8
    learned = [Entry(stem(entry.source), stem(entry.target)) for entry in DICTIONARY]
    entries = DICTIONARY if evidence == "dictionary" else learned
    assert confidence_in_truth(align(replace(request, **{evidence: entries}))) > 0.9


def test_confirmed_links_teach_the_next_realignment():
    source, target = riddle()
    lessons = [
        [" ".join(entry[side] for entry in DICTIONARY[at:36:9]) + "." for at in range(9)] for side in (0, 1)
    ]
    order = random.Random(0).sample(range(9), 9)
    request = Request(document(source + lessons[0]), document(target + [lessons[1][at] for at in order]))
    align(request)
    request.region = Region(range(9), range(8))
    before = confidence_in_truth(align(request))
    request.confirmed = request.moved = [
        Link((9 + at,), (8 + place,), confirmed=True) for place, at in enumerate(order)
    ]
    assert confidence_in_truth(align(request)) > max(0.85, before + 0.1)


def test_paragraph_marks_are_evidence():
    source, target = riddle()
    marked = document(source), document(target)
    for side, starts in zip(marked, ([2, 4, 5, 7], [2, 4, 6]), strict=True):
        for at, sentence in enumerate(side.sentences):
            sentence.paragraph = sum(at >= start for start in starts)
    plain = confidence_in_truth(align(Request(document(source), document(target))))
    assert confidence_in_truth(align(Request(*marked))) > plain + 0.05


def test_a_region_is_aligned_alike_with_and_without_memory():
    source, target = prose(3000)
    target = rearranged(target, range(1510), range(1512, 3000))
    warm = Request(source, target)
    align(warm)
    warm = replace(warm, anchors=[Anchor(1520, 1518)], region=Region(range(1480, 1540), range(1480, 1538)))
    warm.confirmed = [Link((at,), (at,), confirmed=True) for at in range(1490)]
    expected = [((at,), () if at in (1510, 1511) else (at - 2 * (at > 1510),)) for at in range(1480, 1540)]
    assert sides(align(warm)) == sides(align(replace(warm, memory={}))) == expected


def test_a_removed_anchor_leaves_no_trace():
    request = Request(*bitext(200))
    first = align(request)
    align(replace(request, anchors=[Anchor(30, 120)]))
    again = align(request)
    assert (sides(again), again.time_map) == (sides(first), first.time_map)


def test_a_cancelled_run_leaves_the_memory_usable():
    def cancel(share, stage):
        if share > 0.4:
            raise KeyboardInterrupt

    request = Request(*prose(100))
    with pytest.raises(KeyboardInterrupt):
        align(replace(request, progress=cancel))
    assert share_right(align(request).links, request.source, request.target) == 1


@pytest.mark.parametrize(
    ("name", "f1", "found"),
    [(cases.SUBTITLES, 0.905, 0.55), (cases.MAC, 0.89, 0.6), (cases.TEXTBERG_TEST, 0.885, 0.8)],
)
def test_accuracy_on_public_gold(shared, name, f1, found):
    score = score_of((case, align(Request(case.source, case.target)).links) for case in cases.cases_of(name))
    assert score.f1 >= f1
    assert score.found >= found


def test_real_subtitles_survive_breaks(shared):
    case = cases.cases_of(cases.SUBTITLES)[0]
    plain, broken = (
        score_of([(each, align(Request(each.source, each.target)).links)]).f1
        for each in (case, variants.drifted(case, "breaks", 0))
    )
    assert broken >= plain - 0.01
