import subprocess
import sys

import pytest

from tests.engine.documents.samples import TEXTS, subrip


@pytest.fixture
def sentences(tmp_path):
    def run(content, *options, python=()):
        if content is not None:
            (tmp_path / "film.srt").write_bytes(content)
        command = [sys.executable, *python, "-m", "aligner_app", "sentences", "film.srt", *options]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")

    return run


def test_prints_a_sentence_a_line_without_heavy_imports(sentences):
    done = sentences(subrip(*TEXTS).encode("utf-16"), python=["-X", "importtime"])
    assert done.stdout.splitlines() == TEXTS
    assert not {"django", "numpy", "lxml", "chardet"} & set(done.stderr.split())


def test_repairs_and_asides_go_to_standard_error(sentences):
    done = sentences(("Draft\n\n" + subrip("[rain] Go.")).encode(), "--verbose")
    assert done.stdout == "Go.\n"
    assert "Warning: film.srt: line 1: the text before the first cue was skipped" in done.stderr
    assert "line 4: description set aside: [rain]" in done.stderr


def test_options_reach_the_reader(sentences, tmp_path):
    content = "{1}{9}[да] Иди. Стой.".encode("koi8-r")
    sentences(content, "--lines", "--no-clean", "--encoding", "koi8-r", "--frame-rate", "25", "-o", "out")
    assert (tmp_path / "out").read_text(encoding="utf-8") == "[да] Иди. Стой.\n"


@pytest.mark.parametrize(
    ("content", "cause"), [(b"", "the file is empty"), (None, "No such file or directory")]
)
def test_a_failure_is_one_line(sentences, content, cause):
    done = sentences(content)
    assert (done.returncode, done.stdout, done.stderr) == (1, "", f"Error: film.srt: {cause}\n")
