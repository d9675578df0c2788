"""Each way of installing gives a working command, away from the checkout and without nbdev."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the paths are those of a POSIX venv")
SOURCES = "gremban_nb settings.ini setup.py pyproject.toml MANIFEST.in README.md LICENSE"


def run(*words, **options):
    done = subprocess.run(words, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def distributions(root, tmp_path_factory):
    copy = tmp_path_factory.mktemp("source")
    for name in SOURCES.split():
        if (root / name).is_dir():
            shutil.copytree(root / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(root / name, copy)
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for words in ["init"], ["add", "."], [*identity, "commit", "-m", "Test"]:
        run("git", *words, cwd=copy)
    run(sys.executable, "-m", "build", cwd=copy)  # the wheel is built from the sdist
    built = {kind: next((copy / "dist").glob(f"*.{kind}")) for kind in ("gz", "whl")}
    return {"sdist": built["gz"], "wheel": built["whl"], "git": f"git+{copy.as_uri()}"}


@pytest.mark.parametrize("way", ["sdist", "wheel", "git"])
def test_an_installation_runs_the_demo(way, distributions, tmp_path):
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "env")
    python = tmp_path / "env/bin/python"
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        python,
        "install",
        "--no-compile",
        distributions[way],
    )
    libraries = next((tmp_path / "env/lib").glob("python*/site-packages"))
    assert (libraries / "gremban_nb/py.typed").exists() and not (libraries / "nbdev").exists()

    environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"}
    if way == "wheel":  # leave no place for a cache; permissions would not stop root
        for folder in (libraries / "gremban_nb").glob("**/__init__.py"):
            Path(folder.parent, "__pycache__").touch()
        environment |= {"HOME": os.devnull, "XDG_CACHE_HOME": os.devnull}
    else:  # all three install the same kernels, so one compilation tests them
        environment["NUMBA_DISABLE_JIT"] = "1"
    output = run(python.with_name("gremban"), "demo", cwd=tmp_path, env=environment)
    assert "2 communities" in output and "2 hostile factions" in output
    shutil.rmtree(tmp_path / "env")
