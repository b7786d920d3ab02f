"""What a whole subtitle file does, which says how to take a single cue of it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from .cue_marks import BRACKETED, DASH, NAME, without_dash
from .splitting import CLOSERS, first_letter, has_final_stop, is_ellipsis

_FULL_STOPS = tuple(".。．۔।։።။។")
_WORD_INSIDE_LINE = re.compile(r"(?<=[\w,] )\w+")
_RECURRING_LABELS = 4


@dataclass(frozen=True, slots=True)
class Conventions:
    is_cased: bool  # it mixes capitals and small letters
    is_punctuated: bool  # its statements end in a full stop
    capitalises_lines: bool  # every line begins with a capital, as in verse
    names: frozenset[str]  # speaker labels that are not in capitals
    proper_words: frozenset[str]  # seen with a capital inside a sentence
    common_words: frozenset[str]  # seen with a small letter

    @classmethod
    def of(cls, texts: Sequence[str]) -> "Conventions":
        spoken = [text for text in (BRACKETED.sub("", text).strip() for text in texts) if text]
        mixed = sum(text != text.lower() and text != text.upper() for text in spoken)
        stopped = sum(text.rstrip(CLOSERS).endswith(_FULL_STOPS) and not is_ellipsis(text) for text in spoken)
        inner_words = set(_WORD_INSIDE_LINE.findall("\n".join(spoken)))
        proper_words = frozenset(word for word in inner_words if word[0].isupper())
        return cls(
            is_cased=mixed >= len(spoken) / 5,
            is_punctuated=stopped >= len(spoken) / 7,
            capitalises_lines=_capitalises_lines(spoken),
            names=_speaker_labels(spoken),
            proper_words=proper_words,
            common_words=frozenset(inner_words - proper_words),
        )


def _capitalises_lines(texts: list[str]) -> bool:
    continuing = [
        first_letter(line)
        for text in texts
        for above, line in pairwise(text.split("\n"))
        if not has_final_stop(above)
    ]
    return len(continuing) > 10 and sum(map(str.isupper, continuing)) > 0.8 * len(continuing)


def _speaker_labels(texts: list[str]) -> frozenset[str]:
    """Ordinary words stand before a colon too, so labels count only in a file where some recur."""
    labels: Counter[str] = Counter()
    for text in texts:
        if ":" in text or "：" in text:
            for above, line in pairwise([".", *text.split("\n")]):
                label = NAME.match(without_dash(line)) if has_final_stop(above) or DASH.match(line) else None
                if label and _may_be_name(label[1], label.string[label.end() :]):
                    labels[label[1]] += 1
    recurring = sum(count for name, count in labels.items() if count > 1)
    return frozenset(labels if recurring >= _RECURRING_LABELS else ())


def _may_be_name(label: str, rest: str) -> bool:
    words = label.split()
    if label.lower() == label.upper():  # a script without capitals, where only brevity tells
        return (
            len(words) == 1 and len(label) <= 6 and not label.endswith(("说", "說", "道", "是", "问", "問"))
        )
    is_capitalised = not any(word[0].islower() for word in words)
    return len(words) <= 3 and is_capitalised and not (rest[:1].islower() or rest[:1] in ('"', "„", "“", "«"))
