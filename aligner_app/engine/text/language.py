"""Which language a text is in, and which a word in a file name or an option stands for."""

import re
from functools import cache

UNKNOWN = "und"

# ISO 639-2 and 639-3 codes, withdrawn codes and native names, by ISO 639-1 code.
_OTHER_NAMES = """
af afr afrikaans; am amh; ar ara arb العربية; az aze; be bel; bg bul български; bn ben bangla;
bo bod tib; br bre; bs bos bosanski; ca cat català; cs ces cze cz čeština česky; cy cym wel cymraeg;
da dan dansk; de deu ger deutsch; el ell gre ελληνικά; en eng; eo epo;
es spa esp español espanol castellano; et est eesti; eu eus baq euskara; fa fas per pes farsi فارسی;
fi fin suomi; fo fao; fr fra fre français francais; fy fry; ga gle gaeilge; gd gla; gl glg galego;
gu guj; ha hau; he heb iw עברית; hi hin हिन्दी; hr hrv scr hrvatski; ht hat; hu hun magyar;
hy hye arm; id ind; ig ibo; is isl ice íslenska; it ita italiano; ja jpn jp 日本語; jv jav jw;
ka kat geo; kk kaz; km khm; kn kan; ko kor 한국어; ku kur; ky kir; la lat; lb ltz; lo lao;
lt lit lietuvių; lv lav latviešu; mg mlg; mi mri mao; mk mkd mac; ml mal; mn mon; mr mar;
ms msa may zsm; mt mlt; my mya bur; nb nob bokmål; ne nep; nl nld dut nederlands flemish;
nn nno nynorsk; no nor norsk; oc oci; pa pan; pl pol polski; ps pus;
pt por pob pb português portugues brazilian; rm roh; ro ron rum română; ru rus русский; sa san;
se sme; si sin sinhala; sk slk slo slovenčina; sl slv slovene slovenščina; so som; sq sqi alb shqip;
sr srp scc srpski српски; sv swe svenska; sw swa; ta tam; te tel; tg tgk; th tha ไทย; tk tuk;
tl tgl fil filipino; tr tur türkçe; tt tat; ug uig; uk ukr українська; ur urd; uz uzb; vi vie; xh xho;
yi yid; yo yor; zh zho chi cmn chs cht zhs zht mandarin 中文; yue cantonese; zu zul
"""
_CODES = {name: names[0] for names in map(str.split, _OTHER_NAMES.split(";")) for name in names}
_SUBTAGS = re.compile(r"([a-z]{2,3})(?:[-_](?:[a-z]{2}|\d{3}|hans|hant|latn|cyrl|arab)){1,2}")
_SAMPLE_CHARS = 4000


def detect_language(text: str) -> str:
    """An ISO 639-1 code where the language has one; "und" where the text gives no clue."""
    import pycld2

    if len(text) > 3 * _SAMPLE_CHARS:
        text = " ".join(text[len(text) * third // 3 :][:_SAMPLE_CHARS] for third in range(3))
    # The detector raises on control characters and non-characters.
    sample = "".join(filter(str.isprintable, " ".join(text.split())))
    try:
        code = pycld2.detect(sample, isPlainText=True, bestEffort=True)[2][0][1]
    except pycld2.error:
        return UNKNOWN
    return language_code(code) or UNKNOWN


def language_code(word: str) -> str | None:
    """The code for "eng", "pt-BR", "German" or "Deutsch"; None for a word that names no language."""
    word = word.strip().lower().partition(" (")[0]
    if tagged := _SUBTAGS.fullmatch(word):
        word = tagged[1]
    return _CODES.get(word) or _detector_codes().get(word)


@cache
def _detector_codes() -> dict[str, str]:
    import pycld2

    codes = {}
    for name, tag in pycld2.LANGUAGES:
        code = tag.partition("-")[0]
        if name in pycld2.DETECTED_LANGUAGES and not name.startswith("X_") and code not in ("xx", "un"):
            codes[code] = codes[name.lower().replace("_", " ")] = _CODES.get(code, code)
    return codes
