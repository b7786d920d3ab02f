"""Takes steady noise out of sound with a Wiener filter, since the acoustic model knows only clean speech."""

import numpy as np

from ..arrays import Floats

HOP = 160  # samples; each spectrum spans two hops
_WINDOW = np.sin(np.pi * (np.arange(2 * HOP) + 0.5) / (2 * HOP))
_MEMORY = 0.93  # how far a frame's speech is expected to be like that of the frame before
_LEAST_GAIN = 0.15
_NEIGHBOURS = 5  # frequencies that are judged together, so that noise leaves no lone tones behind


def spectra_of(samples: np.ndarray) -> np.ndarray:
    """One centred on the start of each hop, and one on the end. The samples are whole hops."""
    frames = np.lib.stride_tricks.sliding_window_view(np.pad(samples, HOP, "reflect"), 2 * HOP)[::HOP]
    return np.fft.rfft(frames * _WINDOW)


def denoised(spectra: np.ndarray, noise: Floats) -> Floats:
    """The samples between the first spectrum and the last. `noise` is its power at each frequency."""
    ratios = np.pad(np.abs(spectra) ** 2 / (noise + 1), ((0, 0), (_NEIGHBOURS // 2,) * 2), "edge")
    ratios = np.lib.stride_tricks.sliding_window_view(ratios, _NEIGHBOURS, axis=1).mean(axis=2)
    gains = np.empty_like(ratios)
    speech = np.zeros(len(noise))
    for at, ratio in enumerate(ratios):
        expected = _MEMORY * speech + (1 - _MEMORY) * np.maximum(ratio - 1, 0)
        gains[at] = np.maximum(expected / (1 + expected), _LEAST_GAIN)
        speech = gains[at] ** 2 * ratio
    frames = np.fft.irfft(spectra * gains) * _WINDOW
    return np.asarray(frames[1:, :HOP] + frames[:-1, HOP:]).ravel()
