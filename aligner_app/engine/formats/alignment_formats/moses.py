"""Moses line pairs: `corpus.en` and `corpus.de`, where line n of one translates line n of the other."""

from itertools import zip_longest

from ...bitext.aligned import AlignedBitext
from ...errors import InputError
from ...text.language import language_code
from ..bundles import OutputFile
from ..exchange.export import Export, encoded_lines
from ..exchange.file_set import GivenFile, base_name, stem_of
from ..exchange.text_rows import TextRow, bitext_of
from ..pairing import language_in_name

_SIDE_ENDINGS = ("source", "src", "target", "tgt", "trg")


def is_named_as_side(name: str) -> bool:
    """The content is that of any text, so only Moses's way of naming can tell: the language comes last."""
    ending = _ending(name)
    return ending in _SIDE_ENDINGS or (len(ending) == 2 and language_code(ending) is not None)


def are_sides(first: GivenFile, second: GivenFile) -> bool:
    is_plain = not any(file.root_tag or "-->" in file.head for file in (first, second))
    return is_plain and len(first.lines()) == len(second.lines())


def in_order(first: str, second: str) -> tuple[str, str]:
    """As given, unless the names say which is the source, as `corpus.de-en.de` does."""
    is_backwards = _ending(second) in _SIDE_ENDINGS[:2] or f"{_ending(second)}-{_ending(first)}" in first
    return (second, first) if is_backwards else (first, second)


def read_pair(source: GivenFile, target: GivenFile) -> AlignedBitext:
    sources, targets = source.lines(), target.lines()
    shorter = min(len(sources), len(targets))
    if any(line.strip() for line in sources[shorter:] + targets[shorter:]):
        counts = f"it has {len(sources)} lines and {target.name} has {len(targets)}"
        raise InputError(source.name, f"{counts}, but line pairs need the same number")
    pairs = zip_longest(sources, targets, fillvalue="")
    rows = (TextRow(first, second, line) for line, (first, second) in enumerate(pairs, 1))
    languages = [language_in_name(file.name) for file in (source, target)]
    return bitext_of(rows, source, languages, target.notes)


def _ending(name: str) -> str:
    return base_name(name)[len(stem_of(name)) + 1 :].lower()


def write(export: Export) -> list[OutputFile]:
    rows = list(export.rows())
    return [
        OutputFile(f"{export.stem}.{export.side_names[0]}", encoded_lines([row[0] for row in rows])),
        OutputFile(f"{export.stem}.{export.side_names[1]}", encoded_lines([row[1] for row in rows])),
    ]
