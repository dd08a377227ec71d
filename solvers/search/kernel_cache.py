"""Compiled kernels on disk, each in a file named by a hash of all that went into it.

Numba's own cache misses a change to a callee or a constant in another file, and fails for good
on a damaged file. Here an edit recompiles just the kernels that can reach it, and a file that
fails its checksum is compiled again. This relies on numba's insides, like `bare_kernel`.
"""

import hashlib
import os
import pickle
import sys
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import llvmlite.binding as llvm
import numba
import numpy as np
import platformdirs
from numba.core import types
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.dispatcher import Dispatcher
from numba.core.runtime import rtsys
from numba.core.serialize import dumps
from numba.cpython import hashing  # noqa: F401 (it defines symbols that a kernel may link to)

_CHECKSUM_BYTES = hashlib.sha256().digest_size


def cache_folder() -> Path:
    return platformdirs.user_cache_path("webplanner") / "kernels"


class KernelCache(NullCache):
    """The cache of one kernel. Where nothing can be written, it compiles at every start."""

    def __init__(self, compiled: Any) -> None:
        self._compiled = compiled
        self._fingerprint: str | None = None

    def load_overload(self, sig: Any, target_context: Any) -> CompileResult | None:
        # Not `target_context.refresh()`: that imports all that compiling needs, SciPy included.
        rtsys.initialize(target_context)
        try:
            stored = self._path(sig, target_context.codegen()).read_bytes()
        except OSError:
            return None
        checksum, body = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
        if hashlib.sha256(body).digest() != checksum:
            return None
        library, function, *others = pickle.loads(body)
        if not self._compiled.targetoptions.get("no_cpython_wrapper"):
            library = _for_running_only(library, function.llvm_cpython_wrapper_name)
        return CompileResult._rebuild(target_context, library, function, *others)

    def save_overload(self, sig: Any, cres: Any) -> None:
        if cres.library.has_dynamic_globals:  # It holds addresses that die with this process.
            return
        body, path = dumps(cres._reduce()), self._path(sig, cres.codegen)
        draft = path.with_suffix(f".{uuid.uuid4().hex}")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(hashlib.sha256(body).digest() + body)
            os.replace(draft, path)
        except OSError:
            with suppress(OSError):
                draft.unlink()

    @property
    def fingerprint(self) -> str:
        """Of the kernel's code and all that it refers to. Known once its module has loaded."""
        if self._fingerprint is None:
            self._fingerprint = "itself"  # What a kernel that calls itself finds meanwhile.
            function = self._compiled.py_func
            names = sorted(set(_names_in(function.__code__)))
            used = [function.__globals__[name] for name in names if name in function.__globals__]
            used += [cell.cell_contents for cell in function.__closure__ or ()]
            options = sorted(self._compiled.targetoptions.items())
            parts = [function.__code__, function.__defaults__, repr(options), *used]
            self._fingerprint = _digest(function.__module__, *(_told(p, names) for p in parts))
        return self._fingerprint

    def _path(self, sig: Any, codegen: Any) -> Path:
        machine = sys.version, numba.__version__, np.__version__, codegen.magic_tuple()
        key = _digest(self.fingerprint, str(sig), *map(_record_layout, sig), repr(machine))
        return cache_folder() / f"{self._compiled.py_func.__name__.strip('<>')}-{key}.kernel"


def _for_running_only(library: tuple[Any, ...], entry: str) -> tuple[Any, ...]:
    """Without its LLVM code, which is slow to read. Numba looks there only for the entry's name."""
    name, kind, (machine_code, _) = library
    outline = llvm.parse_assembly(f'define void @"{entry}"() {{ ret void }}')
    return name, kind, (machine_code, outline.as_bitcode())


def _digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:32]


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def _told(value: Any, names: list[str]) -> str:
    """What compiling takes from a value; `names` are the attributes that the kernel may read."""
    match value:
        case Dispatcher():
            return vars(value)["_cache"].fingerprint
        case CodeType():
            shape = value.co_name, value.co_code, value.co_names, value.co_varnames
            return repr(shape) + _told(value.co_consts, names)
        case ModuleType() if value.__name__.startswith("solvers"):
            read = (getattr(value, name, None) for name in names)
            return _told(tuple(part for part in read if not isinstance(part, ModuleType)), names)
        case ModuleType():
            return value.__name__
        case np.ndarray():
            return repr((value.dtype, value.shape, value.tobytes()))
        case tuple():
            return repr((getattr(value, "_fields", ()), [_told(part, names) for part in value]))
        case type():
            members = getattr(value, "_field_defaults", None), getattr(value, "__members__", None)
            return repr((value, getattr(value, "_fields", ()), members))
        case _ if callable(value):
            return f"{getattr(value, '__module__', '')}.{value.__name__}"
    return repr(value)


def _record_layout(numba_type: Any) -> str:
    """Numba names a NamedTuple's type without its module or the order of its fields."""
    if not isinstance(numba_type, types.BaseTuple):
        return ""
    record = getattr(numba_type, "instance_class", None), getattr(numba_type, "fields", ())
    parts: Any = numba_type
    return repr((record, [_record_layout(part) for part in parts]))
