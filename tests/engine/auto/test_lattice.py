"""The lattice's sums against an enumeration of all paths."""

from itertools import pairwise, product

import numpy as np
import pytest

from aligner_app.engine.align.auto.lattice import best_links, forward_backward, lattice_of, transitions
from aligner_app.engine.align.auto.spans import Spans


def paths_from(node, lattice):
    if node == lattice.node_count - 1:
        yield []
    for link in np.flatnonzero(lattice.start == node):
        yield from ([link, *rest] for rest in paths_from(lattice.stop[link], lattice))


@pytest.mark.parametrize("seed", range(3))
def test_probabilities_and_the_best_path(seed):
    rows = [row for row in product(range(4), range(4), range(3), range(3)) if row[2] + row[3]]
    rows = [(i, j, down, across) for i, j, down, across in rows if i + down <= 3 and j + across <= 3]
    lattice = lattice_of(Spans(*np.array(rows).T.copy()))
    scores, following = np.random.default_rng(seed).normal(size=len(rows)), transitions(1.5, 0.5)
    paths = list(paths_from(0, lattice))
    odds = np.exp(
        [
            scores[path].sum() + sum(following[kinds] for kinds in pairwise(lattice.kind[path]))
            for path in paths
        ]
    )

    probabilities, _, total = forward_backward(lattice, scores, following)
    assert total == pytest.approx(np.log(odds.sum()))
    through = np.array([[link in path for path in paths] for link in range(len(rows))])
    assert probabilities == pytest.approx(through @ odds / odds.sum(), abs=1e-7)
    assert list(best_links(lattice, scores)) == max(paths, key=lambda path: scores[path].sum())
