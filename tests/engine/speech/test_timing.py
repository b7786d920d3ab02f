import io
import json
import random
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.errors import InputError
from aligner_app.engine.speech import matching, search_limits
from aligner_app.engine.speech.confusion import estimate_confusion
from aligner_app.engine.speech.listening import recognise
from aligner_app.engine.speech.pronunciation import phonemes_of
from aligner_app.engine.speech.recognition import RATE, HeardWord, Recognition
from aligner_app.engine.speech.script import Caption
from aligner_app.engine.speech.sound import Sound
from aligner_app.engine.speech.timing import time_captions
from aligner_app.engine.speech.transcribed import recognition_of
from aligner_app.engine.speech.transcripts import read_transcript
from benchmarks.captions.programmes import SENTENCES, music
from tests.engine.speech.recordings import LINES, NEVER_SAID, UNCAPTIONED, ctm, encoded, scene


def heard(transcript, language="en"):
    return recognition_of(read_transcript(transcript.encode(), "heard"), "heard", language)


def timed(captions, recognition, language="en", **options):
    captions = [Caption(caption) if isinstance(caption, str) else caption for caption in captions]
    return time_captions(captions, recognition, language, **options)


def spans(timings):
    return [(timing.start, timing.end) for timing in timings]


def listened(samples, texts, **options):
    with Sound(io.BytesIO(encoded(samples.astype(np.int16))), "show") as sound:
        return recognise(sound, [Caption(text) for text in texts], **options)


@pytest.mark.parametrize("noise", [0, 600])
def test_speech_is_timed_past_music_silence_and_uncaptioned_talk(noise):
    samples, times = scene()
    samples = np.concatenate([music(4 * RATE, random.Random(0)) * 1500, np.zeros(36 * RATE), samples])
    texts = [LINES[0], "Please bring a coat and something to read.", NEVER_SAID, LINES[2]]
    timings = timed(texts, listened(samples + np.random.default_rng(0).normal(0, noise, len(samples)), texts))
    assert [timing.unspoken for timing in timings] == [False, False, True, False]
    del timings[2]
    assert np.allclose(spans(timings), np.array([times[line] for line in LINES]) + 40, atol=0.25)
    assert min(timing.confidence for timing in timings) > 0.8


def test_the_captions_of_another_recording_are_flagged():
    timings = timed(SENTENCES[3:9], listened(scene()[0], SENTENCES[3:9]))
    assert sum(timing.unspoken for timing in timings) >= 5


def test_several_processes_hear_what_one_does():
    assert listened(scene()[0], LINES, processes=2) == listened(scene()[0], LINES, processes=1)


@pytest.mark.parametrize("noise", [0, 300])
def test_silence_is_refused(noise):
    with pytest.raises(InputError, match="show: no speech was heard"):
        listened(np.random.default_rng(0).normal(0, noise, 5 * RATE), LINES)


def test_progress_can_cancel_the_recognition():
    def cancel(share, stage):
        if share > 0.2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        listened(scene()[0], LINES, progress=cancel)


def test_japanese_is_matched_by_sound_however_it_is_written_or_cut():
    said = {
        1.0: "きょう は 図 書 館 で 二十 五 冊 の ほん を 借り ました",
        7.0: "えーと 少々 お待ち ください",
        12.0: "あした は 雨 が ふる そう です",
    }
    words = [
        {"word": word, "start": start + 0.25 * at, "end": start + 0.25 * (at + 1)}
        for start, text in said.items()
        for at, word in enumerate(text.split())
    ]
    captions = [
        "今日は図書館で25冊の本を借りました。",
        "新幹線の切符を窓口で払い戻す手続き。",
        "明日は雨が降るそうです。",
    ]
    first, never, last = timed(captions, heard(json.dumps({"segments": [{"words": words}]}), "ja"), "ja")
    assert spans([first, last]) == [(1.0, 4.5), (12.0, 13.75)]
    assert [timing.unspoken for timing in (first, never, last)] == [False, True, False]


def test_captions_that_share_a_breath_are_cut_at_the_right_word():
    recognition = heard(ctm((2, "die Fähre verlässt den Hafen um 7 Uhr")), "de")
    assert spans(timed(["Die Fähre verlässt", "den Hafen um sieben Uhr."], recognition, "de")) == [
        (2, 2.9),
        (2.9, 4.4),
    ]


def test_a_pin_stays_and_takes_the_others_to_its_side():
    recognition = heard(
        ctm((1, LINES[0]), (5, LINES[1]), (20, LINES[0]), (25, LINES[1].replace("warm", "big")))
    )
    assert [timing.start for timing in timed(LINES[:2], recognition)] == [1, 5]
    pinned = timed([Caption(LINES[0], pinned=(19.9, 23.2)), LINES[1]], recognition)
    assert spans(pinned) == [(19.9, 23.2), (25, 27.7)]


def test_a_cue_with_nothing_to_hear_moves_with_its_neighbour():
    captions = [Caption(LINES[0], (31, 34)), Caption("[gulls cry]", (37, 39)), Caption(LINES[1], (42, 45))]
    gulls = timed(captions, heard(ctm((1, LINES[0]), (6, UNCAPTIONED), (12, LINES[1]))))[1]
    assert (gulls.start, gulls.end, gulls.unspoken) == (7, 9, False)


def test_the_matrix_holds_the_recognisers_habits():
    said, mistaken = np.repeat([0, 1, 2], 100), np.repeat([0, 2, 1, 2], [100, 80, 20, 100])
    matrix = estimate_confusion(said, mistaken, np.array([True, False, False, False]))
    assert np.allclose(matrix.sum(axis=1), 1)
    assert matrix[1, 2] == pytest.approx(0.75, abs=0.02)
    assert matrix.argmax(axis=1).tolist() == [0, 2, 2, 3]


def test_the_matrix_finds_a_caption_that_equal_phonemes_do_not():
    """This recogniser always takes three sounds for others, and "Peek" consists of just those."""
    habit = {"P": "B", "IY": "IH", "K": "G"}
    sounds = [tuple(habit.get(phoneme, phoneme) for phoneme in phonemes_of(text, "en")) for text in SENTENCES]
    sounds += [("P", "AA", "N"), ("B", "IH", "G")]
    recognition = Recognition(
        [HeardWord(5.0 * at, 5.0 * at + 4, said) for at, said in enumerate(sounds)], 400
    )
    starts = [timed([*SENTENCES, "Peek"], recognition, confusion=use)[-1].start for use in (False, True)]
    assert starts == [5 * len(SENTENCES), 5 * len(SENTENCES) + 5]


def test_a_band_finds_what_the_whole_table_does(monkeypatch):
    said = SENTENCES[:20] + [UNCAPTIONED] * 30 + SENTENCES[30:]
    recognition = heard(ctm(*((6 * at, text) for at, text in enumerate(said))))
    whole = timed(SENTENCES, recognition)
    monkeypatch.setattr(search_limits, "_WHOLE_TABLE", 0)
    banded = timed(SENTENCES, recognition)
    assert spans(banded[:20] + banded[30:]) == spans(whole[:20] + whole[30:])
    assert [timing.start for timing in banded[30:]] == list(range(300, 480, 6))


@pytest.mark.parametrize("has_landmarks", [True, False])
def test_six_hours_fit_the_bands_budget(has_landmarks):
    rng = np.random.default_rng(0)
    rows = rng.integers(0, 40, 250_000)
    first, stop = search_limits.band_of(rows, rows if has_landmarks else rng.integers(0, 40, 300_000))
    assert (stop - first).sum() < 200_000_000
    assert (first[1:] < stop[:-1]).all()


@given(st.lists(st.integers(-1, 3), max_size=40), st.lists(st.integers(-1, 3), max_size=40))
def test_a_match_keeps_the_order_and_pairs_only_phonemes(said, codes):
    rows, codes, times = np.array([-1, *said, -1]), np.array(codes, int), np.arange(len(codes) + 1) * 0.2
    columns = matching.Columns(codes, times[:-1], times[1:], np.ones(len(codes), bool))
    partners = matching.match(rows, columns, 1 - np.eye(4), np.array([True, True, False, False]))
    paired = partners[partners >= 0]
    assert (np.diff(paired) > 0).all()
    assert (rows[partners >= 0] >= 0).all()
    assert (codes[paired] >= 0).all()


@given(
    st.lists(st.sampled_from([*LINES, "[music]", "…", "Oh"]), min_size=1, max_size=6), st.permutations(LINES)
)
def test_every_caption_gets_times_in_order(texts, said):
    timings = timed(texts, heard(ctm(*((4 * at, text) for at, text in enumerate(said)))))
    assert len(timings) == len(texts)
    assert all(0 <= timing.start < timing.end and 0 <= timing.confidence <= 1 for timing in timings)
    assert all(before.start <= after.start for before, after in pairwise(timings))
