"""Bitexts of the kinds on which aligners fail, made from gold that may be fitted on."""

import random
import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from aligner_app.engine.bitext import Document, Sentence

from .cases import Case, Sides

Texts = tuple[list[str], list[str]]

_CLAUSE_END = re.compile(r"(?<=[,;:]) |(?<=[，；：])")
_RETOLD = 50  # sentences
_FINAL_MARKS = " .,;:!?\"'«»“”‘’。，；：！？"


def linked_texts(case: Case) -> list[Texts]:
    """The sentences of each gold link."""
    documents = case.source.sentences, case.target.sentences
    return [
        ([documents[0][at].text for at in source], [documents[1][at].text for at in target])
        for source, target in case.gold
    ]


def case_from(origin: Case, kind: str, links: Sequence[Texts]) -> Case:
    sides: tuple[list[Sentence], list[Sentence]] = [], []
    gold: list[Sides] = []
    for link in links:
        source, target = (
            tuple(range(len(side), len(side) + len(texts))) for side, texts in zip(sides, link, strict=True)
        )
        for side, texts in zip(sides, link, strict=True):
            side += [Sentence(str(len(side) + at), text) for at, text in enumerate(texts)]
        alone: list[Sides] = [*(((at,), ()) for at in source), *(((), (at,)) for at in target)]
        gold += [(source, target)] if source and target else alone
    return Case(f"{origin.name} {kind}", origin.work, Document(sides[0]), Document(sides[1]), gold)


def _changed(
    case: Case, kind: str, side: int, change: Callable[[list[str], random.Random], list[str]]
) -> Case:
    chance = random.Random(f"{case.name} {kind}")
    links = [
        (source, change(target, chance)) if side else (change(source, chance), target)
        for source, target in linked_texts(case)
    ]
    return case_from(case, kind, links)


def _clauses(texts: list[str], chance: random.Random, share: float) -> list[str]:
    parts: list[str] = []
    for text in texts:
        for at, clause in enumerate(filter(str.strip, _CLAUSE_END.split(text))):
            if at and (chance.random() > share or len(clause) < 5 or len(parts[-1]) < 5):
                parts[-1] += f" {clause}"
            else:
                parts.append(clause)
    return parts


def _unmarked(text: str) -> str:
    return text.strip(_FINAL_MARKS).lower() or text


def split_at_clauses(case: Case, side: int) -> Case:
    """Neither case nor punctuation tells which parts of this side end a sentence."""
    return _changed(
        case, "in clauses", side, lambda texts, chance: list(map(_unmarked, _clauses(texts, chance, 0.7)))
    )


def with_long_sentences(case: Case, side: int) -> Case:
    """One side runs the sentences of several links together."""
    chance, links = random.Random(f"{case.name} long"), list[Texts]()
    for link in filter(all, linked_texts(case)):
        if links and chance.random() < 0.5 and len(links[-1][side][-1]) < 500:
            links[-1][side][-1] = f"{links[-1][side][-1].rstrip(_FINAL_MARKS)}, {link[side].pop(0)}"
            links[-1] = links[-1][0] + link[0], links[-1][1] + link[1]
        else:
            links.append(link)
    return case_from(case, "in long sentences", links)


def _reworded(text: str, chance: random.Random, kept: float, others: Sequence[str], added: float) -> str:
    """Keeps this share of the words, and adds that share of words from elsewhere."""
    words = text.split()
    result = [word for word in words[:-1] if chance.random() < kept]
    for _ in range(round(added * len(words))):
        result.insert(chance.randint(0, len(result)), chance.choice(others))
    return " ".join(result + words[-1:])


def freely_translated(case: Case, freedom: float) -> Case:
    """The target loses and gains words, so that its lengths and its words say less."""
    others = [word for sentence in case.target.sentences for word in sentence.text.split()]

    def change(texts: list[str], chance: random.Random) -> list[str]:
        return [
            _reworded(text, chance, 1 - freedom * chance.random(), others, 1.5 * freedom * chance.random())
            for text in texts
        ]

    return _changed(case, f"free {freedom}", 1, change)


def abridged(case: Case, side: int) -> Case:
    """A quarter of one side is missing, in many short runs."""
    chance, links, is_missing = random.Random(f"{case.name} abridged"), [], False
    for source, target in linked_texts(case):
        is_missing = chance.random() < (0.55 if is_missing else 0.15)
        links.append((source, target) if not is_missing else (source, []) if side else ([], target))
    return case_from(case, "abridged", links)


def retold(case: Case, side: int) -> Case:
    """One side against a retelling in its own language, with other words, cuts and additions."""
    chance = random.Random(f"{case.name} retold {side}")
    texts, spare = _excerpt(case, side, chance)
    others = " ".join(spare).split()
    splitting, adding, cutting = (chance.uniform(0, most) for most in (1.5, 0.6, 0.4))
    kept = chance.uniform(0.25, 0.75)

    def sentence(text: str, near: list[str], share: float) -> str:
        """Its new words are partly those of the passage, as names and topics are."""
        new = near + chance.choices(others, k=2 * len(near))
        words = _reworded(text, chance, share, new, (1.1 - share) * chance.uniform(0.3, 2)).split()
        cut = chance.randrange(len(words) + 1)
        return _as_sentence(words[cut:] + words[:cut] if chance.random() < 0.4 else words)

    links: list[Texts] = []
    for at, text in enumerate(texts):
        near = " ".join(texts[max(at - 4, 0) : at + 5]).split()
        clauses = _clauses([text], chance, splitting)
        clauses = [clause for clause in clauses if chance.random() < 0.85] or clauses
        told = [sentence(clause, near, kept * chance.uniform(0.5, 1.5)) for clause in clauses]
        links.append(([text], [] if chance.random() < cutting else told))
        if chance.random() < adding:
            added = chance.choices(spare, k=chance.choice((1, 1, 1, 2, 2, 3, 4, 9)))
            links.append(([], [sentence(clause, near, kept) for clause in added]))
    return case_from(case, "retold", links)


def simplified(case: Case, side: int) -> Case:
    """One side against a version in plain language, whose short sentences leave out words and add others."""
    chance = random.Random(f"{case.name} simplified {side}")
    texts, spare = _excerpt(case, side, chance)
    others = " ".join(spare).split()
    adding, cutting = chance.uniform(0, 0.5), chance.uniform(0, 0.15)
    kept, piece = chance.uniform(0.35, 0.7), chance.uniform(5, 12)

    def sentences(words: list[str], count: int, near: list[str]) -> list[str]:
        told: list[list[str]] = []
        for number in range(count):
            own = words[number * len(words) // count : (number + 1) * len(words) // count]
            new = [word for word in own if chance.random() < kept][:10]
            added = chance.choices(near + chance.choices(others, k=2 * len(near)), k=chance.randint(2, 6))
            for word in added:
                new.insert(chance.randint(0, len(new)), word)
            told.append(new)
        return [_as_sentence(words) for words in told]

    links: list[Texts] = []
    for at, text in enumerate(texts):
        near, words = " ".join(texts[max(at - 4, 0) : at + 5]).split(), text.split()
        if links and all(links[-1]) and len(links[-1][0]) == 1 and chance.random() < 0.1:
            earlier = links.pop()[0]
            words, source = chance.sample(words + earlier[0].split(), len(words)), [*earlier, text]
        else:
            source = [text]
        count = min(max(round(len(words) / piece * chance.lognormvariate(0, 0.4)), 1), 9)
        links.append((source, [] if chance.random() < cutting else sentences(words, count, near)))
        if chance.random() < adding:
            count = chance.choice((1, 1, 1, 2, 2, 3, 4, 9))
            links.append(([], sentences(chance.choices(others, k=6 * count), count, near)))
    return case_from(case, "simplified", links)


def _excerpt(case: Case, side: int, chance: random.Random) -> Texts:
    """Some sentences of one side, and the clauses of the others."""
    texts = [sentence.text for sentence in (case.source, case.target)[side].sentences]
    first = chance.randrange(max(len(texts) - _RETOLD, 1))
    return texts[first : first + _RETOLD], _clauses(
        texts[:first] + texts[first + _RETOLD :] or texts, chance, 0.8
    )


def _as_sentence(words: Sequence[str]) -> str:
    text = " ".join(words).strip(_FINAL_MARKS)
    return f"{text[:1].upper()}{text[1:]}."


def presplit(case: Case) -> Case:
    """An easy bitext: most links that had several sentences on a side have one."""
    chance = random.Random(f"{case.name} presplit")
    links = [
        link if chance.random() < 0.1 else ([" ".join(link[0])], [" ".join(link[1])])
        for link in filter(all, linked_texts(case))
    ]
    return case_from(case, "presplit", links)


def with_swapped_passages(case: Case, first: range, second: range) -> Case:
    """The target has these two runs of gold links in each other's place."""
    numbers = range(len(case.gold))
    order = [*numbers[: first.start], *second, *numbers[first.stop : second.start], *first]
    return _reordered(case, "swapped", [*order, *numbers[second.stop :]])


def _reordered(case: Case, kind: str, order: Sequence[int]) -> Case:
    ordered = case_from(case, kind, linked_texts(case))
    old_places = [at for number in order for at in ordered.gold[number][1]]
    place = {old: new for new, old in enumerate(old_places)}
    target = Document([ordered.target.sentences[old] for old in old_places])
    gold = [(source, tuple(place[at] for at in targets)) for source, targets in ordered.gold]
    return replace(ordered, target=target, gold=gold)


def with_page_numbers(case: Case) -> Case:
    """Now and then, one side has a line that is no text."""
    chance, links = random.Random(f"{case.name} pages"), list[Texts]()
    for number, link in enumerate(linked_texts(case)):
        links.append(link)
        if chance.random() < 0.08:
            line = chance.choice(
                (f"- {number} -", f"{number}", f"[{number}]", "* * *", "______", f"{number}.")
            )
            links.append(([line], []) if chance.random() < 0.5 else ([], [line]))
    return case_from(case, "with page numbers", links)
