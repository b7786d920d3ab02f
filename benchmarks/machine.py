"""What else had the processors while a benchmark ran."""

from collections.abc import Iterator
from contextlib import contextmanager

import psutil


@contextmanager
def telling_steal() -> Iterator[None]:
    """On a virtual machine, times mean little without the share that its host took away."""
    psutil.cpu_times_percent()
    yield
    if steal := getattr(psutil.cpu_times_percent(), "steal", 0):
        print(f"The host took {steal:.0f}% of the processors' time.")
