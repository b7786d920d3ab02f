import pytest

from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Request
from aligner_app.engine.lexicon.entries import Entry
from tests.engine.methods.texts import DICTIONARY, bitext, document, on_another_clock, sides

WORDS = [Entry("key", "clé"), Entry("door", "porte"), Entry("the", "la"), Entry("harbour", "港口")]


def warped(source, target, **settings):
    return align(Request(document(source), document(target), dictionary=WORDS, settings=settings), "dtw")


def test_the_confidence_is_the_f_measure_of_dictionary_and_identical_words():
    (link,) = warped(["Marta lost the key again"], ["Marta perd sa clé"]).links
    assert link.confidence == pytest.approx(2 * (2 / 5) * (2 / 4) / (2 / 5 + 2 / 4))


def test_no_word_matches_twice():
    assert warped(["key"], ["clé clé clé"]).links[0].confidence == 0.5


def test_words_of_a_script_without_spaces_match():
    assert sides(warped(["A harbour"], ["一个港口"])) == [((0,), (0,))]


def test_all_three_moves_and_pairs_without_a_match():
    result = warped(["Marta, key!", "Hm.", "Ivo.", "Door."], ["Marta.", "Clé !", "Bof.", "Ivo, porte."])
    assert sides(result) == [((0,), (0, 1)), ((1,), ()), ((), (2,)), ((2, 3), (3,))]


def test_the_diagonal_weight_keeps_similar_neighbours_apart():
    texts = ["the key", "the door"], ["la clé", "la porte"]
    assert sides(warped(*texts)) == [((0,), (0,)), ((1,), (1,))]
    assert sides(warped(*texts, diagonal=1)) == [((0, 1), (0, 1))]


def test_function_words_can_be_discounted():
    texts = [f"the cat{at}" for at in range(6)], [f"la chatte{at}" for at in range(6)]
    assert [link.confidence for link in warped(*texts, function_words=0.5).links] == [0.25] * 6
    assert not any(link.is_two_sided for link in warped(*texts, function_words=0).links)


def test_learns_a_dictionary_and_ignores_the_clock():
    source, target = bitext(150, names=0)
    result = align(Request(source, target), "dtw")
    assert result == align(Request(source, on_another_clock(target, 2, 500)), "dtw")
    right = {entry[:2] for entry in result.learned} & {entry[:2] for entry in DICTIONARY}
    assert len(right) > max(200, 0.9 * len(result.learned))
