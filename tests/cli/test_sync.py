import re

import pytest
from click.testing import CliRunner

from aligner_app.cli.main import anchorline as commands
from aligner_app.engine.bitext import Cue
from aligner_app.engine.formats.documents import read_document
from aligner_app.engine.formats.subtitle_writing import write_cues
from tests.cli.alignment_commands import anchorline
from tests.engine.methods.texts import bitext, on_another_clock

SOURCE, TARGET = bitext(150, names=0)


def subrip(document):
    return write_cues(
        [Cue(each.start, each.end, each.text.capitalize()) for each in document.sentences], "srt"
    )


@pytest.fixture
def sync(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "reference.srt").write_bytes(subrip(SOURCE))

    def run(content, name="film.srt"):
        (tmp_path / name).write_bytes(content)
        return CliRunner().invoke(commands, ["sync", "reference.srt", name], catch_exceptions=False)

    return run


def test_changes_nothing_but_the_times(tmp_path):
    moved = on_another_clock(on_another_clock(TARGET, 25 / 23.976, 33), 1, 70, first=60)
    content = re.sub(r"(?m)^([^\d\s].*\.)", r"<i>\1</i>", subrip(moved).decode()).encode("utf-16")
    (tmp_path / "reference.srt").write_bytes(subrip(SOURCE))
    (tmp_path / "film.srt").write_bytes(content)
    done = anchorline(tmp_path, "sync", "reference.srt", "film.srt", "-o", "out.srt")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    output = (tmp_path / "out.srt").read_bytes()
    starts = [cue.start for cue in read_document(output, "out.srt").cues]
    assert starts == pytest.approx([each.start for each in TARGET.sentences], abs=0.02)
    assert re.sub(r".*-->.*", "", output.decode("utf-16")) == re.sub(r".*-->.*", "", content.decode("utf-16"))


def test_a_file_that_agrees_comes_back_byte_for_byte(sync):
    assert sync(subrip(TARGET)).stdout_bytes == subrip(TARGET)


def test_refuses_another_film(sync):
    result = sync(subrip(bitext(150, seed=1)[1]))
    assert (result.exit_code, result.stdout) == (1, "")
    assert "reference.srt and film.srt do not seem to be the same film" in result.stderr


def test_refuses_a_file_without_times(sync):
    result = sync(b"Only words.\n", "notes.txt")
    assert result.exit_code == 1
    assert "notes.txt: this file has no times" in result.stderr
