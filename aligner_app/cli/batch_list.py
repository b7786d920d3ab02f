"""What `--batch` is to do: the pairs of a list, or of a folder."""

import os
import shlex
from dataclasses import dataclass, replace
from pathlib import Path

from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS
from aligner_app.engine.formats.bundles import UniqueNames, file_stem
from aligner_app.engine.formats.documents import read_document
from aligner_app.engine.formats.pairing import FilePair, pair_files
from aligner_app.engine.text.decoding import decode, split_lines
from aligner_app.engine.text.language import UNKNOWN, language_code

from .aligning import Choices
from .alignment_output import format_for
from .console import warn
from .reading import read_bytes


@dataclass(frozen=True, slots=True)
class Task:
    source: Path
    target: Path
    output: Path
    format: str
    choices: Choices


@dataclass(slots=True)
class Batch:
    tasks: list[Task]
    faults: list[str]  # one line for each entry that cannot be run
    inputs: list[Path]


def batch_in(path: Path, folder: Path | None, format: str | None, choices: Choices) -> Batch:
    """Outputs that are not named go to `folder`, or else to the working directory."""
    if path.is_dir():
        return _paired(path, folder or Path(), format or "tsv", choices)
    return _listed(path, folder, format, choices)


def _listed(path: Path, folder: Path | None, format: str | None, choices: Choices) -> Batch:
    batch, names, outputs = Batch([], [], [path]), UniqueNames(), {}
    for number, line in enumerate(split_lines(decode(read_bytes(path), str(path)).text), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        cells = _cells(line)
        if len(cells) not in (2, 3) or "\0" in line:
            batch.faults.append(f"{path}: line {number}: write SOURCE, tab, TARGET and perhaps tab, OUTPUT")
            continue
        # Paths are read from the list's folder, or from the working directory if they are only there.
        is_beside = any(os.path.lexists(path.parent / cell) for cell in cells[:2])
        base = path.parent if is_beside else Path()
        source, target = base / cells[0], base / cells[1]
        batch.inputs += [source, target]
        if len(cells) == 3:
            output = (folder or base) / cells[2]
        else:
            output = _output(folder or Path(), names.claim(_listed_stem(*cells)), format or "tsv", target)
        if (earlier := outputs.setdefault(os.path.normcase(output.resolve()), number)) != number:
            batch.faults.append(f"{path}: line {number}: {output} is already the output of line {earlier}")
        else:
            batch.tasks.append(Task(source, target, output, format_for(format, output), choices))
    return batch


def _listed_stem(source: str, target: str) -> str:
    pairs = pair_files([source, target]).pairs
    if not pairs:
        return file_stem(Path(source).stem)
    [pair] = pairs
    languages = pair.source_language, pair.target_language
    return _stem(pair, languages if pair.source == source else (languages[1], languages[0]))


def _stem(pair: FilePair, languages: tuple[str, str]) -> str:
    """Such as `film.en-de`."""
    title = pair.name.removesuffix(f"{pair.source_language}-{pair.target_language}").strip()
    return file_stem(title if UNKNOWN in languages else f"{title}.{'-'.join(languages)}")


def _cells(line: str) -> list[str]:
    if "\t" in line:
        cells = line.split("\t")
    else:
        try:
            cells = shlex.split(line.replace("\\", "\\\\"))  # backslashes are Windows's folder marks
        except ValueError:
            return []
    return [cell.strip().strip('"') for cell in cells if cell.strip()]


def _paired(path: Path, folder: Path, format: str, choices: Choices) -> Batch:
    found = sorted(file for file in path.rglob("*") if file.is_file())
    is_inside = folder.resolve() != path.resolve() and folder.resolve().is_relative_to(path.resolve())
    files = {
        name: file
        for file in found
        if "/." not in f"/{(name := file.relative_to(path).as_posix())}"
        and not (is_inside and file.resolve().is_relative_to(folder.resolve()))  # results of an earlier run
    }

    def detect(name: str) -> str:
        return read_document(read_bytes(files[name]), name, replace(choices.source, language=None)).language

    wanted = (language_code(options.language or "") for options in (choices.source, choices.target))
    pairing = pair_files(files, detect, *wanted)
    for leftover in pairing.leftovers:
        warn(f"{files[leftover.name]} was left out: {leftover.reason}")
    if not pairing.pairs:
        raise InputError(str(path), "no files pair up; name them like film.en.srt and film.de.srt")
    tasks, names = [], UniqueNames()
    for pair in pairing.pairs:
        stem = names.claim(_stem(pair, (pair.source_language, pair.target_language)))
        output = _output(folder, stem, format, files[pair.target])
        own = replace(
            choices,
            source=replace(choices.source, language=_known(pair.source_language)),
            target=replace(choices.target, language=_known(pair.target_language)),
        )
        tasks.append(Task(files[pair.source], files[pair.target], output, format, own))
    return Batch(tasks, [], [file for task in tasks for file in (task.source, task.target)])


def _known(language: str) -> str | None:
    return None if language == UNKNOWN else language


def _output(folder: Path, stem: str, format: str, target: Path) -> Path:
    endings = {"intertext": ".xml", "retimed": Path(target.name.removesuffix(".gz")).suffix}
    return folder / (stem + endings.get(format, ALIGNMENT_FORMATS[format].suffix))
