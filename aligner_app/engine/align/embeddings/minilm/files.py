"""MiniLM's files: those that are downloaded, and those that are made from them."""

from pathlib import Path
from typing import NamedTuple

from ..store import cache_folder

REPOSITORY = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
REVISION = "e8f8c211226b894fcb81acc59f3b34ba3efd5f42"
# Names the folder and the stored vectors. Raise it with any change that gives other vectors.
VERSION = "minilm-1"
WIDTH = 384


class Published(NamedTuple):
    name: str
    size: int
    sha256: str


TOKENIZER = Published(
    "tokenizer.json", 9_081_518, "2c3387be76557bd40970cec13153b3bbf80407865484b209e655e5e4729076b8"
)
WEIGHTS = Published(
    "model.safetensors", 470_641_600, "eaa086f0ffee582aeb45b36e34cdd1fe2d6de2bef61f8a559a1bbc9bd955917b"
)
DOWNLOAD_MEGABYTES = round((TOKENIZER.size + WEIGHTS.size) / 1e6)

GRAPH = "encoder.onnx"
WORDS, WORD_SCALES, POSITIONS = "words.npy", "word-scales.npy", "positions.npy"


def model_folder() -> Path:
    """It exists only once it is complete."""
    return cache_folder() / VERSION
