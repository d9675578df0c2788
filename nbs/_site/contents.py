"""The pages of the site, in reading order."""

# The chapters of these parts are numbered.
BOOK = {
    "I. Theory": """theory/confusion theory/expansion theory/switching theory/balance theory/cuts
        theory/matrices theory/laplacians theory/spectrum theory/relaxation theory/walks
        theory/generating theory/dynamics""",
    "II. Finding structure": """detection/bisect detection/multiway generators paper/experiment
        detection/significance detection/dimensions detection/loadings detection/permutation
        cases/questionnaire cases/tissues""",
    "III. How detect works": """inference/method inference/bethe_hessian
        inference/marchenko_pastur inference/embedding inference/kmeans inference/louvain
        inference/pair_tests inference/block_model inference/selection inference/levels
        inference/camps""",
    "IV. Frustration": """theory/cheeger imbalance/reduce imbalance/search imbalance/packing
        imbalance/program imbalance/sharing imbalance/race imbalance/index
        imbalance/measures imbalance/triads
        theory/weak_balance imbalance/partitions imbalance/clusterability imbalance/polarity
        imbalance/cores""",
    "V. Beyond the paper": """theory/ranking theory/returning theory/centrality theory/synchrony
        theory/covers theory/directed temporal/coupling""",
}
CHAPTERS = " ".join(BOOK.values()).split()

PAGES = {
    "Using it": """tutorial howto/own_file howto/correlation howto/over_time
        howto/questions howto/choosing
        howto/significant howto/networkx howto/cluster""",
    **BOOK,
    "Reference": "api benchmark paper/results paper/departures references contributing",
    "Inside: graphs": """base/network base/graph base/digraph base/merging base/convert base/text
        base/columns base/parts
        base/errors base/arrays base/compiled base/progress
        base/markup examples theory/census ensemble""",
    "Inside: raw tables": """base/tables base/fields base/roles base/long base/suspects
        base/pairwise base/similarity base/nulls base/dependence""",
    "Inside: solvers": """solver/operator solver/tiles solver/basis solver/lanczos solver/eigen
        solver/perron imbalance/solving detection/kmeans detection/clues detection/prediction""",
    "Inside: detect": """detection/detect inference/propagation inference/unassigned
        inference/fixed_number inference/resampling detection/doubts""",
    "Inside: track": """temporal/timeline temporal/snapshots temporal/windows temporal/method
        temporal/series temporal/proposals temporal/chain temporal/observers temporal/events
        temporal/story alluvial reporting/history""",
    "Inside: files": """io/reading io/source io/values io/cells io/edge_table io/matrix_table
        io/raw_table io/workbook io/frames io/numeric io/sif
        io/layers io/pajek io/ucinet io/attributed
        io/attributes io/samples io/writing io/atomic""",
    "Inside: results": """detection/structure detection/relations detection/fit detection/summary
        detection/components detection/labelling detection/describe detection/comparison
        detection/contrast lettering plot picture heatmap
        report reporting/sections reporting/strengths reporting/citation estimator
        commands outputs cli""",
}


def sidebar() -> str:
    """The hidden tables of contents that make the sidebar."""
    trees = (
        "\n".join(["```{toctree}", ":hidden:", f":caption: {caption}", *pages.split(), "```"])
        for caption, pages in PAGES.items()
    )
    return "\n\n".join(trees)
