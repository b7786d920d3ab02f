import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.errors import InputError
from aligner_app.engine.speech.transcripts import is_transcript, read_transcript
from tests.engine.speech.recordings import encoded, scene

WORDS = [{"word": " good", "start": 1.0, "end": 1.5}, {"word": " night", "start": 1.5, "end": 2.0}]
SPANS = [(1000, 1500, " good"), (1500, 2000, " night")]
FILES = {
    "Whisper": {
        "text": "good night",
        "segments": [{"start": 0, "end": 9, "text": "good night", "words": WORDS}],
    },
    "its web service": {"words": WORDS, "segments": [{"start": 0, "end": 9, "text": "good night"}]},
    "segments only": {
        "segments": [{"start": a / 1000, "end": b / 1000, "text": text} for a, b, text in SPANS]
    },
    "whisper.cpp": {
        "transcription": [{"offsets": {"from": a, "to": b}, "text": text} for a, b, text in SPANS]
    },
    "Transformers": {"chunks": [{"timestamp": [a / 1000, b / 1000], "text": text} for a, b, text in SPANS]},
    "with NaN": {"segments": [{"avg_logprob": float("nan"), "words": WORDS}]},
    "CTM": ";; a test\r\nshow A 1.5 0.5 night(2) 1\r\nshow A 0 1 <sil>\r\nshow\tA\t1,0\t0,5\tgood\r\n",
    "SubRip": "1\n00:00:01,000 --> 00:00:01,500\ngood\n\n2\n00:00:01,500 --> 00:00:02,000\nnight\n",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("kind", FILES)
def test_each_recognisers_file_gives_the_same_words(kind, encoding):
    data = (FILES[kind] if isinstance(FILES[kind], str) else json.dumps(FILES[kind])).encode(encoding)
    assert is_transcript(data)
    read = [(start, end, text.strip()) for start, end, text in read_transcript(data, "heard")]
    assert read == [(1.0, 1.5, "good"), (1.5, 2.0, "night")]


def test_a_word_without_times_joins_its_neighbour():
    data = json.dumps({"segments": [{"words": [{"word": "1"}, WORDS[0], {"word": "2"}, WORDS[1]]}]}).encode()
    assert [part.text.split() for part in read_transcript(data, "heard")] == [["1", "good", "2"], ["night"]]


def test_sound_is_no_transcript():
    assert not is_transcript(encoded(scene()[0])[:4096])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"segments": [', "line 1: the JSON is broken"),
        ('{"text": "good night"}', "no words with times"),
        ('{"words": [{"word": "a", "start": "soon", "end": 1}]}', "'soon' is not a time"),
        ('{"words": [{"word": "a", "start": 90000, "end": 90400}]}', "must be in seconds"),
        ("one A 1 1 good\ntwo A 2 1 night\n", "line 2: a second recording"),
        ("one A 1 1 good\none A night\n", "line 2: expected recording, channel"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(content, cause):
    with pytest.raises(InputError, match=f"^heard: .*{cause}"):
        read_transcript(content.encode(), "heard")


KEYS = st.sampled_from(["words", "segments", "word", "text", "start", "end", "timestamp", "offsets", "from"])
VALUES = st.recursive(
    st.none() | st.floats() | st.integers(-5, 5) | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner),
    max_leaves=5,
)


@given(st.lists(st.dictionaries(KEYS, VALUES), max_size=3))
def test_any_json_gives_ordered_times_or_a_message(words):
    try:
        read = read_transcript(json.dumps({"words": words}).encode(), "heard")
    except InputError:
        return
    assert all(0 <= part.start <= part.end for part in read)
