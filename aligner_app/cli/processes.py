"""Runs tasks on all cores, so that a process that dies takes only its own task with it."""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from aligner_app.engine.kernels import tune_process

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS")


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_processes(
    work: Callable[[Task], Outcome], tasks: Iterable[Task], count: int
) -> Iterator[tuple[Task, Outcome | None]]:
    """Each task as it ends, with None where its process died. A pool would lose all other tasks then."""
    for name in _THREAD_SETTINGS if count > 1 else ():
        os.environ.setdefault(name, "1")  # the processes already fill the cores
    waiting = deque(tasks)
    idle: list[_Worker] = []
    busy: dict[Any, tuple[_Worker, Task]] = {}
    try:
        while waiting or busy:
            while waiting and len(busy) < count:
                worker, task = idle.pop() if idle else _Worker(work), waiting.popleft()
                busy[worker.pipe] = worker, task
                worker.send(task)
            for pipe in wait(list(busy)):
                worker, task = busy.pop(pipe)
                try:
                    outcome = worker.pipe.recv()
                    idle.append(worker)
                except (EOFError, OSError):
                    outcome = None
                    worker.stop()
                yield task, outcome
    finally:
        for worker in [*idle, *(worker for worker, _ in busy.values())]:
            worker.stop()


class _Worker:
    def __init__(self, work: Callable[[Any], Any]) -> None:
        context = multiprocessing.get_context("spawn")  # the one way that every system has
        self.pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(work, far_end), daemon=True)
        self._process.start()
        far_end.close()

    def send(self, task: object) -> None:
        with suppress(OSError):  # it has died, which shows when its answer is read
            self.pipe.send(task)

    def stop(self) -> None:
        self._process.terminate()
        self._process.join()
        self.pipe.close()


def _serve(work: Callable[[Any], Any], pipe: Connection) -> None:
    tune_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl-C the parent stops its workers
    with suppress(EOFError, BrokenPipeError):
        while True:
            pipe.send(work(pipe.recv()))
