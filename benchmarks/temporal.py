"""`track`, beside `detect` on each snapshot and Leiden on coupled slices."""

import multiprocessing
import time
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import networks
import numpy as np
import scipy.sparse as sp
from sklearn.metrics import adjusted_rand_score

import gremban_nb as gb
from gremban_nb.linalg.sparse import edge_arrays, symmetric_matrix
from gremban_nb.utils.arrays import Array
from gremban_nb.utils.formatting import counted

CASES = {
    "two factions, degree 3": {"groups": 2, "degree": 3, "wrong": 0.25, "rate": 0.05},
    "a split, degree 6": {"groups": 2, "degree": 6, "wrong": 0.25, "rate": 0.03, "then": 3},
    "a merge, degree 8": {"groups": 4, "degree": 8, "wrong": 0.2, "rate": 0.02, "then": 3},
}
COUPLINGS = 0.3, 1, 3  # Leiden gets the best of these, judged by the truth


def drifting(
    groups: int,
    degree: float,
    wrong: float,
    rate: float,
    then: int | None = None,
    n: int = 500,
    times: int = 20,
    seed: int = 0,
) -> tuple[list[gb.SignedGraph], Array]:
    """Factions whose members switch at a `rate`. From half-way there are `then` so many."""
    rng = np.random.default_rng(seed)
    side, graphs, sides = rng.integers(groups, size=n), [], []
    for step in range(times):
        movers = rng.random(n) < rate
        side = np.where(movers, (side + rng.integers(1, groups, n)) % groups, side)
        if then is not None and step == times // 2:
            leaving = (side == 0) & (rng.random(n) < 0.5)
            side, groups = np.where(leaving, groups, side) if then > groups else side % then, then
        u, v = np.unique(np.sort(rng.integers(n, size=(2, round(n * degree / 2))), axis=0), axis=1)
        u, v = u[u < v], v[u < v]
        friendly = (side[u] == side[v]) != (rng.random(len(u)) < wrong)
        graphs.append(gb.SignedGraph(symmetric_matrix(n, u, v, np.where(friendly, 1.0, -1.0))))
        sides.append(side)
    return graphs, np.array(sides)


def leiden_on_slices(graphs: list[gb.SignedGraph], coupling: float) -> Array:
    """A friendly and a hostile layer for each snapshot, and one that couples them."""
    import igraph
    import leidenalg

    n, size = graphs[0].n_nodes, graphs[0].n_nodes * len(graphs)
    chain = igraph.Graph(size, np.column_stack([np.arange(size - n), np.arange(n, size)]))
    layers, weights = [leidenalg.CPMVertexPartition(chain, resolution_parameter=0)], [coupling]
    for step, G in enumerate(graphs):
        u, v, w = edge_arrays(G.adjacency)
        for sign in 1, -1:
            ties = np.column_stack([u, v])[sign * w > 0] + step * n
            layers.append(leidenalg.RBConfigurationVertexPartition(igraph.Graph(size, ties)))
            weights.append(sign)
    optimiser = leidenalg.Optimiser()
    optimiser.set_rng_seed(0)
    optimiser.optimise_partition_multiplex(layers, weights)
    return np.reshape(layers[0].membership, (len(graphs), n))


def mean_ari(truth: Array, found: Array) -> float:
    return float(np.mean([adjusted_rand_score(*pair) for pair in zip(truth, found)]))


def drift() -> Iterator[dict[str, Any]]:
    gb.track(drifting(2, 8, 0.1, 0.02, n=100, times=4)[0])
    for name, model in CASES.items():
        graphs, truth = drifting(**model)
        methods = {
            "track": [lambda each: gb.track(each).labels.to_numpy().T],
            "detect": [lambda each: [gb.detect(G).labels for G in each]],
            "Leiden": [lambda each, c=c: leiden_on_slices(each, c) for c in COUPLINGS],
        }
        row: dict[str, Any] = {"series": name}
        for method, settings in methods.items():
            start = time.perf_counter()
            row[method] = max(mean_ari(truth, run(graphs)) for run in settings)
            row[f"{method} seconds"] = (time.perf_counter() - start) / len(settings)
        yield row


def _timed(source: Path | tuple[int, int, int]) -> dict[str, Any]:
    """Run in a process of its own, so that the peak of memory is this call's."""
    warnings.simplefilter("ignore")
    gb.track(drifting(2, 8, 0.1, 0.02, n=100, times=4)[0])
    if isinstance(source, Path):
        name, arguments, options = "Bitcoin OTC by quarter", (source, 3), {"window": "quarter"}
    else:
        parts, n, times = source
        each = [drifting(3, 8, 0.2, 0.02, n=n, times=times, seed=seed) for seed in range(parts)]
        graphs = [sp.block_diag([own[t].adjacency for own, _ in each]) for t in range(times)]
        truth = np.hstack([sides + 3 * part for part, (_, sides) in enumerate(each)])
        name = f"{counted(parts, 'component')} of {n:,} nodes in three factions"
        arguments, options = (graphs,), {}
    start = time.perf_counter()
    timeline = gb.track(*arguments, **options)
    row = {"series": name, "snapshots": len(timeline.times), "seconds": time.perf_counter() - start}
    status = Path("/proc/self/status").read_text()
    row["GB"] = int(status.split("VmHWM:")[1].split()[0]) / 1e6
    row["edges"] = int(timeline.polarization.edges.sum())
    if not isinstance(source, Path):
        row["ARI"] = mean_ari(truth, timeline.labels.to_numpy().T)
    return row


def long_series() -> Iterator[dict[str, Any]]:
    data = networks.data_folder()
    sizes = (1, 5000, 15), (1, 5000, 150), (10, 100, 6), (100, 100, 6)  # parts, nodes and times
    for source in [*([data / "soc-sign-bitcoinotc.csv.gz"] if data else []), *sizes]:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            yield process.submit(_timed, source).result()
