import gzip
import random

import pytest
from click.testing import CliRunner

from aligner_app.cli.main import anchorline as commands
from aligner_app.engine.formats.alignments import read_alignments, read_numbered
from anchorline import align as library_align
from tests.cli.alignment_commands import ENGLISH, GERMAN, anchorline, write_lines, write_texts
from tests.engine.exchange.bitexts import pairs, sides

PAIRS = list(zip(ENGLISH, GERMAN, strict=True))


@pytest.fixture
def align(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts = write_texts(tmp_path)

    def run(*options, files=texts):
        return CliRunner().invoke(
            commands, ["align", *files, "--method", "length", *options], catch_exceptions=False
        )

    return run


def everything_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_default_is_tsv_and_needs_no_django(tmp_path):
    done = anchorline(tmp_path, "align", *write_texts(tmp_path), python=["-X", "importtime"])
    rows = [line.split("\t") for line in done.stdout.splitlines()]
    assert [tuple(row[:2]) for row in rows] == PAIRS
    assert all(0 <= float(row[2]) <= 1 for row in rows)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "click" in imported
    assert not imported & {"django", "celery", "openpyxl"}


def test_a_note_names_the_line_to_anchor_where_the_aligner_is_lost(align, tmp_path):
    assert align().stderr == ""
    lengths = random.Random(1)
    lines = {
        name: [f"{name}{at} {'word ' * lengths.randrange(2, 9)}end." for at in range(count)]
        for name, count in (("a", 150), ("b", 100))
    }
    write_lines(tmp_path / "a.txt", ["", "", *lines["a"]])
    write_lines(tmp_path / "b.txt", lines["b"])
    done = align("--lines", "--least-confidence", "0.9", files=("a.txt", "b.txt"))
    request = library_align(lines["a"], lines["b"], method="length").anchor_request
    assert done.exit_code == 0
    assert (
        f"Note: The aligner is lost in lines {request.source[0] + 2}–{request.source[-1] + 2} of a.txt"
        in done.stderr
    )
    assert f"--anchor {request.sentence + 2}:J. It reads: {lines['a'][request.sentence]}" in done.stderr


def test_beads_and_anchors_count_blank_lines(align, tmp_path):
    write_lines(tmp_path / "boats.en.txt", ["", *ENGLISH[:2], " ", *ENGLISH[2:], ""])
    beads = read_numbered(align("--lines", "--format", "beads").stdout_bytes, "out")
    assert [link.sides for link in beads if link.target] == [
        ((line,), (at,)) for at, line in enumerate([1, 2, 4, 5, 6])
    ]
    assert [at for link in beads for at in link.source] == list(range(8))
    anchored = read_numbered(align("--lines", "--format", "beads", "--anchor", "5:2").stdout_bytes, "out")
    assert (5, 2) in [(link.source[0], link.target[0]) for link in anchored if link.is_two_sided]
    assert "Anchor 3:1 is on a blank line of boats.en.txt" in align("--lines", "--anchor", "3:1").stderr
    assert "Anchor 6:1 crosses anchor 4:3" in align("--lines", "--anchor", "4:3", "--anchor", "6:1").stderr
    assert align("--lines", "--format", "ladder").stdout.splitlines()[-1] == "8\t5\t0"
    assert sides(read_numbered(align("--format", "beads").stdout_bytes, "out")) == [
        ((at,), (at,)) for at in range(5)
    ]


@pytest.mark.parametrize(
    ("options", "names"),
    [
        (["--format", "xces", "-o", "out/a.xml"], ["a.de.xml", "a.en.xml", "a.xml"]),
        (["-o", "out/a.xml.gz"], ["a.de.xml.gz", "a.en.xml.gz", "a.xml.gz"]),
        (["--format", "xces", "-o", "out/a.zip"], ["a.zip"]),
        (["--format", "xces", "-o", "out/a.en.xml"], ["a.en.de.xml", "a.en.en.xml", "a.en.xml"]),
        (["--format", "intertext", "-o", "out/a.en.de.xml"], ["a.de.xml", "a.en.de.xml", "a.en.xml"]),
        (["--format", "moses", "-o", "out/a"], ["a.de", "a.en"]),
        (["-o", "out/a.xlsx"], ["a.xlsx"]),
    ],
)
def test_output_files(align, tmp_path, options, names):
    (tmp_path / "out").mkdir()
    assert align(*options).output == ""
    files = everything_in(tmp_path / "out")
    assert sorted(files) == names
    assert pairs(read_alignments(dict(sorted(files.items(), reverse=True)))[0]) == PAIRS


def test_a_gzipped_alignment_names_its_gzipped_documents(align, tmp_path):
    align("-o", "a.xml.gz")
    assert b'fromDoc="a.en.xml.gz"' in gzip.decompress((tmp_path / "a.xml.gz").read_bytes())


@pytest.mark.parametrize(("format", "output", "ending"), [("xces", "a.xml", ".xml"), ("moses", "a", "")])
def test_a_side_file_never_replaces_an_input(align, tmp_path, format, output, ending):
    inputs = [f"a.en{ending}", f"a.de{ending}"]
    for name, lines in zip(inputs, (ENGLISH, GERMAN), strict=True):
        write_lines(tmp_path / name, lines)
    before = everything_in(tmp_path)
    assert align("--format", format, "-o", str(tmp_path / output), files=inputs).exit_code == 0
    after = everything_in(tmp_path)
    assert before.items() <= after.items()
    assert (
        pairs(
            read_alignments(
                {name: after[name] for name in sorted(after.keys() - before.keys(), reverse=True)}
            )[0]
        )
        == PAIRS
    )


def test_filters_and_languages(align, tmp_path):
    write_lines(tmp_path / "boats.en.txt", [*ENGLISH, "The end."])
    assert "The end." in align("--anchor", "4:4").stdout
    confidences = sorted(float(line.split("\t")[2]) for line in align().stdout.splitlines())
    kept = align("--least-confidence", str(confidences[-1])).stdout.splitlines()
    assert 0 < len(kept) < len(confidences)
    assert 'xml:lang="gsw"' in align("--format", "tmx", "--target-lang", "gsw").stdout


def test_settings_and_the_dictionary_reach_the_method(align, tmp_path):
    assert align("--set", "ratio=4").stdout != align().stdout
    write_lines(tmp_path / "words.tsv", ["bell\tGlocke"])
    assert align("--dictionary", "words.tsv").exit_code == 0
    assert "none.tsv" in align("--dictionary", "none.tsv").stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-o", "boats.de.txt"], "boats.de.txt: this is one of the inputs"),
        (["-o", "nowhere/a.tsv"], "there is no folder nowhere"),
        (["--format", "xces"], "several files, so give -o"),
        (["--format", "srt"], "boats.en.txt has no times"),
        (["--method", "time"], "boats.en.txt has no times"),
        (["--anchor", "9:0"], "outside the documents"),
        (["--anchor", "1-2"], "not two sentence numbers"),
        (["--set", "depth=3"], "no setting depth"),
        (["--set", "ratio"], "not a name and a number"),
        (["--encoding", "ascii"], "boats.de.txt: line 1"),
    ],
)
def test_a_failure_names_its_cause_and_writes_nothing(align, tmp_path, options, message):
    before = everything_in(tmp_path)
    result = align(*options)
    assert (bool(result.exit_code), result.stdout) == (True, "")
    assert message in result.stderr.splitlines()[-1]
    assert everything_in(tmp_path) == before
