"""From word associations, through all filters, to the word-level bitext map."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from ...lexicon.corpus import Corpus
from . import filters
from .bitext_map import heaviest
from .dotplot import Dots, plot_between, whole_plot
from .lines import courses, slope_along, traced_lines, without_strays

_LINE_WIDTH = 2.0  # sentences to each side of a line in which words may correspond
_SHORTEST_SENTENCE = 8.0  # words; subtitles' lines stray by more than their short sentences
_LONGEST_SENTENCE = 60.0
_LEAST_COVER = 0.2  # of the shorter text; less is what chance draws for unrelated texts
_SLOPE_ROUNDS = 3  # the texts' own proportion is a poor guess where one lacks much of the other


@dataclass(frozen=True, slots=True)
class Picture:
    stages: dict[str, Dots]
    lines: list[Dots]


def picture_of(source: Corpus, target: Corpus, pairs: csr_array, settings: Mapping[str, float]) -> Picture:
    rows, columns = len(source.tokens), len(target.tokens)
    sentence = float(np.clip(rows / max(source.size, 1), _SHORTEST_SENTENCE, _LONGEST_SENTENCE))
    slope = max(columns, 1) / max(rows, 1)
    mask, resolution = filters.MASKS[round(settings["filter"])], round(settings["resolution"])

    dots = whole_plot(source, target, pairs)
    shares = filters.normalized(dots)
    binary = shares.only(heaviest(shares.weight, max(rows, columns)))
    edges = filters.convolved(binary, mask, rows)
    window = rows, round(sentence), round(sentence * slope), resolution
    texture = filters.texture(binary, binary, *window)
    for _ in range(_SLOPE_ROUNDS):
        incidences, slopes = filters.hough(binary, slope, sentence, float(settings["incidence"]))
        lines = []
        if not (on_lines := incidences > 0).any():
            break
        support = _relative(edges[on_lines]) + _relative(texture[on_lines])
        supported = binary.only(on_lines).weighed(0.4 + 0.3 * support)
        lines = traced_lines(supported, float(np.median(slopes[on_lines])), sentence)
        lines = without_strays(lines, source.sentence_of_tokens(), round(settings["passage"]))
        assumed, slope = slope, slope_along(lines, slope, sentence)
        if abs(slope / assumed - 1) < 0.1:
            break
    if sum(np.ptp(line.x) for line in lines) < _LEAST_COVER * min(rows, columns / slope):
        lines = []

    # Along the lines there is room for the common words too.
    width, parts = _LINE_WIDTH * sentence * slope, []
    for heights in courses(lines, rows, slope, sentence):
        low, high = (np.nan_to_num(heights + shift).astype(np.int64) for shift in (-width, width + 1))
        near = plot_between(source, target, pairs, low, high)
        closeness = np.exp(-2 * ((near.y - heights[near.x]) / width) ** 2)
        value = near.weight + np.maximum(filters.convolved(near, mask, rows), 0)
        parts.append(near.weighed(value * (1 + filters.texture(near, binary, *window)) * closeness))
    near = Dots(*map(np.concatenate, zip(*parts, strict=True))).ordered()
    stages = {
        "dots": dots,
        "normalized": binary,
        "convolution": binary.weighed(edges),
        "texture": binary.weighed(texture),
        "hough": binary.weighed(incidences),
        "combined": near.only(filters.one_to_one(near, rows, columns)),
    }
    return Picture(stages, lines)


def _relative(values: np.ndarray) -> np.ndarray:
    """1 for a typical value, and at most 2."""
    return np.clip(values / max(float(np.median(values)), 1e-9), 0, 2)
