"""What must hold of every answer of `detect`, on inputs that are made up here."""

import json
import pickle
import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from ablation import signed_by
from scipy.signal import lfilter
from sklearn.metrics import adjusted_rand_score as ari

import gremban_nb as gb
from gremban_nb.cli.parser import main

correlations, agreements = gb.SignedGraph.from_correlation, gb.SignedGraph.from_votes
pytestmark = pytest.mark.filterwarnings("ignore::gremban_nb.InputWarning")


@pytest.fixture(params=range(3))
def rng(request):
    return np.random.default_rng(request.param)


def questionnaire(rng, traits, items, people=400):
    """Related traits, with items of uneven quality."""
    trait = np.arange(traits * items) // items
    scores = rng.normal(size=(people, traits)) + 0.5 * rng.normal(size=(people, 1))
    noise = rng.normal(size=(people, len(trait)))
    return rng.uniform(0.6, 1.1, len(trait)) * scores[:, trait] + noise, trait


def chamber(rng, ideals, motions=250):
    """Votes for or against random cuts through the voters' ideal points."""
    ideals = ideals.reshape(len(ideals), -1)
    leaning = ideals @ rng.normal(size=(ideals.shape[1], motions)) + rng.normal(0, 0.6, motions)
    return np.sign(leaning + rng.logistic(0, 0.2, leaning.shape))


def drifting(noise, memory):
    return lfilter([1], [1, -memory], noise, axis=0)


@pytest.mark.parametrize("traits, items", [(1, 9), (2, 5), (4, 6), (6, 100)])
def test_reversing_variables_changes_no_community(traits, items, rng):
    answers, trait = questionnaire(rng, traits, items)
    keys = rng.choice([-1, 1], len(trait))
    plain, rekeyed = (gb.detect(correlations(table)) for table in (answers, answers * keys))
    assert ari(plain.communities, rekeyed.communities) == ari(trait, plain.communities) == 1
    assert ari(2 * trait + (keys > 0), rekeyed.labels) == 1


def test_reversing_changes_no_community_where_there_is_no_right_answer(rng):
    table = rng.normal(size=(150, 6)) @ rng.normal(size=(6, 50)) + rng.normal(size=(150, 50))
    rekeyed = table * rng.choice([-1, 1], 50)
    assert ari(*(gb.detect(correlations(each)).communities for each in (table, rekeyed))) == 1


@pytest.mark.parametrize("sectors", [2, 5])
def test_taking_out_the_market_makes_no_rivals(sectors, rng):
    sector = np.arange(12 * sectors) % sectors
    returns = 1.5 * rng.normal(size=(600, 1)) + 0.7 * rng.normal(size=(600, sectors))[:, sector]
    G = correlations(returns + rng.normal(size=returns.shape), remove_modes=1)
    found = gb.detect(G)
    assert found.kind == "communities" and ari(sector, found.labels) == 1
    assert G.made_from == "residuals" and not found.camps.any()
    assert "rivals" not in {*found.relations.verdict, *gb.describe(G, sector).relations.verdict}


def networks_with_camps(rng):
    seed = int(rng.integers(2**31))
    camp = rng.integers(2, size=400)
    yield signed_by(nx.random_geometric_graph(400, 0.12, seed=seed), camp, 0.08, rng), camp
    yield signed_by(nx.powerlaw_cluster_graph(400, 5, 0.7, seed=seed), camp, 0.05, rng), camp
    party = rng.integers(4, size=120)
    ideals = np.array([[-1.2, -0.5], [-1.2, 0.5], [1.2, -0.5], [1.2, 0.5]])[party]
    yield agreements(chamber(rng, ideals)), party // 2


def test_no_group_straddles_the_camps_and_they_are_a_level(rng):
    for G, camp in networks_with_camps(rng):
        for found in gb.detect(G), gb.detect(G, 3):
            grouped = found.labels >= 0
            assert ari(camp[grouped], found.camps[grouped]) > 0.9
            assert ari(found.camps, found.levels[0].labels) == 1
            for level in found.levels:
                assert pd.Series(found.camps).groupby(level.labels).nunique().max() == 1


@pytest.mark.parametrize("people", [300, 20_000])
def test_a_balanced_scale_splits_by_its_wording_however_many_answer(people, rng):
    keys = rng.permutation(np.repeat([1, -1], [6, 4]))
    answers = rng.normal(size=(people, 1)) * keys + 0.7 * rng.normal(size=(people, 10))
    answers[:, :2] += 0.4 * rng.normal(size=(people, 1))  # two items are worded alike
    for G in correlations(answers), np.corrcoef(answers.T):
        found = gb.detect(G)
        assert found.kind == "factions" and ari(keys, found.labels) == 1


def test_unanimous_votes_change_nothing(rng):
    votes = chamber(rng, rng.choice([-1, 1], 60) + 0.2 * rng.normal(size=60))
    unanimous = np.ones((60, 900)) * rng.choice([-1, 1], 900)
    padded = np.c_[votes, np.where(rng.random((60, 900)) < 0.1, np.nan, unanimous)]
    before, after = agreements(votes), agreements(padded)
    assert before == after and before.observations == after.observations
    assert gb.detect(after).kind == "factions"
    assert agreements(padded, contested=False).adjacency.min() >= 0


NOISE = {
    "series": lambda rng: drifting(rng.normal(size=(120, 90)), 0.6),
    "a few walks": lambda rng: drifting(rng.normal(size=(300, 8)), 1),
    "changes of noise": lambda rng: np.diff(rng.normal(size=(150, 80)), axis=0),
    "wild rows": lambda rng: rng.normal(size=(200, 40)) * rng.lognormal(0, 0.8, (200, 1)),
    "wild series": lambda rng: NOISE["series"](rng) * rng.lognormal(0, 0.4, (120, 1)),
    "counts": lambda rng: rng.poisson(np.outer(rng.gamma(3, 20, 150), rng.gamma(2, 0.5, 40))),
}


@pytest.mark.parametrize("name", NOISE)
def test_noise_of_any_shape_has_no_groups(name):
    rng = np.random.default_rng(0)
    assert sum(gb.detect(correlations(NOISE[name](rng))).kind != "none" for _ in range(30)) <= 3


def test_voters_with_streaks_of_their_own_have_no_groups():
    rng = np.random.default_rng(0)
    draws = (np.sign(drifting(rng.normal(size=(200, 50)), 0.9)).T for _ in range(20))
    assert sum(gb.detect(agreements(votes)).kind != "none" for votes in draws) <= 2


def test_real_groups_are_found_in_series_and_in_sorted_rows(rng):
    group = np.arange(45) % 3
    shared = rng.normal(size=(300, 3))[:, group] + rng.normal(size=(300, 45))
    conditions = 1.5 * np.eye(4)[np.arange(120) // 30][:, group] + 0.5 * rng.normal(size=(120, 45))
    for table in drifting(shared, 0.7), conditions:
        assert ari(group, gb.detect(correlations(table)).labels) == 1


def test_small_random_graphs_have_no_groups():
    rng = np.random.default_rng(0)
    sizes = rng.integers(10, 18, 300).tolist()
    graphs = [
        gb.block_model([n], (1, 0), (1, 0), mean_degree=6, random_state=rng)[0] for n in sizes
    ]
    assert np.mean([gb.detect(G).kind != "none" for G in graphs]) <= 0.05


def test_cuts_through_a_cloud_are_not_distinct(rng):
    ideals = rng.uniform(-1.5, 1.5, 250)
    names = [f"v{round(100 * ideal)}_{i}" for i, ideal in enumerate(ideals)]
    line = gb.detect(agreements(pd.DataFrame(chamber(rng, ideals), names)))
    first_sentence = repr(line).split(".")[0].split()
    assert not line.distinct and first_sentence[:3] == ["A", "continuum", "from"]
    ends = sorted(int(word[1:].split("_")[0]) for word in first_sentence[3:6:2])
    assert ends[0] < -100 and ends[1] > 100
    assert not gb.detect(agreements(chamber(rng, rng.normal(size=(300, 2))))).distinct
    parties = rng.choice([-1.3, 0, 1.3], 250) + 0.15 * rng.normal(size=250)
    assert gb.detect(agreements(chamber(rng, parties))).distinct


def test_items_of_uneven_difficulty_are_no_distinct_traits(rng):
    leaning = rng.normal(size=(1500, 1)) + np.linspace(1, 5, 36) + 0.8 * rng.normal(size=(1500, 36))
    found = gb.detect(correlations(np.clip(leaning.round(), 1, 5)))
    assert found.communities.max() == 0 or not found.distinct


def test_sure_voters_stay_in_another_term(rng):
    ideals = rng.choice([-0.6, 0.6], 150) + 0.45 * rng.normal(size=150)
    found = gb.detect(agreements(chamber(rng, ideals, 60)))
    stays = []
    for _ in range(10):
        again = gb.detect(agreements(chamber(rng, ideals, 60)), len(found.groups())).labels
        stays.append(pd.crosstab(found.labels, again).idxmax(axis=1)[found.labels] == again)
    stay, sure = np.mean(stays, axis=0), found.confidence >= 0.9
    assert 0.3 < sure.mean() < 1 and stay[sure].mean() > 0.92 > stay[~sure].mean()


def test_no_raw_row_is_stored(rng, tmp_path):
    answers, _ = questionnaire(rng, 3, 4, people=20_000)
    G = correlations(answers)
    found = gb.detect(G)
    stored = pickle.dumps(found)
    assert len(stored) < 20_000 and len(pickle.dumps(G.subgraph(range(6)))) < 5000
    again = pickle.loads(stored)
    assert np.array_equal(again.confidence, found.confidence)
    assert (again.graph.made_from, again.graph.observations) == ("observations", 20_000)


def test_graphml_keeps_what_a_graph_was_made_from(rng, tmp_path):
    walks = correlations(drifting(rng.normal(size=(100, 30)), 1))
    for G in walks, agreements(chamber(rng, rng.choice([-1, 1], 20))):
        gb.write(G, tmp_path / "saved.graphml")
        again = gb.read(tmp_path / "saved.graphml")
        assert (again.made_from, again.observations) == (G.made_from, G.observations)
        assert gb.detect(again).kind == gb.detect(G).kind
    text = (tmp_path / "saved.graphml").read_text("utf-8").replace(f">{G.observations}<", ">many<")
    (tmp_path / "saved.graphml").write_text(text, "utf-8")
    with pytest.raises(gb.InputError, match="observations is 'many'"):
        gb.read(tmp_path / "saved.graphml")


def test_the_command_says_distinct_last_and_can_count_all_motions(tmp_path, capsys):
    rng = np.random.default_rng(0)
    votes = np.c_[chamber(rng, np.repeat([-1, 1], 10), 40), np.ones((20, 200))]
    pd.DataFrame(votes).add_prefix("m").rename("v{}".format).to_csv(tmp_path / "votes.csv")
    for flags, kind in ([], "factions"), (["--no-contested"], "communities"):
        main(["detect", str(tmp_path / "votes.csv"), "--layout", "votes", "--json", *flags])
        facts = json.loads(capsys.readouterr().out)
        assert facts["kind"] == kind and list(facts.items())[-1] == ("distinct", True)


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on the address space")
def test_a_matrix_that_cannot_fit_is_refused_with_or_without_a_threshold():
    program = """
import resource, numpy as np, gremban_nb as gb
resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9,) * 2)
for threshold in 0, 0.1:
    try:
        gb.SignedGraph.from_correlation(np.random.rand(12, 20_000), threshold)
    except gb.InputError as error:
        print(error)
"""
    said = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout
    assert "Set a threshold" in said and "Raise the threshold" in said


@pytest.mark.parametrize("shape", [(100, 80), (30, 200), (200, 400)])
@pytest.mark.parametrize("errors", [2.5, 3, 3.5])
def test_noise_that_a_threshold_has_broken_up_has_no_groups(shape, errors):
    tables = np.random.default_rng(0).normal(size=(10, *shape))
    graphs = [gb.SignedGraph.from_correlation(X, errors / shape[0] ** 0.5) for X in tables]
    assert sum(gb.detect(G).kind != "none" for G in graphs) <= 1


@pytest.mark.parametrize("threshold", [0.3, 0.35, 0.4, 0.5])
def test_chance_ties_add_nothing_to_real_modules(threshold):
    rng = np.random.default_rng(1)
    X, module = rng.normal(size=(100, 600)), np.append(np.arange(24) // 6, np.full(576, -1))
    X[:, :24] += 1.3 * rng.normal(size=(100, 4)).repeat(6, axis=1)
    found = gb.detect(gb.SignedGraph.from_correlation(X, threshold))
    assert found.kind == "communities" and len(found.groups()) == 4
    assert len(set(zip(module[:24], found.labels[:24]))) == 4 and found.labels[:24].min() == 0
    waves = [gb.SignedGraph.from_correlation(rows, threshold) for rows in (X[:70], X[30:])]
    assert np.count_nonzero(gb.track(waves).labels.to_numpy()[24:].max(axis=1) >= 0) <= 6
    assert np.count_nonzero(found.labels[24:] >= 0) <= 3 and found.confidence[:24].min() > 0.5


@pytest.mark.parametrize("n", [5, 6])
def test_a_few_random_signs_are_no_factions(n):
    signs = np.triu(np.random.default_rng(0).choice([-1, 1], (100, n, n)), 1)
    graphs = [gb.SignedGraph(W + W.T) for W in signs]
    assert sum(gb.detect(G).kind != "none" for G in graphs) <= 10
    assert sum(gb.significance(G, 19).factions <= 0.05 for G in graphs[:50]) <= 6
    assert gb.detect(gb.examples.rivals(3, 2)).kind == "factions"
