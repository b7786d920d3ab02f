import subprocess
import sys

import pytest

from aligner_app.engine.bitext import Cue
from aligner_app.engine.formats.subtitle_writing import write_cues
from aligner_app.engine.lexicon.dictionary_files import read_dictionary
from tests.engine.methods.texts import DICTIONARY, bitext


@pytest.fixture
def lexicon(tmp_path):
    def run(*arguments, python=()):
        command = [sys.executable, *python, "-m", "aligner_app", "lexicon", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")

    return run


def test_learns_from_several_pairs_of_subtitles(lexicon, tmp_path):
    names = ["1.a.srt", "1.b.srt", "2.a.srt", "2.b.srt"]
    for name, side in zip(names, [*bitext(100, 0, seed=1), *bitext(100, 0, seed=2)], strict=True):
        cues = [Cue(each.start, each.end, each.text.capitalize()) for each in side.sentences]
        (tmp_path / name).write_bytes(write_cues(cues, "srt"))
    done = lexicon(*names, "--seen", "4", "--format", "hunalign", "-o", "out", python=["-X", "importtime"])
    learned = read_dictionary((tmp_path / "out").read_bytes(), "out")
    assert len(set(learned) & set(DICTIONARY)) > max(100, 0.95 * len(learned))
    assert "django" not in done.stderr.split()


def test_aligned_files_keep_their_blank_lines(lexicon, tmp_path):
    (tmp_path / "en").write_bytes(b"house\n\nhouse\ngarden\n")
    (tmp_path / "fr").write_bytes("maison\r\nrien\r\nmaison\r\njardin".encode("utf-16"))
    assert lexicon("--aligned", "en", "fr").stdout == "house\tmaison\t2\n"
    strict = lexicon("--aligned", "en", "fr", "--letters", "9")
    assert (strict.returncode, strict.stdout) == (0, "")
    assert "No word pair passed the thresholds" in strict.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["en"], "en has no target"),
        (["en", "absent"], "absent: No such file"),
        (["--aligned", "en", "fr"], "fr: it has 1 lines and en has 2"),
    ],
)
def test_a_failure_names_the_file_and_the_cause(lexicon, tmp_path, arguments, message):
    (tmp_path / "en").write_bytes(b"house\ngarden\n")
    (tmp_path / "fr").write_bytes(b"maison\n")
    done = lexicon(*arguments)
    assert done.returncode
    assert message in done.stderr.splitlines()[-1]
