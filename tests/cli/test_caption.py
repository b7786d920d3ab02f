import json
import subprocess
import sys

import pysubs2
import pytest
from click.testing import CliRunner

from aligner_app.cli.main import anchorline
from tests.engine.speech.recordings import LINES, NEVER_SAID, ctm, encoded, scene

HEARD = ctm((1, LINES[0]), (6, LINES[1]))


@pytest.fixture
def caption(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(media, text, *options):
        for name, content in (("show", media), ("text", text)):
            if content is not None:
                (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return CliRunner().invoke(anchorline, ["caption", "show", "text", *options])

    return run


def test_the_real_command_retimes_subtitles_to_a_film(tmp_path):
    samples, times = scene()
    (tmp_path / "film.mp4").write_bytes(encoded(samples, "mp4", "aac", 44100, "stereo", video=True))
    wrong = "".join(
        f"{at}\n00:05:0{at},000 --> 00:05:0{at},900\n{line}\n\n" for at, line in enumerate(LINES, 1)
    )
    (tmp_path / "film.srt").write_text(wrong, "utf-16")
    command = [sys.executable, "-X", "importtime", "-m", "aligner_app", "caption", "film.mp4", "film.srt"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True)
    cues = pysubs2.SSAFile.from_string(done.stdout)
    assert [cue.text for cue in cues] == list(LINES)
    assert [cue.start / 1000 for cue in cues] == pytest.approx([times[line][0] for line in LINES], abs=0.15)
    assert "django" not in done.stderr.split()


def test_an_unspoken_caption_is_kept_and_named_or_else_dropped(caption):
    text = "\n".join([LINES[0], NEVER_SAID, LINES[1]])
    done = caption(HEARD, text, "--lines", "--format", "json")
    assert [(row["start"], row["unspoken"]) for row in json.loads(done.stdout)] == [
        (1, False),
        (4, True),
        (6, False),
    ]
    assert done.stderr.startswith("Warning: text: caption 2 seems never to be spoken")
    assert caption(HEARD, text, "--drop-unspoken").stdout.count("-->") == 2


def test_the_outputs_ending_chooses_the_format(caption, tmp_path):
    assert caption(HEARD, LINES[1], "-o", "out.vtt").output == ""
    assert (tmp_path / "out.vtt").read_text() == f"WEBVTT\n\n1\n00:00:06.000 --> 00:00:08.700\n{LINES[1]}\n\n"


@pytest.mark.parametrize(
    ("media", "text", "message"),
    [
        (None, LINES[0], "show: No such file"),
        (encoded(None, "mp4", video=True), LINES[0], "show: the file has no sound track"),
        (encoded(scene()[0] * 0), LINES[0], "show: no speech was heard"),
        (encoded(scene()[0]), "今日は図書館で本を借りました。", "text: the captions are not in English (ja)"),
        (HEARD, "", "text: the file is empty"),
    ],
    ids=["absent", "no sound", "silence", "language", "no text"],
)
def test_a_failure_is_one_line(caption, media, text, message):
    done = caption(media, text)
    assert (done.exit_code, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert message in done.stderr


def test_without_the_extra_it_says_how_to_install_it_and_the_server_loads():
    script = """
import sys
sys.modules.update(dict.fromkeys("av espeakng_loader fugashi num2words pocketsphinx unidic_lite".split()))
import django
django.setup()
import aligner_app.captions.tasks, aligner_app.config.urls
from aligner_app.cli.main import anchorline
anchorline(["caption", "show", "text"])
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 1
    assert 'pip install ".[speech]"' in done.stderr
