"""Splits sound by its power into pieces that the recogniser can take."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Flags, Floats
from .denoising import HOP, denoised, spectra_of
from .recognition import RATE

FRAMES_A_SECOND = RATE // HOP

# In frames.
_WINDOW = 15  # over which the power is taken
_VIEW = 3000  # how much sound is held at once, and tells the level of the background
_SHORTEST_CUT, _LONGEST_PIECE = 500, 1200
_MARGIN = 30  # of background, kept on both sides of a sound

_ABOVE_BACKGROUND = 1.5  # decibels
_INAUDIBLE = 3.0  # decibels above one step of a 16-bit sample
_DEEPEST = 40  # decibels below the loudest sound in view; what is fainter is a breath or an echo
_SPEECH_BAND = slice(250 * 2 * HOP // RATE, 4000 * 2 * HOP // RATE)  # hum lies below, and most hiss above


@dataclass(frozen=True, slots=True)
class Piece:
    start: float
    samples: Floats  # with less noise
    loudness: Floats  # of each frame, in decibels above the background


def split_by_power(blocks: Iterable[np.ndarray]) -> Iterator[Piece]:
    """Leaves out only where nothing rises above the steady background; telling speech is not its job."""
    held: list[np.ndarray] = []
    count = first_frame = 0
    for block in blocks:
        held.append(block)
        count += len(block)
        while count >= _VIEW * HOP:
            sound = np.concatenate(held)
            pieces, done = _pieces_of(sound[: _VIEW * HOP], first_frame, is_last=False)
            yield from pieces
            held, count, first_frame = [sound[done * HOP :]], count - done * HOP, first_frame + done
    if count >= _WINDOW * HOP:
        yield from _pieces_of(np.concatenate(held)[: count - count % HOP], first_frame, is_last=True)[0]


def _pieces_of(sound: np.ndarray, first_frame: int, is_last: bool) -> tuple[list[Piece], int]:
    """The pieces, and the frame up to which the sound is dealt with."""
    spectra = spectra_of(sound)
    powers = np.abs(spectra[:-1]) ** 2
    power = powers[:, _SPEECH_BAND].sum(axis=1) / HOP**2  # as a mean square
    smooth = _decibels(
        np.convolve(np.pad(power, _WINDOW // 2, "reflect"), np.ones(_WINDOW) / _WINDOW, "valid")
    )
    background = _background(smooth)
    noise = powers[abs(smooth - background) <= _ABOVE_BACKGROUND].mean(axis=0)
    background = max(background, _INAUDIBLE, smooth.max() - _DEEPEST)
    loudness = _decibels(power) - background
    spans, done = _spans(smooth, smooth > background + _ABOVE_BACKGROUND, is_last)
    pieces = [
        Piece(
            (first_frame + start) / FRAMES_A_SECOND,
            denoised(spectra[start : stop + 1], noise),
            loudness[start:stop],
        )
        for start, stop in spans
    ]
    return pieces, done


def _background(smooth: Floats) -> float:
    """Digital silence says nothing of the noise where the sound is on, unless no other level is steady."""
    audible = smooth[smooth > _INAUDIBLE]
    if len(audible):
        quiet = float(np.percentile(audible, 3, method="lower"))
        if len(audible) == len(smooth) or np.mean(abs(audible - quiet) <= _ABOVE_BACKGROUND) > 0.08:
            return quiet
    return float(smooth.min())


def _spans(smooth: Floats, is_loud: Flags, is_last: bool) -> tuple[list[tuple[int, int]], int]:
    """A long sound is cut where it is faintest. One that may go on past the view is left for the next."""
    widened = np.convolve(np.pad(is_loud, _MARGIN), np.ones(2 * _MARGIN + 1), "valid") > 0.5
    edges = np.flatnonzero(np.diff(widened, prepend=False, append=False)).tolist()
    spans, settled = [], len(smooth) - (0 if is_last else _MARGIN)
    for start, stop in zip(edges[::2], edges[1::2], strict=True):
        while stop - start > _LONGEST_PIECE:
            cut = start + _SHORTEST_CUT + int(smooth[start + _SHORTEST_CUT : start + _LONGEST_PIECE].argmin())
            spans.append((start, cut))
            start = cut
        if stop > settled:
            return spans, start
        spans.append((start, stop))
    return spans, settled


def _decibels(power: Floats) -> Floats:
    return 10 * np.log10(power + 1)
