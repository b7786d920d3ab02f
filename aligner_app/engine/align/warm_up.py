"""Readies the default aligner before anybody waits for it."""

from ..bitext import Anchor, Document, Link, Sentence
from . import methods
from .request import Region, Request


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by aligning a made-up film."""
    from .auto.similarity import warm_up_kernel

    film = Document(
        [
            Sentence(
                str(number), f"Line number {number} is{' long' * (number % 7)}.", start=start, end=start + 2
            )
            for number in range(520)
            for start in [3.0 * number + number * number % 11 / 11]
        ]
    )
    request = Request(film, film)
    methods.align(request)
    request.anchors, request.confirmed = [Anchor(10, 12)], [Link((20,), (20,), confirmed=True)]
    request.region = Region(range(5, 30), range(5, 30))
    methods.align(request)
    warm_up_kernel()
