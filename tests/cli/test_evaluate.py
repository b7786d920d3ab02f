import json

import pytest
from click.testing import CliRunner

from aligner_app.cli.main import anchorline as commands
from aligner_app.engine.bitext import Link
from aligner_app.engine.formats.alignments import write_alignment, write_corpus
from tests.cli.alignment_commands import anchorline, write_lines
from tests.engine.exchange.bitexts import ENGLISH, GERMAN, READABLE, TEXT_FORMATS, document, lighthouse

TEXTS = ["--source", "en.txt", "--target", "de.txt", "--lines"]


def mistaken():
    bitext = lighthouse()
    bitext.links[1:2] = [Link((1,), ()), Link((2,), (1,))]
    return bitext


@pytest.fixture
def save(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_lines(tmp_path / "en.txt", ENGLISH)
    write_lines(tmp_path / "de.txt", GERMAN)

    def write(files):
        for file in (files := list(files)):
            (tmp_path / file.name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / file.name).write_bytes(file.content)
        return files[0].name

    return write


def evaluate(*arguments):
    return CliRunner().invoke(commands, ["evaluate", *map(str, arguments)], catch_exceptions=False)


def test_two_bare_beads_files(tmp_path):
    write_lines(tmp_path / "gold", ["[0]:[0]", "[1, 2]:[1]", "[3]:[]"])
    write_lines(tmp_path / "test", ["[0]:[0]:0.9", "[1]:[1]:0.5", "[2]:[]:0.5", "[3]:[]:0.5"])
    done = anchorline(tmp_path, "evaluate", "gold", "test", "--errors", python=["-X", "importtime"])
    assert done.stdout.splitlines()[:2] == ["partial  [1]:[1]", "  gold   [1, 2]:[1]"]
    assert "strict     precision 0.500  recall 0.500  F1 0.500" in done.stdout
    assert "lax        precision 0.750  recall 1.000  F1 0.857" in done.stdout
    assert "django" not in done.stderr


@pytest.mark.parametrize("format", READABLE)
def test_every_format_scores_alike_on_given_documents(save, format):
    gold, test = (
        save(write_alignment("xces", lighthouse(), "gold")),
        save(write_alignment(format, mistaken(), "t")),
    )
    for options in (TEXTS, []):
        result = json.loads(evaluate(gold, test, "--json", *options).stdout)
        by_text = format in TEXT_FORMATS and not options
        assert result["compared_by"] == ("text" if by_text else "sentences")
        assert list(result["counts"].values()) == ([3, 1, 0] if by_text else [5, 1, 1]) + [3, 1, 0]


def test_corpora_add_up(save):
    save(write_corpus("xces", [lighthouse("a"), lighthouse("b")], "gold"))
    save(write_corpus("xces", [lighthouse("a"), mistaken()], "test"))
    result = json.loads(
        evaluate("gold/xml/de-en.xml.gz", "test/xml/de-en.xml.gz", "--json", "--errors").stdout
    )
    assert result["strict"]["recall"] == 7 / 8
    assert result["errors"][0]["link"] == "[1]:[] Wait. ↔"


def test_other_sentences_are_compared_by_text(save):
    other = lighthouse()
    other.source = document(["The tower was black.", *ENGLISH[1:]], "en")
    result = evaluate(
        save(write_alignment("xces", lighthouse(), "a")), save(write_alignment("xces", other, "b"))
    )
    assert "compared by text" in result.stderr
    assert "strict     precision 0.750  recall 0.750" in result.stdout


def test_numbers_against_texts_need_the_documents(save):
    files = [save(write_alignment(format, lighthouse(), "a")) for format in ("beads", "tsv")]
    assert "a.beads: it holds only sentence numbers; give their texts by --source" in evaluate(*files).stderr
    assert "F1 1.000" in evaluate(*files, *TEXTS).stdout
    assert "one of the inputs" in evaluate(*files, *TEXTS, "-o", files[0]).stderr


def test_real_files_are_found_from_the_alignment_alone(shared):
    annotators = sorted(shared.glob("samples/intertext/annotator-*/*.002_zh.002_en.xml"))
    assert "Jaccard 0.939" in evaluate(*annotators).stdout
    [opus] = shared.glob("samples/opus/xml/de-en/*.xml")
    assert "F1 1.000" in evaluate(opus, opus).stdout


def test_a_gold_with_unchecked_links_is_warned_of_and_can_be_audited(save):
    bitext = lighthouse()
    bitext.links = [Link(*link.sides, 0.9, confirmed=not at) for at, link in enumerate(bitext.links)]
    name, rest = save(write_alignment("xces", bitext, "gold")), len(bitext.links) - 1
    done = evaluate(name, name)
    assert f"only 1 of its {rest + 1} links are marked as checked" in done.stderr
    assert "95% strict precision 0." in done.stdout

    drawn = CliRunner().invoke(commands, ["audit", name, "--seed", "1"])
    assert [row.split("\t")[0] for row in drawn.stdout.splitlines()] == [str(at + 2) for at in range(rest)]
    stated = CliRunner().invoke(commands, ["audit", name, "--wrong", "0"])
    assert stated.stdout == f"0 wrong in {rest} read; at most 0% of the {rest} unchecked links are wrong\n"
