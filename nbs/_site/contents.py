"""The pages of the site, in reading order."""

# The chapters of these parts are numbered.
BOOK = {
    "I. Theory": """theory/confusion theory/expansion theory/switching theory/balance theory/cuts
        theory/matrices theory/laplacians theory/spectrum theory/relaxation theory/walks
        theory/generating theory/dynamics""",
    "II. Finding structure": """detection/bisect detection/multiway generators paper/experiment
        detection/significance cases/questionnaire cases/tissues""",
    "III. How detect works": """inference/method inference/bethe inference/closure
        inference/noise inference/modes
        inference/background inference/splitting inference/tree inference/mixture
        inference/pairs inference/naming
        inference/clarity inference/candidates
        inference/edges inference/rates inference/propagation inference/blockmodel
        inference/evidence inference/temper inference/sides inference/camps inference/alliances
        inference/pieces inference/crowds inference/choosing
        inference/second_look inference/bystanders
        inference/levels inference/hierarchy inference/given
        inference/confidence detection/detect detection/doubts""",
    "IV. Frustration": """imbalance/reduce imbalance/search imbalance/packing imbalance/program
        imbalance/sharing imbalance/race imbalance/index imbalance/measures imbalance/triads""",
    "V. Beyond the paper": """theory/ranking theory/returning theory/centrality theory/synchrony
        theory/covers theory/directed""",
}
CHAPTERS = " ".join(BOOK.values()).split()

PAGES = {
    "Using it": """tutorial howto/own_file howto/correlation howto/questions howto/choosing
        howto/significant howto/networkx howto/cluster""",
    **BOOK,
    "Reference": "api benchmark paper/results paper/departures references contributing",
    "Inside: graphs": """base/network base/graph base/digraph base/merging base/convert base/text
        base/columns base/pairwise base/similarity base/dependence base/tables base/parts
        base/errors base/arrays base/compiled base/lanes base/rows base/memory base/progress
        base/markup examples theory/census ensemble""",
    "Inside: solvers": """solver/operator solver/tiles solver/basis solver/lanczos solver/eigen
        solver/perron
        detection/kmeans inference/moving inference/small_model inference/small_search
        inference/small_groups detection/clues detection/prediction""",
    "Inside: files": """io/reading io/source io/values io/cells io/edge_table io/matrix_table
        io/raw_table io/workbook io/numeric io/layers io/pajek io/ucinet io/attributed
        io/attributes io/writing io/atomic""",
    "Inside: results": """detection/structure detection/relations detection/fit detection/summary
        detection/components detection/labelling detection/describe detection/comparison
        lettering plot picture
        report reporting/sections reporting/strengths estimator commands cli""",
}


def sidebar() -> str:
    """The hidden tables of contents that make the sidebar."""
    trees = (
        "\n".join(["```{toctree}", ":hidden:", f":caption: {caption}", *pages.split(), "```"])
        for caption, pages in PAGES.items()
    )
    return "\n\n".join(trees)
