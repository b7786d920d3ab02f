"""Turns MiniLM's published weights into an ONNX graph with 8-bit matrices. This is done once."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from onnx import NodeProto, TensorProto, helper, numpy_helper

from . import files
from .rounding import quantized

_LAYERS, _HEADS, _EPSILON = 12, 12, 1e-12
_TOKEN_LAYER = 8
_RUNTIME = "com.microsoft"
# With larger weights, the sums of products overflow on processors that have AVX2 and no VNNI.
_LARGEST_WEIGHT = 63
_WORDS_AT_ONCE = 10_000

Weights = dict[str, NDArray[np.float32]]


def convert(published: Path, folder: Path) -> None:
    weights = _read_weights(published)
    # The words stay out of the graph, so that a process reads only those that its texts use.
    table = weights["embeddings.word_embeddings.weight"]
    parts = [quantized(table[at : at + _WORDS_AT_ONCE]) for at in range(0, len(table), _WORDS_AT_ONCE)]
    np.save(folder / files.WORDS, np.concatenate([words for words, _ in parts]))
    np.save(folder / files.WORD_SCALES, np.concatenate([scales for _, scales in parts]))
    first_segment = weights["embeddings.token_type_embeddings.weight"][0]
    np.save(folder / files.POSITIONS, weights["embeddings.position_embeddings.weight"] + first_segment)
    (folder / files.GRAPH).write_bytes(_encoder_graph(weights))


def _read_weights(file: Path) -> Weights:
    """A safetensors file is the length of a JSON header, the header, and the arrays."""
    data = np.memmap(file, np.uint8, "r")
    start = 8 + int.from_bytes(data[:8].tobytes(), "little")
    return {
        name: data[start:][slice(*entry["data_offsets"])].view("<f4").reshape(entry["shape"])
        for name, entry in json.loads(data[8:start].tobytes()).items()
        if entry.get("dtype") == "F32"
    }


def _encoder_graph(weights: Weights) -> bytes:
    """From the vectors of a text's words and positions to the last layer and the token layer."""
    graph = _Graph(weights)
    states = [graph.normalised("embeddings.LayerNorm", "words", "positions")]
    for layer in range(_LAYERS):
        states.append(graph.layer(f"encoder.layer.{layer}", states[-1]))
    inputs, outputs = (
        [helper.make_tensor_value_info(name, TensorProto.FLOAT, [1, "tokens", files.WIDTH]) for name in names]
        for names in (("words", "positions"), (states[-1], states[_TOKEN_LAYER]))
    )
    whole = helper.make_graph(graph.nodes, "minilm", inputs, outputs, graph.constants)
    versions = [helper.make_opsetid("", 17), helper.make_opsetid(_RUNTIME, 1)]
    return helper.make_model(whole, opset_imports=versions, ir_version=8).SerializeToString()


class _Graph:
    """BERT's layers in ONNX Runtime's fused operators. Each method returns the name of its result."""

    def __init__(self, weights: Weights) -> None:
        self.weights = weights
        self.nodes: list[NodeProto] = []
        self.constants: list[TensorProto] = []

    def layer(self, name: str, state: str) -> str:
        parts = [self._dense(f"{name}.attention.self.{part}", state) for part in ("query", "key", "value")]
        attended = self._node("MultiHeadAttention", *parts, num_heads=_HEADS)
        attended = self._dense(f"{name}.attention.output.dense", attended)
        state = self.normalised(f"{name}.attention.output.LayerNorm", attended, state)
        wide = self._node("Gelu", self._dense(f"{name}.intermediate.dense", state))
        return self.normalised(f"{name}.output.LayerNorm", self._dense(f"{name}.output.dense", wide), state)

    def normalised(self, name: str, first: str, second: str) -> str:
        factor, bias = (self._constant(self.weights[f"{name}.{part}"]) for part in ("weight", "bias"))
        return self._node("SkipLayerNormalization", first, second, factor, bias, epsilon=_EPSILON)

    def _dense(self, name: str, state: str) -> str:
        rows, scales = quantized(self.weights[f"{name}.weight"], _LARGEST_WEIGHT)
        matrix, factors = self._constant(rows.T), self._constant(scales)
        bias = self._constant(self.weights[f"{name}.bias"])
        return self._node("DynamicQuantizeMatMul", state, matrix, factors, "", bias)

    def _node(self, operator: str, *inputs: str, **attributes: Any) -> str:
        output = f"node{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, inputs, [output], domain=_RUNTIME, **attributes))
        return output

    def _constant(self, array: NDArray[Any]) -> str:
        self.constants.append(numpy_helper.from_array(array, f"constant{len(self.constants)}"))
        return self.constants[-1].name
