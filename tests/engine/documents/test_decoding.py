import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.errors import InputError
from aligner_app.engine.text.decoding import decode, split_lines
from aligner_app.engine.text.language import detect_language, language_code
from tests.engine.documents.samples import read, subrip

LEGACY = [
    ("es", "cp1252 cp850 mac-roman", "¿Cuándo llegó tu cuñado?|Todavía no lo sé.|¡Qué lástima, señora!"),
    ("fr", "cp1252 mac-roman", "Où est passée ma sœur ?|Elle était déjà là.|Ça ne me plaît guère."),
    ("de", "cp1252 cp850 mac-roman", "Schließ bitte die Tür.|Wir müssen früh los.|Das wäre schön."),
    ("pt", "cp1252", "Não há ninguém em casa.|Você viu o meu irmão?|Então começamos amanhã."),
    ("sv", "cp1252", "Vi måste gå nu.|Är du säker på det?|Dörren är öppen."),
    ("cs", "cp1250 iso8859-2", "Zítra půjdeme do města.|Řekni mi, co chceš.|Už je příliš pozdě."),
    ("pl", "cp1250 iso8859-2", "Gdzie są moje książki?|Muszę już iść do domu.|Dziękuję za śniadanie."),
    ("hu", "cp1250", "Hűvös az idő ma reggel.|Köszönöm, nem kérek többet.|Ők már elmentek."),
    ("hr", "cp1250", "Hoćeš li doći večeras?|Ne mogu, čekam brata.|Vidimo se između dva i tri."),
    ("ro", "cp1250", "Unde ai pus cărţile?|Sunt în maşină.|Mulţumesc, plecăm mâine."),
    ("tr", "cp1254", "Yarın sabah görüşürüz.|Kapıyı açar mısın?|Çok teşekkür ederim, oğlum."),
    ("lt", "cp1257", "Ačiū už pagalbą.|Rytoj važiuosime į miestą.|Aš nežinau, kur jis išėjo."),
    ("ru", "cp1251 koi8-r cp866", "Закрой окно, пожалуйста.|Мы вернёмся вечером.|Где ты был вчера?"),
    ("uk", "cp1251", "Зачини вікно, будь ласка.|Ми повернемося ввечері.|Де твоя сім'я і її дім?"),
    ("el", "cp1253 iso8859-7", "Κλείσε το παράθυρο.|Άργησες πάλι απόψε.|Θα γυρίσουμε το βράδυ."),
    ("he", "cp1255", "סגור את החלון בבקשה.|אנחנו נחזור בערב.|איפה היית אתמול?"),
    ("ar", "cp1256", "أغلق النافذة من فضلك.|سنعود في المساء.|أين كنت بالأمس؟"),
    ("th", "cp874", "กรุณาปิดหน้าต่าง|เราจะกลับมาตอนเย็น|เมื่อวานคุณอยู่ที่ไหน"),
    ("zh", "gbk", "请把窗户关上。|我们晚上回来。|你昨天去哪里了？"),
    ("zh", "big5", "請把窗戶關上。|我們晚上回來。|你昨天去哪裡了？"),
    ("ja", "shift_jis euc_jp", "窓を閉めてください。|夕方に戻ります。|昨日はどこにいましたか？"),
    ("ko", "euc_kr", "창문을 닫아 주세요.|저녁에 돌아올게요.|어제 어디에 있었어요?"),
]
CASES = [(language, page, text.split("|")) for language, pages, text in LEGACY for page in pages.split()]
each_code_page = pytest.mark.parametrize(
    ("language", "page", "lines"), CASES, ids=[f"{a}-{b}" for a, b, _ in CASES]
)


@each_code_page
@pytest.mark.parametrize("repeats", [1, 40])
def test_code_pages_are_told_apart(language, page, lines, repeats):
    document = read(subrip(*lines * repeats, pause=1).encode(page))
    assert [sentence.text for sentence in document.sentences] == lines * repeats


@each_code_page
def test_one_line_is_enough_where_the_language_is_given(language, page, lines):
    assert decode(lines[0].encode(page), "a", language=language).text == lines[0]


@each_code_page
def test_one_line_is_read_right_or_with_a_warning(language, page, lines):
    for line in lines:
        decoded = decode(line.encode(page), "a")
        assert decoded.text == line or "--encoding" in str(decoded.notes)


@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize(
    "text", ["Good night 🌙\n", "Мы вернёмся вечером.\n", "我们一起回来。\n你去哪里了？\n"]
)
def test_unicode_with_and_without_a_mark(codec, mark, text):
    decoded = decode((mark + text).encode(codec), "a")
    assert (decoded.text, decoded.encoding, decoded.notes) == (text, codec, [])


def test_stray_bytes_in_utf8_are_read_by_their_code_page():
    decoded = decode("Grüße aus Köln.\nSchön hier.\n".encode() + "Tschüss!".encode("cp1252"), "a")
    assert decoded.text == "Grüße aus Köln.\nSchön hier.\nTschüss!"
    assert decoded.notes[0].line == 3


def test_the_detected_encoding_can_be_chosen_despite_a_damaged_byte():
    for data in (
        "Grüße aus Köln.".encode() + b"\xfc",
        "Мы вернёмся вечером.\n".encode("cp1251") * 200 + b"\x98",
    ):
        detected = decode(data, "a")
        assert detected.notes
        assert decode(data, "a", detected.encoding).text == detected.text


@pytest.mark.parametrize(("page", "line"), [("gbk", "我们晚上回来。"), ("cp1251", "Мы вернёмся вечером.")])
def test_two_languages_in_one_file(page, line):
    text = subrip(*[f"We will all be back home in the evening.\n{line}"] * 50)
    assert decode(text.encode(page), "a").text == text


def test_a_declaration_decides_between_code_pages():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><a>ą</a>'
    assert decode(text.encode("iso8859-2"), "a").text == text


def test_a_chosen_encoding_is_obeyed_or_refused_with_the_line():
    assert decode(b"\xe0", "a", "Windows-1251").text == "а"
    with pytest.raises(InputError, match="line 2: the text is not in utf-8"):
        decode(b"one\n\xe0 two", "a", "utf8")


@pytest.mark.parametrize("label", ["klingon", "base64", "idna", "a\0"])
def test_unknown_encodings_are_refused(label):
    with pytest.raises(InputError, match="not a known encoding"):
        decode(b"text", "a", label)


@pytest.mark.parametrize(
    "data", [b"%PDF-1.7 plain enough", bytes(range(256)) * 3, b"\0\1\2\3" * 50, b"\xff\xd8\xff\xe0"]
)
def test_binary_files_are_refused(data):
    with pytest.raises(InputError, match="not a text file"):
        decode(data, "a")


def test_only_real_line_ends_end_lines():
    assert split_lines("a\x0cb\u2028c\x85d\r\ne\rf\r\r\n\ng\n") == ["a\x0cb\u2028c\x85d", "e", "f", "", "g"]


@pytest.mark.parametrize(
    ("language", "text"), [(language, text) for language, _, text in LEGACY if language != "hr"]
)
def test_languages_are_detected(language, text):
    assert detect_language(f"\0\x85{text}\uffff") == language


@given(st.text(st.characters()))
def test_any_text_has_a_language_code(text):
    assert 2 <= len(detect_language(text)) <= 3


@pytest.mark.parametrize(
    ("word", "code"),
    [("eng", "en"), ("pt-BR", "pt"), ("German", "de"), ("ger", "de"), ("zh_Hant", "zh"), ("Hebrew", "he")]
    + [(word, None) for word in ("final", "srt", "x264", "und", "")],
)
def test_language_words(word, code):
    assert language_code(word) == code
