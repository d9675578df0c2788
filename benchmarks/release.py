"""Time on dense networks, and time to compile, beside the release that the targets name."""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import time
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

RELEASE = "dac175b"
ROOT = Path(__file__).resolve().parent.parent
FIRST_CALLS = "out.ucidata-gama", "labelled/bfi.npz", "H115.csv", "wikielections.txt"
DENSE = 0.8  # the share of the pairs that are tied


def measure(data: Path) -> dict[str, float]:
    """Seconds for whichever version of the package is first on the path."""
    import gremban_nb as gb

    def seconds(graphs: list[gb.SignedGraph]) -> float:
        start = time.perf_counter()
        for G in graphs:
            gb.detect(G)
        return time.perf_counter() - start

    warnings.simplefilter("ignore")
    first = [gb.read(data / name) for name in FIRST_CALLS]
    first.append(gb.read(data / "yeast.signed-graph", merge="drop", signs={0: 1, 1: -1}))
    compiling = seconds(first) - seconds(first)
    labelled = map(gb.read, sorted((data / "labelled").glob("*.npz")))
    dense = [G for G in labelled if G.adjacency.nnz > DENSE * G.n_nodes * (G.n_nodes - 1)]
    return {
        "compiling, over the first calls on five networks": compiling,
        f"`detect` on the {len(dense)} dense labelled networks": min(seconds(dense) for _ in "ab"),
    }


def _in_fresh_process(source: Path, data: Path) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"PYTHONPATH": str(source), "NUMBA_CACHE_DIR": cache}
        return json.loads(
            subprocess.check_output([sys.executable, __file__, data], env=environment)
        )


def beside_release() -> Iterator[dict[str, Any]]:
    from networks import data_folder  # it needs today's package, and `measure` must not

    if not data_folder():
        return
    archive = subprocess.check_output(["git", "archive", RELEASE, "gremban_nb"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        turns = [
            [_in_fresh_process(source, data_folder()) for source in (Path(folder), ROOT)]
            for _ in range(2)
        ]
    for task in turns[0][0]:
        before, now = (min(turn[which][task] for turn in turns) for which in (0, 1))
        yield {"task": task, "release": before, "now": now}


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1]))))
