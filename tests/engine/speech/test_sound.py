import io
import socket
import wave

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.errors import InputError
from aligner_app.engine.speech import sound as sound_module
from aligner_app.engine.speech.pieces import split_by_power
from aligner_app.engine.speech.playback import PEAKS_A_SECOND, Playback
from aligner_app.engine.speech.recognition import RATE
from aligner_app.engine.speech.sound import Sound
from tests.engine.speech.recordings import encoded

TONE = (8000 * np.sin(np.arange(RATE) * 0.3)).astype(np.int16)
BEEP = np.concatenate([np.zeros(RATE, np.int16), TONE, np.zeros(RATE, np.int16)])


def decoded(data, name="film", **options):
    with Sound(io.BytesIO(data), name, **options) as sound:
        return np.concatenate(list(sound.samples()))


def onset(samples):
    return np.flatnonzero(np.abs(samples) > 2000)[0] / RATE


@pytest.mark.parametrize(
    "form",
    [
        ("wav", "pcm_s24le", 44100, "stereo"),
        ("wav", "pcm_mulaw", 8000),
        ("flac", "flac", 48000, "5.1"),
        ("mp3", "libmp3lame", 44100, "stereo"),
        ("ogg", "libopus", 48000),
        ("webm", "libopus", 48000),
        ("mp4", "aac", 44100, "stereo", True),
        ("matroska", "ac3", 48000, "stereo", True),
        ("mpegts", "mp2", 48000, "stereo"),
    ],
    ids=lambda form: f"{form[0]}-{form[1]}",
)
def test_ordinary_files_keep_their_times(form):
    assert onset(decoded(encoded(BEEP, *form))) == pytest.approx(1, abs=0.03)


def test_sound_that_starts_after_the_picture_is_on_the_films_clock():
    film = encoded(BEEP, "matroska", "flac", video=True, delay=2)
    assert onset(decoded(film)) == pytest.approx(3, abs=0.01)


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (encoded(None, "mp4", video=True), {}, "has no sound track"),
        (b"", {}, "is empty"),
        (b"Only some words.\n" * 50, {}, "not a sound or video file"),
        (encoded(BEEP)[:78], {}, "empty|not a sound"),
        (encoded(BEEP), {"track": 2}, "no sound track 2; the file has 1"),
    ],
    ids=["no sound", "empty", "text", "header only", "track"],
)
def test_a_file_without_sound_is_refused_with_the_cause(data, options, cause):
    with pytest.raises(InputError, match=f"^film: .*({cause})"):
        decoded(data, **options)


def test_a_recording_past_the_limit_is_refused_before_it_is_decoded(monkeypatch):
    monkeypatch.setattr(sound_module, "MAX_HOURS", 2 / 3600)
    with pytest.raises(InputError, match="longer than the limit"):
        Sound(io.BytesIO(encoded(BEEP)), "film")


LISTS = {
    "list.m3u8": "#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\n{}\n#EXT-X-ENDLIST\n",
    "list.ffconcat": "ffconcat version 1.0\nfile '{}'\n",
    "list.mpd": '<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" '
    'profiles="urn:mpeg:dash:profile:isoff-on-demand:2011">'
    '<Period><AdaptationSet mimeType="audio/mp4"><Representation id="1"><BaseURL>{}</BaseURL>'
    "</Representation></AdaptationSet></Period></MPD>",
}


@pytest.mark.parametrize("name", LISTS)
def test_what_a_list_names_is_never_opened(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    other = tmp_path / "other.mp3"
    other.write_bytes(encoded(BEEP, "mp3", "libmp3lame"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/other.mp3"
        for target in (other.name, other.as_posix(), other.as_uri(), address):
            (tmp_path / name).write_text(LISTS[name].format(target))
            with (
                (tmp_path / name).open("rb") as file,
                pytest.raises(InputError, match="not a sound or video"),
            ):
                Sound(file, name)
        with pytest.raises(BlockingIOError):
            listener.accept()


SMALL_FILES = [encoded(TONE[:4000], *form) for form in (("wav",), ("mp4", "aac"), ("matroska", "flac"))]


@given(
    st.sampled_from(SMALL_FILES), st.lists(st.tuples(st.integers(-700, 700), st.integers(0, 255)), max_size=8)
)
def test_a_damaged_file_gives_sound_or_a_message(data, damage):
    data = bytearray(data)
    for place, value in damage:
        data[place] = value
    try:
        outcome = decoded(bytes(data)).dtype.name
    except InputError as error:
        outcome = error.name
    assert outcome in ("int16", "film")


def test_the_playable_copy_and_the_peaks_keep_the_times():
    file = io.BytesIO()
    playback = Playback(file)
    assert np.array_equal(np.concatenate(list(playback.copying(np.array_split(BEEP, 7)))), BEEP)
    assert onset(decoded(file.getvalue())) == pytest.approx(1, abs=0.01)
    assert np.flatnonzero(list(playback.peaks())).tolist() == list(range(PEAKS_A_SECOND, 2 * PEAKS_A_SECOND))


def test_pieces_are_short_leave_out_steady_noise_and_lose_no_sound():
    rng = np.random.default_rng(0)
    time = np.arange(100 * RATE) / RATE
    is_on = ((time > 5) & (time < 48)) | ((time > 59.9) & (time < 61))
    syllables = 4000 * np.sin(2 * np.pi * 700 * time) * np.sin(2 * np.pi * 2 * time).clip(min=0) * is_on
    samples = (syllables + rng.normal(0, 200, len(time))).astype(np.int16)
    covered = np.zeros(len(samples), int)
    for piece in split_by_power(np.array_split(samples, 333)):
        assert len(piece.samples) <= 12 * RATE
        covered[round(piece.start * RATE) :][: len(piece.samples)] += 1
    assert covered.max() == 1
    assert covered[abs(syllables) > 1000].all()
    assert not covered[65 * RATE :].any()


def test_a_wav_that_was_cut_short_is_read_as_far_as_it_goes():
    file = io.BytesIO()
    with wave.open(file, "wb") as output:
        output.setparams((1, 2, RATE, 0, "NONE", ""))
        output.writeframes(BEEP.tobytes())
    assert len(decoded(file.getvalue()[: -2 * RATE])) == 2 * RATE
