"""Unsigned methods on the expansion, and the ways back."""

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gremban_nb as gb

G = gb.examples.twelve()
COPIES = list(gb.expand(G))
LABELS = np.repeat([0, 1, 2, 3, 1, 0, 3, 2], 3)
SETS = [{x for x, label in zip(COPIES, LABELS) if label == part} for part in range(4)]
FORMS = {
    "sets": SETS,
    "an iterator of lists": map(list, SETS),
    "tuples": tuple(map(tuple, SETS)),
    "a mapping": dict(zip(COPIES[::-1], LABELS[::-1])),
    "names": dict(zip(COPIES, np.array([*"abcd"])[LABELS])),
    "a Series": pd.Series(dict(zip(COPIES[::-1], LABELS[::-1]))),
    "an array": LABELS,
    "from 1": list(LABELS + 1),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_partition(form):
    found = gb.lift(lambda H: FORMS[form], G)
    assert (found.kind, found.asymmetry, found.groups()) == ("mixed", 0, gb.detect(G).groups())


def test_a_membership_from_igraph():
    igraph = pytest.importorskip("igraph")
    found = gb.lift(lambda H: igraph.VertexClustering(igraph.Graph.from_networkx(H), LABELS), G)
    assert found.groups() == gb.detect(G).groups()


def test_one_stray_copy_is_counted():
    found = gb.lift(lambda H: np.append(1, LABELS[1:]), G)
    assert found.asymmetry == pytest.approx(2 / 24) and "8.3% of the copies" in repr(found)


def test_scores_split_as_the_dense_formula_says():
    A, start = G.adjacency.toarray(), np.eye(12)[0]
    scores = gb.lift(lambda H: nx.to_numpy_array(H)[0], G)
    assert np.allclose(scores, np.column_stack([abs(A) @ start, A @ start]) / 2)
    assert np.allclose(gb.lift(lambda H: H.degree, G).symmetric, np.count_nonzero(A, axis=1))


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (3.5, "must return"),
        (None, "must return"),
        (LABELS[:12], "24"),
        (SETS[:3], "left out 6 copies"),
        ([*SETS, SETS[0]], "two parts"),
        ([{1, 2}], "no copy"),
        (np.ones((24, 2)), "no copy"),
        ([], "must return"),
    ],
)
def test_other_answers_are_refused(answer, message):
    with pytest.raises(gb.InputError, match=message):
        gb.lift(lambda H: answer, G)


@pytest.mark.filterwarnings("ignore:The file has no negative")
@pytest.mark.parametrize("name", ["x.graphml", "x.csv"])
def test_a_saved_expansion_is_projected(name, tmp_path):
    gb.write(G, tmp_path / name, expansion=True)
    assert gb.project(gb.read(tmp_path / name)) == G
    if name.endswith("graphml"):
        assert gb.project(nx.read_graphml(tmp_path / name)) == G


def test_plots_take_a_result():
    found = gb.detect(G)
    assert len(gb.plot.graph(G, groups=found).collections) == 2 + 4
    assert len(gb.plot.graph(G, groups=gb.frustration(G)).collections) == 2 + 2
    assert len(gb.plot.embedding(gb.spectrum(G, 3), found).lines) == 2 * 4
    ax = gb.plot.trajectories(gb.diffuse(G, {1: 1}, [0, 1]), groups=found)
    assert len({line.get_color() for line in ax.lines}) == 4
    plt.close("all")
