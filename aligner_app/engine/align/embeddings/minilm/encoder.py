"""Runs MiniLM.

Each text runs alone, and the threads share out the texts. That is as fast as a batch, and in a batch the
rounding to 8 bits would make a text's vectors depend on the other texts.
"""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
import onnxruntime
from numpy.typing import NDArray
from tokenizers import Tokenizer

from ....errors import Refused
from . import files
from .rounding import quantized

_START, _END, _UNKNOWN = 0, 2, 3
# A longer text runs in equal pieces. The model has 512 positions, but was trained on shorter texts.
_LONGEST_PIECE = 254
_MOST_THREADS = 8


class Encoded(NamedTuple):
    sentence: NDArray[np.float32]
    tokens: NDArray[np.int8]
    unknown: float


class Encoder:
    def __init__(self, folder: Path) -> None:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        try:
            self._session = onnxruntime.InferenceSession(
                folder / files.GRAPH, options, providers=["CPUExecutionProvider"]
            )
            self._tokenizer = Tokenizer.from_file(str(folder / files.TOKENIZER.name))
            self._words, self._scales, self._positions = (
                np.load(folder / name, mmap_mode="r")
                for name in (files.WORDS, files.WORD_SCALES, files.POSITIONS)
            )
        except Exception as error:  # neither package has a narrower class for its errors
            raise Refused(f"MiniLM could not be loaded. Delete {folder} to download it again.") from error
        self._tokenizer.no_padding()
        self._tokenizer.no_truncation()

    def encode(self, texts: list[str]) -> list[Encoded]:
        with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as threads:
            return list(threads.map(self._encoded, texts))

    def _encoded(self, text: str) -> Encoded:
        text = text.encode(errors="replace").decode()  # the tokenizer refuses lone surrogates
        found = self._tokenizer.encode(text, add_special_tokens=False)
        ids = np.array(found.ids, np.int64)
        pieces = [self._layers(piece) for piece in np.array_split(ids, -(-len(ids) // _LONGEST_PIECE) or 1)]
        sentence = np.concatenate([last for last, _ in pieces]).mean(axis=0)
        tokens, _ = quantized(np.concatenate([middle[1:-1] for _, middle in pieces]))
        spans = [span for token, span in zip(found.ids, found.offsets, strict=True) if token == _UNKNOWN]
        return Encoded(sentence / np.linalg.norm(sentence), tokens, _share_of(text, spans))

    def _layers(self, piece: NDArray[np.int64]) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
        ids = np.concatenate([[_START], piece, [_END]])
        words = self._words[ids] * self._scales[ids, None]
        last, middle = self._session.run(
            None, {"words": words[None], "positions": self._positions[None, : len(ids)]}
        )
        return last[0], middle[0]


def _share_of(text: str, spans: list[tuple[int, int]]) -> float:
    """Spaces do not count, since no token stands for them."""
    inside = {at for start, end in spans for at in range(start, end) if not text[at].isspace()}
    return len(inside) / len("".join(text.split())) if inside else 0.0
