import pytest

from tests.cli.alignment_commands import ENGLISH, GERMAN, anchorline, write_lines, write_texts


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return tmp_path_factory.mktemp("data")


@pytest.fixture
def run(tmp_path, data):
    return lambda *arguments: anchorline(tmp_path, *arguments, "--data", data)


def rows(result):
    return [line.split("\t") for line in result.stdout.splitlines()]


def test_a_folder_is_paired_and_one_bad_pair_stops_nothing(run, tmp_path, data):
    for stem in ("boats", "broken"):
        write_texts(tmp_path / "texts", stem)
    (tmp_path / "texts/broken.de.txt").write_bytes(b"")
    write_lines(tmp_path / "texts/alone.fr.txt", ["Personne ne parlait."])

    planned = run("import", "texts", "--source-lang", "deu", "--dry-run")
    assert rows(planned)[0] == ["boats", "pair", "texts/boats.de.txt", "texts/boats.en.txt"]
    result = run("import", "texts", "--project", "Harbour", "--method", "length")
    assert (result.returncode, [row[1:] for row in rows(result)]) == (1, [["boats", "5"]])
    assert "Warning: texts/alone.fr.txt: no file has the same name" in result.stderr
    assert "Error: texts/broken.de.txt: the file is empty" in result.stderr
    assert [path for path in (data / "files").rglob("*") if path.is_file()] == []


def test_line_pairs_become_a_bitext_that_takes_a_further_alignment(run, tmp_path):
    texts = reversed(write_texts(tmp_path))
    made = run("import", *texts, "--alignment-format", "moses", "--name", "Given", "--project", "Pairs")
    assert rows(made)[0][1:] == ["Given", "5"]
    bitext = rows(run("export", "--list", "--project", "Pairs"))[1][1]
    write_lines(tmp_path / "other.beads", ["[0, 1]:[0]", "[2]:[1, 2]", "[3]:[3]", "[4]:[4]"])
    [[further, name, links]] = rows(run("import", "other.beads", "--onto", bitext))
    assert (name, links) == ("other", "4")
    assert rows(run("export", "--alignment", further))[0][:2] == [" ".join(GERMAN[:2]), ENGLISH[0]]


def test_a_failure_is_one_line_and_makes_no_project(run, tmp_path):
    result = run("import", *write_texts(tmp_path), "--method", "time", "--project", "Never")
    assert (result.returncode, result.stderr.count("\n"), "has no times" in result.stderr) == (1, 1, True)
    assert "is in no project Never" in run("export", "--project", "Never", "-o", "out.zip").stderr
    assert run("import", "absent.srt").stderr == "Error: absent.srt: No such file or directory\n"
