"""Keeps one worker a queue running, for `anchorline serve`."""

import logging
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from aligner_app.jobs.models import Queue

log = logging.getLogger(__name__)

CHECK_SECONDS = 1
STOP_SECONDS = 5


@contextmanager
def running_workers() -> Iterator[None]:
    stop = threading.Event()
    keepers = [threading.Thread(target=_keep_running, args=(queue, stop)) for queue in Queue]
    for keeper in keepers:
        keeper.start()
    try:
        yield
    finally:
        stop.set()
        for keeper in keepers:
            keeper.join()


def _keep_running(queue: Queue, stop: threading.Event) -> None:
    worker = _start(queue)
    while not stop.wait(CHECK_SECONDS):
        if worker.poll() is not None:
            log.warning("The %s worker ended with %s and starts again", queue.value, worker.returncode)
            worker.communicate()
            worker = _start(queue)
    try:
        worker.communicate(timeout=STOP_SECONDS)
    except subprocess.TimeoutExpired:
        worker.kill()
        worker.wait()


def _start(queue: Queue) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        # -P: a file in the user's working folder must not shadow a module.
        [sys.executable, "-P", "-m", "aligner_app", "worker", "--queue", queue.value, "--supervised"],
        stdin=subprocess.PIPE,
        env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
        # Ctrl-C goes to the server alone, which then stops its workers in order.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )
