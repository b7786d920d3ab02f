"""The dictionary and language model that the English recogniser gets for one set of captions.

Takahashi et al. use a unigram model, so that it does not force words on the sound. This one holds the
captions' words and leans to their pairs. Each phoneme is a word too, which takes up whatever else is spoken.
"""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from . import english
from .recognition import Phonemes

_PHONEMES = (
    "AA AE AH AO AW AY B CH D DH EH ER EY F G HH IH IY JH K L M N NG OW OY P R S SH T TH UH UW V W Y Z ZH"
)
_SHARE_OF_PHONEMES = 0.3
_SHARE_OF_PAIRS = 0.5
_MOST_WORDS = 20_000


@dataclass(frozen=True, slots=True)
class Vocabulary:
    """Words go by made-up names, so that no caption's text can break the two file formats."""

    phonemes: dict[str, Phonemes]  # a second pronunciation of "w1" is "w1(2)"
    model: str  # in the ARPA format

    @property
    def dictionary(self) -> str:
        return "".join(f"{name} {' '.join(phonemes)}\n" for name, phonemes in self.phonemes.items())


def vocabulary_of(texts: Iterable[str]) -> Vocabulary:
    lines = [english.spoken_words(text) for text in texts]
    counts = Counter(word for line in lines for word in line)
    total = counts.total()
    phonemes: dict[str, Phonemes] = {phoneme: (phoneme,) for phoneme in _PHONEMES.split()}
    shares = dict.fromkeys(phonemes, _SHARE_OF_PHONEMES / len(phonemes))
    names = {}
    for number, (word, count) in enumerate(counts.most_common(_MOST_WORDS)):
        for variant, said in enumerate(english.pronunciations(word), 1):
            name = names[word] = f"w{number}"
            phonemes[f"{name}({variant})" if variant > 1 else name] = said
            shares[name] = (1 - _SHARE_OF_PHONEMES) * count / total
    pairs = Counter(
        pair for line in lines for pair in pairwise(names[word] for word in line if word in names)
    )
    return Vocabulary(phonemes, _model(shares, pairs))


def _model(shares: dict[str, float], pairs: Counter[tuple[str, str]]) -> str:
    followed: Counter[str] = Counter()
    for (first, _), count in pairs.items():
        followed[first] += count
    rest = 1 - _SHARE_OF_PAIRS
    singles = ["-99 <s> 0", "-1 </s> 0"]
    for name, share in shares.items():
        singles.append(f"{math.log10(share):.4f} {name} {math.log10(rest if name in followed else 1):.4f}")
    doubles = ["-1 <s> </s>"]
    for (first, second), count in pairs.items():
        share = _SHARE_OF_PAIRS * count / followed[first] + rest * shares[second]
        doubles.append(f"{math.log10(share):.4f} {first} {second}")
    head = ["\\data\\", f"ngram 1={len(singles)}", f"ngram 2={len(doubles)}"]
    return "\n".join([*head, "", "\\1-grams:", *singles, "", "\\2-grams:", *doubles, "", "\\end\\", ""])
