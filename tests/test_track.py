"""Groups over time."""

import json

import numpy as np
import pandas as pd
import pytest
from temporal import drifting, mean_ari

import gremban_nb as gb
from gremban_nb.cli.parser import main

pytestmark = pytest.mark.filterwarnings("ignore::gremban_nb.InputWarning")
RIVALS = gb.examples.rivals(2, 6)
DEFECTED = gb.switch(RIVALS, [-1] + [1] * 11)


def events(timeline):
    return timeline.events[["time", "kind"]].to_numpy().tolist()


def as_table(graphs, times):
    frames = [pd.DataFrame(G.to_networkx().edges(data="weight")) for G in graphs]
    table = pd.concat([frame.assign(t=time) for frame, time in zip(frames, times)])
    return table.set_axis(["source", "target", "weight", "wave"], axis=1)


@pytest.mark.parametrize("groups, then, kind", [(2, 3, "split"), (3, 2, "merge")])
def test_one_event_is_dated(groups, then, kind):
    graphs, truth = drifting(groups, 8, 0.2, 0.02, then, n=200, times=10)
    timeline = gb.track(graphs)
    assert events(timeline) == [[5, kind]] and mean_ari(truth, timeline.labels.T.to_numpy()) > 0.9


def test_ties_that_are_carried_over_make_no_groups():
    rng, graphs, upper = np.random.default_rng(1), [], 0
    for step in range(8):
        drawn = np.triu(rng.choice([1, -1, 0], (150, 150), p=[0.03, 0.03, 0.94]), 1)
        upper = np.where(rng.random(drawn.shape) < 0.85, upper, drawn) if step else drawn
        graphs.append(upper + upper.T)
    timeline = gb.track(graphs)
    assert timeline.labels.to_numpy().max() == 0 and repr(timeline).startswith("No groups")


def test_factions_that_begin_late():
    calm, _ = drifting(2, 12, 0.5, 0, n=150, times=4)
    feud, truth = drifting(2, 12, 0.1, 0, n=150, times=4, seed=1)
    timeline = gb.track(calm + feud)
    assert timeline.polarization.groups.tolist() == [1] * 4 + [2] * 4
    assert mean_ari(truth, timeline.labels.T.to_numpy()[4:]) > 0.95


def test_correlations_over_time():
    rng, sector = np.random.default_rng(0), np.tile(np.repeat([0, 1, 2], 12), (600, 1))
    sector[300:, 0] = 2
    factors = rng.normal(size=(600, 3))
    returns = np.take_along_axis(factors, sector, 1) + rng.normal(size=sector.shape)
    table = pd.DataFrame(returns).add_prefix("s").assign(day=np.arange(600))
    timeline = gb.track(table, "day", layout="observations", window=100)
    assert timeline.switches[["node", "time"]].to_numpy().tolist() == [["s0", 300]]
    assert mean_ari(sector[::100], timeline.labels.T.to_numpy()) == 1
    noise = table.assign(**dict(zip(table.columns[:36], rng.normal(size=(36, 600)))))
    assert gb.track(noise, "day", layout="observations", window=100).labels.max().max() == 0


def test_a_single_snapshot_is_detect():
    G = gb.examples.twelve()
    for timeline in gb.track([G]), gb.track([G, np.zeros((0, 0))]):
        assert np.array_equal(timeline.labels[0], gb.detect(G).labels)
        assert repr(timeline.at(0)) == repr(gb.detect(G)) and "4 groups" in repr(timeline)


def test_gaps_and_strangers():
    timeline = gb.track({1: RIVALS, 2: np.zeros((0, 0)), 3: DEFECTED, 0: RIVALS})
    assert timeline.times == [0, 1, 2, 3] and (timeline.labels[2] == -1).all()
    assert timeline.events.empty and timeline.switches.time.tolist() == [3]
    assert timeline.at(2).kind == "none" and "without ties" in repr(timeline)
    renamed = pd.DataFrame(RIVALS.adjacency.toarray(), *[list("abcdefghijkl")] * 2)
    with pytest.warns(gb.InputWarning, match="was there before"):
        timeline = gb.track([RIVALS, renamed])
    assert sorted(timeline.events.kind) == ["birth", "birth", "death", "death"]
    assert repr(gb.track([np.zeros((3, 3))] * 2)).startswith("No groups")


@pytest.mark.parametrize(
    "source, options, message",
    [
        ([], {}, "no snapshots"),
        (RIVALS, {}, "a list or a mapping"),
        ({1: RIVALS, "a": RIVALS}, {}, "cannot be put in order"),
        ([RIVALS, [1, 2]], {}, "At the time 1"),
        (as_table([RIVALS], [1]), {"time": "year"}, "no column 'year'"),
        (as_table([RIVALS], [1]), {}, "--time"),
        (as_table([RIVALS] * 2, ["spring", "fall"]), {"time": "wave"}, "cannot be put in order"),
        (as_table([RIVALS] * 2, [1, None]), {"time": "wave"}, "without a time"),
        (as_table([RIVALS] * 2, [1, 2]), {"time": "wave", "window": "month"}, "must be a number"),
    ],
)
def test_bad_input(source, options, message):
    with pytest.raises(gb.InputError, match=message):
        gb.track(source, **options)


def test_dates_written_as_eight_digits():
    days = pd.date_range("2019-11-20", periods=70)
    table = as_table([RIVALS] * 70, days.strftime("%Y%m%d").astype(int))
    timeline = gb.track(table, time="wave", window="month")
    assert list(map(str, timeline.times)) == ["2019-11", "2019-12", "2020-01"]
    assert "year, month and day" in " ".join(timeline.notes)


def test_workers_change_nothing():
    graphs, _ = drifting(2, 6, 0.2, 0.05, n=60, times=4)
    assert gb.track(graphs, n_jobs=2).labels.equals(gb.track(graphs).labels)


def test_the_command(saved, tmp_path, capsys, page):
    table = as_table([RIVALS, RIVALS, DEFECTED], ["2020-01-05", "2021-03-01", "2022-07-09"])
    path, rows, report = saved(table.to_csv(index=False)), tmp_path / "a.csv", tmp_path / "a.html"
    words = ["track", path, "--time", "wave", "--window", "year", "--trace", "0", "--json"]
    files = ["-o", rows, "--report", report, "--plot", tmp_path / "a.png"]
    assert main(list(map(str, words + files))) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["times"] == ["2020", "2021", "2022"] and answer["switches"][0]["node"] == 0
    assert pd.read_csv(rows, dtype={"time": str}).to_dict("records") == answer["nodes"]
    page.set_viewport_size({"width": 380, "height": 700})
    page.goto(report.as_uri())
    assert "1 change of side" in page.inner_text("body")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_cuba_changes_bloc(data):
    labels = gb.track(data / "temporal/un_votes.csv.gz", "year").labels.drop(columns=1964)
    with_russia = labels.loc["Cuba"] == labels.loc["Russia"]
    assert not with_russia.loc[:1958].any() and with_russia.loc[1961:1966].all()
