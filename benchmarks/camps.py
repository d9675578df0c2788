"""`cores` and `clusterability` on real networks, by their signs."""

import time
from collections.abc import Iterator
from typing import Any

import networks
import numpy as np

import gremban_nb as gb
from gremban_nb.linalg.sparse import frustrated_weight

SECONDS = 30


def cores() -> Iterator[dict[str, Any]]:
    names = "tribes", "congress", "Bitcoin OTC", "Wikipedia elections", "Slashdot"
    for name in names if networks.data_folder() else ():
        G = networks.real(name).signs()
        gb.cores(G)
        start = time.perf_counter()
        found = gb.cores(G)
        row = {"network": name, "seconds": time.perf_counter() - start, "polarity": found.polarity}
        sizes = np.bincount(found.labels + 1, minlength=3)[1:]
        yield row | {"camps": " and ".join(map(str, sizes)), "verdict": repr(found).split("\n")[0]}


def _memetic(G: gb.SignedGraph) -> float:
    """chszlablib's evolutionary correlation clustering, given the same time."""
    import chszlablib

    A = G.adjacency
    graph = chszlablib.Graph.from_csr(
        A.indptr.astype(np.int64), A.indices.copy(), edge_weights=A.data.astype(np.int64)
    )
    found = chszlablib.Decomposition.evolutionary_correlation_clustering(graph, time_limit=SECONDS)
    return frustrated_weight(A, np.asarray(found.assignment))


def clusterability() -> Iterator[dict[str, Any]]:
    names = "H99", "Bitcoin OTC", "Wikipedia elections", "Slashdot"
    for name in names if networks.data_folder() else ():
        G = networks.real(name).signs()
        found = gb.clusterability(G, time_limit=SECONDS)
        row = {"network": name, "lower": found.lower, "upper": found.upper}
        row |= {"camps": int(found.labels.max()) + 1, "seconds": found.history[-1, 0]}
        yield row | {"chszlablib": _memetic(G)}
