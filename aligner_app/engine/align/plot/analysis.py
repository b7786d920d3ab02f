"""PlotAlign from end to end, on two whole documents and free of people's decisions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from ...bitext import Document, Link
from ...lexicon.corpus import Corpus, corpus_of
from ...lexicon.entries import Entry
from ...lexicon.lookup import known_pairs
from ...progress import Progress
from ..methods import METHODS
from .association import DICTIONARY, associated_pairs, cognate_pairs
from .bitext_map import MovedPassage, OmittedPassage
from .linking import Linker
from .passages import Block, linked_blocks, moved_passages, omitted_passages
from .picture import Picture, picture_of

# The paper takes its statistics from another corpus. Here each round takes them from the one before.
_MOST_ROUNDS = 8
_MOST_SENTENCES = 300_000  # over all rounds after the second; long texts need few
_SETTLED = 0.95  # the share of links that a round leaves as they were


@dataclass(frozen=True, slots=True)
class Analysis:
    source: Corpus
    target: Corpus
    picture: Picture
    linker: Linker
    blocks: list[Block]
    omitted: list[OmittedPassage]
    moved: list[MovedPassage]


def analyse(
    source_document: Document,
    target_document: Document,
    dictionary: Sequence[Entry],
    links: Sequence[Link],
    given: Mapping[str, float],
    progress: Progress,
) -> Analysis:
    settings = METHODS["plot"].completed(given)
    measure, least = round(settings["measure"]), round(settings["passage"])
    progress(0.0, "Reading words")
    source, target = corpus_of(source_document), corpus_of(target_document)
    known = known_pairs(source, target, dictionary).maximum(cognate_pairs(source, target))
    if links and measure != DICTIONARY:
        known = known.maximum(associated_pairs(source, target, links, measure))
    affordable = 2 + _MOST_SENTENCES // (source.size + target.size + 1)
    rounds = 1 if measure == DICTIONARY else min(_MOST_ROUNDS, affordable)
    for done in range(rounds):
        checkpoint = partial(progress, 1 - 0.9 * 0.6**done, "Finding lines in the dotplot")
        checkpoint()
        pairs = known
        if done:
            pairs = known.maximum(associated_pairs(source, target, links, measure))
        picture = picture_of(source, target, pairs, settings)
        linker = Linker((source_document, target_document), source, target, picture)
        blocks = linked_blocks(linker, checkpoint)
        before = {link.sides for link in links}
        links = [link for block in blocks for link in block.links]
        if sum(link.sides in before for link in links) >= _SETTLED * len(links):
            break
    progress(1.0, "Finding lines in the dotplot")
    omitted = omitted_passages(links, least) if linker.lines else []
    return Analysis(source, target, picture, linker, blocks, omitted, moved_passages(blocks))
