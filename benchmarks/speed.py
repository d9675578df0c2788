"""Time, peak memory and accuracy, side by side. Each measurement has a process to itself."""

import ctypes
import multiprocessing
import pickle
import re
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import networks
import numpy as np
from peers import METHODS, unsigned_leiden
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform
from sklearn.metrics import adjusted_rand_score

import gremban_nb as gb

PATIENCE = 600  # seconds that a method gets before it is stopped


def seconds(work: Callable[[], Any], budget: float = 3) -> float:
    """The median time of as many runs as fit in the budget, from one to nine."""
    times: list[float] = []
    while sum(times) < budget and len(times) < 9:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def resident(field: str) -> int:
    """Bytes of memory, as Linux reports them."""
    return 1024 * int(re.search(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())[1])


def _measure(name: str, path: Path, pipe: Any) -> None:
    warnings.simplefilter("ignore")
    ours, labels = name in ("bisect", "detect"), []
    METHODS[name](networks.two_factions(400_000 if ours else 2000)[0])  # load and compile
    ctypes.CDLL(None).malloc_trim(0)  # or what that freed would hide what the method needs
    before = resident("VmRSS")
    with path.open("rb") as file:
        G, truth = pickle.load(file)
    Path("/proc/self/clear_refs").write_text("5")  # reset the peak
    pipe.send("ready")
    row = {"seconds": seconds(lambda: labels.append(METHODS[name](G)), budget=1e-9)}
    row |= {"bytes": resident("VmHWM") - before, "groups": len(set(labels[0].tolist()) - {-1})}
    if row["seconds"] < 3:
        row["seconds"] = seconds(lambda: METHODS[name](G), budget=3)
    pipe.send(row | {"ARI": None if truth is None else adjusted_rand_score(truth, labels[0])})


def measure(name: str, path: Path) -> dict[str, Any]:
    """One method on one stored network. The row has no time if the method ran out of it."""
    spawn = multiprocessing.get_context("spawn")
    mine, theirs = spawn.Pipe()
    process = spawn.Process(target=_measure, args=(name, path, theirs))
    process.start()
    theirs.close()
    mine.recv()
    row = mine.recv() if mine.poll(PATIENCE) else {}
    process.kill()
    process.join()
    return row


def compare(title: str, build: Callable[[], Any], names: list[str]) -> Iterator[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        with (path := Path(folder, "network")).open("wb") as file:
            pickle.dump(network := build(), file, protocol=5)
        edges = network[0].n_edges
        del network
        yield from (
            {"network": title, "edges": edges, "method": n} | measure(n, path) for n in names
        )


REST = 0.3  # seconds; BLAS threads spin for a tenth after a job, on cores that the next one needs


def taking_turns(
    jobs: dict[str, Callable[[], Any]], rounds: int, rest: float = REST
) -> dict[str, float]:
    """The median times of jobs that take turns, so that a busy spell slows them all alike."""

    def turn(job: Callable[[], Any]) -> float:
        time.sleep(rest)
        return seconds(job, 0.1)

    times = [[turn(job) for job in jobs.values()] for _ in range(rounds)]
    return dict(zip(jobs, np.median(times, axis=0).tolist()))


SPARSE = "Bitcoin OTC", "Slashdot, small", "Wikipedia elections", "Slashdot"
DENSE_FROM = 50_000  # edges of the labelled networks that are timed


def _timed_networks() -> Iterator[tuple[str, str, gb.SignedGraph, Any]]:
    if networks.data_folder():
        for name in SPARSE:
            G = networks.real(name)
            yield name, "real", networks.largest_component(G, np.zeros(G.n_nodes))[0], None
        for name, network in networks.labelled_set().items():
            if network.graph.n_edges >= DENSE_FROM:
                yield name, "real, dense", network.graph, None
    for groups in 10, 50, 200:
        yield f"{groups} groups", "made up", *networks.social(groups)
    yield "14 groups, degree 30", "made up", *networks.social(14, 170_000, 30)
    for groups in 2, 8, 40:
        yield f"{groups} groups, degree 10", "made up", *networks.social(groups, 135_000, 10)
    for groups in 25, 45:
        yield f"{groups} weak groups", "made up", *networks.weak_groups(groups)
    yield "8 communities of 4 factions", "made up", *networks.many_factions()
    yield "40 faint factions", "made up", *networks.faint_factions()
    for groups in 5, 25:
        yield f"nearest neighbours, {groups} clouds", "made up", *networks.neighbours(groups)
    yield "geometric", "made up", *networks.geometric()
    for name, G, truth in networks.other_shapes():
        yield name, "made up", G, truth


def _with_confidence(G: gb.SignedGraph) -> Any:
    return gb.detect(G).confidence


def real_networks() -> Iterator[dict[str, Any]]:
    """Real networks, and made-up ones with hubs and triangles."""
    for name, kind, G, truth in _timed_networks():
        jobs = {method: partial(METHODS[method], G) for method in ("detect", "bisect", "eigsh")}
        jobs["igraph"] = unsigned_leiden(G)
        row = {"network": name, "kind": kind, "edges": G.n_edges}
        found, _ = gb.detect(G), gb.bisect(G)
        if truth is not None:
            row["ARI"] = adjusted_rand_score(truth, found.labels)
            row["igraph ARI"] = adjusted_rand_score(truth, jobs["igraph"]())
        if kind == "made up":  # these have no target, and some are slow
            yield row | taking_turns(jobs, rounds=1)
            continue
        times = taking_turns(jobs, rounds=5)
        with_confidence = seconds(partial(_with_confidence, G), budget=1)
        yield row | times | {"confidence": max(with_confidence - times["detect"], 0.0)}


def with_hubs() -> Any:
    return networks.largest_component(*networks.two_factions(10**6, hubs=True))


def in_turn() -> Iterator[dict[str, Any]]:
    for title, build, rounds in (
        ("uniform 1e6", partial(networks.two_factions, 10**6), 9),
        ("uniform 1e7", partial(networks.two_factions, 10**7), 3),
        ("hubs 1e6", with_hubs, 9),
    ):
        G, _ = build()
        jobs = {name: partial(METHODS[name], G) for name in ("bisect", "detect", "eigsh")}
        jobs["bare"] = partial(G.adjacency.dot, np.random.default_rng(0).random(G.n_nodes))
        for name in "bisect", "detect":
            jobs[name]()
        row = {"network": title, "edges": G.n_edges} | taking_turns(jobs, rounds)
        at_once = taking_turns({name: jobs[name] for name in ("eigsh", "bisect")}, rounds, rest=0)
        yield row | {"faster without a rest": at_once["eigsh"] / at_once["bisect"]}


def largest() -> Iterator[dict[str, Any]]:
    yield from compare("uniform 1e8", partial(networks.two_factions, 10**8), ["bisect", "detect"])


def _by_detect(table: Any, modules: int) -> Any:
    return gb.detect(gb.SignedGraph.from_correlation(table)).labels


def _by_linkage(table: Any, modules: int) -> Any:
    tree = linkage(squareform(1 - np.corrcoef(table.T), checks=False), "average")
    return fcluster(tree, modules, "maxclust")


def _from_table(method: Callable[..., Any], variables: int, modules: int) -> dict[str, Any]:
    rng, module = np.random.default_rng(0), np.arange(variables) % modules
    table = rng.normal(size=(200, variables)) + 0.8 * rng.normal(size=(200, modules))[:, module]
    labels = [method(table[:, :1000], modules)]  # load and compile
    took = seconds(lambda: labels.append(method(table, modules)), budget=15)
    ari = adjusted_rand_score(module, labels[-1])
    return {"seconds": took, "bytes": resident("VmHWM"), "ARI": ari}


def wide_tables() -> Iterator[dict[str, Any]]:
    """From 200 observations to groups. The memory is the peak of the whole process."""
    spawn = multiprocessing.get_context("spawn")
    for variables, modules in (8000, 8), (8000, 40), (20_000, 8):
        for name, method in ("detect", _by_detect), ("linkage", _by_linkage):
            with spawn.Pool(1) as pool:
                row = pool.apply(_from_table, (method, variables, modules))
            yield {"variables": variables, "modules": modules, "method": name} | row


def _from_ratings() -> dict[str, Any]:
    rng = np.random.default_rng(0)
    gb.detect(
        gb.SignedGraph.from_ratings(networks.rated(networks.THREE_PARTIES, 90, 30, 9, rng)[0])
    )
    rows, camp = networks.rated(networks.THREE_PARTIES, 50_500, 5000, 20, rng)
    start = time.perf_counter()
    found = gb.detect(gb.SignedGraph.from_ratings(rows))
    found.stances()
    row = {"ratings": len(rows), "seconds": time.perf_counter() - start, "bytes": resident("VmHWM")}
    return row | {"ARI": adjusted_rand_score(camp, found.labels[: len(camp)])}


def ratings() -> Iterator[dict[str, Any]]:
    """From a million ratings to the stances. The memory is the peak of the whole process."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        yield pool.apply(_from_ratings)
