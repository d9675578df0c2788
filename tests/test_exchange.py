"""What other tools write opens here, and what we write opens there."""

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gremban_nb as gb
from gremban_nb.cli.parser import main

XYZ = gb.SignedGraph.from_edges([("x", "y", 1), ("y", "z", -1)])
FILES = {
    "layers.net": (
        "*Vertices 3\n1 x\n2 y\n3 z\n*Arcs :0\n1 3\n*Arcs :1\n2 3\n*Arcs :2\n1 2\n",
        {"layers": {1: -1, 2: 1}},
    ),
    "ties.dl": ("dl n=3 format=edgelist1\nlabels = embedded\ndata:\nx y 1\ny z -1\n", {}),
    "pathway.sif": ("y aids x\ny curbs z\n", {"signs": {"aids": 1, "curbs": -1}}),
    "flags.csv": ("from,to,represses,activates\nx,y,False,True\ny,z,True,False\n", {}),
    "matrix.tsv": ("#id\tx\ty\tz\nx\t0\t1\t0\ny\t1\t0\t-1\nz\t0\t-1\t0\n", {}),
    "wordy.tsv": (
        "a\tb\teffect\tquote\nx\ty\tup\tat 3, 5, and 8\ny\tz\tdown\tseen\n",
        {"signs": {"up": 1, "down": -1}, "columns": ("a", "b", "effect")},
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_files_of_other_tools(name, saved):
    assert gb.read(saved(FILES[name][0], name), **FILES[name][1]) == XYZ


def test_rows_with_both_flags_are_counted():
    rows = [["x", "y", 1, 0], ["y", "z", 0, 1], ["x", "z", 1, 1]]
    frame = pd.DataFrame(rows, columns=["source", "target", "is_stimulation", "is_inhibition"])
    with pytest.warns(gb.InputWarning, match="1 row with both flags"):
        assert gb.SignedGraph.from_edges(frame) == XYZ


def test_pooled_times_are_said(saved):
    G = gb.read(saved("source,target,weight,time\nx,y,1,1990\ny,z,-1,1991\n"))
    assert "times in 'time' were pooled" in G.notes[-1]


def test_igraph_opens_our_graphml_and_hands_it_back(tmp_path):
    graph, path = XYZ.to_networkx(), tmp_path / "a.graphml"
    nx.set_node_attributes(graph, {"x": 3, "y": 2.5, "z": None}, "age")
    nx.set_node_attributes(graph, {"x": "Oak", "y": np.nan, "z": 7}, "party")
    nx.set_edge_attributes(graph, {("x", "y"): 1990, ("y", "z"): pd.NA}, "since")
    gb.write(graph, path)
    assert path.read_text("utf-8").count('attr.name="age"') == 1 and gb.read(path) == XYZ
    opened = igraph.Graph.Read_GraphML(str(path))
    assert np.array_equal(opened.vs["age"], [3, 2.5, np.nan], equal_nan=True)
    assert opened.vs["party"] == ["Oak", "", "7"] and opened.es["since"][0] == 1990
    assert gb.SignedGraph(opened) == XYZ


def test_tables_for_networkx_and_gephi(tmp_path):
    bare, ties, groups = (tmp_path / name for name in ("a.edgelist", "a.gephi.csv", "b.gephi.csv"))
    gb.write(XYZ, bare)
    assert gb.SignedGraph(nx.read_weighted_edgelist(bare)) == gb.read(bare) == XYZ
    with pytest.raises(gb.InputError, match="GraphML"):
        gb.write(nx.Graph([("Ann Lee", "Bo")]), bare)
    gb.write(XYZ, ties)
    assert ties.read_text("utf-8").startswith("source,target,weight,Type\nx,y,1,Undirected")
    assert main(["detect", str(ties), "-o", str(groups)]) == 0
    assert groups.read_text("utf-8").startswith("node,group,community,faction,Id,Label\nx,")


def test_a_node_with_itself_gets_no_prediction():
    G, _ = gb.block_model([30, 30], (0.3, 0.02), (0.02, 0.3))
    with pytest.warns(gb.InputWarning, match="1 pair of a node with itself, such as 5[.]"):
        chance = gb.predict_signs(G, np.array([[0, 1], [5, 5], [0, 59]]))
    assert np.isnan(chance).tolist() == [False, True, False]


def test_a_census_beyond_32_bits():
    n = 100_000
    star = gb.SignedDigraph.from_edges(
        np.column_stack([np.zeros(n - 1), range(1, n), np.ones(n - 1)])
    )
    counts = gb.triad_census(star).groupby("type")["count"].sum()
    assert counts["021D"] == (n - 1) * (n - 2) // 2 > 2**32
    assert counts["003"] == (n - 1) * (n - 2) * (n - 3) // 6
