import gzip
import re

import pysubs2
import pytest

from aligner_app.engine.bitext import Cue
from aligner_app.engine.bitext.time_map import Piece, TimeMap
from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.retiming import retimed
from aligner_app.engine.formats.subtitle_writing import write_cues
from tests.engine.documents.samples import TEXTS, TIMED, TIMES, read, subrip, texts, times

SUBRIP = TIMED["srt"]
LATER = TimeMap((Piece(0, 2, 10),))


@pytest.mark.parametrize("name", TIMED)
def test_times_are_read(name):
    document = read(TIMED[name])
    assert times(document) == [(cue.start, cue.end) for cue in document.cues] == TIMES


@pytest.mark.parametrize(
    "content",
    [
        SUBRIP.replace(",000", ""),
        SUBRIP.replace(",000", ".0"),
        SUBRIP.replace(",000", ":000"),
        SUBRIP.replace("00:00:", "0:0:"),
        SUBRIP.replace(" --> ", "->"),
        SUBRIP.replace(",000\n", ",000  X1:10 X2:90 Y1:5 Y2:20\n"),
        re.sub(r"(?m)^\d\n", "", SUBRIP),
        re.sub(r"(?m)^(\d)\n", r"\1 ", SUBRIP),
        SUBRIP.replace("\n\n", "\n"),
        SUBRIP.replace("\n", "\n\n"),
        SUBRIP.replace("\n", " \t\n"),
        SUBRIP.replace("opens ", "opens\n\n"),
        SUBRIP.replace("\n2\n", "\n\ufeff2\n"),
        SUBRIP.replace("café", '{\\an2}<font face="A B"><B>caf&eacute;</B></font>'),
        SUBRIP + "3\n00:00:08,000 --> 00:00:09,000\n\n\0\0\0\x1a",
        SUBRIP.replace("café", "\x1b[1;32mcafé\x1b[0m"),
        "Episode 4, draft\n\n" + SUBRIP,
    ],
)
def test_untidy_subrip_reads_like_clean(content):
    assert texts(content) == TEXTS
    assert times(read(content)) == TIMES


@pytest.mark.parametrize(
    "edit", [str, lambda text: text.replace("\n\n", "\n"), lambda text: re.sub(r"(?m)^\d\n", "", text)]
)
def test_a_number_can_be_a_cues_text(edit):
    assert [cue.text for cue in read(edit(subrip("How many?", "350", "And now?", "12"))).cues] == [
        "How many?",
        "350",
        "And now?",
        "12",
    ]


def test_comparisons_are_not_tags():
    assert texts(subrip("<i>If x < y or y > z, <stop>.</i>")) == ["If x < y or y > z, <stop>."]


@pytest.mark.parametrize(
    ("old", "new", "word"),
    [("00:00:05,000", "00:0x:05,000", "cannot be read"), ("00:00:07", "00:00:01", "ended before")],
)
def test_a_cue_with_bad_times_is_kept_and_reported(old, new, word):
    document = read(SUBRIP.replace(old, new))
    assert [sentence.text for sentence in document.sentences] == TEXTS
    assert [(note.line, word in note.message) for note in document.notes] == [(6, True)]
    assert document.cues[1].end > document.cues[1].start >= 4


def test_a_fault_all_over_the_file_is_counted():
    notes = read(subrip("Again.") * 31).notes
    assert len(notes) == 11
    assert "20 more places" in notes[-1].message


@pytest.mark.parametrize(
    "shown",
    [
        [" \nwe<00:00:02.500><c> sail</c>", "we sail\n ", "we sail\nat six", "at six\n ", "at six\nor so"],
        ["we", "we sail", "we sail\nat six", "at six\nor", "at six\nor so"],
    ],
)
def test_rolling_captions_give_each_word_once(shown):
    content = "WEBVTT\n\n" + re.sub(r"(?m)^\d\n", "", subrip(*shown)).replace(",", ".")
    assert texts(content) == ["we sail at six or so"]


def test_a_line_that_is_really_said_twice_stays():
    assert texts(subrip("Row!", "Row!", "Row!")) == ["Row!"] * 3


def test_voices_are_speakers():
    document = read("WEBVTT\n\n00:01.000 --> 00:02.000\n<v Ida>Fish &amp; chips</v> <v.low Tom>Fine\n")
    assert [sentence.text for sentence in document.sentences] == ["Fish & chips", "Fine"]
    assert [aside.text for aside in document.asides] == ["Ida", "Tom"]


def test_microdvd_asks_for_a_missing_frame_rate():
    content = "{50}{100}We sail.\n"
    with pytest.raises(InputError, match="--frame-rate"):
        read(content)
    with pytest.raises(InputError, match="frame rate must be"):
        read(content, frame_rate=float("nan"))
    document = read(content, frame_rate=50)
    assert times(document) == [(1, 2)]
    assert retimed(document, LATER) == b"{600}{700}We sail.\n"


def test_sami_in_two_languages_gives_the_chosen_one():
    content = """<SAMI><STYLE>.EN {lang: en-GB;} .DE {lang: de-DE;}</STYLE>
    <SYNC Start=1000><P Class=EN>We sail.<P Class=DE>Wir segeln.<SYNC Start=2000><P Class=EN>&nbsp;"""
    assert texts(content) == ["We sail."]
    assert "for de," in read(content).notes[0].message
    assert texts(content, language="de") == ["Wir segeln."]


def test_ttml_counts_frames_and_from_the_parent():
    content = """<tt xmlns:p="urn:p" p:frameRate="25"><body><div begin="10s">
    <p begin="00:00:01:05" end="50f">We sail.</p>
    <p><span begin="3s" end="4s">At six.</span></p></div></body></tt>"""
    assert times(read(content)) == [(11.2, 12.0), (13.0, 14.0)]
    assert times(read(retimed(read(content), LATER))) == [(32.4, 34.0), (36.0, 38.0)]


@pytest.mark.parametrize("name", TIMED)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_retiming_changes_only_digits(name, encoding):
    original = TIMED[name].replace("\n", "\r\n").encode(encoding)
    moved = retimed(read(original), LATER)
    assert times(read(moved)) == [(14, 18), (20, 24)]
    digits = rb"[\d\0.]" if "16" in encoding else rb"[\d.]"
    assert re.sub(digits, b"", moved) == re.sub(digits, b"", original)


@pytest.mark.parametrize("name", TIMED)
def test_a_jump_does_not_tear_a_cue(name):
    jump = TimeMap((Piece(0, 1, -1), Piece(3, 1, 60)))
    assert times(read(retimed(read(TIMED[name]), jump))) == [(1, 3), (65, 67)]


def test_retiming_keeps_stray_bytes_and_gzip():
    original = SUBRIP.encode() + b"\xe9"
    assert gzip.decompress(retimed(read(gzip.compress(original)), LATER)).endswith(
        "ë.\n\n".encode() + b"\xe9"
    )


def test_prose_cannot_be_retimed():
    with pytest.raises(InputError, match="no times"):
        retimed(read("We sail."), LATER)


@pytest.mark.parametrize("format", ["srt", "vtt"])
def test_written_cues_are_read_by_pysubs2(format):
    cues = [
        Cue(1, 2.5, "One\n\ntwo 🙂"),
        Cue(3, 4, " "),
        Cue(3661.001, 3662, "00:00:01,000 --> 00:00:02,000\0 &"),
    ]
    written = write_cues(cues, format)
    assert read(written).cues[0].text == "One\ntwo 🙂"
    assert len(read(written).cues) == 2
    first, *_ = pysubs2.SSAFile.from_string(write_cues(cues[:2], format).decode())
    assert (first.start, first.end, first.plaintext) == (1000, 2500, "One\ntwo 🙂")
