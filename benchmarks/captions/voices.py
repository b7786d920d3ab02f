"""Speech synthesizers: eSpeak NG, which comes with the speech extra, and Flite, where it is installed."""

import ctypes
import shutil
import subprocess
import tempfile
import wave
from pathlib import Path
from typing import Any

import numpy as np
from scipy.signal import resample_poly

from aligner_app.engine.arrays import Floats
from aligner_app.engine.speech import espeak
from aligner_app.engine.speech.recognition import RATE

ESPEAK_VOICES = ("gmw/en-US", "gmw/en-US+m3", "gmw/en-US+f2", "gmw/en")
FLITE_VOICES = ("slt", "rms", "awb", "kal16")  # built from recordings of people, so nearer to real speech

_ESPEAK_RATE = 22_050
_WORDS_A_MINUTE, _RATE_PARAMETER = 165, 1
_Receiver = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.POINTER(ctypes.c_short), ctypes.c_int, ctypes.c_void_p)


def installed_voices() -> tuple[str, ...]:
    return ESPEAK_VOICES + (FLITE_VOICES if shutil.which("flite") else ())


def say(text: str, voice: str, speed: float = 1.0) -> Floats:
    """From the first sound to the last, at a mean power of one."""
    sound = (_flite if voice in FLITE_VOICES else _espeak)(text, voice, speed)
    envelope = np.sqrt(np.convolve(sound**2, np.ones(160) / 160, "same"))
    audible = np.flatnonzero(envelope > 0.02 * envelope.max())
    sound = sound[audible[0] : audible[-1]]
    return sound / sound.std()


def _espeak(text: str, voice: str, speed: float) -> Floats:
    blocks = []

    def receive(samples: Any, count: int, events: Any) -> int:
        if count > 0:
            blocks.append(np.ctypeslib.as_array(samples, (count,)).astype(float))
        return 0

    receiver, data = _Receiver(receive), text.encode() + b"\0"
    with espeak.lock:
        espeak.choose_voice(voice)
        library = espeak.library()
        library.espeak_SetSynthCallback(receiver)
        library.espeak_SetParameter(_RATE_PARAMETER, round(_WORDS_A_MINUTE * speed), 0)
        library.espeak_Synth(data, ctypes.c_size_t(len(data)), 0, 1, 0, 1, None, None)
    return np.asarray(resample_poly(np.concatenate(blocks), RATE, _ESPEAK_RATE))


def _flite(text: str, voice: str, speed: float) -> Floats:
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "said.wav"))
        stretch = f"duration_stretch={1 / speed}"
        subprocess.run(["flite", "-voice", voice, "--setf", stretch, "-t", text, "-o", path], check=True)
        with wave.open(path) as said:
            return np.frombuffer(said.readframes(said.getnframes()), "<i2").astype(float)
