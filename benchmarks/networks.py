"""The planted and real networks that the benchmark and the tests share."""

import os
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import pandas as pd
from scipy.spatial import KDTree
from sklearn.datasets import load_wine
from sklearn.metrics import adjusted_rand_score
from sklearn.preprocessing import scale

import gremban_nb as gb
from gremban_nb.graph.merging import merge_rows
from gremban_nb.inference.block_model import fit_block_model
from gremban_nb.inference.embedding import null_model
from gremban_nb.inference.pair_tests import name_as_given
from gremban_nb.linalg.components import components, restricted
from gremban_nb.linalg.sparse import edge_arrays, symmetric_matrix
from gremban_nb.utils.arrays import Array


class Case(NamedTuple):
    sizes: list[Any]
    degree: float
    positive: tuple[float, ...]
    negative: tuple[float, ...]
    kind: str


PLANTED = {
    "sparse factions": Case([2500] * 2, 5, (0.85, 0.15), (0.15, 0.85), "factions"),
    "sparse communities": Case([2500] * 2, 5, (0.5, 0.06), (0.5, 0.06), "communities"),
    "friendly communities": Case([1667, 1667, 1666], 8, (0.9, 0.07), (0.1, 0.008), "communities"),
    "five hostile groups": Case([1000] * 5, 20, (0.9, 0.1), (0.1, 0.9), "factions"),
    "minority": Case([4400, 600], 10, (0.92, 0.15), (0.08, 0.85), "factions"),
    "nested": Case([[1000] * 2] * 3, 10, (0.9, 0.1, 0.04), (0.1, 0.9, 0.04), "mixed"),
}
HOUSES = "H99", "H104", "H110", "H115"
FILES = {
    "tribes": "out.ucidata-gama",
    "Slovene parties": "Stranke94.net",
    "congress": "congress.txt",
    "yeast": "yeast.signed-graph",
    "EGFR": "EGFR.signed-graph",
    "Bitcoin OTC": "soc-sign-bitcoinotc.csv.gz",
    "Wikipedia elections": "wikielections.txt",
    "Slashdot": "soc-sign-Slashdot081106.mtx.zip",
    "Slashdot, small": "slashdot-small.txt",
    "S&P 500": "fin_ynet2008_adj.npz",
    **{house: f"{house}.csv" for house in HOUSES},
}


def data_folder() -> Path | None:
    """The folder of real networks that GREMBAN_DATA names, if there is one."""
    folder = Path(os.environ.get("GREMBAN_DATA", ""))
    return folder.resolve() if (folder / FILES["tribes"]).exists() else None


def real(name: str) -> gb.SignedGraph:
    coded = {"merge": "drop", "signs": {0: 1, 1: -1}} if name in ("yeast", "EGFR") else {}
    with warnings.catch_warnings(action="ignore", category=gb.InputWarning):
        return gb.read(data_folder() / FILES[name], **coded)


def largest_component(G: gb.SignedGraph, truth: Array) -> tuple[gb.SignedGraph, Array]:
    kept = np.flatnonzero(components(G.adjacency) == 0)
    return gb.SignedGraph(restricted(G.adjacency, kept)), truth[kept]


def labelled(name: str) -> tuple[gb.SignedGraph, Array]:
    """The largest component of a real network, and its published groups."""
    if name == "wine":
        measurements, cultivar = load_wine(return_X_y=True)
        return gb.SignedGraph.from_correlation(scale(measurements).T), cultivar
    G = real(name)
    if name == "tribes":
        path = data_folder() / "highland_ground_truth_k3.csv"
        truth = np.loadtxt(path, delimiter=",", skiprows=1, encoding="utf-8")
    elif name == "S&P 500":
        truth = np.load(data_folder() / "fin_ynet2008_labels.npy")
    else:
        party = re.compile(r"\([A-Z]{2}-(\w+)\)|\[(\w+)-")
        truth = ["".join(party.search(member).groups("")) for member in G.nodes]
    return largest_component(G, np.unique(truth, return_inverse=True)[1])


def planted(name: str, seed: int) -> tuple[gb.SignedGraph, Array]:
    sizes, degree, positive, negative, kind = PLANTED[name]
    rng, model = np.random.default_rng(seed), gb.nested_model if kind == "mixed" else gb.block_model
    hubs = gb.pareto_activities(int(np.sum(sizes)), random_state=rng)
    drawn = model(sizes, positive, negative, activities=hubs, mean_degree=degree, random_state=rng)
    return largest_component(*drawn)


def two_factions(edges: int, hubs: bool = False) -> tuple[gb.SignedGraph, Array]:
    """The network of the speed comparisons: mean degree 20, with a fifth of the signs wrong."""
    half = edges // 20
    activities = gb.pareto_activities(2 * half) if hubs else None
    return gb.block_model([half] * 2, (0.8, 0.2), (0.2, 0.8), activities=activities, mean_degree=20)


CLOSED = 0.4  # triangles that are closed, as a share of the edges that were drawn


def social(groups: int, edges: int = 300_000, degree: int = 20) -> tuple[gb.SignedGraph, Array]:
    """Unequal groups with hubs and triangles. A quarter of the ties cross, half of them hostile."""
    rng, n = np.random.default_rng(groups), 2 * edges // degree
    shares = rng.lognormal(0, 0.5, groups)
    sizes = np.round(n * shares / shares.sum()).astype(int)
    across = 1 / (3 * (groups - 1))
    drawn, truth = gb.block_model(
        sizes.tolist(),
        (0.9, 0.5 * across),
        (0.1, 0.5 * across),
        activities=gb.pareto_activities(int(sizes.sum()), random_state=rng),
        mean_degree=degree / (1 + CLOSED),
        random_state=rng,
    )
    A = drawn.adjacency
    first = rng.integers(A.nnz, size=int(CLOSED * drawn.n_edges))
    middle = np.searchsorted(A.indptr, first, side="right") - 1
    second = rng.integers(A.indptr[middle], A.indptr[middle + 1])
    closing = A.indices[first], A.indices[second], A.data[first] * A.data[second]
    u, v, w = map(np.concatenate, zip(edge_arrays(A), closing))
    with warnings.catch_warnings(action="ignore", category=gb.InputWarning):
        G = gb.SignedGraph(merge_rows(drawn.nodes, u, v, w, "mean").matrix).signs()
    return largest_component(G, truth)


def with_signs(ties: Any, truth: Array | None = None) -> tuple[gb.SignedGraph, Array | None]:
    """Signs for the rows of `ties`. A fifth are hostile, or a tenth in groups and half across."""
    rng, (u, v) = np.random.default_rng(0), np.unique(np.sort(ties, axis=1), axis=0).T
    u, v, n = u[u != v], v[u != v], v.max() + 1
    hostile = 0.2 if truth is None else np.where(truth[u] == truth[v], 0.1, 0.5)
    G = gb.SignedGraph(symmetric_matrix(n, u, v, np.where(rng.random(len(u)) < hostile, -1.0, 1.0)))
    if truth is None:
        return largest_component(G, np.zeros(n))[0], None
    return largest_component(G, truth)


def geometric(n: int = 20_000, degree: int = 14) -> tuple[gb.SignedGraph, Array | None]:
    """Near points in a square are tied. It has no groups."""
    points, radius = np.random.default_rng(0).random((n, 2)), np.sqrt(degree / (np.pi * n))
    return with_signs(KDTree(points).query_pairs(radius, output_type="ndarray"))


def neighbours(groups: int, n: int = 15_000, k: int = 10) -> tuple[gb.SignedGraph, Array | None]:
    """Overlapping clouds in ten dimensions, with each point tied to its `k` nearest."""
    rng = np.random.default_rng(groups)
    truth = rng.integers(groups, size=n)
    points = rng.normal(0, 1.6, (groups, 10))[truth] + rng.normal(size=(n, 10))
    nearest = KDTree(points).query(points, k + 1)[1][:, 1:]
    return with_signs(np.column_stack([np.repeat(np.arange(n), k), nearest.ravel()]), truth)


def other_shapes() -> Iterator[tuple[str, gb.SignedGraph, Array | None]]:
    """Well-known models that are far from a block model, each of about 120,000 edges."""
    cliques = nx.relaxed_caveman_graph(1500, 13, 0.2, seed=0)
    near_tree, later = nx.gnm_random_graph(100_000, 10_000, seed=0), np.arange(1, 100_000)
    near_tree.add_edges_from(zip(later, np.random.default_rng(0).integers(later)))
    drawn = {
        "small world": (nx.watts_strogatz_graph(20_000, 12, 0.1, seed=0), None),
        "hubs and triangles": (nx.powerlaw_cluster_graph(25_000, 5, 0.6, seed=0), None),
        "lattice": (nx.convert_node_labels_to_integers(nx.grid_2d_graph(250, 250)), None),
        "1,500 cliques": (cliques, np.arange(len(cliques)) // 13),
        "nearly a tree": (near_tree, None),
    }
    for name, (graph, truth) in drawn.items():
        yield name, *with_signs(np.array(graph.edges), truth)


def weak_groups(groups: int) -> tuple[gb.SignedGraph, Array]:
    """Equal groups with hubs, between which two thirds of the ties cross."""
    size, across = 14_000 // groups, 0.936 / (groups - 1)
    options = {"activities": gb.pareto_activities(size * groups), "mean_degree": 20}
    rates = (0.9, across), (0.1, across)
    return largest_component(*gb.block_model([size] * groups, *rates, **options))


def many_factions() -> tuple[gb.SignedGraph, Array]:
    """Eight communities of four factions each, with hubs."""
    options = {"activities": gb.pareto_activities(12_800), "mean_degree": 20}
    rates = (0.9, 0.1, 0.015), (0.1, 0.7, 0.015)
    return largest_component(*gb.nested_model([[400] * 4] * 8, *rates, **options))


def faint_factions() -> tuple[gb.SignedGraph, Array]:
    """Forty sparse factions with hubs, close to the limit of detection."""
    options = {"activities": gb.pareto_activities(30_000), "mean_degree": 8}
    return largest_component(*gb.block_model([750] * 40, (0.95, 0.006), (0.05, 0.024), **options))


def fifty_groups(degree: int = 20, hubs: bool = False) -> tuple[gb.SignedGraph, Array]:
    """A million edges, of which a quarter cross between fifty equal groups."""
    n = 2 * 10**6 // degree
    options = {"activities": gb.pareto_activities(n) if hubs else None, "mean_degree": degree}
    drawn = gb.block_model([n // 50] * 50, (0.9, 0.002), (0.1, 0.004), **options)
    return largest_component(*drawn)


def structureless(rng: np.random.Generator) -> gb.SignedGraph:
    """Noise of 30 to 5,000 nodes, 20% to 90% positive, mean degree 5 to 12, half with hubs."""
    n, share = int(30 * (5000 / 30) ** rng.random()), rng.uniform(0.2, 0.9)
    hubs = gb.pareto_activities(n, random_state=rng) if rng.random() < 0.5 else None
    options = {"activities": hubs, "mean_degree": rng.uniform(5, 12), "random_state": rng}
    return largest_component(*gb.block_model([n], (share, 0), (1 - share, 0), **options))[0]


def limit(G: gb.SignedGraph, truth: Array) -> float:
    """The ARI of belief propagation, started from the true groups."""
    null = null_model(G.adjacency, None, np.random.default_rng(0))
    fit = fit_block_model(null.edges, truth, name_as_given(null, truth).community)
    return adjusted_rand_score(truth, fit.beliefs.argmax(axis=1))


class Labelled(NamedTuple):
    """A real network, which of its nodes have a known group, and those groups and scales."""

    graph: gb.SignedGraph
    known: Array
    groups: Array
    scales: Array | None

    def score(self, labels: Array) -> float:
        return adjusted_rand_score(self.groups, labels[self.known])


def labelled_set() -> dict[str, Labelled]:
    """The largest components of the networks in the folder `labelled`, by name."""
    networks = {}
    for path in sorted((data_folder() / "labelled").glob("*.npz")):
        table = pd.read_csv(path.with_suffix(".csv"), dtype=str, keep_default_na=False)
        with warnings.catch_warnings(action="ignore", category=gb.InputWarning):
            graph, rows = largest_component(gb.read(path), np.arange(len(table)))
        table = table.iloc[rows]
        known = (table.group != "").to_numpy()
        scales = table.community.to_numpy() if "community" in table else None
        networks[path.stem] = Labelled(graph, known, table.group.to_numpy()[known], scales)
    return networks


def detect_scores(network: Labelled) -> dict[str, float]:
    """The ARI of detect told nothing, at its best level, and told the number of groups."""
    with warnings.catch_warnings(action="ignore", category=gb.InputWarning):
        found, told = (gb.detect(network.graph, k) for k in (None, len(set(network.groups))))
    return {
        "detect": network.score(found.labels),
        "best level": max(network.score(level.labels) for level in found.levels),
        "detect, told": network.score(told.labels),
    }


THREE_PARTIES = [[1, -1, -1, 1, 1, -1], [-1, 1, -1, 1, -1, 1], [-1, -1, 1, -1, 1, 1]]


def rated(
    stances: Any, raters: int, items: int, each: int, rng: np.random.Generator, wrong: float = 0.1
) -> tuple[pd.DataFrame, Array]:
    """Ratings of +1 and -1 from camps with these stances on each kind of item, and the camps."""
    camp, fame = rng.integers(len(stances), size=raters), rng.lognormal(0, 0.7, items)
    drawn = rng.choice(items, raters * each, p=fame / fame.sum())
    user, item = np.divmod(np.unique(np.arange(raters).repeat(each) * items + drawn), items)
    signs = np.array(stances)[camp[user], item % len(stances[0])]
    signs = np.where(rng.random(len(signs)) < wrong, -signs, signs)
    return pd.DataFrame({"user": user, "item": item, "rating": signs}), camp
