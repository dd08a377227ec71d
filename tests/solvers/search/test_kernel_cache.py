import sys
from collections import namedtuple
from types import ModuleType

import pytest

from solvers.search import jit, kernel_cache

SOURCE = """
@kernel
def callee(x):
    return x * FACTOR

@kernel
def caller(x):
    return callee(x) + 1

@kernel
def first_of(pair):
    return pair.first
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(kernel_cache, "cache_folder", lambda: tmp_path / "kernels")
    return tmp_path / "kernels"


@pytest.fixture
def load(folder, monkeypatch):
    """Gives the kernels as a new process would see them."""

    def loaded(source=SOURCE, factor=2, fields="first second"):
        module = ModuleType("cached_kernels")
        monkeypatch.setitem(sys.modules, module.__name__, module)
        pair = namedtuple("Pair", fields, module=module.__name__)
        vars(module).update(kernel=jit.kernel, FACTOR=factor, Pair=pair)
        exec(source, vars(module))
        return module

    return loaded


def test_a_kernel_is_compiled_once_whatever_happens_to_comments(load):
    assert load().caller(5) == 11
    again = load("# A comment\n" + SOURCE).caller
    assert again(5) == 11
    assert not again.stats.cache_misses


def test_a_change_to_a_callee_a_constant_or_a_record_is_seen(load):
    first = load()
    assert (first.caller(5), first.first_of(first.Pair(1, 2))) == (11, 1)
    assert load(factor=3).caller(5) == 16
    assert load(SOURCE.replace("x * FACTOR", "x - FACTOR")).caller(5) == 4
    swapped = load(fields="second first")
    assert swapped.first_of(swapped.Pair(1, 2)) == 2


def test_a_stored_callee_serves_a_new_caller_and_python_too(load, folder):
    load().caller(5)
    stored = set(folder.iterdir())
    edited = load(SOURCE.replace("+ 1", "+ 2"))
    assert edited.caller(5) == 12
    assert [path.name.split("-")[0] for path in set(folder.iterdir()) - stored] == ["caller"]
    assert edited.callee(5) == 10


def test_a_callee_may_call_itself_and_raise(load):
    source = SOURCE.replace(
        "return x * FACTOR",
        "if x < 0: raise ValueError('negative')\n    return 1 if x == 0 else x * callee(x - 1)",
    )
    for kernels in (load(source), load(source)):
        assert kernels.caller(4) == 25
        with pytest.raises(ValueError, match="negative"):
            kernels.caller(-1)


@pytest.mark.parametrize("kept", [0, 10, 1000])
def test_a_truncated_file_is_replaced(load, folder, kept):
    load().caller(5)
    for path in folder.iterdir():
        path.write_bytes(path.read_bytes()[:kept])
    assert load().caller(5) == 11
    mended = load().caller
    assert mended(5) == 11
    assert not mended.stats.cache_misses


def test_kernels_work_where_the_cache_folder_cannot_be_made(load, folder):
    folder.touch()
    assert load().caller(5) == 11
