"""Two-mode networks: who is on which side, and about what."""

import json
import pickle

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from networks import THREE_PARTIES, rated
from sklearn.metrics import adjusted_rand_score as ari

import gremban_nb as gb
from gremban_nb.cli.parser import main

from_ratings = gb.SignedGraph.from_ratings
TWO = [[1, -1, 1], [-1, 1, 1]]


def sample(stances=TWO, each=20, seed=0):
    return rated(stances, 200, 90, each, np.random.default_rng(seed))


@pytest.mark.parametrize(
    "stances",
    [TWO, THREE_PARTIES, [[1, -1] + [1] * 7, [-1, 1] + [1] * 7], [[1, -1]] * 9 + [[-1, 1]]],
    ids=["two", "three", "most are liked by all", "a small minority"],
)
def test_camps_are_found(stances):
    rows, camp = sample(stances, each=50)
    truth = np.unique(stances, axis=0, return_inverse=True)[1].ravel()[camp]
    found = gb.detect(from_ratings(rows))
    assert found.kind == "factions" and ari(truth, found.labels[:200]) > 0.9


@pytest.mark.parametrize("seed", range(4))
def test_raters_who_rank_the_items_alike_are_one_group(seed):
    rng = np.random.default_rng(seed)
    liking = rng.normal(size=60) * rng.uniform(0.3, 2, (200, 1)) + rng.normal(0, 0.8, (200, 1))
    stars = np.clip(np.round(3 + liking + rng.normal(0, 0.6, liking.shape)), 1, 5)
    stars[rng.random(stars.shape) < 0.2 * seed] = np.nan
    assert gb.detect(from_ratings(stars, neutral=3)).kind == "none"


def test_every_form_gives_one_network(saved):
    rows = sample()[0].assign(rating=lambda t: 3 + 2 * t.rating)
    G, wide = from_ratings(rows, 3), rows.pivot(index="user", columns="item", values="rating")
    assert G.attributes["mode"].tolist() == ["rater"] * 200 + ["item"] * 90
    assert G.attributes["label"].tolist() == [*rows.user.unique(), *rows["item"].unique()]
    for other in (
        from_ratings(rows.to_numpy(), 3),
        from_ratings(rows.iloc[:, ::-1], 3),
        from_ratings(wide[rows["item"].unique()], 3),
        from_ratings(wide[rows["item"].unique()].T, 3, transpose=True),
        gb.read(saved(rows.to_csv(sep=";", index=False)), layout="ratings", neutral=3),
        gb.read(
            saved(rows.assign(t=9e8).to_csv(index=False, header=False)), layout="ratings", neutral=3
        ),
    ):
        assert other == G


def test_stances_are_the_means_of_the_groups():
    rows = sample()[0]
    rows["rating"] *= np.random.default_rng(0).integers(0, 3, len(rows))
    found = pickle.loads(pickle.dumps(gb.detect(from_ratings(rows))))
    means = rows.pivot_table("rating", "item", found.labels[rows.user])
    stances = found.stances().set_index("item")
    assert np.allclose(stances.loc[means.index, [0, 1]], means, equal_nan=True)
    assert (stances.index[:50] % 3 < 2).all() and "All groups are for" in repr(found)


def test_stances_in_a_parliament():
    votes = pd.DataFrame([[1, 1, -1, 1]] * 6 + [[1, -1, -1, np.nan]] * 5, columns=list("wxyz"))
    found = gb.describe(gb.SignedGraph.from_votes(votes), [0] * 6 + [1] * 5)
    assert found.stances().iloc[0, :3].tolist() == ["x", 1, -1] and len(found.stances()) == 4
    assert "Most divisive: x.\nAll groups are for: w.\nAll groups are against: y." in repr(found)
    with pytest.raises(gb.InputError, match="not kept in a pickle"):
        pickle.loads(pickle.dumps(found)).stances()


@pytest.mark.parametrize("rows", [[("a", "x", 1), ("a", "y", -1)], [("a", "x", 1), ("b", "x", -1)]])
def test_one_rater_or_one_item(rows):
    found = gb.detect(from_ratings(rows))
    assert found.kind == "none" and found.stances()["count"].sum() == 2 and found.plot().images
    plt.close("all")


def test_neutral_and_repeated_ratings():
    with pytest.raises(gb.InputError, match="No rating differs"):
        from_ratings([("a", "x", 3), ("b", "x", 3)], 3)
    with pytest.raises(gb.InputError, match="neutral=3"):
        from_ratings([("a", "x", 1), ("b", "x", 5)])
    twice = pd.DataFrame({"user": "a", "item": "x", "rating": [5, 2]})
    with pytest.warns(gb.InputWarning, match="1 repeated rating"):
        assert from_ratings(twice, 3).adjacency[0, 1] == 0.5
    assert from_ratings(twice.assign(date=["2024-05-02", "2024-05-01"]), 3).adjacency[0, 1] == 2


def test_the_modes_survive_a_file(saved, tmp_path, capsys):
    rows, camp = sample()
    found = gb.detect(G := from_ratings(rows))
    gb.write(G, tmp_path / "saved.graphml")
    assert gb.detect(gb.read(tmp_path / "saved.graphml")).stances().equals(found.stances())
    files = [str(tmp_path / name) for name in ("nodes.csv", "items.csv")]
    line = ["detect", str(saved(rows.to_csv(index=False))), "--layout", "ratings", "--json"]
    assert main([*line, "-o", files[0], "--stances", files[1]]) == 0
    nodes, items = map(pd.read_csv, files)
    assert ari(camp, nodes[nodes["mode"] == "rater"].group) > 0.9
    assert items["item"].tolist() == found.stances()["item"].tolist()
    assert json.loads(capsys.readouterr().out)["nodes"][0]["label"] == 0


@pytest.mark.parametrize(("name", "least"), [("senate109", 0.85), ("ep1", 0.55)])
def test_real_roll_calls_as_ratings(name, least, data):
    found = gb.detect(gb.read(data / f"tables/{name}.csv", layout="ratings"))
    party = pd.read_csv(data / f"labelled/{name}.csv", index_col="name").group.dropna()
    assert ari(party, pd.Series(found.labels, found.nodes)[party.index]) > least
