import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.errors import InputError
from aligner_app.engine.text.splitting import join_texts, split_sentences
from tests.engine.documents.samples import read, subrip, texts, times


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        ("en", "Call Mrs. Okoro at 3.30 today. |She knows me. |No. |It is No. 5."),
        ("en", '"Stop. |Turn round!" he said. |(It rained. |We left.) |Why?'),
        ("en", "J. R. Smith came, e.g. by bus. |So did I. |Well... maybe."),
        ("en", "1. Open the lid. |2. Pour."),
        ("de", "Am 3. Mai kam z. B. Hr. Roth. |Das freut mich. |Im 2. Stock war es 1990. |Gut."),
        ("es", "Está bien. |¿Vino el Sr. Paz? |¡Sí!"),
        ("fr", "« Viens ici ! » |M. Roy part. |Pourquoi ?"),
        ("el", "Πού είσαι; |Εδώ."),
        ("zh", "他说：“走吧。|天黑了。”|我们就走了！"),
        ("ja", "「行こう。」と彼は言った。|雨だった。"),
        ("hi", "वह घर गया। |हम रुके।"),
        ("ar", "أين أنت؟ |أنا هنا."),
        ("ka", "ის წავიდა. |ჩვენ დავრჩით."),
        ("th", "วันนี้อากาศดีมากเลยนะครับ |เราจะไปเดินเล่นที่สวนกัน"),
    ],
)
def test_running_text(language, marked):
    assert split_sentences(marked.replace("|", ""), language) == [part.strip() for part in marked.split("|")]


@given(st.text('aB1 .!?…。"”»)(—;\nก中'), st.sampled_from(["en", "de", "el", "th", "und"]))
def test_splitting_loses_nothing(text, language):
    assert "".join("".join(split_sentences(text, language)).split()) == "".join(text.split())


def test_joining_puts_no_space_into_chinese():
    assert join_texts(["“走吧。”", "好。", "", "Yes.", "네.", "가요."]) == "“走吧。”好。 Yes. 네. 가요."


@pytest.mark.parametrize(
    ("cues", "wanted"),
    [
        (["We sail", "at six. Pack", "your bags."], ["We sail at six.", "Pack your bags."]),
        (["-Ready\n-Not yet."], ["Ready", "Not yet."]),
        (["- Ready? - Not yet."], ["Ready?", "Not yet."]),
        (["I wonder...", "...if it floats."], ["I wonder... ...if it floats."]),
        (["I wonder...", "Never mind."], ["I wonder...", "Never mind."]),
        (["Is... Is it far?"], ["Is... Is it far?"]),
        (["But I--", "Sit down."], ["But I--", "Sit down."]),
        (["One more thing:", "Lock up."], ["One more thing:", "Lock up."]),
        (["HARBOUR OFFICE", "Come in."], ["HARBOUR OFFICE", "Come in."]),
        (["Good luck", "See you soon."], ["Good luck", "See you soon."]),
        (["I saw Nora.", "Give it to", "Nora today."], ["I saw Nora.", "Give it to Nora today."]),
        (["Go and ask Dr.", "Lind."], ["Go and ask Dr. Lind."]),
        (["Vi väntar här -", "- tills de kommer."], ["Vi väntar här - tills de kommer."]),
        (["WE SAIL", "AT SIX.", "PACK UP."], ["WE SAIL AT SIX.", "PACK UP."]),
        (["我们六点出发", "你准备好了吗？", "还没有"], ["我们六点出发", "你准备好了吗？", "还没有"]),
        (["如果下雨，", "我们就不去。"], ["如果下雨，我们就不去。"]),
        ([".אנחנו יוצאים", "?אתה מוכן-"], ["אנחנו יוצאים.", "אתה מוכן?"]),
        (["-5° outside. Meet at 10:30."], ["-5° outside.", "Meet at 10:30."]),
        (["Listen: we sail.", "What the f*** is C#?"], ["Listen: we sail.", "What the f*** is C#?"]),
        (["It is on www.example.org now."], ["It is on www.example.org now."]),
    ],
)
def test_cues_become_sentences(cues, wanted):
    assert texts(subrip(*cues)) == wanted


def test_a_long_pause_ends_a_sentence_and_a_paragraph():
    document = read(subrip("We sail", "at six.", pause=9))
    assert [(s.text, s.paragraph) for s in document.sentences] == [("We sail", 0), ("at six.", 1)]


def test_captions_without_punctuation_give_short_sentences():
    sentences = texts(subrip(*(f"and then I took step number {n} of the way" for n in range(30))))
    assert len(sentences) >= 10
    assert max(map(len, sentences)) < 160


@pytest.mark.parametrize(
    ("cue", "spoken", "asides"),
    [
        ("[gulls\ncrying] Ahoy.", "Ahoy.", [("description", "[gulls crying]")]),
        ("Well (coughs), fine.", "Well, fine.", [("description", "(coughs)")]),
        ("* Tür knarrt *\nHallo.", "Hallo.", [("description", "* Tür knarrt *")]),
        ("- MATE 2 (low): Ahoy.", "Ahoy.", [("description", "(low)"), ("speaker", "MATE 2")]),
        ("McKAY:\nAhoy.", "Ahoy.", [("speaker", "McKAY")]),
        (
            "♪ Row the boat\nall night ♪\nHush.",
            "Hush.",
            [("song", "♪ Row the boat"), ("song", "all night ♪")],
        ),
        ("# Row the boat\n- Hush.", "Hush.", [("song", "# Row the boat")]),
        ("Subtitles by Gull", None, [("credit", "Subtitles by Gull")]),
        ("Übersetzung: Möwe", None, [("credit", "Übersetzung: Möwe")]),
    ],
)
def test_what_is_cleaned_is_kept_aside(cue, spoken, asides):
    document = read(subrip("Wake up.", cue, "We sail."))
    assert [s.text for s in document.sentences] == ["Wake up.", *filter(None, [spoken]), "We sail."]
    assert [(aside.kind, aside.text) for aside in document.asides] == asides
    assert {(aside.before, aside.start, aside.line) for aside in document.asides} == {(1, 4.0, 6)}
    assert document.cues[1].text == cue


def test_names_in_small_letters_are_labels_where_they_recur():
    assert texts(subrip("Ida: Yes.", "Old Tom: No.", "Ida: Why?", "Old Tom: Rain.")) == [
        "Yes.",
        "No.",
        "Why?",
        "Rain.",
    ]


def test_cleaning_can_be_turned_off():
    with pytest.raises(InputError, match="--no-clean"):
        read(subrip("[rain]"))
    assert texts(subrip("[rain]"), clean=False) == ["[rain]"]


def test_lines_keeps_each_cue_whole():
    assert texts(subrip("We sail", "at six. Pack."), splitting="lines") == ["We sail", "at six. Pack."]


def test_times_are_shared_by_length():
    document = read(subrip("- Come now.\n- I can go", "if it is dry."))
    assert times(document) == [(2.0, 3.059), (3.059, 6.0)]
    assert [(s.cues, s.opens_cue, s.closes_cue, s.opens_turn) for s in document.sentences] == [
        ((0,), True, False, True),
        ((0, 1), False, True, True),
    ]


_PIECES = [
    "go",
    "Now",
    "TOM:",
    ".",
    "...",
    "?",
    "-",
    "[",
    "]",
    "(",
    ")",
    "♪",
    "#",
    "*",
    " ",
    " ",
    "\n",
    "好",
    ",",
]


@given(st.lists(st.lists(st.sampled_from(_PIECES), max_size=12).map("".join), max_size=6))
def test_every_letter_is_in_a_sentence_or_an_aside(cues):
    def letters(parts):
        return sorted(filter(str.isalpha, "".join(part.text for part in parts)))

    document = read(subrip("We sail.", *cues))
    assert letters([*document.sentences, *document.asides]) == letters(document.cues)
    assert all(0 <= aside.before <= len(document.sentences) for aside in document.asides)
    moments = [time for span in times(document) for time in span]
    assert moments == sorted(moments)
