"""Each paragraph on the method names the steps that really run, and no others."""

import sys

import networks
import numpy as np
import pytest

import gremban_nb as gb
from gremban_nb.cli.methods import TRACKING, method_of

STEPS = {  # words of a paragraph, and the function that does what they say
    "Weights count by their rank": "by_rank",
    "Bethe Hessian": "modes_of_ties",
    "Marchenko": "signal_from_observations",
    "Louvain method on the expansion": "louvain_groups",
    "local search for little frustration": "take_sides",
    "belief propagation": "fit_block_model",
    "Ward's tree": "ward_cuts",
    "silhouette": "silhouette",
    "nearest neighbours": "near_neighbours",
    "take no side may be set aside": "bystanders",
    "follow no factor may be set aside": "unrelated_variables",
    "divided by the signs of its leading antisymmetric mode": "divided",
    "nested around": "nest",
    "only their border is a gap": "at_the_gaps",
    "latent class model": "latent_classes",
    "cross-validation": "trial",
    "number of groups was then given": "choose_with_size",
}
rng = np.random.default_rng(0)
TRAITS = rng.normal(size=(300, 3)).repeat(6, axis=1) * np.tile([1, 1, -1], 6)
INPUTS = {
    "ties": lambda: gb.nested_model([[60, 60]] * 2, mean_degree=20)[0],
    "correlations": lambda: gb.SignedGraph.from_correlation(TRAITS + rng.normal(size=TRAITS.shape)),
    "votes": lambda: gb.SignedGraph.from_votes(np.sign(TRAITS + rng.normal(size=TRAITS.shape)).T),
    "ratings": lambda: gb.SignedGraph.from_ratings(
        networks.rated(networks.THREE_PARTIES, 120, 60, 20, rng)[0]
    ),
}


def watched(work):
    """What `work` returns, and the names of the package's functions that it called."""
    called = set()

    def note(frame, event, _):
        if event == "call" and frame.f_globals.get("__name__", "").startswith("gremban_nb"):
            called.add(frame.f_code.co_name)

    work()  # so that nothing is compiled under watch
    sys.setprofile(note)
    try:
        return work(), called
    finally:
        sys.setprofile(None)


@pytest.mark.parametrize("kind", INPUTS)
def test_the_paragraph_of_detect(kind):
    G = INPUTS[kind]()
    found, called = watched(lambda: gb.detect(G))
    said = {step for words, step in STEPS.items() if words in method_of(found)[0]}
    assert found.kind != "none" and said == called & set(STEPS.values())


def test_a_given_number_is_said():
    found, called = watched(lambda: gb.detect(gb.examples.twelve(), 3))
    assert "choose_with_size" in called and "was then given" in method_of(found)[0]


def test_the_paragraph_of_track():
    G, _ = gb.block_model([60, 60], (1, 0.1), (0.1, 1), mean_degree=12)
    series = [
        gb.block_model([60, 60], (1, 0.1), (0.1, 1), mean_degree=12, random_state=seed)[0]
        for seed in range(3)
    ]
    steps = {
        "detect on windows": "pooled",
        "hidden Markov chain": "learn",
        "belief propagation": "by_evidence",
        "not carried over": "fresh_ties",
        "set aside": "_without_bystanders",
        "all snapshots together": "_as_one_network",
    }
    called = watched(lambda: gb.track(series))[1] | watched(lambda: gb.track([G, G]))[1]
    assert all(
        words in " ".join(TRACKING.split()) and step in called for words, step in steps.items()
    )
