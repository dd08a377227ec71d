"""Kernels without reference counting."""

from typing import Any

from solvers.search.jit import Function, kernel


def bare_kernel(function: Function) -> Function:
    """A kernel that never makes an array, and so need not count references to those it is given.

    Numba counts them atomically at every call, which takes most of the time of small kernels.
    """
    compiled: Any = kernel(function)
    compiled.targetoptions["_nrt"] = False
    return compiled
