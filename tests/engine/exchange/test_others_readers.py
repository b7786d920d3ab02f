"""Our files, read by the programs that they are meant for."""

import csv
import io
import subprocess
import sys
from pathlib import Path
from shutil import which

import openpyxl
import pysubs2
import pytest
from lxml import etree, html
from translate.storage.tmx import tmxfile

from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.time_map import TimeMap
from aligner_app.engine.formats.alignments import write_alignment, write_corpus
from aligner_app.engine.formats.bundles import zipped
from tests.engine.exchange.bitexts import GERMAN, awkward, lighthouse, pairs, subtitles, written


def opus_read(files, folder, alignment, languages):
    for file in files:
        (folder / file.name).parent.mkdir(parents=True, exist_ok=True)
        (folder / file.name).write_bytes(file.content)
    # opus_read goes to the network for a missing alignment or missing zips, so neither is missing.
    assert (folder / alignment).is_file()
    empty, result = folder / "empty.zip", folder / "pairs.txt"
    empty.write_bytes(zipped([]))
    program = which("opus_read", path=Path(sys.executable).parent) or "opus_read"
    places = ["-af", folder / alignment, "-dl", (folder / alignment).parent, "-sz", empty, "-tz", empty]
    options = ["-d", "local", "-s", languages[0], "-t", languages[1], "-wm", "moses", "-w", result]
    subprocess.run([program, *places, *options], check=True, capture_output=True, stdin=subprocess.DEVNULL)
    return [tuple(line.split("\t")) for line in result.read_text(encoding="utf-8").split("\n")[:-1]]


def spaced(rows):
    return [tuple(" ".join((text or "").split()) for text in row[:2]) for row in rows]


@pytest.mark.parametrize(("make", "compressed"), [(subtitles, False), (awkward, False), (lighthouse, True)])
def test_opus_read_gives_the_same_pairs(tmp_path, make, compressed):
    files = write_alignment("xces", make(), "my film", compressed=compressed)
    assert spaced(opus_read(files, tmp_path, files[0].name, ["en", "de"])) == spaced(pairs(make()))


def test_opus_read_takes_a_corpus(tmp_path):
    files = write_corpus("xces", [lighthouse("one"), subtitles()], "set")
    found = opus_read(files, tmp_path, "set/xml/de-en.xml.gz", ["de", "en"])
    assert found == [(target, source) for source, target in pairs(lighthouse())] * 2


@pytest.mark.parametrize("make", [lighthouse, awkward])
def test_translate_toolkit_reads_tmx(make):
    content = written("tmx", make())["out.tmx"]
    assert spaced((unit.source, unit.target) for unit in tmxfile.parsestring(content).units) == spaced(
        pairs(make())
    )
    root = etree.fromstring(content)
    required = {"creationtool", "creationtoolversion", "segtype", "o-tmf", "adminlang", "srclang", "datatype"}
    assert required <= set(root.find("header").attrib)
    assert (root.get("version"), root.find("header").get("srclang")) == ("1.4", "en")


def test_every_text_in_a_workbook_is_a_string():
    sheet = openpyxl.load_workbook(io.BytesIO(written("xlsx", awkward())["out.xlsx"])).active
    rows = list(sheet.iter_rows(min_row=2))
    assert [(row[0].value, row[1].value) for row in rows] == pairs(awkward())
    assert {cell.data_type for row in rows for cell in row[:2]} == {"s"}
    assert [row[2].value for row in rows] == [0.5] * len(rows)


def test_no_csv_cell_opens_a_formula():
    bitext = awkward()
    bitext.links[0] = Link((0,), (0,), confirmed=True, confirmed_by="@ada")
    content = written("csv", bitext)["out.csv"]
    rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))
    assert content.startswith(b"\xef\xbb\xbf")
    assert [row[0] for row in rows[2:5]] == ["'=SUM(A1:A9)", "'- A dash opens this.", "'+1, @home; x"]
    assert not [cell for row in rows for cell in row if cell.lstrip().startswith(("=", "-", "+", "@"))]


def test_tsv_and_moses_stay_verbatim_and_one_line_a_link():
    lines = written("tsv", awkward())["out.tsv"].decode().splitlines()
    assert [line.split("\t") for line in lines] == [[*pair, "0.5000"] for pair in pairs(awkward())]
    assert written("moses", awkward())["out.en"].decode().splitlines()[1:3] == [
        "=SUM(A1:A9)",
        "- A dash opens this.",
    ]


@pytest.mark.parametrize("format", ["srt", "vtt"])
def test_bilingual_subtitles_are_on_the_source_clock(format):
    cues = pysubs2.SSAFile.from_string(written(format, subtitles())[f"out.{format}"].decode())
    assert [cue.plaintext for cue in cues] == ["\n".join(filter(None, pair)) for pair in pairs(subtitles())]
    assert [(cue.start, cue.end) for cue in cues][:2] == [(2000, 4000), (6000, 11000)]
    assert cues[4].start == 22000  # only German has it


def test_bilingual_cues_never_overlap():
    bitext = subtitles()
    bitext.time_map = TimeMap.from_rows([[0, 1, -33]])
    cues = pysubs2.SSAFile.from_string(written("srt", bitext)["out.srt"].decode())
    assert [(cue.start, cue.end) for cue in cues][3:5] == [(18000, 19000), (19000, 21000)]


@pytest.mark.parametrize(("time_map", "first"), [(None, 2000), (TimeMap.from_rows([[0, 1, -20]]), 12000)])
def test_the_retimed_file_follows_the_map_or_else_the_links(time_map, first):
    bitext = subtitles()
    bitext.time_map = time_map
    cues = pysubs2.SSAFile.from_string(written("retimed", bitext)["out.de.retimed.srt"].decode())
    assert [cue.plaintext for cue in cues] == GERMAN
    assert [cues[0].start, cues[-1].start] == [first, first + 25000]


def test_the_web_page_shows_text_as_text():
    page = html.fromstring(written("html", awkward())["out.html"])
    assert [(row[1].text, row[2].text) for row in page.iterfind(".//tbody/tr")] == pairs(awkward())
    assert page.findtext(".//h1") == "a & <b>"
    assert page.find(".//b") is None
