"""Inner loops, compiled by Numba."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums may be reordered, which lets loops use vector instructions. Infinities keep their meaning.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"reassoc", "contract", "arcp"},
}


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the machine code beside the source or in the user's cache.

    The cache notices changes in a kernel's own file only, so a kernel calls none from another file.
    """
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # neither place can be written
        return cast(Function, numba.njit(**_OPTIONS)(function))
