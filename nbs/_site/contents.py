"""The pages of the site, in reading order."""

# The chapters of these parts teach, and are numbered.
BOOK = {
    "I. Theory": """theory/confusion theory/expansion theory/switching theory/balance theory/cuts
        theory/matrices theory/laplacians theory/spectrum theory/relaxation theory/cheeger
        theory/walks theory/generating theory/dynamics""",
    "II. Finding structure": """detection/bisect detection/multiway paper/experiment
        detection/significance detection/dimensions cases/questionnaire cases/tissues""",
    "III. How detect works": """inference/method inference/bethe_hessian
        inference/marchenko_pastur inference/pair_tests inference/block_model""",
    "IV. Frustration and camps": """imbalance/index imbalance/packing imbalance/measures
        theory/weak_balance imbalance/clusterability imbalance/polarity""",
    "V. Beyond the paper": """theory/ranking theory/returning theory/centrality theory/synchrony
        theory/covers theory/directed temporal/coupling""",
}
CHAPTERS = " ".join(BOOK.values()).split()

# These pages serve the implementation.
APPENDIX = {
    "graphs": """base/network base/graph base/digraph base/merging base/convert base/parts
        base/errors base/arrays base/compiled base/progress base/markup
        examples generators theory/census ensemble""",
    "tables": """tables/options tables/cells tables/values tables/columns tables/edgelist
        tables/grid tables/fields tables/wide tables/long tables/suspects tables/gap_codes
        tables/times base/pairwise base/strips base/similarity base/nulls base/parallel_analysis""",
    "files": """io/reading io/source io/tabular io/delimited io/headers io/matrix_table io/numeric
        io/sif io/layers io/pajek io/ucinet io/graph_formats io/attributes io/writing io/atomic""",
    "eigensolvers": """solver/operator solver/tiles solver/lanczos solver/eigen solver/krylov
        solver/perron""",
    "detect": """detection/detect inference/embedding inference/kmeans inference/louvain
        inference/selection inference/propagation inference/levels inference/sides inference/camps
        inference/unassigned inference/fixed_number inference/resampling detection/doubts
        detection/components detection/continuum detection/kmeans""",
    "frustration and cores": """imbalance/reduce imbalance/search imbalance/partitions
        imbalance/program imbalance/sharing imbalance/race imbalance/cores imbalance/triads""",
    "track": """temporal/timeline temporal/snapshots temporal/windows temporal/method
        temporal/series temporal/proposals temporal/chain temporal/observers temporal/events""",
    "results": """detection/structure detection/relations detection/summary detection/labelling
        detection/describe detection/comparison detection/loadings detection/contrast
        detection/permutation detection/exchangeable detection/surrogates detection/clues
        detection/prediction estimator""",
    "pictures and commands": """lettering plot picture heatmap alluvial report reporting/sections
        reporting/strengths reporting/history commands outputs cli""",
}

PAGES = {
    "Using it": """tutorial guide howto/own_file howto/correlation howto/over_time howto/questions
        howto/choosing howto/significant howto/networkx howto/cluster""",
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
