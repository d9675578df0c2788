"""Edges of the theory's functions that their chapters do not reach."""

import warnings

import networkx as nx
import numpy as np
import pytest

import gremban_nb as gb
from gremban_nb.theory.census import samples
from gremban_nb.theory.cuts import edge_connectivity
from gremban_nb.theory.dynamics import plateau
from gremban_nb.theory.expansion import recognize
from gremban_nb.theory.matrices import expand_matrix, is_gremban_symmetric


def test_a_pair_is_named_after_its_positive_node():
    twin = {x: (x + 3) % 6 for x in range(6)}
    assert recognize(nx.cycle_graph(6), twin).nodes == (0, 1, 2)
    turned = {x: -1 if x < 3 else 1 for x in range(6)}
    assert recognize(nx.cycle_graph(6), twin, turned).nodes == (3, 4, 5)


@pytest.mark.parametrize("weight", [0, -0.5])
def test_an_expansion_has_positive_weights(weight):
    H = gb.expand(gb.examples.square())
    nx.set_edge_attributes(H, weight, "weight")
    with pytest.raises(gb.InputError, match="positive weights"):
        gb.project(H)


@pytest.mark.parametrize("theta", [[1, -1], [1, 0, 1], [1, 2, -1]])
def test_bad_switchings(theta):
    with pytest.raises(gb.InputError, match="theta"):
        gb.switch(gb.examples.triangle(), theta)


def test_matrices():
    with pytest.raises(gb.InputError, match="square"):
        expand_matrix(np.ones((2, 3)))
    assert not is_gremban_symmetric(np.eye(3))
    assert not is_gremban_symmetric(1e-20 * np.diag([1, 2]))
    assert is_gremban_symmetric(1e9 * np.diag([1, 1 + 1e-14]))


def test_disconnected_graphs():
    A = np.pad(gb.examples.triangle().adjacency.toarray(), (0, 1))
    assert edge_connectivity(A) == 0
    with warnings.catch_warnings(action="error"):
        assert not gb.laplacian(A, normalized=True).toarray()[3].any()
    found = gb.bisect(np.kron(np.eye(2), A))
    assert found.labels.tolist() == [0, 0, 2, -1, 1, 1, 3, -1]


def test_plateaus_scale_with_the_weights():
    A = gb.examples.twelve().adjacency
    assert np.allclose(plateau(A * 1e-15)[1:], np.multiply(plateau(A)[1:], 1e15))


def test_the_eigenvector_has_a_sign_and_says_when_it_is_one_of_many():
    table = gb.centrality(gb.examples.triangle())
    assert np.allclose(table.eigenvector, np.array([1, 1, -1]) / 3**0.5)
    assert table.attrs["notes"] == []
    for size in 3, 200:
        with pytest.warns(gb.InputWarning, match="one of many"):
            gb.centrality(gb.examples.rivals(3, size).adjacency / size)


def test_of_equal_modes_the_symmetric_come_first():
    values, _, symmetric = gb.spectrum(gb.examples.rivals(2, 4))
    assert np.allclose(values, [0, 0] + [8] * 14)
    assert symmetric.tolist() == [True, False] + [True] * 7 + [False] * 7


def test_counts_of_many_digits():
    heavy = 2**50 + 1
    positive, negative = gb.walk_counts([[0, -heavy], [-heavy, 0]], 7)
    assert negative[0, 1] == heavy**7 and not positive.any()
    with pytest.raises(gb.InputError, match="length"):
        gb.walk_counts(gb.examples.square(), -1)


@pytest.mark.parametrize(
    ("H", "k", "words"),
    [
        ([[0, 1j], [1j, 0]], 4, r"not Hermitian: entry \(0, 1\)"),
        ([[0, 1j], [-1j, 0]], 3, "0.25 turns"),
        (np.ones((2, 3)), 2, "square"),
        ([[0, np.nan], [np.nan, 0]], 2, "finite"),
        ([[0, 1], [1, 0]], 0, "k must"),
    ],
)
def test_bad_covers(H, k, words):
    with pytest.raises(gb.InputError, match=words):
        gb.cover(H, k)


def test_multiway_makes_no_more_groups_than_clusters():
    for G in samples(10, max_nodes=30):
        for k in 1, 2, 3, 4:
            assert len(gb.multiway(G, k).groups()) <= k
    G, truth = gb.block_model([40] * 3, (0.3, 0.005), (0.3, 0.005))  # no antisymmetric mode
    found = gb.multiway(G, 3)
    assert found.kind == "communities" and len(set(zip(truth, found.labels))) == 3
