"""Each kernel has two forms, one for Python to call and one for other kernels.

Numba gives every function machine code and a wrapper that unpacks Python's objects. A kernel's
caller uses neither, since it takes in the callee's LLVM code, and they are a quarter of the
time that compiling takes. This relies on numba's insides, like `bare_kernel`.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from numba.core import types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.registry import CPUDispatcher

from solvers.search.kernel_cache import KernelCache


class Kernel(CPUDispatcher):
    """The form that Python calls."""

    def __init__(self, function: Callable[..., Any], **options: Any) -> None:
        super().__init__(function, targetoptions={"nopython": True, "boundscheck": None} | options)
        self._cache = KernelCache(self)

    @property
    def _numba_type_(self) -> types.Dispatcher:
        """What numba finds under this kernel's name while it compiles another."""
        return types.Dispatcher(self._callee)

    @cached_property
    def _callee(self) -> Any:
        options = self.targetoptions | {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
        callee: Any = CPUDispatcher(self.py_func, {}, options, _CalleeCompiler)
        callee._cache = KernelCache(callee)
        return callee


class _CalleeCompiler(Compiler):
    def compile_extra(self, func: Callable[..., Any]) -> Any:
        self.state.library = _CalleeLibrary(self.state.targetctx.codegen(), func.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(func)


class _CalleeLibrary(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        """Left to the kernel that Python calls. Otherwise each caller on the way repeats it."""

    def _finalize_final_module(self) -> None:
        self._finalized = True
        self._get_module_for_linking()  # It keeps a copy, for the callers.
        for function in self.get_defined_functions():
            function.linkage = "available_externally"  # LLVM makes no machine code for these.
        super()._finalize_final_module()
