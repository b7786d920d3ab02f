import io

import pysubs2
import pytest

from aligner_app.captions import creating, timing
from aligner_app.engine.speech import extra, listening
from aligner_app.engine.speech.sound import Sound
from tests.captions.conftest import Track, send, timed_track
from tests.engine.speech.recordings import LINES, NEVER_SAID, TWO_TAKES, encoded, scene
from tests.site import as_upload


def test_a_film_is_heard_once_and_played_in_ranges(site, monkeypatch):
    samples, times = scene()
    track = timed_track(site, media=("Harbour.mkv", encoded(samples, "matroska", "ac3", 48000, video=True)))
    assert track.column("start") == pytest.approx([times[line][0] for line in LINES], abs=0.15)
    state = track.state()["track"]
    assert (state["name"], state["language"], state["has_sound"]) == ("Harbour", "en", True)
    assert len(site.call("GET", f"{track.path}/peaks/").content) == pytest.approx(
        100 * state["duration"], abs=1
    )

    whole = site.call("GET", f"{track.path}/sound/").getvalue()
    assert Sound(io.BytesIO(whole), "copy").stated_seconds == pytest.approx(state["duration"], abs=0.2)
    for asked, part in {"10-19": whole[10:20], "500-": whole[500:], "-7": whole[-7:]}.items():
        answer = site.call("GET", f"{track.path}/sound/", headers={"Range": f"bytes={asked}"})
        assert (answer.status_code, answer.content) == (206, part)
        assert answer["Content-Range"].endswith(f"/{len(whole)}")
    assert site.call("GET", f"{track.path}/sound/", headers={"Range": "bytes=9999999-"}).status_code == 416

    monkeypatch.delattr(listening, "recognise")
    track.write("retime")
    site.run_jobs()
    assert track.state()["track"]["job"]["state"] == "done"


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"media": ("a.mp4", encoded(None, "mp4", video=True))}, "a.mp4: the file has no sound track"),
        ({"media": ("a.mp4", "ffconcat version 1.0\nfile other.wav\n")}, "not a sound or video file"),
        ({"media": ("a.wav", encoded(scene()[0])), "language": "German"}, "not in English (de)"),
        ({"transcript": ("a.json", "{")}, "a.json: line 1: the JSON is broken"),
        ({}, "Give a recording"),
    ],
    ids=["no sound", "list", "language", "transcript", "nothing"],
)
def test_what_cannot_work_is_refused_at_upload_and_leaves_nothing(site, stored_files, files, message):
    response = send(site, **files)
    assert response.status_code == 422
    assert message in response.json()["detail"]
    assert (stored_files(), site.get("/projects/")["count"]) == ([], 0)


def test_a_recording_past_the_limit_is_refused(site, monkeypatch):
    monkeypatch.setattr(creating, "MAX_MEDIA_BYTES", 1000)
    assert send(site, media=("a.wav", encoded(scene()[0]))).status_code == 413


def test_silence_fails_the_job_with_the_cause(site):
    track = timed_track(site, media=("quiet.wav", encoded(scene()[0] * 0)))
    assert track.state()["track"]["job"]["error"].startswith("quiet.wav: no speech was heard")
    assert track.attempt("edits", position=0, pinned=True).status_code == 422


def test_a_job_that_is_cancelled_at_its_end_leaves_nothing_and_can_be_retried(
    site, stored_files, monkeypatch
):
    made = send(site, media=("heard.ctm", TWO_TAKES)).json()
    track, job, timed = Track(site, made["id"]), f"/jobs/{made['job']['id']}", timing._timed
    with monkeypatch.context() as patch:
        patch.setattr(timing, "_timed", lambda *given: (timed(*given), site.post(f"{job}/cancel/"))[0])
        site.run_jobs()
    assert (track.state()["track"]["ready"], len(stored_files())) == (False, 2)
    site.post(f"{job}/retry/")
    site.run_jobs()
    assert track.column("start") == [1, 5, 9]


def test_without_the_extra_the_api_says_how_to_install_it(site, monkeypatch):
    monkeypatch.setattr(extra, "_MODULES", ("a_module_that_is_not_installed",))
    assert "pip install" in site.get("/caption-tracks/support/")["missing"]
    assert "pip install" in send(site, transcript=("heard.ctm", TWO_TAKES)).json()["detail"]


@pytest.mark.parametrize("format", ["srt", "vtt"])
def test_the_export_holds_the_edits(site, format):
    text = "\n".join([*LINES, NEVER_SAID])
    track = timed_track(site, text=("scene.txt", text), transcript=("heard.ctm", TWO_TAKES))
    track.write("edits", position=0, start=0.75, text="Two\nlines")
    content = site.call("GET", f"{track.path}/export/", {"format": format, "unspoken": "drop"}).content
    cues = pysubs2.SSAFile.from_string(content.decode())
    assert cues.format == format
    assert [(cue.start, cue.plaintext) for cue in cues] == [
        (750, "Two\nlines"),
        (5000, LINES[1]),
        (9000, LINES[2]),
    ]


def test_the_captions_become_an_ordinary_bitext_that_outlives_them(site, track, stored_files):
    german = "Die Fähre verlässt den Hafen um sieben Uhr.\nBringt bitte einen warmen Mantel mit.\n"
    german += "Wir zählten 25 Vögel auf dem Bahnhof.\n"
    bitext = site.json(
        "POST", f"{track.path}/align/", {"translation": as_upload("de.txt", german)}, format="multipart"
    )
    site.json("DELETE", f"{track.path}/")
    editor = site.opened(bitext)
    assert editor.beads() == [([0], [0]), ([1], [1]), ([2], [2])]
    assert [sentence["start"] for sentence in editor.sentences("source")] == [1, 5, 9]
    assert stored_files() == []


def test_the_list_makes_as_many_queries_for_many_tracks(site, track, django_assert_max_num_queries):
    for _ in range(6):
        send(site, transcript=("heard.ctm", TWO_TAKES))
    with django_assert_max_num_queries(5):
        assert site.get("/caption-tracks/")["count"] == 7
