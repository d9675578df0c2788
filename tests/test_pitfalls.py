"""Small inputs that trip graph libraries, through every function that takes a graph."""

import subprocess
import sys

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import gremban_nb as gb

RIVALS = gb.examples.rivals().adjacency.toarray()
CAMPS = [[0, 1, 2], [3, 4, 5]]
METHODS = {"detect": gb.detect, "bisect": gb.bisect, "multiway": lambda G: gb.multiway(G, 2)}
each_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


def test_signs_never_cancel_in_a_degree():
    path = gb.SignedGraph.from_edges([(0, 1, 1), (1, 2, -1)])
    for kind in "signed", "unsigned", "gremban":
        assert gb.laplacian(path, kind).diagonal()[:3].tolist() == [1, 2, 1]
        for normalized in False, True:
            assert np.linalg.eigvalsh(gb.laplacian(path, kind, normalized).toarray())[0] > -1e-12


@each_method
@pytest.mark.parametrize(
    "matrix",
    [RIVALS * 0.001, RIVALS * 1e-200, RIVALS * 1e200, (RIVALS * 127).astype(np.int8)],
    ids=["small", "tiny", "huge", "int8"],
)
def test_units_and_types_of_weights(method, matrix):
    for data in matrix, sp.csr_matrix(matrix):
        found = method(data)
        assert (found.kind, found.groups()) == ("factions", CAMPS)
        assert gb.frustration(data).upper == 0


@pytest.mark.parametrize("method", [gb.detect, gb.bisect, lambda G: gb.multiway(G, 4)])
def test_two_copies_of_rivals(method):
    found = method(np.kron(np.eye(2), RIVALS))
    assert found.kind == "mixed" and found.communities.tolist() == [0] * 6 + [1] * 6
    assert found.factions.tolist() == [0, 0, 0, 1, 1, 1] * 2


def test_the_same_answer_in_every_process_and_on_any_number_of_threads(monkeypatch):
    script = """
import hashlib, numpy as np, gremban_nb as gb
big = gb.block_model([12000] * 2, (4, 1), (1, 4), mean_degree=10)[0]
names = gb.SignedGraph.from_edges([("a", "b", -1), ("b", "c", -1), ("c", "a", -1)])
for G in big, names, np.kron(np.eye(2), gb.examples.rivals().adjacency.toarray()):
    for found in gb.detect(G), gb.bisect(G):
        print(hashlib.sha1(found.labels.tobytes() + found.confidence.tobytes()).hexdigest())
"""
    answers = set()
    for threads in "1", "3":
        monkeypatch.setenv("NUMBA_NUM_THREADS", threads)
        monkeypatch.setenv("PYTHONHASHSEED", threads)
        answers.add(subprocess.check_output([sys.executable, "-c", script]))
    assert len(answers) == 1


def test_the_run_that_compiles_gives_the_same_bits_as_later_ones(monkeypatch, tmp_path):
    script = """
import hashlib, numpy as np, gremban_nb as gb
G = gb.block_model([251] * 12, (4, 0.2), (1, 0.2), mean_degree=12)[0]
print(hashlib.sha1(gb.spectrum(G, 12, normalized=True).vectors.tobytes()).hexdigest())
"""
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    first, later = (subprocess.check_output([sys.executable, "-c", script]) for _ in range(2))
    assert first == later


@each_method
def test_a_lone_node(method):
    found = method(np.pad(RIVALS, (0, 1)))
    assert found.groups() == CAMPS and np.isfinite(found.confidence).all()
    assert found.labels[6] == found.communities[6] == found.factions[6] == -1
    assert "1 node in no group" in repr(found)


@each_method
def test_components_below_one_percent_are_left_out(method):
    found = method(sp.block_diag([gb.examples.rivals(2, 101).adjacency, [[0, 1], [1, 0]]]))
    assert found.kind == "factions" and found.labels[-2:].tolist() == [-1, -1]


EVERYTHING = {
    **{
        name: lambda G, m=m: (repr(r := m(G)), r.to_frame(), r.plot())
        for name, m in METHODS.items()
    },
    "told": lambda G: gb.detect(G, 2),
    "matrix picture": lambda G: gb.detect(G).plot(style="matrix"),
    "spectrum": lambda G: gb.spectrum(G, normalized=True),
    "laplacian": lambda G: gb.laplacian(G, "gremban", True),
    "project": lambda G: gb.project(gb.expand(G)),
    "switch": lambda G: gb.switch(G, {}),
    "is_balanced": gb.is_balanced,
    "walk_counts": lambda G: gb.walk_counts(G, 3),
    "resolvent": lambda G: gb.resolvent(G, 0.1),
    "communicability": lambda G: gb.communicability(G, 1),
    "diffuse": lambda G: gb.diffuse(G, np.ones(len(G)), [0, 1]),
    "random_walk": lambda G: gb.random_walk(G, np.ones(len(G)), 2),
    "frustration": lambda G: repr(gb.frustration(G)),
    "significance": lambda G: gb.significance(G, 3),
    "triangles": gb.triangle_counts,
    "eigenvalue": gb.smallest_signed_eigenvalue,
    "walk_balance": gb.walk_balance,
    "connectivity": gb.symmetric_edge_connectivity,
    "estimator": lambda G: gb.GrembanClustering().fit(G),
    "html": lambda G: gb.SignedGraph(G)._repr_html_(),
}


@pytest.mark.filterwarnings(
    "error", "ignore::gremban_nb.InputWarning", "ignore::DeprecationWarning"
)
@pytest.mark.parametrize("function", EVERYTHING.values(), ids=EVERYTHING)
def test_degenerate_graphs_never_fail_inside(function):
    for W in [np.zeros((n, n)) for n in (0, 1, 3)]:
        try:
            assert function(W) is not None
        except gb.InputError as error:
            assert str(error).endswith(".")
    for sign in 1, -1:
        assert function(sign * (1 - np.eye(2))) is not None
    plt.close("all")


@each_method
@pytest.mark.parametrize("n", [3, 8, 40, 600])
def test_a_friendly_clique_has_no_structure(method, n):
    assert method(1 - np.eye(n)).kind == "none"


@each_method
def test_repeated_eigenvalues_give_one_answer(method):
    assert len({tuple(method(np.eye(3) - 1).labels) for _ in range(5)}) == 1


@pytest.mark.parametrize("n", [100, 1000])
@pytest.mark.parametrize("normalized", [False, True])
def test_a_path_with_weights_over_six_decades(n, normalized):
    W = np.diag(np.geomspace(1e-6, 1, n - 1), 1)
    exact = np.linalg.eigvalsh(gb.laplacian(W + W.T, "gremban", normalized).toarray())
    assert np.allclose(gb.spectrum(W + W.T, 6, normalized).values, exact[:6], rtol=1e-4, atol=1e-14)


def test_a_long_ring_with_one_hostile_edge():
    ring = nx.cycle_graph(20_000)
    nx.set_edge_attributes(ring, 1, "weight")
    ring[0][1]["weight"] = -1
    values, _, symmetric = gb.spectrum(ring, 5)
    expected = 2 - 2 * np.cos(np.pi * np.array([0, 1, 1, 2, 2]) / 20_000)
    assert np.allclose(values, expected, rtol=1e-5, atol=1e-14)
    assert symmetric.tolist() == [True, False, False, True, True]
    assert gb.detect(ring).kind == "none" and gb.frustration(ring).upper == 1
    assert np.count_nonzero(np.diff(gb.bisect(ring).labels)) <= 2


def test_a_star():
    assert np.allclose(gb.spectrum(nx.star_graph(5000), 5, True).values, [0, 0, 1, 1, 1])
    assert gb.detect(nx.star_graph(5000)).kind == gb.bisect(nx.star_graph(5000)).kind == "none"


@each_method
@pytest.mark.parametrize("names", [[2, 0, 1, 5, 3, 4], [(0, 1), "a", 3, (2,), 2.5, frozenset("x")]])
def test_results_name_the_users_labels(method, names):
    graph = nx.relabel_nodes(nx.from_numpy_array(RIVALS), dict(enumerate(names)))
    assert method(graph).groups() == [names[:3], names[3:]]
    assert list(method(graph).to_frame().node) == names
    rows = gb.SignedGraph.from_edges(graph.edges(data="weight"))
    assert set(map(frozenset, method(rows).groups())) == {
        frozenset(names[:3]),
        frozenset(names[3:]),
    }


@pytest.mark.parametrize("step", [1, -1])
def test_opposite_ratings_cancel(step, saved):
    rows = [("a", "b", 1), ("b", "a", -1)][::step]
    directed = nx.DiGraph()
    directed.add_weighted_edges_from(rows)
    path = saved("".join(f"{u},{v},{w}\n" for u, v, w in rows))
    for build, data in (
        (gb.SignedGraph.from_edges, rows),
        (gb.SignedGraph, directed),
        (gb.read, path),
    ):
        with pytest.warns(gb.InputWarning, match="1 cancelled") as caught:
            G = build(data)
        assert (G.n_nodes, G.n_edges, len(caught)) == (2, 0, 1)
        assert caught[0].filename == __file__


@pytest.mark.filterwarnings("ignore::gremban_nb.InputWarning")
@pytest.mark.parametrize("merge", ["mean", "sum", "drop"])
def test_row_order_never_changes_the_graph(merge):
    rng = np.random.default_rng(0)
    rows = [(*rng.integers(8, size=2).tolist(), rng.normal(1)) for _ in range(100)]
    G = gb.SignedGraph.from_edges(rows, merge)
    assert gb.SignedGraph.from_edges([rows[i] for i in rng.permutation(100)], merge) == G
    for u, v in zip(*np.triu_indices(8, 1)):
        w = np.array([weight for *pair, weight in rows if set(pair) == {u, v}])
        gone = not len(w) or (merge == "drop" and w.min() < 0 < w.max())
        assert np.isclose(G.adjacency[u, v], 0 if gone else w.sum() if merge == "sum" else w.mean())


def test_an_untidy_sparse_matrix():
    data, indices = np.array([0, 100, 100, -1, 100, 100, -1], np.int8), [2, 1, 1, 2, 0, 0, 1]
    untidy = sp.csr_matrix((data.copy(), indices, [0, 3, 6, 7]))
    assert gb.SignedGraph(untidy) == gb.SignedGraph([[0, 200, 0], [200, 0, -1], [0, -1, 0]])
    for other in untidy.tocoo(), untidy.T:
        assert gb.SignedGraph(other) == gb.SignedGraph(untidy) and other.nnz == 7
    assert untidy.data.tolist() == data.tolist() and untidy.indices.tolist() == indices


@pytest.mark.filterwarnings("error")
def test_a_correlation_matrix():
    C = np.corrcoef(np.random.default_rng(0).normal(size=(5, 9)))
    C[0, 1] += 1e-16
    assert np.allclose(gb.SignedGraph(C, "sum").adjacency.toarray(), C - np.eye(5))
    C[1, 3] = np.nan
    with pytest.raises(gb.InputError, match=r"\(1, 3\) is NaN"):
        gb.SignedGraph(C)


def test_walks_beyond_machine_numbers():
    assert gb.walk_counts(1 - np.eye(10), 22)[0][0, 0] == (9**22 + 9) // 10
    with pytest.raises(gb.InputError, match="overflows"):
        gb.communicability(1 - np.eye(720), 1)
    with pytest.raises(gb.InputError, match="radius 0.2"):
        gb.resolvent(RIVALS, 0.25)


def test_rows_of_walk_functions_on_a_large_graph():
    G, _ = gb.block_model([50_000] * 2, (4, 1), (1, 4), mean_degree=20)
    row = G.adjacency[[5]]
    assert np.array_equal(np.subtract(*gb.walk_counts(G, 2, [5])), (row @ G.adjacency).toarray())
    for function in gb.resolvent, gb.communicability:
        net = np.subtract(*function(G, 1e-3, sources=[5]))
        assert np.allclose(net[:, row.indices], 1e-3 * row.data, rtol=0.01)
        with pytest.raises(gb.InputError, match="sources="):
            function(G, 1e-3)
