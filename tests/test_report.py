"""The report in a browser, and the options that feed it."""

import json
from itertools import combinations

import networks
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gremban_nb as gb
from gremban_nb.cli.parser import main

NAMES = ["<img src=x onerror=alert(1)>", "</script>", "Zoë", "=1+1", "$a_$", "Cy"]


@pytest.fixture
def rivals(tmp_path):
    graph = nx.relabel_nodes(gb.examples.rivals().to_networkx(), dict(enumerate(NAMES)))
    gb.write(graph, tmp_path / "ties.csv")
    known = pd.DataFrame({"name": NAMES, "party": ["<b>R"] * 3 + ["=D", "=D", "<b>R"]})
    known.to_csv(tmp_path / "who.csv", index=False)
    return str(tmp_path / "ties.csv"), "--attributes", str(tmp_path / "who.csv")


def visible(page):
    return page.locator("#members li:visible > span").all_inner_texts()


def test_names_stay_text_and_can_be_searched(rivals, tmp_path, page):
    assert main(["detect", *rivals, "--seed", "7", "--report", str(tmp_path / "r.html")]) == 0
    page.goto((tmp_path / "r.html").as_uri())
    assert sorted(visible(page)) == sorted(NAMES) and page.locator("img").count() == 2
    assert "Group 1 (<b>R)" in page.inner_text("#members") and "--seed 7" in page.inner_text("pre")
    page.fill("#search", "ZOE")
    assert visible(page) == ["Zoë"] and page.inner_text("#hits") == "1 found"
    page.fill("#search", "")
    assert len(visible(page)) == 6


@pytest.mark.parametrize(
    "file", [["H115.csv"], ["tables/bfi.csv", "--layout", "observations"], ["out.ucidata-gama"]]
)
def test_real_reports_fit_a_phone(data, tmp_path, page, file):
    assert main(["detect", str(data / file[0]), *file[1:], "--report", f"{tmp_path}/r.html"]) == 0
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto((tmp_path / "r.html").as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    if file == ["H115.csv"]:
        assert page.locator("#members li").count() == networks.real("H115").n_nodes
        page.fill("#search", "pelosi")
        assert len(visible(page)) == 1


@pytest.mark.parametrize("rows", ["a,b,1\n", "a,b,-1\nb,c,1\n", "a,b,0\nc,d,0\n"])
@pytest.mark.parametrize("command", ["detect", "bisect"])
def test_reports_on_next_to_nothing(saved, tmp_path, rows, command):
    path = saved("source,target,weight\n" + rows)
    assert main([command, str(path), "--report", str(tmp_path / "r.html")]) == 0
    assert "To reproduce" in (tmp_path / "r.html").read_text("utf-8")


def test_attributes_name_the_groups(rivals, tmp_path, capsys):
    assert main(["detect", *rivals, "--json", "-o", str(tmp_path / "rows.csv")]) == 0
    answer = json.loads(capsys.readouterr().out)
    party = answer["attributes"]["party"]
    assert [stray["node"] for stray in party["strays"]] == ["Cy"]
    assert sorted(party["names"]) == ["<b>R", "=D"] and answer["frustration"] == 0
    rows = pd.read_csv(tmp_path / "rows.csv")
    assert list(rows)[-1] == "name" and set(rows.name) == {"<b>R", "'=D"}
    assert main(["detect", *rivals, "-o", rivals[2]]) == 2


def test_the_table_of_nodes(rivals, tmp_path, capsys):
    expected = gb.centrality(gb.read(rivals[0]))
    for options in ["--nodes"], ["--nodes", "-o"]:
        assert main(["info", rivals[0], *options, str(tmp_path / "nodes.csv")]) == 0
        assert np.allclose(pd.read_csv(tmp_path / "nodes.csv", index_col=0), expected)
    capsys.readouterr()
    assert main(["info", rivals[0], "--directed", "--nodes"]) == 0
    assert capsys.readouterr().out.startswith("node,positive_in_degree,")


def test_long_names_do_not_overlap():
    graph = gb.examples.rivals(3, 8).to_networkx()
    ax = gb.detect(nx.relabel_nodes(graph, {v: f"Representative {v}" for v in graph})).plot()
    ax.figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in ax.texts if text.get_text()]
    assert len(boxes) == 24 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))


def test_too_many_triangles_are_refused(monkeypatch):
    monkeypatch.setattr("os.sysconf", lambda name: 1000)  # a machine with a megabyte
    with pytest.raises(gb.InputError, match="161,700 triangles"):
        gb.triangles(1 - np.eye(100))
