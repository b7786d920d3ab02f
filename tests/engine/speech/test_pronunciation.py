import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.documents import ReadOptions, read_document
from aligner_app.engine.speech.english import dictionary
from aligner_app.engine.speech.languages import spoken_language
from aligner_app.engine.speech.pronunciation import is_vowel, phonemes_of
from aligner_app.engine.speech.script import Caption, spoken_texts


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("In 1984", "in nineteen eighty four"),
        ("the 1960s", "the nineteen sixties"),
        ("12,500 or 3.14", "twelve thousand five hundred or three point one four"),
        ("the 21st", "the twenty first"),
        ("$4.50, £1, €2.5 million", "four dollars fifty one pound two point five million euros"),
        ("7:05 or 9:00", "seven oh five or nine o'clock"),
        ("40% & 007", "forty percent and zero zero seven"),
        ("Dr. Lee, No. 5, St. Anne St.", "doctor lee number five saint anne street"),
        ("Mr. Lee, e.g. 3 km", "mister lee for example three kilometers"),
        ("“It’s a café—really”", "it's a cafe really"),
        ("NHK", "en aitch kay"),
    ],
)
def test_english_is_read_as_it_is_said(written, said):
    assert phonemes_of(written, "en") == phonemes_of(said, "en") != ()


def test_a_word_that_the_dictionary_lacks_gets_the_recognisers_phonemes():
    assert "zorblatt" not in dictionary()
    assert phonemes_of("Zorblatt", "en") == ("Z", "AO", "R", "B", "L", "AE", "T")


@pytest.mark.parametrize(
    ("written", "said"),
    [("今日は東京へ行きます", "キョー ワ トーキョー エ イキ マス"), ("25円", "二十五円"), ("ｶﾞﾗｽ", "ガラス")],
)
def test_japanese_is_read_as_it_is_said(written, said):
    assert "".join(phonemes_of(written, "ja")) == "".join(phonemes_of(said, "ja")) != ""


def test_a_kanji_is_read_by_its_word():
    assert phonemes_of("銀行", "ja")[-2] == "k"
    assert phonemes_of("行く", "ja")[0] == "i"


def test_vowels_are_told_from_consonants_in_both_alphabets():
    assert [is_vowel(phoneme) for phoneme in phonemes_of("yacht", "en")] == [False, True, False]
    assert [is_vowel(phoneme) for phoneme in phonemes_of("かぎ", "ja")] == [False, True, False, True]


@given(
    st.text(max_size=30) | st.text("0123456789,.:$s²٣ th", max_size=30),
    st.sampled_from(["en", "ja", "de", "zh"]),
)
def test_any_text_can_be_pronounced(text, language):
    assert all(phoneme.split() == [phoneme] for phoneme in phonemes_of(text, language))


def test_descriptions_and_speakers_are_not_spoken():
    captions = [Caption("[door slams]"), Caption("MARA: Who is there?\n(whispering) Come in.")]
    assert spoken_texts(captions) == ["", "Who is there? Come in."]


def language_of(text, chosen=None, has_transcript=False):
    document = read_document(text.encode(), "text", ReadOptions(language=chosen))
    return spoken_language(document, is_chosen=bool(chosen), has_transcript=has_transcript)


@pytest.mark.parametrize("text", ["Hi, Maria.", "No.", "Taxi!", "1, 2, 3."])
def test_a_few_english_words_are_english_whatever_the_detector_says(text):
    assert language_of(text) == "en"


def test_other_languages_need_a_transcript_and_a_voice():
    german = "Die Fähre verlässt den Hafen um sieben Uhr morgens."
    assert language_of(german, has_transcript=True) == "de"
    with pytest.raises(InputError, match=r"not in English \(de\).*Whisper JSON or CTM"):
        language_of(german)
    with pytest.raises(InputError, match=r"\(km\).*not supported"):
        language_of("សួស្តី អ្នកសុខសប្បាយទេ", has_transcript=True)
