"""What each piece of track buys: the case that it is there for, with and without it."""

from functools import partial
from typing import Any

import networks
import numpy as np
from ablation import Piece, Rng, nothing
from temporal import drifting, mean_ari

import gremban_nb as gb
from gremban_nb.temporal.emissions import MarginEmissions, modularity_gains

correlations = gb.SignedGraph.from_correlation


def groups_of(snapshots: Any) -> Any:
    """The labels by time and node."""
    return gb.track(snapshots).labels.T.to_numpy()


def sectors(rng: Rng, sector: Any, rows: int) -> gb.SignedGraph:
    """Variables that follow the factor of their `sector`, or none if that is -1."""
    factors = np.c_[rng.normal(size=(rows, sector.max() + 1)), np.zeros(rows)]
    return correlations(factors[:, sector] + rng.normal(size=(rows, len(sector))))


def thin_snapshots(rng: Rng) -> float:
    graphs, truth = drifting(2, 3, 0.25, 0.05, n=300, times=12)
    return mean_ari(truth, groups_of(graphs))


def brief_visits(rng: Rng) -> float:
    graphs, truth = drifting(2, 3, 0.25, 0.05, n=300, times=12)
    found = groups_of(graphs)
    return float(np.mean((found[1:] == found[:-1])[truth[1:] == truth[:-1]]))


def dated_split(rng: Rng) -> float:
    timeline = gb.track(drifting(2, 6, 0.25, 0.03, then=3, n=400, seed=1)[0])
    return float(timeline.events.time.tolist() == [10])


def dated_merge(rng: Rng) -> float:
    timeline = gb.track(drifting(4, 8, 0.2, 0.02, then=3, n=400)[0])
    return float(timeline.events.time.tolist() == [10])


def carried_over(rng: Rng) -> float:
    def has_no_groups() -> bool:
        graphs, upper = [], np.zeros((100, 100))
        for step in range(27):
            drawn = np.triu(rng.choice([1, -1, 0], upper.shape, p=[0.02, 0.02, 0.96]), 1)
            upper = np.where(rng.random(upper.shape) < 0.9, upper, drawn) if step else drawn
            graphs.append(upper + upper.T)
        return groups_of(graphs).max() == 0

    return float(np.mean([has_no_groups() for _ in range(2)]))


def lucky_windows(rng: Rng) -> float:
    series = ([np.corrcoef(rng.normal(size=(10, 20))) for _ in range(20)] for _ in range(15))
    return float(np.mean([groups_of(each).max() <= 0 for each in series]))


def late_sectors(rng: Rng) -> float:
    graphs = [sectors(rng, x, 80) for x in [np.full(36, -1)] * 4 + [np.arange(36) // 12] * 4]
    return float(np.mean(gb.track(graphs).polarization.groups == [1] * 4 + [3] * 4))


def unrelated_variables(rng: Rng) -> float:
    sector = np.tile(np.r_[np.arange(45) // 15, [-1] * 60], (6, 1))
    sector[3:, 0] = 2
    return float(np.mean(groups_of([sectors(rng, x, 120) for x in sector])[:, 45:] < 0))


def borderline_items(rng: Rng) -> float:
    loadings = np.c_[np.eye(3).repeat(8, axis=1), (1 - np.eye(3)).repeat(2, axis=1) / 2]

    def wave() -> gb.SignedGraph:
        return correlations(rng.normal(size=(50, 3)) @ loadings + rng.normal(size=(50, 30)))

    return float(np.mean([gb.track([wave() for _ in range(8)]).switches.empty for _ in range(6)]))


def alliances() -> Any:
    return gb.track(networks.data_folder() / "temporal/cow.csv", "time")


def alliances_found(rng: Rng) -> float:
    return float(alliances().polarization.modularity.mean())


def settled_states(rng: Rng) -> float:
    timeline = alliances()
    return 1 - timeline.switches.node.nunique() / len(timeline.labels)


def moderates(rng: Rng) -> float:
    """Between a bloc of 70 and one of 15 stand moderates, who lean to the large one."""
    loyalty = np.r_[[0.97] * 70, [0.03] * 15, [0.52] * 15]

    def session(time: int) -> gb.SignedGraph:
        loyalty[0] = 0.97 if time < 2 else 0.03
        with_them = np.where(rng.random((100, 400)) < loyalty[:, None], 1, -1)
        return gb.SignedGraph.from_votes(with_them * rng.choice([1, -1], 400))

    labels = gb.track([session(time) for time in range(4)], n_groups=2).labels.to_numpy()
    return float(np.mean(labels[85:] == labels[1]))


def as_if_all_new(fits: Any, turnover: Any, beliefs: Any) -> MarginEmissions:
    return MarginEmissions(fits, [np.ones(len(each)) for each in turnover], beliefs)


QUICK = moderates, borderline_items, late_sectors, unrelated_variables  # the tests run these too
piece = partial(Piece, package="temporal")
# fmt: off
PIECES = [
    piece("block model", "tracking.NEARLY_FITS", -np.inf,
          "two factions in thin snapshots: ARI", thin_snapshots, 0.6),
    piece("gains in modularity", "tracking.mean_misfit", lambda *arguments: 0,
          "alliances: mean signed modularity", alliances_found, 0.5, True),
    piece("distances between rows", "tracking.nearness", modularity_gains,
          "moderates: share in the bloc that they lean to", moderates),
    piece("fresh ties", "tracking.fresh_ties",
          lambda series, _: [G.adjacency for G in series.graphs],
          "random ties that last: share without groups", carried_over),
    piece("odds by turnover", "tracking.MarginEmissions", as_if_all_new,
          "alliances: states that never switch", settled_states, 0.8, True),
    piece("held nodes", "tracking.steady", lambda series: np.zeros(len(series.nodes), dtype=bool),
          "waves of one survey: share without a switch", borderline_items, 0.8),
    piece("groups in two windows", "proposals.FEW_WINDOWS", np.inf,
          "small matrices of noise: share without groups", lucky_windows, 0.75),
    piece("flows", "hmm.flow_cost", lambda sizes: 1e9,
          "a merge: dated exactly", dated_merge),
    piece("stretched proposal", "tracking.stretched", nothing,
          "a merge: dated exactly", dated_merge),
    piece("stragglers", "tracking.STRAGGLERS", 0,
          "a split: dated exactly", dated_split),
    piece("price of a move", "hmm.MOVE_PRICE", 0,
          "thin snapshots: staying nodes that keep their group", brief_visits, 0.975),
    piece("times without groups", "tracking.PLAIN", np.inf,
          "sectors that begin late: times with the right number", late_sectors),
    piece("nodes without a group", "tracking._without_bystanders", lambda _, found, __: found,
          "sectors among unrelated variables: share set aside", unrelated_variables),
]
# fmt: on
