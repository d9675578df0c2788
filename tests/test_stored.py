"""What each release really wrote still opens, whole. `stored/make.py` wrote it."""

import json
import pickle
from pathlib import Path

import pandas as pd
import pytest
from stored.make import TIES, commands, facts

import gremban_nb as gb
from gremban_nb.cli.parser import main

FORMATS = sorted(Path(__file__).parent.glob("stored/format*"))
each_format = pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)

# A result finds these when it is first asked, by the method of the day.
FOUND_ON_DEMAND = {("dimensions", "confidence"), ("cores", "shuffled")}


def extends(new, old):
    """Is all of the old there, and any new key or column after it?"""
    if isinstance(old, dict):
        return list(new)[: len(old)] == list(old) and all(extends(new[k], old[k]) for k in old)
    if isinstance(old, list):
        return len(new) == len(old) and all(map(extends, new, old))
    return new == (pytest.approx(old, abs=1e-7) if isinstance(old, float) else old)


def shape_of(answer):
    """The keys of a JSON answer, and those of the first item of each list."""
    if isinstance(answer, dict):
        return {key: shape_of(value) for key, value in answer.items()}
    first = answer[0] if isinstance(answer, list) and answer else None
    return shape_of(first) if isinstance(first, dict) else {}


@pytest.mark.skipif(pd.__version__ < "3", reason="pandas opens no pickle of a later pandas")
@pytest.mark.parametrize("state", ["fresh", "used"])
@each_format
def test_pickles(folder, state):
    things = pickle.loads((folder / f"{state}.pickle").read_bytes())
    said = json.loads((folder / "facts.json").read_text("utf-8"))
    assert list(things) == list(said)
    for name, thing in things.items():
        now = facts(pickle.loads(pickle.dumps(thing)))
        for attribute, old in said[name].items():
            if state == "used" or (name, attribute) not in FOUND_ON_DEMAND:
                assert extends(now[attribute], old), (name, attribute)
        assert repr(thing)
    assert things["detected"].to_frame().group.tolist() == said["detected"]["labels"]
    assert gb.detect(things["detected"].graph).groups() == things["detected"].groups()
    if any("so few cycles" in note for note in things["too small"].notes):
        assert repr(things["too small"]).startswith("Too small to tell.")
    if "timeline" in things:
        assert things["timeline"].polarization.opposition.tolist() == [2, 2, 2]


@each_format
def test_files(folder):
    graphs = [gb.read(path) for path in folder.glob("ties.*")]
    assert graphs == [gb.SignedGraph.from_edges(TIES)] * 4


@each_format
def test_outputs_keep_their_keys_and_columns(folder, tmp_path, capsys):
    for name, line in commands(folder).items():
        if (folder / f"{name}.out.json").exists():
            assert main([*line, "--json", "-o", str(tmp_path / "now.csv")]) == 0
            old = json.loads((folder / f"{name}.out.json").read_text("utf-8"))
            assert extends(shape_of(json.loads(capsys.readouterr().out)), shape_of(old)), name
            now, then = map(pd.read_csv, (tmp_path / "now.csv", folder / f"{name}.out.csv"))
            assert list(now)[: then.shape[1]] == list(then) and now.node.equals(then.node), name
