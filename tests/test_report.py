"""The report in a browser, and the options that feed it."""

import json
from itertools import combinations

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


WIDTHS = pytest.mark.parametrize("width", [390, 1280])


@pytest.fixture
def opened(page, tmp_path):
    """Run a command with --report, and open its page. No script may fail, or be refused."""
    faults = []
    page.on("pageerror", faults.append)
    page.on("console", faults.append)
    page.on("dialog", faults.append)

    def run(*words, width=390):
        assert main([*map(str, words), f"--report={tmp_path}/r.html"]) == 0
        page.set_viewport_size({"width": width, "height": 800})
        page.goto((tmp_path / "r.html").as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.evaluate(CUT_HEADINGS) == 0
        return page

    yield run
    assert not faults


CUT_HEADINGS = """[...document.querySelectorAll("th, td, h1, h2")]
    .filter(cell => cell.scrollWidth > cell.clientWidth + 1 && cell.clientWidth).length"""


def visible(page):
    return page.locator("#members li:visible > span").all_inner_texts()


def hits(page, query):
    page.fill("#search", query)
    return page.locator("#hits li > b").all_inner_texts()


@WIDTHS
def test_names_stay_text_and_can_be_searched(rivals, tmp_path, opened, width):
    page = opened("detect", *rivals, "--seed", "7", width=width)
    assert sorted(visible(page)) == sorted(NAMES) and page.locator("img").count() == 2
    assert "Group 1 (<b>R)" in page.inner_text("#members")
    assert hits(page, "ZOE") == ["Zoë"] and page.inner_text("#count") == "1 found"
    assert "Group 1 (<b>R), confidence 1.00" in page.inner_text("#hits")
    assert hits(page, "<img") == NAMES[:1] and hits(page, "") == []
    command = "gremban detect ties.csv --attributes who.csv --seed 7 --report=r.html"
    assert page.inner_text("pre") == command and tmp_path.name not in page.content()
    words = page.locator("#words dt").all_inner_texts()
    assert {"Parent", "Community", "Faction", "Signed modularity"} <= set(words)
    pixels = page.evaluate("[document.images[0].naturalWidth, document.images[0].clientWidth]")
    assert 8 / 72 * (220 if width == 390 else 140) * pixels[1] / pixels[0] > 10  # letters of 8 pt


@WIDTHS
def test_each_level_can_be_opened(opened, tmp_path, width):
    G, _ = gb.nested_model([[20, 20]] * 2, (1, 0.02, 0.005), (0.02, 0.6, 0.005))
    levels = gb.detect(G).levels
    gb.write(G, tmp_path / "ties.csv")
    page = opened("detect", tmp_path / "ties.csv", width=width)
    assert page.locator(".level").count() == len(levels) > 1
    for number, level in enumerate(levels):
        page.locator(".level").nth(number).click()
        lists = [
            box.locator("li > span").all_inner_texts() for box in page.locator("#members ol").all()
        ]
        assert [sorted(map(int, names)) for names in lists] == level.groups()
        assert page.locator("#part2 img:visible").count() == 1
        assert page.locator("#part2 table:visible").first.locator("i").count() == len(lists)
        assert hits(page, "7")[
            0
        ] == "7" and f"Level {number}: Group {level.labels[7]}" in page.inner_text("#hits div")


@WIDTHS
def test_a_time_can_be_picked_and_a_node_followed(opened, saved, width):
    sides = {2000: [1] * 6 + [-1] * 6, 2001: [1] * 6 + [-1] * 6, 2002: [-1] + [1] * 5 + [-1] * 6}
    rows = [
        (f"Ann Lee {u}", f"Ann Lee {v}", side[u] * side[v], year)
        for year, side in sides.items()
        for u, v in combinations(range(12), 2)
    ]
    ties = pd.DataFrame(rows, columns=["source", "target", "sign", "year"])
    known = pd.DataFrame({"name": [f"Ann Lee {v}" for v in range(12)], "bloc": [*"WWWWWWEEEEEE"]})
    files = saved(ties.to_csv(index=False)), saved(known.to_csv(index=False), "who.csv")
    page = opened("track", files[0], "--attributes", files[1], width=width)
    assert page.locator("#members summary").all_inner_texts() == [
        "Group 0 (E): 7",
        "Group 1 (W): 5",
    ]
    page.select_option("#view", label="2000")
    assert page.locator("#members summary").all_inner_texts() == [
        "Group 0 (E): 6",
        "Group 1 (W): 6",
    ]
    assert hits(page, "0 lee ann")[0] == "Ann Lee 0"
    assert page.inner_text("#hits small") == "2000 to 2001: Group 1 (W) → 2002: Group 0 (E)"


def test_cores_and_contrasts_have_reports_in_the_dark(rivals, opened, saved, page):
    page.emulate_media(color_scheme="dark")
    opened("cores", rivals[0])
    assert sorted(visible(page)) == sorted(NAMES) and hits(page, "cy") == ["Cy"]
    assert "Camp 0, firmness" in page.inner_text("#hits")
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(20, 25, 31)"
    table = pd.DataFrame(np.random.default_rng(0).normal(size=(80, 6)), columns=NAMES)
    table.loc[40:, "Cy"] += 5 * table["Zoë"]
    path = saved(table.assign(arm=np.repeat(["a", "b"], 40)).to_csv(index=False))
    opened("contrast", path, "--by", "arm", "--permutations", "99")
    assert "differ" in page.inner_text("h1") and "Zoë" in page.inner_text("#part2")


def test_a_real_report(data, opened):
    page = opened("detect", data / "tables/bfi.csv", "--layout", "observations")
    assert len(visible(page)) == 25 and "rivalry" not in page.inner_text("header")
    assert "Marchenko" in page.inner_text("#method") and "Bethe" not in page.inner_text("#method")


def test_every_result_is_a_table_in_a_notebook():
    G = gb.SignedGraph(nx.relabel_nodes(gb.examples.twelve().to_networkx(), {7: "<b>"}))
    table = pd.DataFrame(np.random.default_rng(0).normal(size=(30, 6)), columns=NAMES)
    results = [f(G) for f in (gb.detect, gb.cores, gb.frustration, gb.clusterability, gb.spectrum)]
    results += [gb.significance(G, 19), gb.contrast(table, table), gb.track([G, G])]
    results += [
        gb.SignedDigraph(G),
        gb.diffuse(G, {1: 1}, [0, 1]),
        gb.synchronize(G, [0] * 12, [0, 1]),
    ]
    for result in results:
        assert "<table" in result._repr_html_() and "<b><" not in result._repr_html_()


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
    monkeypatch.setattr("gremban_nb.utils.validation.memory_room", lambda: 1e6)  # bytes
    with pytest.raises(gb.InputError, match="161,700 triangles"):
        gb.triangles(1 - np.eye(100))
