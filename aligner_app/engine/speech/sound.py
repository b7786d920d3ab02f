"""Decodes the sound of an audio or video file, a little at a time, and reads nothing but that file."""

import io
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Any, NoReturn, Self

import av
import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .recognition import MAX_HOURS, RATE

Samples = NDArray[np.int16]

# FFmpeg's names of containers that hold their own sound. Playlists and lists of files are not among them.
_CONTAINERS = (
    "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dts,eac3,flac,flv,matroska,mov,mp3,mpeg,mpegts,mxf,nistsphere,ogg,"
    "w64,wav,wv"
)
_ONLY_THIS_FILE = {"format_whitelist": _CONTAINERS, "protocol_whitelist": "none", "enable_drefs": "0"}
_NOT_MEDIA = "this is not a sound or video file that can be read, such as WAV, MP3, FLAC, Ogg, MP4 or MKV"
_SMALLEST_GAP = 0.1  # seconds; time stamps jitter by less
_LARGEST_GAP = 600  # a longer one is a clock that was reset, as where broadcasts were joined


class _Nameless:
    """Hides the file's name from FFmpeg, which would guess from it and look for files beside it."""

    name = ""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self.read, self.tell = file.read, file.tell

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        try:
            return self._file.seek(offset, whence)
        except (OSError, ValueError):  # a damaged file gave a place before its start
            return -1


def _refuse_other_file(*arguments: Any) -> NoReturn:
    raise PermissionError("The decoder opens only the file that it was given.")


class Sound:
    """One sound track of a file, as mono samples on the clock that a player shows."""

    def __init__(self, file: IO[bytes], name: str, track: int | None = None) -> None:
        """`track` counts the file's sound tracks from 1; by default the English or else the main one."""
        self.name = name
        self.damaged_packets = 0
        self.seconds_read = 0.0
        self._file, self._size = file, file.seek(0, io.SEEK_END)
        file.seek(0)
        if not self._size:
            raise InputError(name, "the file is empty")
        try:
            self._container = av.open(
                _Nameless(file),
                "r",
                container_options=_ONLY_THIS_FILE,
                io_open=_refuse_other_file,
                metadata_errors="ignore",
            )
        except (av.FFmpegError, PermissionError) as error:
            raise InputError(name, _NOT_MEDIA) from error
        try:
            self._stream = self._chosen(track)
            self.stated_seconds = max(self._container.duration or 0, 0) / av.time_base  # 0 if unknown
            self._check_length(self.stated_seconds)
        except InputError:
            self._container.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self._container.close()

    @property
    def share_read(self) -> float:
        if self.stated_seconds:
            return min(1.0, self.seconds_read / self.stated_seconds)
        return min(1.0, self._file.tell() / self._size)

    def samples(self) -> Iterator[Samples]:
        for block in self._blocks():
            self.seconds_read += len(block) / RATE
            self._check_length(self.seconds_read)
            yield block
        if not self.seconds_read:
            raise InputError(self.name, "the sound track is empty, or too damaged to decode")

    def _chosen(self, track: int | None) -> Any:
        tracks = self._container.streams.audio
        if not tracks:
            raise InputError(self.name, "the file has no sound track")
        if track is None:
            english = [stream for stream in tracks if stream.language in ("en", "eng")]
            main = [
                stream for stream in english or tracks if stream.disposition & av.stream.Disposition.default
            ]
            stream = (main or english or tracks)[0]
        elif 1 <= track <= len(tracks):
            stream = tracks[track - 1]
        else:
            raise InputError(self.name, f"there is no sound track {track}; the file has {len(tracks)}")
        if stream.codec_context is None:
            raise InputError(self.name, "the sound track is in a coding that cannot be decoded")
        return stream

    def _check_length(self, seconds: float) -> None:
        if seconds > MAX_HOURS * 3600:
            raise InputError(self.name, f"the recording is longer than the limit of {MAX_HOURS} hours")

    def _blocks(self) -> Iterator[Samples]:
        """Silence stands in where the track starts late or has lost packets, so that later times hold."""
        origin = (self._container.start_time or 0) / av.time_base
        clock = 0.0
        resampler, shape = None, None
        for frame in self._frames():
            gap = 0.0 if frame.time is None else frame.time - origin - clock
            if abs(gap) > _LARGEST_GAP:
                origin += gap
            elif gap > _SMALLEST_GAP:
                yield np.zeros(round(gap * RATE), np.int16)
                clock += gap
            clock += frame.samples / frame.sample_rate
            # Broadcasts change between stereo and surround sound as they go.
            if shape != (shape := (frame.format.name, frame.layout.name, frame.sample_rate)):
                yield from self._resampled(resampler, None)
                resampler = av.AudioResampler("s16", "mono", RATE)
            frame.pts = None
            yield from self._resampled(resampler, frame)
        yield from self._resampled(resampler, None)

    def _resampled(self, resampler: av.AudioResampler | None, frame: Any) -> list[Any]:
        try:
            return [part.to_ndarray()[0] for part in resampler.resample(frame)] if resampler else []
        except (av.FFmpegError, ValueError) as error:
            raise InputError(
                self.name, "the sound track has a rate or channels that cannot be read"
            ) from error

    def _frames(self) -> Iterator[Any]:
        try:
            with suppress(IndexError):  # PyAV's way of meeting a stream that begins in mid-file
                for packet in self._container.demux(self._stream):
                    try:
                        yield from (frame for frame in packet.decode() if frame.sample_rate)
                    except av.FFmpegError:
                        self.damaged_packets += 1
        except av.FFmpegError:
            self.damaged_packets += 1
