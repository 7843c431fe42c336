import os
import subprocess
import sys
import types
from pathlib import Path

import numpy as np
import pytest

from roller_designer.dynamics import compiling, kernel_cache

FACTOR = 2


def times_factor(value):
    return FACTOR * value


def scaled(values):
    return scale(values[0])


scale = compiling.inner(times_factor)


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(kernel_cache, "CACHE", tmp_path / "cache")
    return tmp_path / "cache"


def compile_it(expected=4):
    function = compiling.entry("row")(scaled)
    assert function(np.array([2.0])) == expected
    return "loaded" if function.stats.cache_hits else "compiled"


@pytest.mark.parametrize("damage", [lambda b: b[:40], lambda b: b[:900] + bytes([b[900] ^ 1]) + b[901:]])
def test_a_damaged_cache_is_compiled_again(cache, damage):
    assert [compile_it(), compile_it()] == ["compiled", "loaded"]
    (path,) = cache.iterdir()
    path.write_bytes(damage(path.read_bytes()))
    assert [compile_it(), compile_it()] == ["compiled", "loaded"]


def test_having_nowhere_to_write_does_not_stop_it(cache):
    cache.write_text("a file in the way")
    assert [compile_it(), compile_it()] == ["compiled", "compiled"]


def test_a_constant_from_anywhere_renews_it(monkeypatch):
    assert compile_it() == "compiled"
    monkeypatch.setitem(globals(), "FACTOR", 3)
    monkeypatch.setitem(globals(), "scale", compiling.inner(times_factor))
    assert [compile_it(6), compile_it(6)] == ["compiled", "loaded"]


def test_any_source_file_renews_it_and_old_versions_go(tmp_path, cache, monkeypatch):
    for version in range(6):
        sources = tmp_path / f"sources{version}"
        (sources / "deeper").mkdir(parents=True)
        (sources / "deeper" / "model.py").write_text(f"MAX_PERIOD = {version}")
        monkeypatch.setattr(kernel_cache, "SOURCES", sources)
        assert [compile_it(), compile_it()] == ["compiled", "loaded"]
    assert len(list(cache.iterdir())) == 4


@pytest.mark.parametrize(("processor", "outcome"), [("generic", "loaded"), (None, "compiled")])
def test_only_code_for_any_processor_is_taken_from_an_installer(tmp_path, monkeypatch, processor, outcome):
    environment = os.environ | {"ROLLER_DESIGNER_CACHE": str(tmp_path / "built")}
    environment |= {"NUMBA_CPU_NAME": processor} if processor else {}
    build = f"import {__name__} as module; module.compile_it()"
    subprocess.run([sys.executable, "-c", build], env=environment, cwd=Path(__file__).parents[2], check=True)
    monkeypatch.setattr(kernel_cache, "SHIPPED", tmp_path / "built" / "kernel")
    assert compile_it() == outcome


def through_a_module(values):
    return constants.FACTOR * values[0]


constants = types.ModuleType("constants")


def test_a_constant_reached_through_a_module_renews_it():
    for factor in (2.0, 3.0):
        constants.FACTOR = factor
        assert compiling.entry("row")(through_a_module)(np.array([2.0])) == 2 * factor


@pytest.mark.parametrize(
    "name",
    [
        "numba.core.compiler.CompileResult._rebuild",
        "numba.core.compiler.CompileResult._reduce",
        "numba.core.codegen.CPUCodegen.magic_tuple",
        "roller_designer.dynamics.kernel_cache.KernelCache.load_overload",  # as if numba called it by another name
    ],
)
def test_without_a_private_name_of_numba_it_compiles(monkeypatch, cache, name):
    if name.endswith("_rebuild"):
        assert compile_it() == "compiled"
    monkeypatch.delattr(name)
    assert [compile_it(), compile_it()] == ["compiled", "compiled"]
