"""Texts that are split unlike each other, written without spaces, retold, or no translations at all."""

from dataclasses import replace

import pytest

from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Region, Request
from aligner_app.engine.lexicon.vocabulary import read_vocabulary
from benchmarks.aligner import cases
from benchmarks.aligner.scoring import score_of
from tests.engine.auto.test_alignment import prose
from tests.engine.methods.texts import SOURCE_WORDS, document, rearranged, sides

SOURCE, TARGET = prose(700)
UNRELATED = rearranged(SOURCE, range(300)), rearranged(TARGET, range(400, 700))


def test_links_grow_where_one_side_is_split_much_more_finely():
    texts, expected = [], []
    for number in range(100):
        first = sum(len(link[1]) for link in expected)
        expected.append(((number,), tuple(range(first, first + 3 + number * 5 % 7))))
        texts.append(" ".join(SOURCE.sentences[at].text[:-1] for at in expected[-1][1]) + ".")
    result = align(Request(document(texts), rearranged(TARGET, range(expected[-1][1][-1] + 1))))
    assert len(set(sides(result)) & set(expected)) > 90
    assert result.warnings == []


def sure_pairs(result):
    return [link for link in result.links if link.is_two_sided and link.confidence > 0.5]


def test_unrelated_texts_get_a_warning_and_no_sure_link():
    request = Request(*UNRELATED)
    result = align(request)
    assert sure_pairs(result) == []
    assert ["seem not to be translations" in warning for warning in result.warnings] == [True]
    assert sure_pairs(align(replace(request, region=Region(range(100, 160), range(100, 160))))) == []


def test_only_the_unrelated_part_loses_its_confidence():
    result = align(Request(rearranged(SOURCE, range(450)), rearranged(TARGET, range(250), range(500, 700))))
    sure = [link.source[0] for link in sure_pairs(result)]
    assert sum(at < 250 for at in sure) > 245
    assert sum(at > 300 for at in sure) == 0
    assert not any("translations" in warning for warning in result.warnings)


def test_a_retelling_keeps_its_additions_unlinked():
    texts, added = [], set()
    for at, sentence in enumerate(SOURCE.sentences[:60]):
        texts.append(" ".join(sentence.text.split()[1:]))
        if at % 4 == 0:
            added.add(((), (len(texts),)))
            texts.append(SOURCE.sentences[300 + at].text)
    found = set(sides(align(Request(rearranged(SOURCE, range(60)), document(texts)))))
    assert len(found & added) >= 12


def test_a_prefix_that_many_words_have_is_taken_off():
    words = SOURCE_WORDS[:200]
    attached = read_vocabulary([" ".join(words), " ".join(f"al{word}" for word in words[:100])])
    assert attached.stem_number(f"al{words[7]}") == attached.stem_number(words[7])
    rare = read_vocabulary([" ".join(words), f"al{words[7]}"])
    assert rare.stem_number(f"al{words[7]}") != rare.stem_number(words[7])


def test_letters_without_spaces_are_joined_into_words():
    thai = str.maketrans("abdefgiklmnoprstu", "กขคงจฉชซญดตถทธนบป", " .")
    words = read_vocabulary([each.text.translate(thai) for each in SOURCE.sentences]).words
    assert sum(word.translate(thai) in words for word in SOURCE_WORDS[:50]) > 25


@pytest.mark.parametrize(
    ("name", "f1"),
    [(cases.TIBETAN, 0.72), (cases.ALIGNAR, 0.7), (cases.DEPLAIN, 0.53), (cases.CANDIDE_EL, 0.93)],
)
def test_accuracy_and_honest_confidence_on_public_gold(shared, name, f1):
    score = score_of((case, align(Request(case.source, case.target)).links) for case in cases.cases_of(name))
    assert score.f1 >= f1
    assert 0.65 <= score.foreseen <= 1.5
