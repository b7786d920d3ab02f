"""What a page needs of a recording: sound that every browser plays, and the outline of its waveform."""

from collections.abc import Iterable, Iterator
from typing import IO

import av
import numpy as np

from .recognition import RATE
from .sound import Samples

PEAKS_A_SECOND = 100
_PEAK_SAMPLES = RATE // PEAKS_A_SECOND
_BIT_RATE = 40_000  # constant, so that a browser finds any time exactly
_QUICK_ENCODING = {"compression_level": "7"}


class Playback:
    """Writes MP3 to `file` as the samples pass through."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._peaks: list[np.ndarray] = []

    def copying(self, blocks: Iterable[Samples]) -> Iterator[Samples]:
        with av.open(self._file, "w", format="mp3") as container:
            stream = container.add_stream(
                "libmp3lame", RATE, _QUICK_ENCODING, layout="mono", bit_rate=_BIT_RATE
            )
            assert isinstance(stream, av.AudioStream)
            written = 0
            for second in _in_seconds(blocks):
                frame = av.AudioFrame.from_ndarray(second[None], format="s16", layout="mono")
                frame.sample_rate, frame.pts = RATE, written
                written += len(second)
                container.mux(stream.encode(frame))
                heights = np.abs(second.astype(np.int32))
                self._peaks.append(np.maximum.reduceat(heights, np.arange(0, len(second), _PEAK_SAMPLES)))
                yield second
            container.mux(stream.encode(None))

    def peaks(self) -> bytes:
        """A byte a peak. Full height is just under the loudest, so one bang does not flatten the rest."""
        peaks = np.concatenate(self._peaks)
        full = max(float(np.percentile(peaks, 99.8)), 1.0)
        return np.minimum(peaks * (255 / full), 255).astype(np.uint8).tobytes()


def _in_seconds(blocks: Iterable[Samples]) -> Iterator[Samples]:
    held = np.zeros(0, np.int16)
    for block in blocks:
        held = np.concatenate((held, block))
        while len(held) >= RATE:
            yield held[:RATE]
            held = held[RATE:]
    if len(held):
        yield held
