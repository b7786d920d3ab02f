"""The life of a worker process."""

import gc
import os
import socket
import sys
import threading
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from importlib import import_module
from pathlib import Path

from django.conf import settings
from django.db import DatabaseError
from filelock import FileLock

from aligner_app.jobs.celery import app
from aligner_app.jobs.models import Queue
from aligner_app.jobs.running import current_runs
from aligner_app.jobs.sweeper import sweeping

BATCH_NICENESS = 15
OBJECTS_A_COLLECTION = 50_000  # a job makes sentences and links by the thousand, and hardly a cycle


def work(queues: Sequence[str], supervised: bool) -> None:
    if supervised:
        threading.Thread(target=_stop_with_supervisor, daemon=True).start()
    gc.set_threshold(OBJECTS_A_COLLECTION)
    if Queue.INTERACTIVE in queues:
        # A new installation compiles for half a minute, and its sample needs none of that.
        import_module("aligner_app.engine.align.auto")  # not in two threads at once
        threading.Thread(target=_warm_up, daemon=True).start()
    else:
        _warm_up()
        _lower_priority()
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    worker = app.Worker(
        # The solo pool keeps bitexts in memory between jobs, and works on Windows.
        pool="solo",
        concurrency=1,
        queues=list(queues),
        hostname=f"{os.getpid()}@{socket.gethostname()}",
        quiet=True,
        loglevel="WARNING",
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    with nullcontext() if supervised else sweeping():
        worker.start()


def _lower_priority() -> None:
    """So that a batch leaves the processor to people's clicks."""
    if not hasattr(os, "nice"):
        return
    os.nice(BATCH_NICENESS)
    # Linux may weigh whole sessions first, and then a niceness means nothing to the browser's.
    if os.getsid(0) == os.getpid():
        with suppress(OSError):
            Path("/proc/self/autogroup").write_text(str(BATCH_NICENESS))


def _warm_up() -> None:
    from aligner_app.engine.align.warm_up import warm_up

    # One worker compiles the kernels, and the others find them cached.
    with FileLock(settings.DATA_FOLDER / "kernels.lock"):
        warm_up()
    gc.freeze()  # or every full collection walks all of Numba's and Django's objects


def _stop_with_supervisor() -> None:
    """The pipe closes however the supervisor ends, so no worker is left behind."""
    os.read(sys.stdin.fileno(), 1)
    # The job may be in a transaction that holds its row; the sweeper then brings it back.
    threading.Timer(2, os._exit, [0]).start()
    for run in list(current_runs):
        with suppress(DatabaseError):
            run.release()
    os._exit(0)
