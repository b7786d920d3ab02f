"""Timing error with the confusion matrix and without: `python -m benchmarks.captions.accuracy [SEED...]`."""

import random
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from aligner_app.engine.speech.listening import recognise
from aligner_app.engine.speech.recognition import Recognition
from aligner_app.engine.speech.script import Caption, Timing
from aligner_app.engine.speech.sound import Sound
from aligner_app.engine.speech.timing import time_captions

from .programmes import SENTENCES, Programme, Span, programme, write_wav
from .voices import installed_voices

CONDITIONS = {  # the noise, and how many decibels the speech is above it
    "clean": ("hiss", 45),
    "hiss, 10 dB": ("hiss", 10),
    "rumble, 5 dB": ("rumble", 5),
    "music, 10 dB": ("music", 10),
}

Outcomes = list[tuple[Timing, Span | None]]


def programme_for(seed: int) -> Programme:
    return programme(random.Random(seed).sample(SENTENCES, 40), installed_voices(), seed, stray_share=0.15)


def heard_in(made: Programme, noise: str, decibels: float, seed: int) -> Recognition:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "programme.wav")
        write_wav(path, made.sound, noise, decibels, seed)
        with path.open("rb") as file, Sound(file, path.name) as sound:
            return recognise(sound, [Caption(text) for text in made.captions], processes=1)


def outcomes_of(made: Programme, recognition: Recognition, confusion: bool) -> Outcomes:
    timings = time_captions([Caption(text) for text in made.captions], recognition, "en", confusion=confusion)
    return list(zip(timings, made.times, strict=True))


def summary(outcomes: Outcomes) -> str:
    starts, ends = np.abs(
        [(found.start - true[0], found.end - true[1]) for found, true in outcomes if true]
    ).T
    flagged = [found.unspoken for found, true in outcomes if not true]
    wrongly = [found.unspoken for found, true in outcomes if true]
    return (
        f"start {starts.mean():.3f} s (median {np.median(starts):.3f}, "
        f"{np.mean(starts <= 0.3):.0%} within 0.3), "
        f"end {ends.mean():.3f} s; flagged {sum(flagged)} of {len(flagged)} unspoken, "
        f"{sum(wrongly)} of {len(wrongly)} spoken"
    )


def main(seeds: Sequence[int]) -> None:
    print("Voices:", ", ".join(installed_voices()))
    programmes = {seed: programme_for(seed) for seed in seeds}
    for name, (noise, decibels) in CONDITIONS.items():
        heard = [(made, heard_in(made, noise, decibels, seed)) for seed, made in programmes.items()]
        for label, confusion in (("without", False), ("with", True)):
            outcomes = [outcome for pair in heard for outcome in outcomes_of(*pair, confusion)]
            print(f"{name:13} {label:7} the matrix: {summary(outcomes)}", flush=True)


if __name__ == "__main__":
    main([int(seed) for seed in sys.argv[1:]] or (101, 102, 103))
