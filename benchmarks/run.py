"""Run the benchmark, or the parts named as arguments, and store the rows in results.json."""

import json
import os
import re
import sys
import warnings
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

import ablation
import ablation_track
import accuracy
import camps
import networks
import speed
import temporal

RESULTS = Path(__file__).with_name("results.json")


def pieces() -> Iterator[dict[str, Any]]:
    for tool, each in ("detect", ablation.PIECES), ("track", ablation_track.PIECES):
        for piece in each:
            if networks.data_folder() or not piece.needs_data:
                scores = {"with": ablation.score(piece), "without": ablation.score_without(piece)}
                yield {"of": tool, "piece": piece.name, "case": piece.case, **scores}


PARTS = [
    accuracy.labelled,
    accuracy.planted,
    accuracy.lifted,
    accuracy.noise,
    speed.real_networks,
    speed.in_turn,
    speed.largest,
    speed.wide_tables,
    speed.ratings,
    temporal.drift,
    temporal.long_series,
    accuracy.frustration,
    camps.clusterability,
    camps.cores,
    accuracy.prediction,
    accuracy.contrast,
    pieces,
]
LIBRARIES = "numpy", "scipy", "numba", "scikit-learn", "igraph", "leidenalg", "chszlablib"


def machine() -> str:
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text("utf-8"))
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    software = ", ".join(f"{name} {version(name)}" for name in LIBRARIES)
    hardware = (
        f"{os.cpu_count()} cores ({processor[1] if processor else 'unknown'}), {memory:.0f} GiB"
    )
    return f"{hardware}; Python {sys.version.split()[0]}, {software}"


def main() -> None:
    warnings.simplefilter("ignore")
    parts = {part.__name__: part for part in PARTS}
    if unknown := set(sys.argv[1:]) - set(parts):
        sys.exit(f"No part {min(unknown)!r}. The parts are {', '.join(parts)}.")
    results = json.loads(RESULTS.read_text("utf-8")) if RESULTS.exists() else {}
    for name in sys.argv[1:] or parts:
        results |= {"machine": machine(), name: []}
        for row in parts[name]():
            results[name].append(
                {k: float(f"{v:.6g}") if isinstance(v, float) else v for k, v in row.items()}
            )
            print(name, results[name][-1], flush=True)
        RESULTS.write_text(json.dumps(results, indent=1) + "\n")


if __name__ == "__main__":
    main()
