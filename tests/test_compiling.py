"""The cache of the kernels, the notice of compiling, and running without the compiler."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import gremban_nb as gb


def run(script, folder=None, **variables):
    command, environment = [sys.executable, "-c", script], os.environ | variables
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done


@pytest.mark.skipif(np.__version__.startswith("1."), reason="uncompiled kernels need NumPy 2")
def test_without_the_compiler():
    script = """
import numpy as np, gremban_nb as gb
G = gb.block_model([280, 280], (4, 0.5), (0.5, 4), mean_degree=8)[0]
small = gb.examples.twelve()
found, weighted = gb.detect(G), gb.detect(small.adjacency.multiply(np.add.outer(*[range(12)] * 2)))
print(found.kind, np.bincount(found.labels), np.bincount(gb.bisect(G).labels), weighted.camps)
print(gb.multiway(small, 4).groups(), gb.frustration(small).upper, gb.triangle_counts(small))
"""
    assert run(script, NUMBA_DISABLE_JIT="1").stdout == run(script).stdout


def test_a_kernel_follows_a_change_in_a_helper_of_another_module(tmp_path):
    package = tmp_path / "gremban_nb"
    shutil.copytree(Path(gb.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__"))
    opening = "from gremban_nb.utils.compiled import inlined, kernel\n"
    caller = "from gremban_nb.helper import step\n@kernel\ndef call(): return step()\n"
    (package / "caller.py").write_text(opening + caller)
    for value in 1, 22:
        (package / "helper.py").write_text(f"{opening}@inlined\ndef step(): return {value}\n")
        answer = run("from gremban_nb.caller import call; print(call())", tmp_path)
        assert int(answer.stdout) == value


def test_compiling_is_said_once_and_only_on_a_terminal(tmp_path):
    work = """
import gremban_nb as gb
G = gb.examples.rivals()
gb.is_balanced(G), gb.triangle_counts(G)
"""
    on_terminal = "import sys; sys.stderr.isatty = lambda: True" + work
    options = {"NUMBA_CACHE_DIR": str(tmp_path / "first"), "GREMBAN_PROGRESS": "1"}
    assert run(on_terminal, **options).stderr.count("Compiling") == 1
    assert run(on_terminal, **options).stderr == ""
    assert run(work, **options | {"NUMBA_CACHE_DIR": str(tmp_path / "second")}).stderr == ""
