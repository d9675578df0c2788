"""Arcs keep their direction through files and functions, or are merged aloud."""

from itertools import islice

import accuracy
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp

import gremban_nb as gb

ARCS = {("a", "b"): 2, ("b", "a"): -1, ("b", "c"): -3}
MUTUAL = {("a", "b"): 2, ("b", "a"): 2, ("b", "c"): -3, ("c", "b"): -3}
VERTICES = '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n'
FILES = [
    ("source,target,weight\na,b,2\nb,a,-1\nb,c,-3\n", ARCS),
    (",a,b,c\na,0,2,0\nb,-1,0,-3\nc,0,0,0\n", ARCS),
    ("% sym signed\na b 2\nb c -3\n", MUTUAL),
    (VERTICES + "*Arcs\n1 2 2\n2 1 -1\n2 3 -3\n", ARCS),
    (VERTICES + "*Arcs\n2 3 -3\n3 2 -3\n*Edges\n1 2 2\n", MUTUAL),
    (VERTICES + "*Matrix\n0 2 0\n2 0 -3\n0 -3 0\n", MUTUAL),
    ("dl n=3 format=lowerhalf\nlabels:\na,b,c\ndata:\n0\n2 0\n0 -3 0\n", MUTUAL),
    ("dl n=3\nlabels:\na,b,c\ndata:\n0 2 0\n-1 0 -3\n0 0 0\n", ARCS),
]


def arcs_of(D):
    return nx.get_edge_attributes(D.to_networkx(), "weight")


@pytest.mark.parametrize(("text", "arcs"), FILES)
def test_files(saved, text, arcs):
    assert arcs_of(gb.read(saved(text), directed=True)) == arcs


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek])
@pytest.mark.parametrize(("kind", "arcs"), [(nx.DiGraph, ARCS), (nx.Graph, MUTUAL)])
def test_what_networkx_writes(tmp_path, write, kind, arcs):
    graph = kind([(u, v, {"weight": w}) for (u, v), w in arcs.items()])
    write(graph, tmp_path / "graph")
    assert arcs_of(gb.read(tmp_path / "graph", directed=True)) == arcs
    assert arcs_of(gb.SignedDigraph(graph)) == arcs


def test_round_trips(tmp_path):
    rng = np.random.default_rng(0)
    A = rng.integers(-3, 4, (12, 12)) * (rng.random((12, 12)) < 0.2) * (1 - np.eye(12))
    A[3], A[:, 3], A[4] = 0, 0, 0  # an isolated node, and a dangling one
    D = gb.SignedDigraph(A)
    for name in "arcs.csv", "arcs.graphml":
        gb.write(D, tmp_path / name)
        assert gb.read(tmp_path / name, directed=True) == D
    scipy.io.mmwrite(tmp_path / "arcs.mtx", sp.coo_array(A))
    assert np.array_equal(gb.read(tmp_path / "arcs.mtx", directed=True).adjacency.toarray(), A)


@pytest.mark.parametrize(
    "function", [gb.detect, gb.bisect, gb.frustration, gb.laplacian, gb.spectrum, gb.triangles]
)
def test_other_functions_say_that_they_merge(function):
    D = gb.SignedDigraph(np.triu(gb.examples.twelve().adjacency.toarray()))
    with pytest.warns(gb.InputWarning, match="directions were dropped"):
        merged = function(D)
    assert repr(merged) == repr(function(gb.SignedGraph(D)))


def test_a_networkx_digraph_is_not_merged_in_silence():
    with pytest.warns(gb.InputWarning, match="SignedDigraph"):
        gb.pagerank(nx.DiGraph([(0, 1), (1, 2)]))


def test_some_rows_of_a_large_resolvent():
    rng = np.random.default_rng(0)
    A = sp.random(700, 700, 0.01, random_state=0).toarray() * rng.choice([-1, 1], (700, 700))
    D = gb.SignedDigraph(A * (1 - np.eye(700)))
    assert np.allclose(gb.resolvent(D, 0.2, [3, 9]), np.array(gb.resolvent(D, 0.2))[:, [3, 9]])
    with pytest.raises(gb.InputError, match="diverges"):
        gb.resolvent(D, 1, [3])


@pytest.mark.filterwarnings("ignore::gremban_nb.InputWarning")
@pytest.mark.parametrize("kind", [gb.SignedGraph, gb.SignedDigraph])
@pytest.mark.parametrize("A", [np.zeros((0, 0)), [[0]], np.zeros((3, 3)), [[0, -1], [-1, 0]]])
def test_the_smallest_networks(kind, A):
    G = kind(A)
    table = gb.centrality(G)
    assert len(table) == G.n_nodes and (table.balance == 1).all() and table.pn.notna().all()
    assert np.isclose(np.sum(gb.pagerank(G)), min(G.n_nodes, 1))
    assert gb.triad_census(G)["count"].sum() == (1 if G.n_nodes == 3 else 0)


def test_the_most_and_least_trusted_traders(data):
    path = data / "soc-sign-bitcoinotc.csv.gz"
    with pytest.warns(gb.InputWarning, match="balance is NaN"):
        table = gb.centrality(gb.read(path, directed=True))
    _, rated, rating = np.loadtxt(path, delimiter=",", usecols=(0, 1, 2), dtype=int).T
    received = np.bincount(rated, rating)
    assert table.pagerank.idxmin() == table.pn.idxmin() == received.argmin() == 3744
    assert set(table.pagerank.nlargest(2).index) == set(received.argsort()[-2:]) == {35, 2642}
    assert np.array_equal(
        table.eval("positive_in_strength - negative_in_strength"), received[table.index]
    )


def test_prediction_on_real_ratings(data):
    with pytest.warns(gb.InputWarning, match="not in the network"):
        alpha, otc = islice(accuracy.prediction(), 2)
    assert alpha["AUC"] > 0.94 and otc["AUC"] > 0.96
    assert max(alpha["miscalibration"], otc["miscalibration"]) < 0.02
