"""Levels, camps, noise levels and names, on kinds of network that the block model does not make."""

import pickle

import networks
import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp
from sklearn.metrics import adjusted_rand_score as ari

import gremban_nb as gb
from gremban_nb.theory.census import samples

pytestmark = pytest.mark.filterwarnings("ignore::gremban_nb.InputWarning")


@pytest.fixture
def rng():
    return np.random.default_rng(7)


def with_signs(graph, camp, wrong, rng):
    u, v = np.array(nx.convert_node_labels_to_integers(graph).edges).T
    signs = np.where(camp[u] == camp[v], 1, -1) * np.where(rng.random(len(u)) < wrong, -1, 1)
    return gb.SignedGraph.from_edges(np.column_stack([u, v, signs]))


def parliament(rng):
    party = np.repeat(range(5), [70, 50, 30, 20, 12])
    bloc = np.array([1, -1, -1, 1, -1])
    line = bloc[:, None] * rng.choice([-1, 1], 250) * rng.choice([-1, 1], (5, 250), p=[0.12, 0.88])
    votes = line[party] * rng.choice([-1, 1], (len(party), 250), p=[0.06, 0.94])
    return votes @ votes.T / 250, party, bloc[party]


TOPOLOGIES = {
    "small world": nx.connected_watts_strogatz_graph(800, 8, 0.05, seed=3),
    "triangular lattice": nx.triangular_lattice_graph(20, 40),
    "hubs and triangles": nx.powerlaw_cluster_graph(800, 5, 0.9, seed=3),
}


@pytest.mark.parametrize("graph", TOPOLOGIES.values(), ids=TOPOLOGIES)
def test_camps_on_any_topology(graph, rng):
    camp = rng.integers(2, size=len(graph))
    found = gb.detect(with_signs(graph, camp, 0.04, rng))
    assert ari(camp, found.camps) > 0.9
    assert found.kind == "factions" or "cut across the communities" in repr(found)
    assert not gb.detect(with_signs(graph, 0 * camp, 0.25, rng)).camps.any()


def test_three_camps_across_communities(rng):
    graph, camp = nx.planted_partition_graph(3, 120, 0.2, 0.02, seed=3), rng.integers(3, size=360)
    assert ari(camp, gb.detect(with_signs(graph, camp, 0.05, rng)).camps) > 0.95


@pytest.mark.parametrize("seed", range(4))
def test_three_camps_among_hubs_and_triangles(seed):
    rng = np.random.default_rng(seed)
    graph, camp = nx.powerlaw_cluster_graph(1500, 5, 0.8, seed=seed), rng.integers(3, size=1500)
    assert ari(camp, gb.detect(with_signs(graph, camp, 0.04, rng)).camps) > 0.8


@pytest.mark.parametrize("camps", [2, 3, 15])
def test_camps_made_of_whole_communities(camps, rng):
    graph = nx.planted_partition_graph(15, 30, 0.4, 0.004, seed=3)
    camp = np.repeat(np.arange(15) % camps, 30)
    G = with_signs(graph, camp, 0.04, rng)
    found, told = gb.detect(G), gb.detect(G, camps)
    assert len(found.groups()) == 15 and ari(camp, found.camps) > 0.9
    assert ari(camp, told.labels) == 1 and told.confidence.mean() > 0.9


def test_communities_whose_ties_cancel_are_no_camps():
    inside = [(u, v, 1) for u in range(60) for v in range(u) if u // 30 == v // 30]
    between = [(u, 30 + u, (-1) ** u) for u in range(30)]
    found = gb.detect(gb.SignedGraph.from_edges(inside + between))
    assert len(found.groups()) == 2 and not found.camps.any()


@pytest.mark.parametrize("camps", [2, 3])
def test_a_given_number_finds_camps_and_not_regions(camps, rng):
    graph, camp = nx.random_geometric_graph(500, 0.12, seed=3), rng.integers(camps, size=500)
    found = gb.detect(with_signs(graph, camp, 0.03, rng), camps)
    assert found.kind == "factions" and ari(camp, found.labels) > 0.95
    assert found.confidence.mean() > 0.9


def test_a_given_number_finds_the_scales_of_a_questionnaire(rng):
    scale, key = np.arange(32) // 8, np.where(np.arange(32) % 8 < 3, -1, 1)
    traits = rng.normal(size=(500, 4)) + 0.5 * rng.normal(size=(500, 1))
    answers = key * traits[:, scale] + rng.normal(size=(500, 32))
    found = gb.detect(gb.SignedGraph.from_correlation(answers), 4)
    assert found.kind == "communities" and ari(scale, found.labels) == 1
    assert found.confidence.min() > 0.8


@pytest.mark.parametrize("mood", [0.5, 0.95])
def test_bystanders_do_not_hide_a_feud(mood):
    friendly = np.array([[0.95, 0.05, mood], [0.05, 0.95, mood], [mood] * 3])
    G, truth = gb.block_model([150, 100, 200], friendly, 1 - friendly, mean_degree=35)
    found = gb.detect(G)
    assert found.kind == "factions" and np.mean((found.labels < 0) == (truth == 2)) > 0.95
    assert ari(truth, found.camps) > 0.9 and "take no side" in repr(found)
    assert np.array_equal(gb.detect(G, 2).labels, found.labels)


@pytest.mark.parametrize("seed", range(6))
def test_asking_for_a_faint_group_spoils_no_clear_one(seed):
    rates = (0.0475, 0.005), (0.0025, 0.045)
    G, truth = gb.block_model([400, 100, 40, 15], *rates, random_state=seed)
    assert ari(truth, gb.detect(G, 4).labels) > 0.95


def test_scapegoats_are_no_camps():
    friendly = np.array([[0.95, 0.1], [0.1, 0.1]])
    G, _ = gb.block_model([120, 60], friendly, 1 - friendly, mean_degree=36)
    assert not gb.detect(G).camps.any()


@pytest.mark.parametrize("shape", [(12, 40), (40, 150), (80, 80), (400, 30)])
def test_correlations_of_noise_are_nothing(shape, rng):
    tables = [rng.normal(size=shape) for _ in range(10)]
    ways = (
        gb.SignedGraph.from_correlation,
        lambda table: gb.SignedGraph.from_correlation(table, 1.5 / np.sqrt(len(table))),
        lambda table: np.corrcoef(table.T).round(2),
    )
    for build in ways:
        assert sum(gb.detect(build(table)).kind == "none" for table in tables) >= 9


def test_coin_tossing_voters_with_absences_are_nothing(rng):
    for _ in range(5):
        votes = rng.choice([-1, 0, 1], (150, 45), p=[0.4, 0.2, 0.4])
        found = gb.detect(votes @ votes.T / (abs(votes) @ abs(votes).T))
        assert found.kind == "none" and "sampling noise" in repr(found)


@pytest.mark.parametrize("blame", [np.maximum, lambda a, b: (a + b) / 2], ids=["either", "both"])
def test_propensities_are_no_factions(blame, rng):
    u, v = np.array(nx.gnm_random_graph(1200, 9000, seed=3).edges).T
    propensity = rng.beta(0.3, 1.5, 1200)
    signs = np.where(rng.random(len(u)) < blame(propensity[u], propensity[v]), -1, 1)
    found = gb.detect(gb.SignedGraph.from_edges(np.column_stack([u, v, signs])))
    assert found.kind == "none" and not found.camps.any()


@pytest.mark.parametrize("groups, size", [(2, 3), (5, 2), (10, 4), (16, 3)])
def test_small_perfect_groups(groups, size):
    truth = np.arange(groups * size) // size
    found = gb.detect(gb.examples.rivals(groups, size))
    assert (found.kind, ari(truth, found.labels), len(found.levels)) == ("factions", 1, 1)
    found = gb.detect(np.where(truth[:, None] == truth, 0.7, 0.1))
    assert (found.kind, ari(truth, found.labels)) == ("communities", 1)


@pytest.mark.parametrize("cliques, size", [(6, 4), (20, 4), (60, 4), (130, 5)])
def test_rings_of_cliques(cliques, size):
    ring = nx.to_scipy_sparse_array(nx.ring_of_cliques(cliques, size), range(cliques * size))
    assert ari(np.arange(cliques * size) // size, gb.detect(ring).labels) == 1


def test_independent_modules_are_communities(rng):
    module = np.arange(120) // 15
    table = rng.normal(size=(90, 8))[:, module] + rng.normal(size=(90, 120))
    for G in gb.SignedGraph.from_correlation(table), np.corrcoef(table.T):
        found = gb.detect(G)
        assert (found.kind, ari(module, found.labels), len(found.levels)) == ("communities", 1, 1)
        assert not found.camps.any()


def test_blocs_and_parties(rng):
    agreement, party, bloc = parliament(rng)
    found = gb.detect(agreement)
    blocs, parties = found.levels
    assert ari(bloc, blocs.labels) == ari(party, parties.labels) == ari(bloc, found.camps) == 1
    assert "Level 0: 2 factions." in repr(found) and "within them 5" in found._repr_html_()
    assert ari(bloc, gb.detect(agreement, 2).labels) == 1
    assert [len(level.groups()) for level in gb.detect(agreement, 2).levels] == [2, 5]


def test_levels_of_components_line_up(rng):
    agreement, party, _ = parliament(rng)
    found = gb.detect(sp.block_diag([agreement, gb.examples.rivals().adjacency, [[0]]]))
    assert [len(level.groups()) for level in found.levels] == [4, 7]
    assert ari(party, found.labels[: len(party)]) == 1 and found.camps[-1] == -1


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_levels_nest_on_any_graph(rng):
    lines = [np.sort(rng.normal(size=n)) for n in (30, 60, 90)]
    continua = [np.exp(-abs(x[:, None] - x)) for x in lines]
    deep, others = 0, [*continua, nx.karate_club_graph(), parliament(rng)[0]]
    for G in [*samples(30, max_nodes=25, connected=False), *others]:
        found = gb.detect(G)
        assert sum(level is found for level in found.levels) == 1 and len(found.levels) <= 5
        for coarse, fine in zip(found.levels, found.levels[1:]):
            kept, deep = fine.labels >= 0, deep + 1
            assert np.array_equal(fine.parents[fine.labels[kept]], coarse.labels[kept])
            assert len(coarse.groups()) < len(fine.groups()) and fine.camps is coarse.camps
            assert ((fine.confidence >= 0) & (fine.confidence <= 1)).all()
    assert deep >= 3


def test_too_small_to_tell():
    assert repr(gb.detect(gb.examples.triangle())).startswith("Too small to tell.")
    assert repr(gb.detect(1 - np.eye(9))).startswith("No communities or factions")
    both = sp.block_diag([gb.examples.rivals().adjacency, gb.examples.triangle().adjacency])
    assert "1 component too small to tell" in repr(gb.detect(both))


def test_a_stored_result_can_still_find_its_confidence(rng):
    found = gb.detect(parliament(rng)[0])
    stored = pickle.loads(pickle.dumps(found))
    assert stored.levels[1] is stored and np.array_equal(stored.camps, found.camps)
    assert np.array_equal(stored.confidence, found.confidence)


@pytest.mark.parametrize(("groups", "across"), [(13, 0.01), (20, 0.008), (40, 0.004)])
def test_many_large_equal_groups(groups, across):
    G, truth = gb.block_model([2000] * groups, (0.9, across), (0.1, across), mean_degree=16)
    assert ari(truth, gb.detect(G).labels) > 0.99


def test_many_tiny_groups():
    ring = nx.to_scipy_sparse_array(nx.ring_of_cliques(500, 4), range(2000))
    assert ari(np.arange(2000) // 4, gb.detect(ring).labels) == 1


@pytest.mark.parametrize(("size", "outside", "hostile"), [(4, 3, 0), (5, 6, 0), (6, 6, 1)])
def test_cliques_whose_modes_look_like_noise(size, outside, hostile, rng):
    """Each node has ties outside its clique, which are `hostile` between odd and even cliques."""
    clique = np.arange(1200) // size
    W = np.equal.outer(clique, clique).astype(float)
    u, v = rng.integers(1200, size=(2, 600 * outside))
    W[u, v] = W[v, u] = np.where(hostile & (clique[u] + clique[v]), -1, 1)
    found = gb.detect(np.triu(W, 1) + np.triu(W, 1).T)
    assert max(ari(clique, level.labels) for level in found.levels) > 0.9


def test_a_search_is_heard_when_the_modes_are_used_up_but_not_crowded():
    G, truth = networks.social(50, 140_000)
    assert ari(truth, gb.detect(G).labels) > 0.85


@pytest.mark.parametrize("seed", range(3))
def test_a_large_group_among_many_small_ones_is_not_scattered(seed):
    options = {"activities": np.repeat([0.4, 1], [250, 2000]), "mean_degree": 20}
    rates = (0.9, 0.002), (0.1, 0.002)
    G, truth = gb.block_model([250] + [25] * 80, *rates, **options, random_state=seed)
    found = gb.detect(G)
    assert ari(truth, found.labels) > 0.95


def test_the_twigs_of_a_sparse_network_are_not_its_groups(data):
    assert len(gb.detect(gb.read(data / "slashdot-small.txt")).groups()) < 20
