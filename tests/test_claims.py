"""`contrast`, `cores`, `significance`, `track` and the bounds claim only what the data show."""

import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from sklearn.metrics import adjusted_rand_score as ari
from test_laws import chamber, drifting, questionnaire

import gremban_nb as gb
from gremban_nb.cli.parser import main

correlations, agreements = gb.SignedGraph.from_correlation, gb.SignedGraph.from_votes
pytestmark = pytest.mark.filterwarnings("ignore::gremban_nb.InputWarning")


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def diary(rng, first_name):
    """Thirty people, who each answer on six days."""
    answers = questionnaire(rng, 2, 4, 30)[0].repeat(6, axis=0) + 0.6 * rng.normal(size=(180, 8))
    table = pd.DataFrame(answers).add_prefix("q")
    return table.assign(who=[f"n{first_name + i // 6}" for i in range(180)])


ALIKE = {
    "series": lambda rng: [drifting(rng.normal(size=(300, 8)), 0.6) for _ in range(2)],
    "diaries": lambda rng: [
        diary(rng, first).sample(frac=1, random_state=rng) for first in (0, 30)
    ],
    "tails": lambda rng: [
        rng.normal(size=(50, 8)) / np.sqrt(rng.chisquare(5, (50, 1)) / 3),
        rng.normal(size=(250, 8)),
    ],
}


@pytest.mark.parametrize("name", ALIKE)
def test_contrast_keeps_its_level(name, rng):
    p = np.array([gb.contrast(*ALIKE[name](rng), permutations=39).p_value for _ in range(40)])
    assert np.count_nonzero(p <= 0.05) <= 5


def test_contrast_sees_a_difference_between_series_and_says_what_it_permuted(rng):
    first, second = (drifting(questionnaire(rng, 1, 8)[0], 0.5) for _ in range(2))
    second[:, 0] *= -1
    found = gb.contrast(first, second, permutations=99)
    assert found.p_value <= 0.02 and "blocks" in repr(found)
    assert "each who" in repr(gb.contrast(diary(rng, 0), diary(rng, 30), unit="who"))


def test_contrast_refuses_two_matrices(rng):
    first, second = (pd.DataFrame(questionnaire(rng, 2, 6)[0]).corr() for _ in range(2))
    with pytest.raises(gb.InputError, match="matri"):
        gb.contrast(first, second)


def test_contrast_shows_no_correlation_of_a_constant(rng, saved, capsys):
    table = pd.DataFrame(questionnaire(rng, 2, 4)[0]).add_prefix("q").assign(arm=["a", "b"] * 200)
    table.loc[table.arm == "a", "q0"] = 3
    assert main(["contrast", str(saved(table.to_csv(index=False))), "--by", "arm", "--json"]) == 0
    found = gb.contrast(*(rows.drop(columns="arm") for _, rows in table.groupby("arm")))
    pairs = found.to_frame()
    constant = pairs[(pairs.iloc[:, :2] == "q0").any(axis=1)]
    assert constant.iloc[:, 2].isna().all() and json.loads(capsys.readouterr().out)["permuted"]


def outcasts(rng):
    """Some nodes are disliked by everyone, and by each other no less."""
    ties = nx.to_numpy_array(nx.gnm_random_graph(150, 1000, seed=int(rng.integers(2**31))))
    liked = np.where(rng.random(150) < 0.2, 0.3, 0.97)
    upper = np.triu(ties * np.where(rng.random(ties.shape) < np.outer(liked, liked), 1, -1))
    return upper + upper.T


NO_SIDES = {
    "votes": lambda rng: agreements(rng.choice([-1, 1], (40, 70))),
    "series": lambda rng: correlations(drifting(rng.normal(size=(150, 30)), 0.6)),
    "a bare matrix": lambda rng: np.corrcoef(rng.normal(size=(30, 40))),
    "outcasts": outcasts,
}


@pytest.mark.parametrize("name", NO_SIDES)
def test_noise_has_no_sides(name, rng):
    draws = [NO_SIDES[name](rng) for _ in range(6)]
    assert sum("opposed camps" in repr(gb.cores(G)) for G in draws) <= 1
    assert sum(gb.significance(G, 19).factions <= 0.05 for G in draws) <= 1


def test_real_sides_are_opposed(rng):
    parties = agreements(chamber(rng, np.repeat([-1, 1], 25)))
    factions = gb.block_model([60, 40], (4, 1), (1, 4), mean_degree=12)[0]
    for G in parties, parties.adjacency, factions, gb.examples.rivals(2, 6):
        assert repr(gb.cores(G)).startswith("2 opposed camps")
        assert gb.significance(G, 19).factions == 0.05


def test_copies_of_one_network_get_the_groups_of_detect(rng):
    networks = nx.karate_club_graph(), nx.ring_of_cliques(7, 4)
    for G in *networks, agreements(chamber(rng, rng.normal(size=(80, 2)))):
        found, labels = gb.detect(G), gb.track([G] * 5).labels
        assert (found.labels == labels.loc[list(found.nodes)].to_numpy().T).all()


def test_independent_series_have_no_history(rng):
    runs = [[drifting(rng.normal(size=(100, 30)), 0.8) for _ in range(6)] for _ in range(10)]
    assert sum(gb.track(map(correlations, tables)).labels.max().max() > 0 for tables in runs) <= 1


@pytest.mark.parametrize("window", [None, "week"])
def test_a_survey_on_random_days_has_no_history(window, rng):
    answers, trait = questionnaire(rng, 3, 6)
    days = pd.Timestamp("2021-05-03") + pd.to_timedelta(rng.integers(28, size=400), "D")
    table = pd.DataFrame(answers).add_prefix("q").assign(date=days)
    timeline = gb.track(table, layout="observations", window=window)
    assert len(timeline.times) == 4 and timeline.switches.empty
    assert ari(trait, timeline.labels.iloc[:, 0]) == 1


def test_a_few_motions_a_day_are_pooled(rng):
    votes = pd.DataFrame(chamber(rng, np.repeat([-1, 1], 10), 120)).rename("v{}".format)
    rows = votes.stack().rename_axis(["voter", "motion"]).rename("vote").reset_index()
    rows["date"] = pd.Timestamp("2021-05-03") + pd.to_timedelta(rows.motion // 6, "D")
    assert len(gb.track(rows).times) == 3


def test_votes_as_sparse_as_ratings_are_refused(rng):
    votes = chamber(rng, np.repeat([-1, 1], 100), 200)
    votes[rng.random(votes.shape) > 0.04] = np.nan
    with pytest.raises(gb.InputError, match="share too few motions"):
        agreements(votes)
    assert agreements(votes, min_shared=3).n_nodes == 200


def test_a_voter_is_absent_until_the_first_vote(rng):
    votes = pd.DataFrame(chamber(rng, np.repeat([-1, 1], 10), 150).T).add_prefix("v")
    votes.loc[:99, "v3"] = np.nan
    timeline = gb.track(votes.assign(year=votes.index // 50), layout="votes", transpose=True)
    assert timeline.labels.loc["v3"].tolist() == [-1, -1, timeline.labels[2]["v0"]]


def test_a_bloc_dies_and_its_members_leave(rng, saved, capsys):
    before, after = np.repeat([0, 1, 2], [30, 20, 10]), np.repeat([0, 1, 1, 0], [30, 20, 7, 3])

    def session(bloc):
        lines = rng.choice([1, -1], (3, 150))[bloc]
        return agreements(lines * rng.choice([1, -1], lines.shape, p=[0.93, 0.07]))

    blocs = [before] * 6 + [after] * 3
    sessions = list(map(session, blocs))
    timeline = gb.track(sessions)
    assert all(ari(bloc, timeline.labels[time]) == 1 for time, bloc in enumerate(blocs))
    assert timeline.events[["time", "kind"]].to_numpy().tolist() == [[6, "merge"]]
    assert set(gb.track(sessions, n_groups=2).labels.to_numpy().ravel()) == {0, 1}


def test_opposition_is_the_mean_tie_inside_less_that_between(rng):
    sides = [np.repeat([1, -1], [size, 40 - size]) for size in (20, 12, 5)]
    timeline = gb.track([0.5 * np.outer(side, side) + 0.1 for side in sides])
    assert np.allclose(timeline.polarization.opposition, 1)
    assert np.allclose(timeline.plot(kind="polarization").lines[0].get_ydata(), 1)


def test_components_have_their_own_histories():
    before = gb.examples.rivals(2, 6).adjacency
    after = gb.switch(before, [-1] + [1] * 11).adjacency
    timeline = gb.track([sp.block_diag([before, each]) for each in (before, before, after)])
    assert timeline.polarization.groups.tolist() == [4] * 3
    assert timeline.switches[["node", "time"]].to_numpy().tolist() == [[12, 2]]


@pytest.mark.parametrize("heavy", [1e9, 1e11, 1e13])
def test_a_heavy_triangle_proves_nothing_false(heavy, rng):
    upper = np.triu(rng.choice([-1.0, 1.0], (22, 22)), 1)

    def frustration(weight, time_limit):
        upper[0, 1], upper[0, 2], upper[1, 2] = weight, weight, -weight
        return gb.frustration(upper + upper.T, time_limit)

    rest = frustration(100, 1).upper - 100  # no less than the truth, whatever the triangle weighs
    assert frustration(heavy, 0.5).lower <= heavy + rest


def test_the_resolvent_of_a_long_cycle_converges_up_to_its_radius(rng):
    weights = rng.uniform(0.2, 2, 200)
    cycle = gb.SignedDigraph(sp.csr_array((weights, (range(200), np.roll(range(200), 1)))))
    radius = np.exp(-np.log(weights).mean())
    assert np.isclose(gb.resolvent(cycle, 0.99 * radius, [0])[0][0, 0], 1 / (1 - 0.99**200))
    with pytest.raises(gb.InputError, match="diverges"):
        gb.resolvent(cycle, 1.01 * radius, [0])


def test_local_balance_is_readable_or_absent():
    dense = gb.block_model([200], (0.4, 0), (0.1, 0))[0]
    with pytest.warns(gb.InputWarning, match="Divide the weights"):
        assert gb.centrality(dense).balance.isna().all()
    assert gb.centrality(dense.adjacency / 100).balance.min() > 0.9


def test_a_feud_is_preferred_to_a_single_core(data):
    ratings = pd.concat(map(pd.read_csv, sorted(data.glob("directed/bitcoin_alpha_*.csv"))))
    found = gb.cores(gb.SignedGraph.from_edges(ratings))
    between = found.ties.query("from_camp != to_camp")
    assert repr(found).startswith("2 opposed camps") and between.hostile.min() > 0.9


def test_the_tribes_are_opposed(data):
    assert repr(gb.cores(gb.read(data / "out.ucidata-gama"))).startswith("2 opposed camps")
