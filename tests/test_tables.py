"""Networks from votes and measurements."""

import networks
import numpy as np
import pandas as pd
import pytest
from scipy import signal, stats

import gremban_nb as gb
from gremban_nb.cli.parser import main

pytestmark = pytest.mark.filterwarnings("ignore::gremban_nb.InputWarning")


@pytest.fixture
def rng():
    return np.random.default_rng(3)


def dense(G):
    return G.adjacency.toarray()


@pytest.mark.parametrize("method", ["pearson", "spearman"])
@pytest.mark.parametrize("gaps", [0, 0.6])
def test_correlations_match_pandas(method, gaps, rng, tmp_path):
    values = rng.integers(0, 9, (60, 14)) / 2 + rng.integers(0, 3, (60, 1))
    frame = pd.DataFrame(values, columns=[f"q{i}" for i in range(14)])
    frame = frame.mask(rng.random(frame.shape) < gaps).assign(flat=1.0)
    expected = frame.corr(method, min_periods=10).fillna(0).to_numpy() * (1 - np.eye(15))
    frame.to_csv(tmp_path / "a.csv", sep=";", decimal=",", na_rep="NA")
    frame.T.to_excel(tmp_path / "a.xlsx")
    for G in (
        gb.SignedGraph.from_correlation(frame, method=method),
        gb.SignedGraph.from_correlation(frame.T, method=method, transpose=True),
        gb.read(tmp_path / "a.csv", layout="observations", method=method),
        gb.read(tmp_path / "a.xlsx", layout="observations", method=method, transpose=True),
    ):
        assert G.nodes == tuple(frame) and np.allclose(dense(G), expected)


@pytest.mark.parametrize("method", ["pearson", "spearman"])
def test_a_wide_table_with_gaps(method, rng):
    X = np.where(rng.random((40, 2100)) < 0.1, np.nan, rng.normal(size=(40, 2100)))
    G, some = gb.SignedGraph.from_correlation(X, 0.1001, method), np.arange(0, 2100, 23)
    expected = pd.DataFrame(X[:, some]).corr(method).to_numpy() - np.eye(len(some))
    assert np.allclose(dense(G.subgraph(some)), np.where(abs(expected) >= 0.1001, expected, 0))


def test_partial_correlations_cut_a_chain(rng):
    chain = rng.normal(size=(2000, 5)).cumsum(axis=1)
    G = gb.SignedGraph.from_correlation(chain, method="partial", alpha=0.001)
    assert sorted(G.to_networkx().edges) == [(0, 1), (1, 2), (2, 3), (3, 4)]
    with pytest.raises(gb.InputError, match="more observations than variables"):
        gb.SignedGraph.from_correlation(chain.T[:, :9], method="partial")


def test_votes_in_every_form(rng, tmp_path):
    votes = rng.choice([1, -1, np.nan], (8, 50), p=[0.5, 0.3, 0.2])
    products = votes[:, None] * votes
    expected = np.nanmean(products, axis=2) * (1 - np.eye(8))
    wide = pd.DataFrame(votes, pd.Index(list("ABCDEFGH"), name="member")).add_prefix("b")
    words = wide.map(lambda v: {1: "Yea", -1: "no"}.get(v, rng.choice(["abstain", "Absent"])))
    long = words.reset_index().melt("member", var_name="bill", value_name="vote").assign(year=1999)
    coded = wide.replace({-1: 6}).fillna(9)
    forms = [
        (wide, {}),
        (words.assign(party="left"), {}),
        (long[["year", "bill", "vote", "member"]].set_index("year"), {}),
        (coded, {"signs": {1: 1, 6: -1, 9: 0}}),
    ]
    for frame, options in forms:
        frame.to_csv(tmp_path / "a.csv")
        from_file = gb.read(tmp_path / "a.csv", layout="votes", contested=False, **options)
        for G in gb.SignedGraph.from_votes(frame, contested=False, **options), from_file:
            assert G.nodes == tuple("ABCDEFGH") and np.allclose(dense(G), expected)
    assert gb.SignedGraph.from_votes(wide, transpose=True).nodes == tuple(wide)
    with pytest.raises(gb.InputError, match="is not a vote.*signs="):
        gb.SignedGraph.from_votes(coded)
    with pytest.raises(gb.InputError, match="both ways"):
        gb.SignedGraph.from_votes(pd.concat([long, long.assign(vote="no")]))


def test_the_filter_on_votes(rng):
    votes = np.where(rng.random((9, 60)) < np.linspace(0.5, 0.95, 9)[:, None], 1, -1)
    u, v = np.triu_indices(9, 1)
    votes[:4] = np.where(rng.random((4, 60)) < 0.7, votes[4], votes[:4])
    p = []
    for i, j in zip(u, v):
        counts = pd.crosstab(votes[i], votes[j]).to_numpy()
        side = "greater" if votes[i] @ votes[j] >= 0 else "less"
        p.append(min(2 * stats.fisher_exact(counts, side).pvalue, 1))
    kept = dense(gb.SignedGraph.from_votes(votes, alpha=0.05, contested=False))[u, v] != 0
    assert np.array_equal(kept, stats.false_discovery_control(p) <= 0.05) and 0 < kept.sum() < 36


def test_pairs_that_share_too_little_are_counted(rng):
    votes = rng.choice([1.0, -1.0], (5, 61))
    votes[0, 2:] = np.nan
    with pytest.warns(gb.InputWarning, match="4 pairs with fewer than 10"):
        G = gb.SignedGraph.from_votes(votes, contested=False)
    assert not dense(G)[0].any() and G.observations == 61


def test_options_that_would_be_ignored_are_refused(saved):
    for options in {"threshold": 0.2}, {"method": "spearman"}, {"transpose": True}:
        with pytest.raises(gb.InputError, match="layout="):
            gb.read(saved("a,b,-1\n"), **options)


@pytest.mark.parametrize(
    "name, layout", [("senate109", "votes"), ("ep1", "votes"), ("bfi", "observations")]
)
def test_published_tables(data, name, layout, capsys):
    path = data / "tables" / f"{name}.csv"
    assert main(["detect", str(path)]) == 2 and f"--layout {layout}" in capsys.readouterr().err
    assert main(["detect", str(path), "--layout", layout]) == 0
    assert f"Read as {layout}" in capsys.readouterr().out
    plain = {"contested": False} if layout == "votes" else {}
    G, published = gb.read(path, layout=layout, **plain), networks.labelled_set()[name].graph
    names = pd.read_csv(data / "labelled" / f"{name}.csv").iloc[:, 0]
    places = [G.nodes.index(node) for node in names]
    ours = dense(G)[places][:, places]
    assert np.allclose(ours[ours != 0], dense(published)[ours != 0], atol=1e-3)
    assert np.count_nonzero(ours) > 1.8 * published.n_edges


def chance_discoveries(make, runs=20):
    """In how many tables of independent nodes is any edge kept? It should be about one in 20."""
    return sum(make().n_edges > 0 for _ in range(runs))


@pytest.mark.parametrize("memory", [0.3, 0.8, 1])
@pytest.mark.parametrize("method", ["pearson", "spearman"])
def test_alpha_on_independent_time_series(memory, method, rng):
    def network(common=0):
        shocks = rng.normal(size=(250, 60))
        shocks[:, :2] += common * rng.normal(size=(250, 1))
        series = signal.lfilter([1], [1, -memory], shocks, axis=0)
        return gb.SignedGraph.from_correlation(series, method=method, alpha=0.05)

    assert chance_discoveries(network) <= 3
    assert memory == 1 or dense(network(common=3))[0, 1] > 0


def test_alpha_on_voters_who_mostly_say_yes(rng):
    def network():
        return gb.SignedGraph.from_votes(rng.choice([1, 1, 1, -1], (200, 150)), alpha=0.05)

    assert chance_discoveries(network, 10) <= 2


def test_alpha_refuses_what_it_cannot_test(rng):
    gapped = np.where(rng.random((300, 20)) < 0.3, np.nan, rng.normal(size=(300, 20)))
    with pytest.raises(gb.InputError, match="without gaps"):
        gb.SignedGraph.from_correlation(gapped, method="partial", alpha=0.05)
    skewed = np.exp(2 * rng.normal(size=(60, 60)))
    with pytest.raises(gb.InputError, match="--method spearman"):
        gb.SignedGraph.from_correlation(skewed, alpha=0.05)
    assert gb.SignedGraph.from_correlation(skewed, method="spearman", alpha=0.05).n_edges <= 1


@pytest.mark.parametrize("size", [6, 20])
def test_votes_without_any_noise(size, rng):
    side = np.repeat([1, -1], size)
    found = gb.detect(gb.SignedGraph.from_votes(np.outer(side, rng.choice([1, -1], 40))))
    assert found.kind == "factions" and np.array_equal(found.labels, side < 0)
