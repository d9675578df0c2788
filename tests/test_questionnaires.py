"""Dimensions, scores, contrasts, modes, abstentions and figures."""

import json
import pickle

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import gremban_nb as gb
from gremban_nb.cli.parser import main

rng = np.random.default_rng(2)
KEYS = np.tile([1, 1, 1, 1, -1], 3)
ANSWERS = np.repeat(rng.normal(size=(300, 3)), 5, axis=1) * KEYS + rng.normal(size=(300, 15))
ANSWERS = pd.DataFrame(ANSWERS).add_prefix("q")
G = gb.SignedGraph.from_correlation(ANSWERS)


def test_communities_of_ties_survive_a_switching():
    H, planted = gb.nested_model([[60, 40], [50, 30, 30], [70]], mean_degree=20)
    found = gb.detect(H, n_communities=3)
    assert found.compare(planted).ari[0] > 0.9 and found.kind == "mixed"
    switched = gb.switch(H, rng.choice([1, -1], H.n_nodes))
    assert np.array_equal(gb.detect(switched, n_communities=3).communities, found.communities)
    assert gb.detect(gb.examples.twelve(), n_communities=2).groups()[0] == [1, 2, 3]


@pytest.mark.filterwarnings("ignore:The network does not support")
def test_any_number_of_communities():
    for k in 1, 3, 7, 15:
        assert gb.detect(G, n_communities=k).communities.max() == k - 1
    with pytest.raises(gb.InputError, match="16 communities of 15"):
        gb.detect(G, n_communities=16)
    with pytest.raises(gb.InputError, match="not both"):
        gb.detect(G, 2, n_communities=2)


def test_scores_follow_the_key_and_skip_gaps():
    found = gb.detect(G, n_communities=3)
    table = ANSWERS.mask(rng.random(ANSWERS.shape) < 0.2).iloc[:, ::-1].add_prefix("p", axis=0)
    keyed = ((table - table.mean()) / table.std())[ANSWERS.columns] * KEYS
    expected = keyed.T.groupby(found.communities).mean().T
    assert np.allclose(found.scores(table), expected, equal_nan=True)
    assert found.scores(table).index.equals(table.index)
    with pytest.raises(gb.InputError, match="'q3'"):
        found.scores(table.drop(columns="q3"))
    assert pickle.loads(pickle.dumps(found)).compare(gb.detect(G)).community_ari == 1


@pytest.mark.parametrize("method", ["pearson", "spearman", "partial"])
def test_contrast_finds_a_reversed_item_and_ignores_the_scale(method):
    gapped = ANSWERS.mask(rng.random(ANSWERS.shape) < 0.03)
    first, second = gapped[:150], 3 * gapped[150:] + 5
    assert gb.contrast(first, second, method, permutations=99).p_value > 0.05
    result = gb.contrast(first, second.assign(q0=-second.q0), method, permutations=99)
    assert result.p_value <= 0.05 and result.pairs.source[0] == "q0"
    if method != "partial":
        pair = result.pairs.iloc[0]
        assert np.isclose(pair["first"], first.q0.corr(first[pair.target], method))


def test_contrast_refuses():
    with pytest.raises(gb.InputError, match="3 rows"):
        gb.contrast(ANSWERS, ANSWERS[:3])
    with pytest.raises(gb.InputError, match="same variables"):
        gb.contrast(ANSWERS, ANSWERS.add_suffix("x"))


def test_the_commands(saved, tmp_path, capsys):
    path = str(saved(ANSWERS.assign(arm=[0, 1] * 150).to_csv(index=False)))
    files = ["-o", f"{tmp_path}/pairs.csv", "--plot", f"{tmp_path}/a.png"]
    assert main(["contrast", path, "--by", "arm", "--json", *files]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["p_value"] == gb.contrast(ANSWERS[::2], ANSWERS[1::2], n_jobs=2).p_value
    assert len(pd.read_csv(tmp_path / "pairs.csv")) == 105
    words = ["detect", path, "--layout", "observations", "--drop", "arm", "--communities", "3"]
    assert main([*words, "--report", f"{tmp_path}/a.html"]) == 0
    assert capsys.readouterr().out.startswith("3 communities")


def test_abstaining_is_a_position():
    votes = rng.choice([1, -1, 0, np.nan], (6, 40))
    alike = np.ma.masked_invalid(1 - abs(votes[:, None] - votes))
    expected = np.ma.average(alike, axis=2, weights=np.nanvar(votes, axis=0)) * (1 - np.eye(6))
    words = pd.DataFrame(votes).map(lambda v: {1: "yes", -1: "no", 0: "abstain"}.get(v, "absent"))
    coded = pd.DataFrame(votes).replace({-1: 3, 0: 2}).fillna(8)
    for found in (
        gb.SignedGraph.from_votes(votes, abstain=True),
        gb.SignedGraph.from_votes(words, abstain=True),
        gb.SignedGraph.from_votes(coded, signs={1: 1, 3: -1, 8: 0}, abstain=2),
    ):
        assert np.allclose(found.adjacency.toarray(), expected)


def test_a_figure_for_a_slide():
    found = gb.describe(G, np.repeat(["calm", "$a_$", "bold"], 5))
    ax = found.plot(labels={"q0": "first"}, vmax=0.2)
    assert {tick.get_text() for tick in ax.get_xticklabels()} == set(found.names)
    assert {"first", "q1"} <= {tick.get_text() for tick in ax.get_yticklabels()}
    assert ax.images[0].get_clim() == (-0.2, 0.2) and ax.images[0].colorbar.extend == "both"
    assert found.plot().images[0].colorbar.extend == "neither"
    ax.figure.draw_without_rendering()
    found.plot(style="network").figure.draw_without_rendering()
    plt.close("all")
