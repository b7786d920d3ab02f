"""How likely each phoneme of the captions is to be recognised as each other one."""

import numpy as np

from ..arrays import Flags, Floats, Ints

_PRIOR_PAIRS = 10  # a phoneme seen this often is trusted as much as what all phonemes have in common
_SAME_CLASS = 3  # vowels are taken for vowels, and consonants for consonants, this much more often


def estimate_confusion(said: Ints, heard: Ints, is_vowel: Flags) -> Floats:
    """p(heard | said), a row for each phoneme said, from the pairs that a first pass matched."""
    size = len(is_vowel)
    counts = np.bincount(said * size + heard, minlength=size * size).reshape(size, size)
    accuracy = (np.trace(counts) + 1) / (counts.sum() + 2)
    mistakes = np.where(is_vowel[:, None] == is_vowel, _SAME_CLASS, 1.0) * (counts.sum(axis=0) + 1)
    np.fill_diagonal(mistakes, 0)
    mistakes /= mistakes.sum(axis=1, keepdims=True).clip(min=1)
    smoothed = counts + _PRIOR_PAIRS * (accuracy * np.eye(size) + (1 - accuracy) * mistakes)
    return np.asarray(smoothed / smoothed.sum(axis=1, keepdims=True))
