"""Other libraries' objects, near misses in calls, and what a call leaves behind."""

import io
import json
import subprocess
import sys
from contextlib import redirect_stdout

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from joblib import parallel_config

import gremban_nb as gb
from gremban_nb.cli.parser import main

PATH = gb.SignedGraph.from_edges([("a", "b", 2), ("b", "c", -3)])
ROWS = {"source": ["a", "b"], "target": ["b", "c"], "correlation": [2, -3], "p_value": [0.1, 0.2]}
strictly = pytest.mark.filterwarnings("error")


@strictly
def test_tables_of_edges_from_any_library():
    polars = pytest.importorskip("polars")
    frame = pd.DataFrame(ROWS)
    for rows in frame, frame.to_dict("records"), polars.DataFrame(ROWS):
        assert gb.SignedGraph.from_edges(rows) == gb.SignedGraph(rows) == PATH
    assert gb.SignedGraph(polars.DataFrame(PATH.adjacency.toarray(), schema=list("abc"))) == PATH


@strictly
def test_an_igraph_graph():
    igraph = pytest.importorskip("igraph")
    graph = igraph.Graph.TupleList([("a", "b", 2), ("b", "c", -3)], edge_attrs="weight")
    assert gb.SignedGraph(graph) == PATH


@strictly
def test_signs_are_never_lost():
    graph = nx.Graph([("a", "b", {"weight": 2}), ("b", "c", {"weight": 3, "sign": -1})])
    frame = pd.DataFrame({"u": ["a", "b"], "v": ["b", "c"], "weight": [2, 3], "label": ["+", "-"]})
    assert gb.SignedGraph(graph) == gb.SignedGraph.from_edges(frame) == PATH
    assert gb.SignedGraph.from_edges(frame.drop(columns="weight")) == PATH.signs()
    assert gb.SignedGraph(nx.from_pandas_edgelist(frame, "u", "v", True)) == PATH


@strictly
def test_correlation_matrices_as_they_come(tmp_path):
    C = np.corrcoef(np.random.default_rng(0).normal(size=(6, 20)), dtype=np.float32)
    C[0, 1] = np.nextafter(C[0, 1], np.float32(1))
    np.save(tmp_path / "c.npy", C)
    expected = C * (1 - np.eye(6))
    graphs = [gb.SignedGraph(C, "sum"), gb.read(tmp_path / "c.npy", "sum")]
    for diagonal in np.nan, np.inf:
        graphs.append(gb.SignedGraph(np.where(np.eye(6, dtype=bool), np.float32(diagonal), C)))
    assert all(np.allclose(G.adjacency.toarray(), expected, atol=1e-6) for G in graphs)
    C[2], C[:, 2] = np.nan, np.nan
    with pytest.warns(gb.InputWarning, match="whole row of NaN"):
        assert gb.SignedGraph(C).n_edges == 10
    C[0, 4] = np.nan
    with pytest.warns(gb.InputWarning), pytest.raises(gb.InputError, match=r"\(0, 4\).*Use"):
        gb.SignedGraph(C)


def test_the_embedding_follows_the_labels():
    graph = gb.examples.twelve().to_networkx()
    embedding = gb.GrembanEmbedding(2).fit(graph)
    backwards = nx.Graph()
    backwards.add_nodes_from(reversed(list(graph)))
    backwards.add_edges_from(graph.edges(data=True))
    assert np.allclose(embedding.transform(backwards), embedding.embedding_[::-1])


def test_outputs_are_what_their_suffix_says(tmp_path, saved):
    found = gb.detect(gb.examples.twelve())
    gb.write(found.annotate(), tmp_path / "x.graphml")
    groups = nx.get_node_attributes(nx.read_graphml(tmp_path / "x.graphml"), "group")
    assert list(groups.values()) == found.labels.tolist()
    path = saved("=1+1,b,1\nb,c,-1\n")
    for name in "out.xlsx", "out.json":
        assert main(["bisect", str(path), "-o", str(tmp_path / name)]) == 0
    rows = json.loads((tmp_path / "out.json").read_text("utf-8"))
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert list(sheet.values) == [tuple(rows[0]), *(tuple(row.values()) for row in rows)]
    assert (sheet["A2"].value, sheet["A2"].data_type) == ("=1+1", "s")


@pytest.mark.filterwarnings("error", "ignore:No installed font")
@pytest.mark.parametrize(
    "pattern",
    [
        "Standing Committee on Foreign Affairs {}",
        "Committee on Ways and Means {} of the House",
        "委员会{}",
    ],
)
def test_names_are_told_apart(pattern):
    graph = nx.relabel_nodes(gb.examples.twelve().to_networkx(), pattern.format)
    found = gb.detect(graph)
    table = repr(found).split("members\n")[1].splitlines()[:4]
    rows = [line.split("%")[-1] for line in table]
    ax = found.plot()
    ax.figure.canvas.draw()  # a missing glyph would warn
    assert len(set(rows)) == 4 and len({text.get_text() for text in ax.texts}) == 12
    plt.close("all")


def test_long_diffusion_reaches_its_limit():
    for half in 400, 600:
        G, side = gb.block_model([half] * 2, (1, 0), (0, 1), mean_degree=15)
        theta, start = 1 - 2 * side, np.random.default_rng(0).normal(size=2 * half)
        assert np.allclose(gb.diffuse(G, start, 5000).net, theta * (theta @ start) / (2 * half))


def test_near_misses_work_or_say_what_to_do():
    G = gb.examples.rivals()
    found = gb.detect(G)
    assert found.plot(style="matrix").images
    assert gb.Structure(G, [0] * 6, [0, 0, 0, 1, 1, 1]).groups() == found.groups()
    for call, remedy in [
        (lambda: gb.plot.spectrum(G), r"spectrum\(G\)"),
        (lambda: gb.significance(found), r"\.graph"),
        (lambda: gb.frustration(G, found.labels), "switch"),
        (lambda: gb.Structure(G, [[0, 1, 2, 3, 4, 5]], found.groups()), "each of the 6 nodes"),
    ]:
        with pytest.raises(gb.InputError, match=remedy):
            call()
    plt.close("all")


def draw(size, rng):
    return rng.random(size).sum()


@pytest.mark.filterwarnings("ignore:.*fork")
def test_sweep_under_multiprocessing():
    with parallel_config(backend="multiprocessing"):
        assert gb.sweep(draw, [2, 3], 2, n_jobs=2) == gb.sweep(draw, [2, 3], 2, n_jobs=1)


def test_running_out_of_memory_is_said(capsys):
    class Exhausted(io.StringIO):
        def write(self, text):
            raise MemoryError

    with redirect_stdout(Exhausted()):
        status = main(["demo"])
    assert status == 1 and "Out of memory" in capsys.readouterr().err


def test_nothing_outlives_a_call_that_reaches_its_time_limit():
    script = """
import threading, gremban_nb as gb
G, _ = gb.block_model([1500] * 2, (0.88, 0.12), (0.12, 0.88), mean_degree=9)
gb.detect(gb.block_model([12000] * 2, (4, 1), (1, 4), mean_degree=10)[0])
for limit in 0.3, 0.7, 1.2:
    gb.frustration(G, limit)
    assert threading.active_count() == 1, threading.enumerate()
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
