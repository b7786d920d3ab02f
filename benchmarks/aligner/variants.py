"""Harder or different bitexts, made from a gold case."""

import random
import runpy
from bisect import bisect_right
from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from aligner_app.engine.bitext import Document
from aligner_app.engine.formats.documents import read_document
from benchmarks.data import shared_folder

from .cases import Case, Sides


def without(case: Case, source: Collection[int] = (), target: Collection[int] = ()) -> Case:
    """These sentences are removed. What their links leave on the other side has no partner."""
    numbers = [
        {old: new for new, old in enumerate(at for at in range(len(document.sentences)) if at not in removed)}
        for document, removed in ((case.source, set(source)), (case.target, set(target)))
    ]
    gold: list[Sides] = []
    for link in case.gold:
        own, other = (
            tuple(kept[at] for at in side if at in kept) for kept, side in zip(numbers, link, strict=True)
        )
        gold += (
            [(own, other)] if own and other else [((at,), ()) for at in own] + [((), (at,)) for at in other]
        )
    documents = [
        replace(document, sentences=[document.sentences[at] for at in kept])
        for document, kept in zip((case.source, case.target), numbers, strict=True)
    ]
    return Case(case.name, case.work, documents[0], documents[1], gold)


def with_gap(case: Case, links: range, side: int) -> Case:
    """One side, 0 or 1, of these gold links is missing."""
    removed = [at for link in case.gold[links.start : links.stop] for at in link[side]]
    return without(case, target=removed) if side else without(case, source=removed)


def with_omissions(case: Case, seed: int) -> Case:
    """A long gap, and some short ones."""
    chance = random.Random(f"{seed} {case.name}")
    for length in (len(case.gold) // 6, 8, 3, 2, 1, 1):
        first = chance.randrange(len(case.gold) - length)
        case = with_gap(case, range(first, first + length), chance.randrange(2))
    return case


def pieces(case: Case, count: int) -> list[Case]:
    """Short documents, from which little can be learned."""
    result = []
    for piece in range(count):
        links = case.gold[piece * len(case.gold) // count : (piece + 1) * len(case.gold) // count]
        outside = []
        for side, document in enumerate((case.source, case.target)):
            inside = [at for link in links for at in link[side]]
            outside.append(set(range(len(document.sentences))) - set(range(min(inside), max(inside) + 1)))
        result.append(replace(without(case, *outside), name=f"{case.name} {piece + 1}"))
    return result


def untimed(case: Case) -> Case:
    source, target = (
        Document(
            [
                replace(sentence, start=None, end=None, paragraph=0, opens_turn=False)
                for sentence in document.sentences
            ]
        )
        for document in (case.source, case.target)
    )
    return replace(case, source=source, target=target)


def enciphered(case: Case) -> Case:
    """The target in a script that shares no spelling with the source."""
    letters = "abcdefghijklmnopqrstuvwxyz"
    foreign = "оптрыфхлумнбвгэдшжзсицчкщя"
    table = str.maketrans(letters + letters.upper(), foreign + foreign.upper())
    sentences = [replace(sentence, text=sentence.text.translate(table)) for sentence in case.target.sentences]
    return replace(case, target=replace(case.target, sentences=sentences), gold_texts=Counter())


def with_paragraphs(case: Case) -> Case:
    """A mark before every fifth gold link or so. Each side lacks a tenth of them."""
    chance = random.Random(case.name)
    marked = [link for link in case.gold if all(link) and chance.random() < 0.2]
    documents = []
    for side, document in enumerate((case.source, case.target)):
        starts = sorted(link[side][0] for link in marked if chance.random() < 0.9)
        sentences = [
            replace(each, paragraph=bisect_right(starts, at)) for at, each in enumerate(document.sentences)
        ]
        documents.append(replace(document, sentences=sentences))
    return replace(case, source=documents[0], target=documents[1])


def drifted(case: Case, drift: str, seed: int) -> Case:
    """The target on the clock that the gold data's own scorer gives it."""
    disturb = runpy.run_path(str(shared_folder() / "score.py"))["drifted"]
    file = case.files[1]
    data = disturb(file.read_bytes(), drift, f"{seed} {file.parent.name} {file.name}")
    return replace(case, target=read_document(data, file.name))
