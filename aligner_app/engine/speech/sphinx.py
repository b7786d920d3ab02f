"""Recognises pieces of English speech with PocketSphinx, in this process or in several."""

import multiprocessing
import os
import signal
import tempfile
import threading
from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

import numpy as np
from pocketsphinx import Decoder

from ..errors import AnchorlineError
from .pieces import FRAMES_A_SECOND, Piece
from .recognition import HeardWord
from .vocabulary import Vocabulary

# One pass. The beams stay wide, as narrow ones lose the path and end a piece early without a word of warning;
# the cap on active models is what bounds the time.
_SEARCH = {
    **{"fwdflat": False, "bestpath": False, "maxhmmpf": 1000},
    **{"beam": 1e-35, "pbeam": 1e-35, "wbeam": 1e-20, "lw": 6.5},
}
_LEVEL = 2000  # each piece is brought to this mean amplitude
_DITHER = 2.0  # digital silence has no logarithm
_AUDIBLE = 3.0  # decibels above the background
_LONGEST_PHONEME = 0.4  # seconds; a longer one is a note or a noise
_PIECES_AHEAD = 4  # for each process


class _Recogniser:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._phonemes = vocabulary.phonemes
        with tempfile.TemporaryDirectory() as folder:
            dictionary, model = Path(folder, "words.dict"), Path(folder, "words.lm")
            dictionary.write_bytes(vocabulary.dictionary.encode())
            model.write_bytes(vocabulary.model.encode())
            self._decoder = Decoder(dict=str(dictionary), lm=str(model), loglevel="FATAL", **_SEARCH)

    def words_in(self, piece: Piece) -> list[HeardWord]:
        dither = np.random.default_rng(0).normal(0, _DITHER, len(piece.samples))
        samples = piece.samples * (_LEVEL / (piece.samples.std() + 1)) + dither
        self._decoder.reinit_feat()  # or the result would depend on which piece this process had before
        self._decoder.start_utt()
        self._decoder.process_raw(samples.clip(-32768, 32767).astype("<i2").tobytes(), full_utt=True)
        self._decoder.end_utt()
        words = []
        for segment in self._decoder.seg() or ():
            phonemes = self._phonemes.get(segment.word)
            # A word takes in the background around it, which its power tells from the word itself.
            first = segment.start_frame + 1  # the recogniser counts a frame from its start, not its middle
            audible = first + np.flatnonzero(piece.loudness[first : segment.end_frame + 2] > _AUDIBLE)
            if phonemes and len(audible):
                start, end = int(audible[0]) / FRAMES_A_SECOND, int(audible[-1] + 1) / FRAMES_A_SECOND
                if end - start <= _LONGEST_PHONEME * (len(phonemes) + 1):
                    words.append(HeardWord(piece.start + start, piece.start + end, phonemes))
        return words


def recognise_pieces(
    pieces: Iterable[Piece], vocabulary: Vocabulary, processes: int
) -> Generator[list[HeardWord], None, None]:
    """The words of each piece, in order. Close the generator to stop the processes."""
    if processes < 2:
        yield from map(_Recogniser(vocabulary).words_in, pieces)
        return
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _start_process, (vocabulary,))
    waiting: deque[Future[list[HeardWord]]] = deque()
    try:
        for piece in pieces:
            waiting.append(pool.submit(_words_in, piece))
            if len(waiting) > _PIECES_AHEAD * processes:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    except BrokenProcessPool as error:
        raise AnchorlineError(
            "A process that recognised speech was ended, perhaps for lack of memory."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


_recogniser: _Recogniser  # of a process in the pool


def _start_process(vocabulary: Vocabulary) -> None:
    global _recogniser
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl-C the parent stops the pool
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _recogniser = _Recogniser(vocabulary)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _words_in(piece: Piece) -> list[HeardWord]:
    return _recogniser.words_in(piece)
