"""Programmes of synthesized speech, with captions as loose as real ones and their true times."""

import random
import wave
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.signal import lfilter

from aligner_app.engine.arrays import Floats
from aligner_app.engine.speech.recognition import RATE

from .voices import say

SENTENCES = (Path(__file__).parent / "sentences.txt").read_text("utf-8").splitlines()

_LEVEL = 2500  # of speech, in steps of a 16-bit sample
_FILLERS = ("um,", "you know,", "well,", "I mean,", "sort of", "actually")

Span = tuple[float, float]


@dataclass
class Programme:
    sound: Floats  # clean, with speech at a power of one
    captions: list[str]
    times: list[Span | None]  # None for a caption that nobody says


def programme(
    sentences: Sequence[str], voices: Sequence[str], seed: int, stray_share: float = 0.1, pause: float = 4
) -> Programme:
    """`stray_share` of the sentences have no caption, and half as many are never said."""
    rng = random.Random(seed)
    parts: list[Floats] = [np.zeros(round(rng.uniform(0.2, 2) * RATE), np.float32)]
    made = Programme(parts[0], [], [])
    clock = len(parts[0]) / RATE
    for sentence in sentences:
        fate = rng.random()
        if fate < stray_share / 2:
            made.captions.append(sentence)
            made.times.append(None)
            continue
        voice, speed, level = rng.choice(voices), rng.uniform(0.85, 1.3), rng.uniform(0.7, 1.3)
        for part in _cut(sentence, rng):
            said, caption = _loosely(part, rng)
            parts.append((say(said, voice, speed) * level).astype(np.float32))
            if fate > 1.5 * stray_share:
                made.captions.append(caption)
                made.times.append((clock, clock + len(parts[-1]) / RATE))
            clock += len(parts[-1]) / RATE
        gap = round((rng.uniform(0.05, 0.5) if rng.random() < 0.5 else rng.uniform(0.5, pause)) * RATE)
        after = music(gap + 4 * RATE, rng) * 0.7 if rng.random() < stray_share / 2 else np.zeros(gap)
        parts.append(after.astype(np.float32))
        clock += len(after) / RATE
    made.sound = np.concatenate(parts)
    return made


def _cut(sentence: str, rng: random.Random) -> list[str]:
    """Some long sentences take two captions, with no pause between them."""
    words = sentence.split()
    if len(words) < 10 or rng.random() < 0.6:
        return [sentence]
    at = rng.randrange(4, len(words) - 3)
    return [" ".join(words[:at]), " ".join(words[at:])]


def _loosely(sentence: str, rng: random.Random) -> tuple[str, str]:
    """What is said, with a filler, and the caption, which leaves words out."""
    words = sentence.split()
    said = list(words)
    if len(words) > 5 and rng.random() < 0.3:
        said.insert(rng.randrange(2, len(words) - 1), rng.choice(_FILLERS))
    kept = [word for at, word in enumerate(words) if at in (0, len(words) - 1) or rng.random() > 0.1]
    return " ".join(said), " ".join(kept)


def music(length: int, rng: random.Random) -> Floats:
    notes = []
    for _ in range(length // 4000 + 1):
        time = np.arange(rng.choice((4000, 8000))) / RATE
        pitches = [220 * 2 ** (rng.choice((0, 2, 4, 7, 9, 12, 16)) / 12) for _ in range(2)]
        tones = sum(
            np.sin(2 * np.pi * pitch * part * time) / part for pitch in pitches for part in range(1, 7)
        )
        notes.append(tones * np.exp(-4 * time))
    tune = np.concatenate(notes)[:length]
    return tune / tune.std()


def background(kind: str, length: int, seed: int) -> Floats:
    """At a power of one."""
    hiss = np.random.default_rng(seed).standard_normal(length)
    if kind == "music":
        return music(length, random.Random(seed))
    if kind == "rumble":  # as of traffic, which swells and fades
        hiss = lfilter([1], [1, -0.9], hiss) * (1 + 0.4 * np.sin(np.arange(length) * 0.9 / RATE))
    return hiss / hiss.std()


def write_wav(path: Path, sound: Floats, noise: str = "hiss", decibels: float = 45, seed: int = 0) -> None:
    """With the speech `decibels` above the noise."""
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, RATE, 0, "NONE", ""))
        for start in range(0, len(sound), 600 * RATE):
            part = sound[start : start + 600 * RATE]
            mixed = part + background(noise, len(part), seed + start) * 10 ** (-decibels / 20)
            file.writeframes((mixed * _LEVEL).clip(-32768, 32767).astype("<i2").tobytes())


def endless_sentences(seed: int) -> Iterator[str]:
    """Words drawn by their frequency in English, so that the vocabulary grows as a real programme's does."""
    from pocketsphinx import Config, LogMath, NGramModel, get_model_path

    from aligner_app.engine.speech.english import dictionary

    logarithms = LogMath()
    model = NGramModel(Config(), logarithms, get_model_path("en-us/en-us.lm.bin"))
    words = [word for word in dictionary() if word.isalpha()]
    totals = np.cumsum([logarithms.exp(model.prob([word])) for word in words]).tolist()
    rng = random.Random(seed)
    while True:
        yield " ".join(rng.choices(words, cum_weights=totals, k=rng.randint(4, 16))).capitalize() + "."
