"""The command line, and the page that it writes."""

import csv
import json
import signal
import subprocess
import sys
import threading
from importlib.metadata import version

import numpy as np
import pytest

import gremban_nb as gb
from gremban_nb.cli.parser import main

NAMES = ["=1+1", "<b>x</b>", "$a_$", "Zoë", "007", "NA"]


@pytest.fixture
def rivals(saved):
    edges = gb.examples.rivals().to_networkx().edges(data="weight")
    return saved("".join(f"{NAMES[u]},{NAMES[v]},{w}\n" for u, v, w in edges) + "Zoë,Zoë,1\n")


@pytest.fixture
def run(capsys):
    return lambda *words: (main([str(word) for word in words]), *capsys.readouterr())


@pytest.mark.parametrize("command", ["detect", "bisect"])
def test_json_and_csv_hold_the_same_rows(command, run, rivals, tmp_path):
    status, out, err = run(command, rivals, "--json", "-o", tmp_path / "groups.csv")
    answer = json.loads(out)
    assert (status, answer["kind"]) == (0, "factions") and err.count("\n") == 1 and "loop" in err
    group = {row["node"]: row["group"] for row in answer["nodes"]}
    assert len({group[name] for name in NAMES[:3]}) == 1 and group["Zoë"] != group["=1+1"]
    with open(tmp_path / "groups.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert list(rows[0]) == list(answer["nodes"][0]) == ["node", "group", "community", "faction"]
    assert {row["node"]: int(row["group"]) for row in rows} == {
        name.replace("=1", "'=1"): g for name, g in group.items()
    }


def test_levels_on_the_command_line(run, tmp_path):
    group = np.arange(24) // 6
    alike = np.where(group[:, None] // 2 == group // 2, 0.4, -0.4)
    gb.write(np.where(group[:, None] == group, 0.9, alike) - 0.9 * np.eye(24), tmp_path / "a.csv")
    words = "detect", tmp_path / "a.csv", "--observations", 500
    answer = json.loads(run(*words, "--json", "--all-levels", "--confidence")[1])
    assert list(answer)[:6] == ["kind", "nodes", "relations", "notes", "level", "levels"]
    assert [level["parents"] for level in answer["levels"]] == [[-1, -1], [0, 0, 1, 1]]
    assert list(answer["nodes"][0])[4:] == ["confidence", "camp", "level_0", "level_1"]
    assert run(*words, "--level", 0)[1].startswith("2 factions")
    status, _, err = run(*words, "--level", 2)
    assert status == 2 and "0 (2 groups), 1 (4 groups)" in err


def test_other_commands(run, rivals, saved):
    assert json.loads(run("info", rivals, "--json")[1])["triangles"] == [2, 0, 18, 0]
    assert json.loads(run("demo", "--json")[1])["kind"] == "mixed"
    assert json.loads(run("detect", rivals, "--json", "--groups", 1)[1])["kind"] == "none"
    ring = saved("a b 0\nb c 0\nc a 1\n")
    for flags, expected in ([], 2), (["--unweighted"], 1):
        answer = json.loads(run("frustration", ring, "--signs", "0=2,1=-3", "--json", *flags)[1])
        assert answer["upper"] == answer["lower"] == expected and len(answer["edges"]) == 1


@pytest.mark.parametrize("command", ["detect", "bisect", "frustration", "info"])
@pytest.mark.parametrize("content", [None, "", "a,b,1\nb,c\n", "a,b,nan\n", "0,1,-1\n1,0,1\n"])
def test_bad_input_gets_one_message(command, content, run, saved, tmp_path):
    status, out, err = run(command, tmp_path / "none.csv" if content is None else saved(content))
    assert (status, out) == (2, "") and err.startswith("gremban: error:") and err.count("\n") == 1


def test_bad_outputs_are_refused_before_any_work(run, rivals, tmp_path):
    before = rivals.read_bytes()
    for flag, path in ("-o", rivals), ("-o", tmp_path / "no/a.csv"), ("--plot", tmp_path / "a.doc"):
        assert run("detect", rivals, flag, path)[0] == 2
    assert rivals.read_bytes() == before and list(tmp_path.iterdir()) == [rivals]


def test_help_and_version_load_nothing_heavy():
    script = """
import contextlib, sys
from gremban_nb.cli.parser import main
for flag in "--help", "--version":
    with contextlib.suppress(SystemExit):
        main([flag])
assert "numpy" not in sys.modules
"""
    out = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert "examples:" in out and f"gremban {version('gremban_nb')}" in out


def test_ctrl_c_returns_the_best_so_far():
    G, _ = gb.block_model([200], (1, 0), (1, 0), mean_degree=30)  # far too hard to prove
    gb.frustration(G, time_limit=0)  # so that the interrupt does not fall into an import
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    keyboard = threading.Timer(2, signal.raise_signal, [signal.SIGINT])
    try:
        keyboard.start()
        result = gb.frustration(G, time_limit=float("inf"))
    finally:
        keyboard.cancel()
        signal.signal(signal.SIGINT, before)
    hostile = np.count_nonzero(G.adjacency.data < 0) // 2
    assert 0 <= result.lower < result.upper == len(result.edges) <= hostile


def test_the_report_in_a_browser(run, rivals, tmp_path, page):
    report, figure = tmp_path / "report.html", tmp_path / "figure.svg"
    assert run("detect", rivals, "--report", report, "--plot", figure)[0] == 0
    assert "<svg" in figure.read_text("utf-8")
    page.set_viewport_size({"width": 380, "height": 700})
    page.goto(report.as_uri())
    text = page.inner_text("body")
    assert all(words in text for words in ["2 factions", "1 self-loop", *NAMES])
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True] * 2
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
