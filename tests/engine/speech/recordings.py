"""Recordings and transcripts made for the tests, with known times."""

import io
from functools import cache

import av
import numpy as np

from aligner_app.engine.speech.recognition import RATE
from benchmarks.captions.voices import say

LINES = (
    "The ferry leaves the harbour at seven in the morning.",
    "Please bring a warm coat and something to read.",
    "We counted 25 birds on the roof of the station.",
)
UNCAPTIONED = "Nobody knows why this kitchen smells of fresh paint."
NEVER_SAID = "Giraffes chew thorny bushes without hurting their lips."


@cache
def speech(*parts):
    """Each part is a text, or seconds of silence. Gives the samples, and the times of each text."""
    blocks, times, clock = [], {}, 0
    for part in parts:
        block = say(part, "gmw/en-US") * 2500 if isinstance(part, str) else np.zeros(round(part * RATE))
        times[part] = (clock / RATE, (clock + len(block)) / RATE)
        blocks.append(block)
        clock += len(block)
    return np.concatenate(blocks).clip(-32768, 32767).astype(np.int16), times


def scene():
    return speech(1.0, LINES[0], 0.7, UNCAPTIONED, 2.0, LINES[1], 0.5, LINES[2], 1.0)


def encoded(samples, container="wav", codec="pcm_s16le", rate=RATE, layout="mono", video=False, delay=0):
    """`samples` may be None, for a film without sound. The sound begins `delay` seconds after the picture."""
    file = io.BytesIO()
    with av.open(file, "w", format=container) as output:
        pictures = output.add_stream("mpeg4", 5, width=32, height=32) if video else None
        sound = output.add_stream(codec, rate, layout=layout) if samples is not None else None
        if pictures:
            for _ in range(10):
                output.mux(pictures.encode(av.VideoFrame.from_ndarray(np.zeros((32, 32, 3), np.uint8))))
            output.mux(pictures.encode(None))
        if sound:
            frame = av.AudioFrame.from_ndarray(samples[None], format="s16", layout="mono")
            frame.sample_rate, frame.pts = RATE, delay * RATE
            output.mux(sound.encode(frame))
            output.mux(sound.encode(None))
    return file.getvalue()


def ctm(*timed_lines):
    """Of pairs of a start and a text, whose words take 0.3 s each."""
    return "".join(
        f"show 1 {start + 0.3 * at:.2f} 0.30 {word}\n"
        for start, text in timed_lines
        for at, word in enumerate(text.split())
    )


# The scene is played twice, and the second time is heard a little worse.
_WORSE = [line.replace(" the ", " a ").replace("warm", "worn") for line in LINES]
TWO_TAKES = ctm(*zip((1, 5, 9, 21, 25, 29), [*LINES, *_WORSE], strict=True))
