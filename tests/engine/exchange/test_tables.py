"""TSV, CSV, xlsx, TMX, Moses, beads and ladders as other programs and people save them."""

import io

import openpyxl
import pytest

from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.alignments import read_alignments, read_numbered, sort_files
from tests.engine.exchange.bitexts import lighthouse, pairs, sides, subrip, written

PAIRS = [("Yes, the door is open.", "Ja, die Tür ist offen."), ('He said "no".', "Er hört nicht zu.")]
TSV = 'Yes, the door is open.\tJa, die Tür ist offen.\nHe said "no".\tEr hört nicht zu.\n'
CSV = '"Yes, the door is open.","Ja, die Tür ist offen."\n"He said ""no"".",Er hört nicht zu.\n'
SEMICOLONS = 'Yes, the door is open.;Ja, die Tür ist offen.\r\n"He said ""no"".";Er hört nicht zu.\r\n'


@pytest.mark.parametrize(
    "content",
    [
        TSV,
        TSV.replace("\n", "\r\n").encode("utf-16"),
        TSV.replace("\n", "\r").encode("cp1252"),
        TSV.replace("\n", "\t\t\n\t\t\t\n"),
        TSV.replace('He said "no".', '"He said ""no""."'),
        "Door phrases\n\n" + TSV,
        "English\tGerman\n" + TSV,
        "Door phrases\t\n\t\nen\tde\n" + TSV,
        "".join(f"s{n}\t{line}\n" for n, line in enumerate(TSV.splitlines())),
        "id\tTarget\tSource\n" + "".join(f"7\t{target}\t{source}\n" for source, target in PAIRS),
        TSV.replace("Yes, the door is open.", '"Yes,\tthe door is open."').replace(
            'He said "no".', '"He said ""no""."'
        ),
        "Door phrases\t\t\n" + TSV.replace("\n", "\t０．５\n"),
        "source （en）,target （de）\n" + CSV,
        CSV,
        CSV.encode("utf-8-sig"),
        "Door phrases,\n,\nsource,target\n" + CSV,
        SEMICOLONS.encode("cp1252"),
        "sep=;\r\n" + SEMICOLONS,
        CSV.replace("door is", "door\nis").replace('"Yes', 'source,target\n"Yes'),
    ],
)
def test_a_table_however_it_was_saved(content):
    [bitext] = read_alignments({"upload": content if isinstance(content, bytes) else content.encode()})
    assert pairs(bitext) == PAIRS


def test_quotation_marks_of_dialogue_are_text():
    lines = ['"Come in."\t"Herein."', '"Thanks," I said.\t"Danke', 'Bye.\tTschüs."']
    for count in (1, 3):
        [bitext] = read_alignments({"a.tsv": "\n".join(lines[:count]).encode()})
        assert pairs(bitext) == [tuple(line.split("\t")) for line in lines[:count]]


def test_a_quoted_tab_stays_in_its_cell_and_a_bad_score_is_noted():
    [bitext] = read_alignments({"a": b'"One\ttwo."\tEins.\t0.5\nThree.\tDrei.\t#N/A\nFour.\tVier.\t0.5\n'})
    assert pairs(bitext)[0] == ("One two.", "Eins.")
    assert [link.confidence for link in bitext.links] == [0.5, None, 0.5]
    assert "line 2: from here on, a confidence" in str(bitext.notes[-1])


def test_scores_with_a_decimal_comma_and_mostly_empty_sides():
    content = "One.\t\t0,25\nTwo.\t\t0,5\nThree.\t\t0,5\n\tVier.\t1,0\n"
    [bitext] = read_alignments({"a": content.encode()})
    assert [link.confidence for link in bitext.links] == [0.25, 0.5, 0.5, 1.0]
    assert pairs(bitext)[3] == ("", "Vier.")


def test_a_first_row_of_short_words_is_not_a_header():
    [bitext] = read_alignments({"a.tsv": ("No\tJa\n" + TSV).encode()})
    assert pairs(bitext) == [("No", "Ja"), *PAIRS]


def test_a_third_language_is_not_dropped_in_silence():
    [bitext] = read_alignments({"a.tsv": TSV.replace("\n", "\tLa porte.\n").encode()})
    assert "only columns 1 and 2 were read" in str(bitext.notes[0])


def test_each_sheet_of_a_workbook_is_a_bitext():
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = "Notes for the team"
    for title in ("one", "two"):
        sheet = workbook.create_sheet(title)
        for row in (
            ["Doors"],
            [],
            [None, "English", "German"],
            *([None, *pair] for pair in PAIRS),
            [None, 200, 200],
        ):
            sheet.append(row)
    workbook.save(stream := io.BytesIO())
    bitexts = read_alignments({"book.xlsx": stream.getvalue()})
    assert [(each.name, pairs(each)) for each in bitexts] == [
        (name, [*PAIRS, ("200", "200")]) for name in ("book one", "book two")
    ]


def test_tmx_with_markup_and_three_languages():
    content = """<?xml version="1.0" encoding="UTF-16"?><tmx version="1.1"><header srclang="EN-US"/><body>
      <tu><tuv lang="de-DE"><seg>Die <hi>Tür</hi>.</seg></tuv><tuv lang="fr"><seg>La porte.</seg></tuv>
          <tuv lang="EN-US"><note>x</note>
          <seg>The <bpt i="1">&lt;b></bpt>door<ept i="1">&lt;/b></ept>.</seg></tuv></tu>
      <tu><tuv lang="en"><seg>Open.</seg></tuv><tuv lang="de"><seg>Offen.</seg></tuv></tu></body></tmx>"""
    german, french = read_alignments({"memory": content.encode("utf-16")})
    assert pairs(german) == [("The door.", "Die Tür."), ("Open.", "Offen.")]
    assert pairs(french) == [("The door.", "La porte."), ("Open.", "")]
    assert (french.source.language, french.target.language) == ("en", "fr")


def test_moses_files_are_known_by_name_or_by_the_callers_word():
    english, german = written("moses", lighthouse()).values()
    for files, format in (
        ({"c.en-de.de": german, "c.en-de.en": english}, None),
        ({"a": english, "b": german}, "moses"),
    ):
        assert pairs(read_alignments(files, format=format)[0]) == pairs(lighthouse())
    with pytest.raises(InputError, match=r"c\.en: it has 6 lines and c\.de has 7"):
        read_alignments({"c.en": english, "c.de": german + b"Mehr.\n"})


TEXTS = {"a.en.txt": b"One.\n\nTwo.\nThree.\n", "a.de.txt": b"Eins.\nZwei und drei.\n"}


@pytest.mark.parametrize(
    "numbers",
    [
        "[0]:[0]\n[1]:[]\n[2, 3]:[1]\n",  # by line
        "[0]:[0]:0.5\r\n\r\n[1,2] : [1] : 0.5\r\n",  # by sentence
        "[0]:[0]\n[1]:[2, 3]\n",  # the other way round
        "0\t0\t0.3\n1\t1\t-0.3\n2\t1\t1e-2\n4\t2\t0.3\n",
        "0 0\n1 1\n3 2\n",
    ],
)
def test_numbers_find_their_sentences(numbers):
    [bitext] = read_alignments({"a.gold": numbers.encode(), **TEXTS})
    expected = [("One.", "Eins."), ("Two. Three.", "Zwei und drei.")]
    assert pairs(bitext) == (
        expected if bitext.source.language == "en" else [pair[::-1] for pair in expected]
    )


def test_bare_beads_stay_as_they_are():
    assert sides(read_numbered(b"[5]:[]\n[]:[]\n[1, 3]:[0]\n", "a")) == [((5,), ()), ((1, 3), (0,))]
    assert read_numbered(TSV.encode(), "a") is None


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a": b""}, "a: the file is empty"),
        ({"a": b"Just some prose.\n"}, "no alignment was recognised"),
        ({"a": b"[0]:[0]\n"}, "only sentence numbers"),
        ({"a.gold": b"[0]:[0]\n[1]:oops\n", **TEXTS}, "line 2 is not a bead"),
        ({"a.gold": b"[0]:[0]\n[9]:[9]\n", **TEXTS}, r"names sentence 9, but a\.en\.txt has only 4"),
        ({"a.gold": b"0\t0\n2\t2\n1\t2\n", **TEXTS}, "line 3: a rung lies before"),
        ({"a.gold": b"0\t0\n999999999\t2\n", **TEXTS}, "past the limit"),
        ({"a.csv": b'source,target\na,b\n"open,c\nd,e\n'}, "line 3: .* quotation marks"),
        ({"a.tsv": b"x" * 30_000 + b"\ty\n"}, "line 1: .* longer than the limit"),
        ({"a.xml": b"<cesAlign>\n<linkGrp"}, "line 2"),
        ({"a.csv": b"target,confidence,confirmed\nJa.,1,no\n"}, "needs a column source"),
        ({"a.gold": b"", **TEXTS}, r"a\.gold: the file is empty"),
        ({"a.xml": b"<cesAlign/>"}, "no linkGrp"),
        ({"a.tmx": b"<tmx><body/></tmx>"}, "languages, not 0"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(files, message):
    with pytest.raises(InputError, match=message):
        read_alignments(files)


def test_documents_are_not_taken_for_alignments():
    documents = {
        "film.srt": subrip([(1, "Yes, sir."), (5, "No, sir.")]),
        "commas.txt": b"Yes, sir.\nNo, sir.\nWell, then.\n",
        "indented.txt": b"\tIt was late.\n\tNobody came.\n",
        "numbered.txt": b"1\tIt was late.\n2\tNobody came.\n",
        "frames.sub": b"{1}{25}It was|late.\n{30}{60}Nobody|came.\n",
        "page.html": b"<html>\n\t<p>a</p>\t<p>b</p>\n\t<p>a</p>\t<p>b</p>\n</html>",
        "figures.txt": b"It cost 1,000 marks.\nThey had 2,500 left.\n",
        "book.en": b"One.\nTwo.\n",
        "book.de": b"Eins und zwei.\n",
        "picture.png": b"\x89PNG\r\n",
        "empty.txt": b"",
    }
    found = sort_files({**documents, **written("xces", lighthouse()), "lone.beads": b"[0]:[0]"})
    assert found.documents == list(documents)
    assert [(each.name, each.uses, bool(each.missing)) for each in found.alignments] == [
        ("out.xml", ("out.en.xml", "out.de.xml"), False),
        ("lone.beads", (), True),
    ]
