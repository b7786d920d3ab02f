"""What `--batch` is to do: the pairs of a list, or files that are paired by name."""

import os
import shlex
from dataclasses import dataclass, replace
from pathlib import Path

from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS
from aligner_app.engine.formats.bundles import UniqueNames, file_stem
from aligner_app.engine.formats.containers import is_zip, zip_members
from aligner_app.engine.formats.documents import ReadOptions, read_document
from aligner_app.engine.formats.pairing import FilePair, pair_files
from aligner_app.engine.text.decoding import decode, split_lines
from aligner_app.engine.text.language import UNKNOWN, language_code
from anchorline.files import read_bytes
from anchorline.saving import format_for

from .aligning import Choices
from .console import warn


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


def batch_in(path: Path, folder: Path | None, format: str | None, choices: Choices, scratch: Path) -> Batch:
    """Outputs that are not named go to `folder`, or else to the working directory.

    A zip is unpacked into `scratch`.
    """
    if path.is_dir():
        files = _files_under(path, folder or Path())
    elif is_zip(data := read_bytes(path)):
        files = _unpacked(zip_members(data, str(path)), scratch / path.name)
    else:
        lines = split_lines(decode(data, str(path)).text)
        names = [line.strip() for line in lines if _is_entry(line)]
        files = {name: _base(path, [name]) / name for name in names}
        if not files or not all(os.path.lexists(file) for file in files.values()):
            return _listed(path, lines, folder, format, choices)
    return _paired(path, files, folder or Path(), format or "tsv", choices)


def _is_entry(line: str) -> bool:
    return bool(line.strip()) and not line.lstrip().startswith("#")


def _base(path: Path, names: list[str]) -> Path:
    """Paths are read from the list's folder, or from the working directory if they are not there."""
    return path.parent if any(os.path.lexists(path.parent / name) for name in names) else Path()


def _files_under(path: Path, results: Path) -> dict[str, Path]:
    """Without hidden files, and the results of an earlier run in a folder of their own."""
    files = {file.relative_to(path).as_posix(): file for file in sorted(path.rglob("*")) if file.is_file()}
    has_results = path.resolve() in results.resolve().parents
    return {
        name: file
        for name, file in files.items()
        if "/." not in f"/{name}" and not (has_results and results.resolve() in file.resolve().parents)
    }


def _unpacked(members: dict[str, bytes], folder: Path) -> dict[str, Path]:
    files = {name: folder.joinpath(*map(file_stem, name.split("/"))) for name in members}
    for name, file in files.items():
        file.parent.mkdir(parents=True, exist_ok=True)
        with file.open("xb") as stream:
            stream.write(members[name])
    return files


def _listed(path: Path, lines: list[str], folder: Path | None, format: str | None, choices: Choices) -> Batch:
    batch, names = Batch([], [], [path]), UniqueNames()
    outputs: dict[str, int] = {}
    for number, line in enumerate(lines, 1):
        if not _is_entry(line):
            continue
        cells = _cells(line)
        if len(cells) not in (2, 3) or "\0" in line:
            batch.faults.append(f"{path}: line {number}: write SOURCE, tab, TARGET and perhaps tab, OUTPUT")
            continue
        base = _base(path, cells[:2])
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


def _paired(path: Path, files: dict[str, Path], folder: Path, format: str, choices: Choices) -> Batch:
    def detect(name: str) -> str:
        return read_document(read_bytes(files[name]), name, replace(choices.source, language=None)).language

    wanted = (language_code(options.language or "") for options in (choices.source, choices.target))
    pairing = pair_files(files, detect, *wanted)
    for leftover in pairing.leftovers:
        warn(f"{leftover.name} was left out: {leftover.reason}")
    if not pairing.pairs:
        raise InputError(str(path), "no files pair up; name them like film.en.srt and film.de.srt")
    tasks, names = [], UniqueNames()
    for pair in pairing.pairs:
        stem = names.claim(_stem(pair, (pair.source_language, pair.target_language)))
        output = _output(folder, stem, format, files[pair.target])
        own = replace(
            choices,
            source=_in_language(choices.source, pair.source_language),
            target=_in_language(choices.target, pair.target_language),
        )
        tasks.append(Task(files[pair.source], files[pair.target], output, format, own))
    return Batch(tasks, [], [file for task in tasks for file in (task.source, task.target)])


def _in_language(options: ReadOptions, language: str) -> ReadOptions:
    return options if language == UNKNOWN else replace(options, language=language)


def _output(folder: Path, stem: str, format: str, target: Path) -> Path:
    endings = {"intertext": ".xml", "retimed": Path(target.name.removesuffix(".gz")).suffix}
    return folder / (stem + endings.get(format, ALIGNMENT_FORMATS[format].suffix))
