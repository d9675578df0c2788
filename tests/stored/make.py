"""Store small results and files as one release writes them: `python make.py FOLDER`.

Run it with that release on the path. Beside each pickle it keeps what the release itself said
about the object, as plain JSON.
"""

import contextlib
import io
import json
import pickle
import sys
import warnings
from importlib import import_module
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse as sp

import gremban_nb as gb

TIES = [("Zoë", "007", 1.5), ("007", "=1+1", -2), ("=1+1", "#cat", 1), ("NA", "Zoë", -1e-5)]


def plain(value):
    """A value as JSON can hold it. Objects of the package are stored by themselves."""
    if sp.issparse(value):
        return plain(value.toarray())
    if isinstance(value, pd.DataFrame):
        return {str(name): plain(column.tolist()) for name, column in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return None if np.isnan(value) else float(f"{value:.8g}")
    if type(value).__module__.startswith("gremban_nb"):
        return [type(value).__name__, plain(getattr(value, "labels", None))]
    return value if value is None or isinstance(value, int | str) else str(value)


def facts(thing):
    """Every public attribute."""
    values = {name: getattr(thing, name) for name in dir(thing) if not name.startswith("_")}
    return {name: plain(value) for name, value in values.items() if not callable(value)}


def objects():
    rng, G = np.random.default_rng(0), gb.examples.twelve()
    table = rng.normal(size=(60, 2)).repeat(3, axis=1) + 0.5 * rng.normal(size=(60, 6))
    before = gb.examples.rivals(2, 6)
    makers = {
        "graph": lambda: gb.SignedGraph.from_edges(TIES),
        "correlations": lambda: gb.SignedGraph.from_correlation(table),
        "digraph": lambda: gb.SignedDigraph.from_edges(TIES),
        "detected": lambda: gb.detect(G),
        "too small": lambda: gb.detect(gb.examples.triangle()),
        "dimensions": lambda: gb.detect(gb.SignedGraph.from_correlation(table)),
        "bisected": lambda: gb.bisect(G),
        "described": lambda: gb.describe(G, list("aaabbbcccddd")),
        "comparison": lambda: gb.detect(G).compare(list("aaabbbcccddc")),
        "significance": lambda: gb.significance(G, 19),
        "frustration": lambda: gb.frustration(G),
        "clusterability": lambda: gb.clusterability(G),
        "cores": lambda: gb.cores(G),
        "spectrum": lambda: gb.spectrum(G, 3),
        "trajectory": lambda: gb.diffuse(G, {1: 1}, [0, 1]),
        "oscillation": lambda: gb.synchronize(gb.examples.triangle(), [0, 1, 2], [0, 1]),
        "timeline": lambda: gb.track([before, before, gb.switch(before, [-1] + [1] * 11)]),
        "contrast": lambda: gb.contrast(table[:30], table[30:], permutations=19),
        "clustering": lambda: gb.GrembanClustering().fit(G),
        "embedding": lambda: gb.GrembanEmbedding().fit(G),
    }
    for name, make in makers.items():
        with contextlib.suppress(AttributeError):  # the release does not have it yet
            yield name, make()


def commands(folder):
    """The name of each command's outputs, and its arguments."""
    twelve = str(folder / "twelve.csv")
    lines = {name: [name, twelve] for name in ("detect", "bisect", "frustration", "cores")}
    return lines | {"track": ["track", str(folder / "dated.csv")]}


def store(folder):
    main = import_module("gremban_nb.cli").main  # where the three releases have it
    things = dict(objects())
    (folder / "fresh.pickle").write_bytes(pickle.dumps(things, 4))
    said = {name: facts(thing) for name, thing in things.items()}
    (folder / "used.pickle").write_bytes(pickle.dumps(things, 4))
    (folder / "facts.json").write_text(json.dumps(said), "utf-8")
    for suffix in "csv", "tsv.gz", "graphml", "gephi.csv":
        gb.write(things["graph"], folder / f"ties.{suffix}")
    gb.write(gb.examples.twelve(), folder / "twelve.csv")
    edges = nx.to_pandas_edgelist(gb.examples.twelve().to_networkx()).drop(columns="sign")
    dated = pd.concat([edges.assign(year=year) for year in (2000, 2001)])
    dated.to_csv(folder / "dated.csv", index=False)
    for name, line in commands(folder).items():
        with contextlib.suppress(SystemExit), contextlib.redirect_stdout(io.StringIO()) as shown:
            main([*line, "--json", "-o", str(folder / f"{name}.out.csv")])
            (folder / f"{name}.out.json").write_text(shown.getvalue(), "utf-8")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    pd.set_option("future.infer_string", False)  # or opening the pickles would need pyarrow
    Path(sys.argv[1]).mkdir()
    store(Path(sys.argv[1]))
