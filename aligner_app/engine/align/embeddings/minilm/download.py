"""Fetches MiniLM and leaves it in the cache folder, ready to run."""

import hashlib
import shutil
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout
from huggingface_hub import constants, get_session, hf_hub_url

from ....errors import Refused
from ....progress import Progress, part_of
from . import files
from .conversion import convert

_DOWNLOADING = f"Downloading MiniLM ({files.DOWNLOAD_MEGABYTES} MB)"
_CHUNK = 1 << 18


def install(progress: Progress) -> None:
    folder = files.model_folder()
    unfinished = folder.with_suffix(".unfinished")
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with _only_process(folder.with_suffix(".lock"), progress):
            if folder.is_dir():
                return
            try:
                unfinished.mkdir(exist_ok=True)  # a killed process may have left it
                _fill(unfinished, progress)
                unfinished.rename(folder)
            finally:
                shutil.rmtree(unfinished, ignore_errors=True)
    except OSError as error:
        raise Refused(f"MiniLM could not be stored in {folder.parent}: {error.strerror or error}.") from error


@contextmanager
def _only_process(file: Path, progress: Progress) -> Iterator[None]:
    lock = FileLock(file)
    while not lock.is_locked:
        with suppress(Timeout):
            lock.acquire(timeout=0.5)
        if not lock.is_locked:
            progress(0, "Waiting for another download of MiniLM")
    try:
        yield
    finally:
        lock.release()


def _fill(folder: Path, progress: Progress) -> None:
    _download(files.TOKENIZER, folder, part_of(progress, 0, 0.02))
    _download(files.WEIGHTS, folder, part_of(progress, 0.02, 0.95))
    progress(0.95, "Preparing MiniLM")
    convert(folder / files.WEIGHTS.name, folder)
    (folder / files.WEIGHTS.name).unlink()


def _download(file: files.Published, folder: Path, progress: Progress) -> None:
    progress(0, _DOWNLOADING)
    digest = hashlib.sha256()
    with (folder / file.name).open("wb") as output, closing(_chunks(file.name)) as chunks:
        for chunk in chunks:
            output.write(chunk)
            digest.update(chunk)
            progress(min(output.tell() / file.size, 1), _DOWNLOADING)
    if digest.hexdigest() != file.sha256:
        raise Refused(f"MiniLM could not be downloaded: {file.name} arrived damaged. Try again.")


def _chunks(name: str) -> Generator[bytes]:
    """The hub's own download could not be cancelled, and would keep the large file for good."""
    url = hf_hub_url(files.REPOSITORY, name, revision=files.REVISION)
    try:
        with get_session().stream(
            "GET", url, follow_redirects=True, timeout=constants.HF_HUB_DOWNLOAD_TIMEOUT
        ) as response:
            yield from response.raise_for_status().iter_bytes(_CHUNK)
    except Exception as error:  # the classes differ between versions of the hub's client
        cause = str(error).strip().partition("\n")[0].rstrip(".") or type(error).__name__
        raise Refused(f"MiniLM could not be downloaded from {constants.ENDPOINT}: {cause}.") from error
