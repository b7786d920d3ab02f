"""Generated bitexts in two invented languages, in which sentence i translates sentence i."""

import random
from dataclasses import replace

from aligner_app.engine.bitext import Document, Sentence
from aligner_app.engine.lexicon.entries import Entry


def _vocabulary(consonants, vowels, seed):
    chance, words = random.Random(seed), {}
    while len(words) < 1500:
        words["".join(chance.choice(consonants) + chance.choice(vowels) for _ in range(3))] = None
    return list(words)


SOURCE_WORDS = _vocabulary("bdfgklmnprst", "aeiou", 1)
TARGET_WORDS = _vocabulary("бвгджзклмнпрст", "аеиоуя", 2)
DICTIONARY = [Entry(*pair) for pair in zip(SOURCE_WORDS, TARGET_WORDS, strict=True)]


def document(texts):
    return Document([Sentence(str(at + 1), text) for at, text in enumerate(texts)])


def timed(*slots):
    return Document(
        [Sentence(str(at), "Text.", start=start, end=end) for at, (start, end) in enumerate(slots)]
    )


def bitext(count, names=0.1, seed=0):
    """`names` is the share of the words that both languages spell alike."""
    chance = random.Random(seed)
    weights = [1 / (rank + 10) for rank in range(len(SOURCE_WORDS))]
    shared = {number for number in range(50, len(weights)) if chance.random() < names}
    source, target, clock = [], [], 5.0
    for at in range(count):
        numbers = chance.choices(range(len(weights)), weights, k=chance.randint(4, 18))
        own = " ".join(SOURCE_WORDS[number] for number in numbers)
        numbers = [n for _, n in sorted((place + chance.gauss(0, 1), n) for place, n in enumerate(numbers))]
        other = " ".join((SOURCE_WORDS if n in shared else TARGET_WORDS)[n] for n in numbers)
        end = clock + len(numbers) / 4
        source.append(Sentence(str(at + 1), f"{own}.", start=clock, end=end))
        target.append(Sentence(str(at + 1), f"{other}.", start=clock, end=end))
        clock = end + chance.expovariate(0.4)
    return Document(source), Document(target)


def on_another_clock(original, ratio, offset, first=0):
    moved = [
        replace(each, start=each.start * ratio + offset, end=each.end * ratio + offset)
        for each in original.sentences[first:]
    ]
    return Document(original.sentences[:first] + moved)


def rearranged(original, *spans):
    return Document([original.sentences[at] for span in spans for at in span])


def sides(result):
    return [link.sides for link in result.links]


def share_right(links, source, target):
    """Of the sentences that both documents hold, those linked to just their translation."""
    places = {sentence.id: at for at, sentence in enumerate(target.sentences)}
    wanted = {((at,), (places[each.id],)) for at, each in enumerate(source.sentences) if each.id in places}
    return len(wanted & {link.sides for link in links}) / len(wanted)
