"""The `@kernel` decorator: numba without the GIL, behind a cache that cannot go stale.

Numba notices a change to a kernel's own file, but not to a callee in another. So each module's
cache folder is named by a hash of its source and of every `solvers` module that it imports.
"""

import hashlib
import re
import tempfile
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, Literal, TypeVar, cast

import numba
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])

_SOURCE_ROOT = Path(__file__).resolve().parents[2]
_IMPORT = re.compile(r"^from (solvers[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_CONFIG_LOCK = threading.Lock()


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
    compiled: Any = kernel(function)
    compiled.targetoptions["_nrt"] = False
    return compiled


def _compile(function: Function, inline: Literal["never", "always"]) -> Function:
    folder = _cache_folder(Path(function.__code__.co_filename).resolve())
    jit = numba.njit(nogil=True, cache=folder is not None, error_model="numpy", inline=inline)
    with _CONFIG_LOCK:  # numba takes the folder from a global, once, as it wraps the function
        config: Any = numba.config
        usual, config.CACHE_DIR = config.CACHE_DIR, str(folder)
        try:
            return cast(Function, jit(function))
        finally:
            config.CACHE_DIR = usual


@cache
def _cache_folder(source: Path) -> Path | None:
    """None where nothing is writable: kernels then compile at every start."""
    digest = hashlib.sha256()
    for path in sorted(sources_behind(source)):
        digest.update(path.read_bytes())
    folder = platformdirs.user_cache_path("webplanner") / "kernels" / digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def sources_behind(source: Path) -> set[Path]:
    """`source`, and the `solvers` modules that it imports, directly or not."""
    found, waiting = set(), [source]
    while waiting:
        path = waiting.pop()
        if path not in found:
            found.add(path)
            waiting += _imported_by(path)
    return found


@cache
def _imported_by(source: Path) -> tuple[Path, ...]:
    candidates = []
    for module, names in _IMPORT.findall(source.read_text(encoding="utf-8")):
        base = _SOURCE_ROOT.joinpath(*module.split("."))
        candidates += [base.with_suffix(".py"), base / "__init__.py"]
        candidates += [base / f"{name}.py" for name in re.findall(r"\w+", names)]
    return tuple(path for path in candidates if path.is_file())
