"""The same two sentences in every format, and the means to build more."""

import io
import zipfile

from aligner_app.engine.formats.documents import ReadOptions, read_document

TEXTS = ["The café opens at dawn.", "Leave the keys with Zoë."]
TIMES = [(2.0, 4.0), (5.0, 7.0)]
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_document(data, "sample", ReadOptions(**options))


def texts(content, **options):
    return [sentence.text for sentence in read(content, **options).sentences]


def times(document):
    return [(sentence.start, sentence.end) for sentence in document.sentences]


def subrip(*cues, pause=0):
    blocks = []
    for number, text in enumerate(cues):
        start = 2 + number * (2 + pause)
        stamps = [f"{time // 3600:02}:{time // 60 % 60:02}:{time % 60:02},000" for time in (start, start + 2)]
        blocks.append(f"{number + 1}\n{stamps[0]} --> {stamps[1]}\n{text}\n\n")
    return "".join(blocks)


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, content in members.items():
            archive.writestr(zipfile.ZipInfo(path), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def docx(body, styles=""):
    return zipped(
        {
            "word/document.xml": f'<w:document xmlns:w="{WORD}"><w:body>{body}</w:body></w:document>',
            "word/styles.xml": f'<w:styles xmlns:w="{WORD}">{styles}</w:styles>',
        }
    )


def epub(chapters, more=None):
    """The archive holds the chapters in the reverse of their reading order."""
    numbers = range(len(chapters))
    manifest = "".join(f'<item id="c{n}" href="text/part%20{n}.xhtml"/>' for n in numbers)
    spine = "".join(f'<itemref idref="c{n}"/>' for n in numbers)
    pages = {
        f"book/text/part {n}.xhtml": f"<html><head><title/></head><body>{chapters[n]}</body></html>"
        for n in reversed(numbers)
    }
    package = f'<package xmlns="urn:opf"><manifest>{manifest}</manifest><spine>{spine}</spine></package>'
    container = '<container><rootfiles><rootfile full-path="book/a.opf"/></rootfiles></container>'
    return zipped({"META-INF/container.xml": container, "book/a.opf": package, **pages, **(more or {})})


TIMED = {
    "srt": subrip(*TEXTS, pause=1),
    "vtt": """WEBVTT

STYLE
::cue { color: red }

first
00:02.000 --> 00:04.000 line:90%
The <c.loud>café</c> <00:03.000>opens
at dawn.

NOTE Check the name.

00:00:05.000 --> 00:00:07.000
<v Baker>Leave the keys with Zo&euml;.</v>
""",
    "ass": r"""[Script Info]
Title: Keys

[Events]
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
Dialogue: 0,0:00:05.00,0:00:07.00,Main,,0,0,0,,Leave the {\b1}keys{\b0} with Zoë.{a remark}
Comment: 0,0:00:01.00,0:00:02.00,Main,,0,0,0,,Not shown.
Dialogue: 0,0:00:01.00,0:00:09.00,Logo,,0,0,0,,{\pos(4,4)\p2}m 1 1 l 9 9
Dialogue: 0,0:00:02.00,0:00:04.00,Main,,0,0,0,,The café opens\Nat dawn.
""",
    "microdvd": "{1}{1}25\n{50}{100}{y:b}The café opens|/at dawn.\n{125}{175}Leave the keys with Zoë.\n",
    "sami": """<SAMI><HEAD><STYLE><!-- .ENCC {Name: English; lang: en-US;} --></STYLE></HEAD><BODY>
<SYNC Start=2000><P Class=ENCC>The café opens<br>at dawn.
<SYNC Start=4000><P Class=ENCC>&nbsp;
<Sync start="5000"><p class="ENCC"><i>Leave</i> the keys with Zoë.</p></Sync>
<SYNC Start=7000><P Class=ENCC>&nbsp
</BODY></SAMI>
""",
    "ttml": """<?xml version="1.0" encoding="utf-8"?>
<tt xmlns="http://www.w3.org/ns/ttml" xmlns:ttp="http://www.w3.org/ns/ttml#parameter" ttp:tickRate="10000">
<head><metadata>Keys</metadata></head><body><div begin="0s">
<!-- <p begin="1s" end="2s">Cut.</p> -->
<p begin="00:00:02.000" dur="2000ms">The <span>café</span> opens<br/>at dawn.</p>
<p begin="50000t" end="70000t">Leave the keys
   with Zoë.</p>
</div></body></tt>
""",
    "opus": """<?xml version="1.0" encoding="utf-8"?>
<document id="7">
  <s id="1"><time id="T1S" value="00:00:02,000"/>The café opens at dawn.
    <time id="T1E" value="00:00:04,000"/></s>
  <s id="2"><time id="T2S" value="00:00:05,000"/>Leave the keys with Zoë.
    <time id="T2E" value="00:00:07,000"/></s>
  <meta><source><year>1999</year></source></meta>
</document>
""",
}
WRITTEN = {
    **TIMED,
    "text": "The café opens\nat dawn. Leave the\nkeys with Zoë.\n",
    "html": "<!DOCTYPE html><title>Keys</title><p>The <b>café</b> opens at dawn.<p>Leave the keys with Zoë.",
    "intertext": f'<text><p id="1"><s id="1:1">{TEXTS[0]}</s><s id="1:2">{TEXTS[1]}</s></p></text>',
}
FILES = {
    **{name: text.encode() for name, text in WRITTEN.items()},
    "docx": docx("".join(f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>" for text in TEXTS)),
    "epub": epub([f"<p>{text}</p>" for text in TEXTS]),
}
