"""Inner loops, compiled by Numba."""

import gc
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums may be reordered, which lets loops use vector instructions. Infinities keep their meaning.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"reassoc", "contract", "arcp"},
}


_may_tune_process = False


def tune_process() -> None:
    """Lets Numba start faster, by changing the whole process. Commands call this; the library must not."""
    global _may_tune_process
    _may_tune_process = True


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the machine code beside the source or in the user's cache.

    The cache notices changes in a kernel's own file only, so a kernel calls none from another file.
    """
    global _may_tune_process
    if _may_tune_process:
        _may_tune_process = False
        _start_numba()
    import numba

    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # neither place can be written
        return cast(Function, numba.njit(**_OPTIONS)(function))


def _spare_linear_algebra() -> None:
    """Numba imports SciPy's BLAS just to see that it is there, which is a tenth of the time for a novel.

    No kernel needs it, and code that does can still import it afterwards.
    """
    blas = "scipy.linalg.cython_blas"
    if blas not in sys.modules and threading.active_count() == 1:
        sys.modules[blas] = None  # type: ignore[assignment]
        try:
            with suppress(ImportError):
                import_module("numba.np.arraymath")
        finally:
            del sys.modules[blas]


def _nothing() -> None:
    pass


def _start_numba() -> None:
    """Its start makes very many objects that live for good, so the garbage collector is kept off them."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        _spare_linear_algebra()
        kernel(_nothing)()
        gc.freeze()
    finally:
        if was_collecting:
            gc.enable()
