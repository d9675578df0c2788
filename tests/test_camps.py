"""Cores, and the best division into any number of camps."""

import json
import threading
from itertools import combinations, product

import networks
import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

import gremban_nb as gb
from gremban_nb.cli.parser import main
from gremban_nb.theory.census import samples

FRIENDS = gb.SignedGraph(1 - np.eye(5))


def frustrated(G, labels):
    W = G.adjacency.toarray()
    together = labels[..., :, None] == labels[..., None, :]
    return (abs(W) * (together == (W < 0))).sum(axis=(-1, -2)) / 2


def test_clusterability_agrees_with_brute_force():
    for G in samples(40, max_nodes=8):
        everything = np.array(list(product(*(range(i + 1) for i in range(G.n_nodes)))))
        found = gb.clusterability(G, time_limit=60)
        assert found.optimal and np.isclose(found.upper, frustrated(G, everything).min())
        assert np.isclose(found.upper, frustrated(G, found.labels))


def by_integer_programme(W):
    """A variable for each pair says whether it is together, and togetherness is transitive."""
    pairs = {pair: i for i, pair in enumerate(combinations(range(len(W)), 2))}
    triples = [[pairs[p] for p in combinations(t, 2)] for t in combinations(range(len(W)), 3)]
    rows = np.zeros((len(triples), 3, len(pairs)))
    for row, sides in zip(rows, triples):
        row[:, sides] = 1 - 2 * np.eye(3)
    weights = np.array([W[pair] for pair in pairs])
    transitive = LinearConstraint(rows.reshape(-1, len(pairs)), ub=1)
    exactly = {"mip_rel_gap": 0}
    best = milp(-weights, integrality=1, bounds=(0, 1), constraints=transitive, options=exactly)
    return weights[weights > 0].sum() + best.fun


@pytest.mark.parametrize("seed", range(4))
def test_clusterability_agrees_with_an_integer_programme(seed):
    rng = np.random.default_rng(seed)
    signs = gb.block_model([9] * 3, (0.8, 0.1), (0.2, 0.3), random_state=rng)[0].adjacency.toarray()
    upper = np.triu(signs * rng.integers(1, seed + 2, signs.shape), 1)
    found = gb.clusterability(upper + upper.T, time_limit=float("inf"))
    assert found.optimal and np.isclose(found.upper, by_integer_programme(upper + upper.T))


def test_two_camps_are_frustration_and_more_never_cost_more():
    G, _ = gb.block_model([10] * 4, (0.6, 0.05), (0.05, 0.4))
    threads = threading.active_count()
    found = [gb.clusterability(G, most, 2) for most in (1, 2, 3, 4, 1000, None)]
    costs = [each.upper for each in found]
    assert costs == sorted(costs, reverse=True) and costs[1] == gb.frustration(G).upper
    assert costs == [frustrated(G, each.labels) for each in found] and costs[-1] == costs[-2]
    assert found[2].labels.max() == 2 and threading.active_count() == threads


@pytest.mark.parametrize("k, balance", [(2, 0), (3, 0), (2, 0.5), (2, 1)])
def test_cores_agree_with_brute_force(k, balance):
    for G in samples(12, max_nodes=7):
        if G.n_nodes < k:
            continue
        member = np.array(list(product(range(-1, k), repeat=G.n_nodes)))[1:, :, None] == range(k)
        sizes, sums = member.sum(axis=1), member.swapaxes(1, 2) @ G.adjacency.toarray() @ member
        inside = np.trace(sums, axis1=1, axis2=2)
        polarity = (inside - (sums.sum(axis=(1, 2)) - inside) / (k - 1)) / sizes.sum(axis=1)
        allowed = sizes.min(axis=1) >= balance * sizes.max(axis=1)
        found = gb.cores(G, k, balance=balance)
        ours = np.bincount(found.labels + 1, minlength=k + 1)[1:]
        assert ours.min() >= balance * ours.max() and 0 <= found.firmness.min() <= 1
        assert found.polarity >= (0.9 if balance else 1) * polarity[allowed].max() - 1e-9


def test_edge_cases():
    assert repr(gb.cores(FRIENDS)).startswith("One core, with no real opposition")
    assert gb.clusterability(FRIENDS).labels.tolist() == [0] * 5
    for n in 0, 3:
        assert gb.cores(np.zeros((n, n))).polarity == gb.clusterability(np.zeros((n, n))).upper == 0
    with pytest.raises(gb.InputError, match="6 camps of 5 nodes"):
        gb.cores(FRIENDS, 6)
    G, _ = gb.block_model([60], (1, 0), (1, 0), mean_degree=8)
    hurried = gb.clusterability(G, time_limit=0)
    assert hurried.lower < hurried.upper == frustrated(G, hurried.labels)


def test_ties_in_each_direction():
    A = gb.examples.rivals(2, 4).adjacency.toarray()
    A[4, 0] = A[5, 1] = 1
    found = gb.cores(gb.SignedDigraph(A))
    assert found.ties.hostile.tolist() == [0, 1, 14 / 16, 0] and "camp 1 to camp 0" in repr(found)


def test_the_commands(tmp_path, capsys):
    def run(*words):
        files = "-o", tmp_path / "rows.csv", "--plot", tmp_path / f"{len(words)}{words[0]}.png"
        assert main(list(map(str, [*words, tmp_path / "a.csv", "--json", *files]))) == 0
        return json.loads(capsys.readouterr().out)

    gb.write(gb.examples.rivals(3, 4), tmp_path / "a.csv")
    assert run("frustration")["upper"] == 16 and run("frustration", "--camps", "any")["upper"] == 0
    answer = run("cores", "--camps", 3, "--directed")
    assert answer["verdict"] == "3 opposed camps." and answer["polarity"] == 7
    assert len(list(tmp_path.glob("*.png"))) == 3


def test_published_values(data):
    elections = networks.real("Wikipedia elections").signs()
    assert gb.cores(elections).polarity > 72.7
    found = gb.clusterability(networks.real("Bitcoin OTC").signs(), time_limit=120)
    assert found.lower == found.upper == 1193
