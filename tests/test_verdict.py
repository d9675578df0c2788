"""The words of a summary are true when they are recounted from the matrix."""

import pickle
import re

import networks
import numpy as np
import pandas as pd
import pytest

import gremban_nb as gb
from gremban_nb.cli.methods import method_of
from gremban_nb.cli.page import Origin, write_page
from gremban_nb.cli.report import structure_page

pytestmark = pytest.mark.filterwarnings("ignore::gremban_nb.InputWarning")


def check_against_matrix(found):
    W, text = found.graph.adjacency.toarray(), " ".join(repr(found).split())
    groups = [found.labels == g for g in range(found.labels.max() + 1)]
    inside = [abs(W[g][:, g]).sum() / max(g.sum() * (g.sum() - 1), 1) for g in groups]
    pairs = found.relations.query("relation != 'inside'")
    for pair in pairs.itertuples():
        a, b = pair.group_a, pair.group_b
        block, usual = W[groups[a]][:, groups[b]], np.sqrt(inside[a] * inside[b])
        if pair.verdict == "rivals":
            assert block.sum() < 0 and pair.relation == "factions"
        if pair.verdict == "allies":
            assert block.mean() > 0 and abs(block).mean() >= usual / 2
        if pair.verdict == "weakly tied" and usual > 0:
            assert abs(block).mean() < usual
    if "mostly hostile ties between them" in text:
        assert (pairs["sign"] < 0).all()
    rivals = pairs.query("verdict == 'rivals'")
    if len(rivals):
        fiercest = rivals.loc[(rivals["sign"] * rivals.density).idxmin()]
        assert re.search(
            rf"rivalry: groups {fiercest.group_a} \(.*? and {fiercest.group_b} \(", text
        )


def test_real_networks(data):
    plain_enemies = []
    for network in networks.labelled_set().values():
        found = gb.detect(network.graph)
        check_against_matrix(found)
        table, sizes = found.relations, np.bincount(found.labels + 1)[1:]
        inside = table.query("relation == 'inside'").density.to_numpy()
        strong = table.density >= 0.6 * np.sqrt(inside[table.group_a] * inside[table.group_b])
        large = np.minimum(sizes[table.group_a], sizes[table.group_b]) >= 3
        across = table.relation != "inside"
        plain_enemies += list(table.verdict[across & strong & large & (table["sign"] <= -0.8)])
    assert len(plain_enemies) > 30 and np.mean(np.array(plain_enemies) == "rivals") > 0.95


def coalition():
    party = np.repeat(range(3), 12)
    agreement = np.array([[0.9, 0.6, -0.7], [0.6, 0.9, -0.5], [-0.7, -0.5, 0.9]])
    return gb.SignedGraph(agreement[party][:, party], observations=2000), party


def test_parties_in_a_coalition_are_allies():
    G, party = coalition()
    for found in gb.detect(G, 3), gb.describe(G, party), gb.multiway(G, 3):
        check_against_matrix(found)
    found = gb.detect(G, 3)
    assert found.kind == "factions" and "2 are rivals and 1 is an alliance" in repr(found)


def test_the_report_names_the_rivalry_and_ends_with_the_method(tmp_path):
    found = gb.detect(coalition()[0])
    write_page(
        structure_page(found, {}, method_of(found)), tmp_path / "report.html", Origin("votes")
    )
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "Fiercest rivalry" in page and "Marchenko" in page.rsplit("<h2", 1)[1]


def test_a_dense_parliament_is_not_called_sparse(data):
    headline = repr(gb.detect(gb.read(data / "tables/ep1.csv", layout="votes"))).split("Network")[0]
    assert "sparse" not in headline and "allies" in headline and "Fiercest rivalry" in headline


def test_the_monks_have_factions_or_no_camps(data):
    waves = pd.read_csv(data / "temporal/sampson.csv").groupby("time")
    found = {time: gb.detect(gb.SignedGraph(wave.drop(columns="time"))) for time, wave in waves}
    assert found[4].kind == "factions"
    assert not any(each.camps.any() for each in found.values() if each.kind == "none")


def test_a_very_sparse_network_has_a_coarse_level(data):
    levels = gb.detect(networks.labelled_set()["citeseer"].graph).levels
    assert len(levels) > 1 and len(levels[0].groups()) <= 10


@pytest.mark.parametrize("cut_off", [0.02, 0.05, 0.12])
def test_thresholded_noise_is_doubted(cut_off):
    C = np.corrcoef(np.random.default_rng(3).normal(size=(100, 130)))
    found = gb.detect(C * (abs(C) >= cut_off))
    assert found.kind == "none" or any("chance" in note for note in found.notes)


def test_a_giant_weight_does_not_stop_a_given_number():
    W = gb.block_model([200], (0.6, 0), (0.4, 0), mean_degree=14)[0].adjacency.toarray()
    u, v = np.argwhere(W)[0]
    W[u, v] = W[v, u] = 1e9
    assert len(gb.detect(W, 3).groups()) == 3


def test_results_stored_in_format_2_get_the_new_column():
    found = gb.detect(gb.examples.twelve())
    table, summary = found.relations, repr(found)
    del found._rivals
    found.relations = table.drop(columns="verdict")
    opened = pickle.loads(pickle.dumps(found))
    assert opened.relations.equals(table) and repr(opened) == summary
