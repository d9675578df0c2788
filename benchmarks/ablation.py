"""What each piece of detect buys: the case that it is there for, with and without it."""

import warnings
from collections.abc import Callable
from typing import Any, NamedTuple
from unittest.mock import patch

import networks
import networkx as nx
import numpy as np
import pandas as pd
from sklearn.metrics import adjusted_rand_score as ari

import gremban_nb as gb
from gremban_nb.inference.kmeans import agglomerative_kmeans
from gremban_nb.inference.resampling import thinned
from gremban_nb.linalg.eigen import Pairs

Rng = np.random.Generator


def share_with_nothing(draw: Callable[[], Any], runs: int = 5) -> float:
    return float(np.mean([gb.detect(draw()).kind == "none" for _ in range(runs)]))


def recovered(G: Any, truth: Any) -> float:
    return ari(truth, gb.detect(G).labels)


def from_pairs(u: Any, v: Any, weights: Any) -> gb.SignedGraph:
    """A graph on the nodes 0, 1, ..., in that order."""
    W = np.zeros((max(u.max(), v.max()) + 1,) * 2)
    W[np.minimum(u, v), np.maximum(u, v)] = weights
    return gb.SignedGraph(np.triu(W, 1) + np.triu(W, 1).T)


def signed_by(graph: nx.Graph, camp: Any, wrong: float, rng: Rng) -> gb.SignedGraph:
    u, v = np.array(nx.convert_node_labels_to_integers(graph).edges).T
    agree = (camp[u] == camp[v]) != (rng.random(len(u)) < wrong)
    return from_pairs(u, v, np.where(agree, 1, -1))


def closed_triangles(rng: Rng) -> float:
    def draw() -> nx.Graph:
        graph = nx.gnm_random_graph(1000, 5000, seed=int(rng.integers(2**31)))
        around = [list(graph[v]) for v in graph if len(graph[v]) > 1]
        for middle in rng.integers(len(around), size=2000):
            graph.add_edge(*rng.choice(around[middle], 2, replace=False).tolist())
        return graph

    return share_with_nothing(draw, 2)


def coin_tossers(rng: Rng) -> float:
    def draw() -> Any:
        votes = rng.choice([-1, 0, 1], (150, 45), p=[0.4, 0.2, 0.4])
        return votes @ votes.T / (abs(votes) @ abs(votes).T)

    return share_with_nothing(draw)


def scattered_weights(rng: Rng) -> float:
    group, (u, v) = np.arange(600) % 3, rng.integers(0, 600, (2, 7000))
    weights = np.where(group[u] == group[v], 20, 1) * rng.lognormal(0, 1.5, len(u))
    return recovered(from_pairs(u, v, weights), group)


def ratings(rng: Rng) -> float:
    group, (u, v) = np.arange(800) % 4, rng.integers(0, 800, (2, 7000))
    weights = np.where(group[u] == group[v], 4, 1) + rng.integers(0, 2, len(u))
    return recovered(from_pairs(u, v, weights), group)


def weak_groups(rng: Rng) -> float:
    rates = (0.9, 0.04), (0.1, 0.04)
    return recovered(*gb.block_model([200] * 24, *rates, mean_degree=20, random_state=rng))


def another_order(rng: Rng) -> float:
    A = networks.real("Wikipedia elections").adjacency
    orders, labels = [rng.permutation(A.shape[0]) for _ in range(3)], gb.detect(A).labels
    again = [ari(labels[o], gb.detect(A[o][:, o], random_state=rng).labels) for o in orders]
    return float(np.mean(again))


def ring_of_cliques(rng: Rng) -> float:
    ring = nx.to_scipy_sparse_array(nx.ring_of_cliques(150, 5), range(750))
    return recovered(ring, np.arange(750) // 5)


def small_world(rng: Rng) -> float:
    found = gb.detect(nx.watts_strogatz_graph(3000, 10, 0.1, seed=int(rng.integers(2**31))))
    return float(not found.distinct)


def small_third_faction(rng: Rng) -> float:
    def is_found() -> bool:
        options = {"activities": gb.pareto_activities(1500, random_state=rng), "mean_degree": 12}
        G, _ = gb.block_model([900, 450, 150], (0.9, 0.1), (0.1, 0.9), **options, random_state=rng)
        return len(gb.detect(G).groups()) == 3

    return float(np.mean([is_found() for _ in range(5)]))


def enemies_with_allies(rng: Rng) -> float:
    bloc = np.repeat(range(3), 12)
    agreement = np.array([[0.9, -0.6, 0.65], [-0.6, 0.9, -0.2], [0.65, -0.2, 0.9]])[bloc][:, bloc]
    jitter = np.triu(rng.normal(0, 0.02, (36, 36)), 1)
    found = gb.detect(
        gb.SignedGraph((agreement + jitter + jitter.T) * (1 - np.eye(36)), observations=500)
    )
    return float(found.communities[0] == found.communities[12] and len(found.groups()) == 3)


def sparse_factions(rng: Rng) -> float:
    return recovered(*networks.planted("sparse factions", int(rng.integers(2**31))))


def two_parties(rng: Rng) -> float:
    return recovered(*networks.labelled("H110"))


def few_observations(rng: Rng) -> float:
    def has_no_finer_level() -> bool:
        table = rng.normal(size=(30, 3)).repeat(50, axis=1) + rng.normal(size=(30, 150))
        return len(gb.detect(gb.SignedGraph.from_correlation(table)).levels[-1].groups()) == 3

    return float(np.mean([has_no_finer_level() for _ in range(30)]))


def fewer_edges(rng: Rng) -> float:
    A = networks.real("Wikipedia elections").adjacency
    labels = gb.detect(A).labels
    return float(np.mean([ari(labels, gb.detect(thinned(A, rng)).labels) for _ in range(4)]))


def big_five(rng: Rng) -> float:
    items = networks.labelled_set()["bfi"]
    return recovered(items.graph, items.groups)


def one_scale(rng: Rng) -> float:
    answers = pd.read_csv(networks.data_folder() / "tables/rosenberg.csv", index_col=0)
    return float(not gb.detect(gb.SignedGraph.from_correlation(answers)).communities.any())


def propensities(rng: Rng) -> float:
    def draw() -> gb.SignedGraph:
        (u, v), propensity = rng.integers(0, 1200, (2, 9000)), rng.beta(0.3, 1.5, 1200)
        hostile = rng.random(len(u)) < np.maximum(propensity[u], propensity[v])
        return from_pairs(u, v, np.where(hostile, -1, 1))

    return share_with_nothing(draw, 2)


def thresholded_noise(rng: Rng) -> float:
    return share_with_nothing(
        lambda: gb.SignedGraph.from_correlation(rng.normal(size=(100, 80)), 0.3)
    )


def modules_among_noise(rng: Rng) -> float:
    module, table = np.append(np.arange(60) // 20, np.full(150, -1)), rng.normal(size=(120, 210))
    table[:, :60] += rng.normal(size=(120, 3))[:, module[:60]]
    return recovered(gb.SignedGraph.from_correlation(table), module)


def feud_in_a_crowd(rng: Rng) -> float:
    friendly = np.array([[0.95, 0.05, 0.75], [0.05, 0.95, 0.75], [0.75] * 3])
    rates = friendly, 1 - friendly
    return recovered(*gb.block_model([80, 60, 200], *rates, mean_degree=50, random_state=rng))


def equal_modules(rng: Rng) -> float:
    table = rng.normal(size=(90, 8)).repeat(15, axis=1) + rng.normal(size=(90, 120))
    return float(len(gb.detect(gb.SignedGraph.from_correlation(table)).levels) == 1)


def camps_on_a_lattice(rng: Rng) -> float:
    camp = rng.integers(2, size=900)
    return ari(camp, gb.detect(signed_by(nx.grid_2d_graph(30, 30), camp, 0.02, rng)).camps)


def allied_communities(rng: Rng) -> float:
    graph = nx.planted_partition_graph(12, 30, 0.4, 0.004, seed=int(rng.integers(2**31)))
    camp = np.repeat(np.arange(12) % 2, 30)
    return ari(camp, gb.detect(signed_by(graph, camp, 0.04, rng)).camps)


def bitcoin_camps(rng: Rng) -> float:
    return float(gb.detect(networks.real("Bitcoin OTC")).camps.max() > 0)


def two_social_groups(rng: Rng) -> float:
    return float(len(gb.detect(networks.social(2, 30_000, 10)[0]).groups()) == 2)


class Piece(NamedTuple):
    """A piece, what to put in the place of a `target` to remove it, and the case that shows it."""

    name: str
    target: str
    stand_in: Any
    case: str
    measure: Callable[[Rng], float]
    least: float = 0.9
    needs_data: bool = False
    package: str = "inference"


def nothing(*arguments: Any, **options: Any) -> None:
    return None


def no_proposals(*arguments: Any) -> list[Any]:
    return []


def no_strengths(A: Any, *arguments: Any) -> Pairs:
    return Pairs(np.empty(0), np.empty((0, A.shape[0])), np.empty(0, dtype=int))


def no_enemies(null: Any, labels: Any, blocks: Any) -> Any:
    return np.zeros(blocks.net.shape, dtype=bool)


# fmt: off
PIECES = [
    Piece("allowance for triangles", "bethe_hessian.MOST_LIFT", 0.0,
          "noise with closed triangles: share called none", closed_triangles),
    Piece("test for featureless modes", "marchenko_pastur.featureless", nothing,
          "coin-tossing voters with absences: share called none", coin_tossers),
    Piece("weights by rank", "embedding.by_rank", lambda A: A,
          "weights scattered over decades: ARI", scattered_weights, 0.8),
    Piece("modes of the strengths", "embedding.strength_modes", no_strengths,
          "ratings of 4 or 5 inside and 1 or 2 across: ARI", ratings),
    Piece("second round of modes", "method.MOST_MODES", 16,
          "24 weak groups: ARI", weak_groups),
    Piece("divisive k-means for ties", "method.divisive_kmeans", agglomerative_kmeans,
          "Wikipedia elections in another order: ARI", another_order, 0.85, True),
    Piece("Louvain on the expansion", "method.louvain_clusters", no_proposals,
          "ring of 150 cliques: ARI", ring_of_cliques),
    Piece("agreement of two searches", "louvain.MISMATCH", 1.0,
          "small world: called a continuum", small_world),
    Piece("a camp for those hostile to all", "method.hostile_to_all", no_proposals,
          "factions of 60%, 30% and 10%: share with three found", small_third_faction),
    Piece("distinct beyond noise", "pair_tests.distinct_pairs", lambda *arguments: True,
          "three factors, 30 observations: share with no finer level", few_observations, 0.85),
    Piece("strong enemies are rivals", "pair_tests.plain_enemies", no_enemies,
          "two enemies, one with a close ally: called factions", enemies_with_allies, 1),
    Piece("thrift in the score", "selection.THRIFT", 0,
          "Wikipedia elections without a tenth of the ties: ARI", fewer_edges, 0.75, True),
    Piece("Kaiser's rule for dimensions", "method.dimensions_of", lambda null: null.factors,
          "Rosenberg's scale: one community", one_scale, 1, True),
    Piece("sides of each community", "sides.divided", lambda null, labels, rng: labels,
          "25 personality items: ARI with the keyed scales", big_five, 1, True),
    Piece("groups within the camps", "method.within_camps", lambda _, __, own, rng: (own, None),
          "camps on a lattice: ARI", camps_on_a_lattice),
    Piece("belief propagation", "method.select", nothing,
          "two sparse factions: ARI", sparse_factions, 0.68),
    Piece("test of fit", "selection.misfit", lambda *arguments: 0.0,
          "the two parties of the 110th House: ARI", two_parties, 0.85, True),
    Piece("discount for echoes", "selection.ECHO", 0.0,
          "two groups with triangles: two found", two_social_groups),
    Piece("test for propensities", "method.only_propensities", nothing,
          "nodes that differ only in propensity: share called none", propensities),
    Piece("unrelated variables", "method.unrelated_variables", nothing,
          "three modules among 150 unrelated variables: ARI", modules_among_noise),
    Piece("chance ties", "components.LEAST_CUT", np.inf,
          "noise after a threshold: share called none", thresholded_noise, package="structure"),
    Piece("bystanders", "method.bystanders", nothing,
          "a feud in a crowd: ARI", feud_in_a_crowd),
    Piece("similarity of siblings", "levels.sibling_similarity",
          lambda *arguments: np.inf,
          "eight independent modules: a single level", equal_modules),
    Piece("patches that change side", "louvain.two_sides", lambda A, camp, rng: camp.astype(int),
          "camps on a lattice: ARI", camps_on_a_lattice),
    Piece("alliances", "camps.alliances", nothing,
          "camps of whole communities: ARI", allied_communities),
    Piece("hostile minority", "camps.hostile_minority", nothing,
          "Bitcoin OTC: has camps", bitcoin_camps, 1, True),
]
# fmt: on


def score(piece: Piece) -> float:
    """The score on a piece's case, which is the same draw every time."""
    with warnings.catch_warnings(action="ignore", category=gb.InputWarning):
        return piece.measure(np.random.default_rng(0))


def score_without(piece: Piece) -> float:
    with patch(f"gremban_nb.{piece.package}.{piece.target}", piece.stand_in):
        return score(piece)
