import random
from dataclasses import replace

import pytest

from aligner_app.engine.align.dictionary_procedure import learn_from_bitexts
from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Request
from aligner_app.engine.lexicon.cognates import cognates
from aligner_app.engine.lexicon.entries import Entry
from aligner_app.engine.lexicon.lookup import Translations
from aligner_app.engine.lexicon.thresholds import Thresholds
from aligner_app.engine.lexicon.word_alignment import learn_dictionary
from tests.engine.methods.texts import DICTIONARY, bitext, on_another_clock, share_right


def test_cognates_by_the_papers_thresholds():
    assert list(cognates(["colour"], ["couleur"])) == [("colour", "couleur", pytest.approx(5 / 7))]
    found = cognates(["night", "hand", "water"], ["nacht", "hand", "woods"])
    assert [pair[:2] for pair in found] == [("night", "nacht")]  # just 0.6, and five letters


def test_learns_the_translations_in_spite_of_word_order_and_misaligned_pairs():
    source, target = ([sentence.text for sentence in side.sentences] for side in bitext(1500, names=0))
    target[:300] = reversed(target[:300])
    entries = learn_dictionary(zip(source, target, strict=True))
    right = {entry[:2] for entry in entries} & {entry[:2] for entry in DICTIONARY}
    assert len(right) > max(1000, 0.97 * len(entries))
    assert [entry.seen for entry in entries] == sorted((entry.seen for entry in entries), reverse=True)


def test_thresholds_decide_what_is_kept():
    pairs = (
        [("House", "Maison")] * 6 + [("garden", "jardin")] * 5 + [("cat", "chatte"), ("19124", "19124")] * 9
    )
    assert learn_dictionary(pairs, Thresholds(seen=6)) == [Entry("house", "maison", 6)]
    assert [entry.source for entry in learn_dictionary(pairs)] == ["house", "garden"]
    assert len(learn_dictionary(pairs, Thresholds(letters=3, alphabetic=False))) == 4
    assert [Thresholds().least_seen(pairs) for pairs in (500, 400_000)] == [2, 6]


@pytest.mark.parametrize(("word", "kept"), [("港口", True), ("港", False), ("학교", True), ("किताब", True)])
def test_word_length_in_other_scripts(word, kept):
    assert Thresholds().admits(word) == kept


def test_characters_without_spaces_join_into_words():
    words = {"harbour": "港口", "teacher": "老师", "library": "图书馆", "morning": "早上", "apple": "苹果"}
    chance = random.Random(0)
    sentences = [chance.sample(list(words), 2) for _ in range(60)]
    entries = learn_dictionary((" ".join(each), "".join(map(words.get, each))) for each in sentences)
    assert {entry.source: entry.target for entry in entries} == words


@pytest.mark.parametrize("pairs", [[], [("", "word")], [("…", "!")], [("word " * 500, "other " * 500)]])
def test_nothing_to_learn_from(pairs):
    assert learn_dictionary(pairs) == []


def test_phrases_and_unspaced_words_are_found_and_short_words_are_not():
    known = Translations([Entry("Post Office", "邮局"), Entry("at", "在家")], letters=5)
    assert list(known.sentences_sharing(["At home.", "The post office!"], ["他在家", "去邮局了"])) == [
        (1, 1, "post office")
    ]


@pytest.fixture(scope="module")
def project():
    """No cognates anywhere, so only the first two bitexts can be aligned without a dictionary."""
    bitexts = [bitext(150, names=0, seed=seed) for seed in range(3)]
    late = Request(bitexts[2][0], on_another_clock(bitexts[2][1], 1.04, 45))
    return [Request(*bitexts[0]), Request(*bitexts[1]), late]


def test_the_procedure_repairs_one_bitext_with_the_words_of_the_others(project):
    shares, late = [], project[2]
    entries = learn_from_bitexts(project, progress=lambda share, stage: shares.append(share))
    assert shares == pytest.approx(sorted(shares))
    before = align(late, "time-cognates").links
    after = align(replace(late, dictionary=entries), "time-dictionary").links
    assert share_right(before, late.source, late.target) < 0.5
    assert share_right(after, late.source, late.target) == 1
    again = learn_from_bitexts([replace(request, dictionary=entries) for request in project])
    assert len(again) > len(entries)
