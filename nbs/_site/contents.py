"""The pages of the site, in reading order."""

import json
from pathlib import Path

# The chapters of these parts teach, and are numbered.
BOOK = {
    "I. Theory": """theory/confusion theory/expansion theory/switching theory/balance theory/cuts
        theory/matrices theory/laplacians theory/spectrum theory/relaxation theory/cheeger
        theory/walks theory/generating theory/dynamics""",
    "II. Finding structure": """detection/bisect detection/multiway paper/experiment
        detection/lift detection/significance detection/dimensions
        cases/questionnaire cases/tissues""",
    "III. How detect works": """inference/method inference/walkthrough inference/bethe_hessian
        inference/marchenko_pastur inference/embedding inference/pair_tests inference/block_model
        inference/selection inference/latent_classes inference/thresholds inference/laws""",
    "IV. Frustration and camps": """balance/frustration balance/cycle_packing balance/measures
        theory/weak_balance balance/clusterability balance/polarity""",
    "V. Beyond the paper": """ranking/pagerank ranking/local_balance ranking/centrality
        theory/synchrony theory/covers theory/directed temporal/coupling""",
}
CHAPTERS = " ".join(BOOK.values()).split()

# These pages serve the implementation.
APPENDIX = {
    "graphs": """graph/base graph/undirected graph/directed graph/merging graph/convert examples
        generators theory/census storage exceptions utils/validation utils/arrays utils/formatting
        utils/compiled utils/parallel""",
    "tables": """tables/options tables/cells tables/values tables/columns tables/edgelist
        tables/grid tables/fields tables/wide tables/long tables/background tables/suspects
        tables/times tables/ratings
        similarity/measures similarity/pvalues similarity/network similarity/parallel_analysis""",
    "files": """io/reading io/source io/tabular io/delimited io/headers io/adjacency
        io/graph_formats io/layers io/pajek io/ucinet io/writing""",
    "linear algebra": """linalg/sparse linalg/components linalg/operator linalg/lanczos
        linalg/eigen linalg/perron""",
    "detect": """detection/detect inference/kmeans inference/louvain inference/propagation
        inference/levels inference/sides inference/camps inference/unassigned
        inference/fixed_number inference/resampling detection/two_mode""",
    "frustration and cores": """balance/reduction balance/annealing balance/correlation_clustering
        balance/branch_and_cut balance/lagrangian balance/bounds balance/cores balance/triads""",
    "track": """temporal/timeline temporal/snapshots temporal/windows temporal/tracking
        temporal/series temporal/proposals temporal/hmm temporal/emissions temporal/events""",
    "results": """structure/result structure/grouping structure/components structure/continuum
        structure/relations structure/summary structure/comparison structure/loadings
        structure/stances
        detection/describe differential/contrast differential/permutation prediction estimator""",
    "pictures and commands": """plot drawing/style drawing/network drawing/heatmap drawing/alluvial
        cli/parser cli/commands cli/files cli/page cli/report cli/other_reports cli/strengths
        cli/methods""",
}

PAGES = {
    "Using it": """tutorial guide howto/own_file howto/correlation howto/ratings howto/over_time
        howto/questions howto/choosing howto/significant howto/networkx howto/cluster""",
    **BOOK,
    "Reference": "api benchmark changelog paper/results paper/departures references contributing",
    **{f"Appendix: {subject}": pages for subject, pages in APPENDIX.items()},
}


def sidebar() -> str:
    """The hidden tables of contents that make the sidebar."""
    trees = (
        "\n".join(["```{toctree}", ":hidden:", f":caption: {caption}", *pages.split(), "```"])
        for caption, pages in PAGES.items()
    )
    return "\n\n".join(trees)


def prose_of(page: str) -> str:
    """The Markdown of a page."""
    cells = json.loads((Path(__file__).parents[1] / f"{page}.ipynb").read_text("utf-8"))["cells"]
    return "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown")
