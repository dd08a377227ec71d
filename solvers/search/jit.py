"""The `@kernel` decorator: numba without the GIL, behind a cache that cannot go stale."""

from collections.abc import Callable
from typing import Any, Literal, TypeVar

import numba

from solvers.search.dispatchers import Kernel

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile `function` on its first call."""
    return _compile(function, inline="never")


def inline_kernel(function: Function) -> Function:
    """A small kernel, copied into its callers so that passing it arrays costs nothing."""
    return _compile(function, inline="always")


def bare_kernel(function: Function) -> Function:
    """A kernel that never makes an array, and so need not count references to those it is given.

    Numba counts them atomically at every call, which takes most of the time of small kernels.
    The switch is private to numba, which is why `pyproject.toml` holds it to one release.
    """
    return _compile(function, inline="never", _nrt=False)


def fused_kernel(function: Function) -> Function:
    """A bare kernel that is compiled into its callers, for one with very many arguments.

    Numba passes a named tuple field by field, which can cost more than a short kernel's own work.
    """
    return _compile(function, inline="never", _nrt=False, forceinline=True)


def _compile(function: Function, inline: Literal["never", "always"], **options: bool) -> Function:
    if numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        return function
    compiled: Any = Kernel(function, nogil=True, error_model="numpy", inline=inline, **options)
    return compiled
