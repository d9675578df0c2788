"""Communities and factions in signed networks, through the Gremban expansion."""

# Written by hand; the other modules are exported from nbs/. Names load on first use, so that
# importing the package and `gremban --help` cost nothing.
import importlib as _importlib
import typing as _typing

_HOMES = {
    "base.graph": ["SignedGraph"],
    "io.reading": ["read"],
    "io.writing": ["write"],
    "detection.detect": ["detect"],
    "detection.bisect": ["bisect"],
    "detection.multiway": ["multiway"],
    "detection.structure": ["Structure"],
    "detection.significance": ["significance", "Significance"],
    "imbalance.index": ["frustration", "Frustration"],
    "imbalance.clusterability": ["clusterability", "Clusterability"],
    "imbalance.cores": ["cores", "Cores"],
    "imbalance.measures": [
        "triangle_counts", "smallest_signed_eigenvalue", "walk_balance", "symmetric_edge_connectivity"
    ],
    "estimator": ["GrembanClustering", "GrembanEmbedding"],
    "theory.expansion": ["expand", "project"],
    "theory.switching": ["switch"],
    "theory.balance": ["is_balanced"],
    "theory.laplacians": ["adjacency", "laplacian"],
    "theory.spectrum": ["spectrum", "Spectrum"],
    "theory.walks": ["walk_counts"],
    "theory.generating": ["resolvent", "communicability"],
    "theory.dynamics": ["diffuse", "random_walk", "Trajectory"],
    "base.digraph": ["SignedDigraph"],
    "theory.ranking": ["pagerank"],
    "theory.centrality": ["centrality"],
    "theory.synchrony": ["synchronize", "Oscillation"],
    "theory.covers": ["cover"],
    "detection.describe": ["describe"],
    "detection.comparison": ["Comparison"],
    "detection.contrast": ["contrast", "Contrast"],
    "imbalance.triads": ["triangles", "triad_census"],
    "detection.prediction": ["predict_signs"],
    "temporal.timeline": ["track", "Timeline"],
    "generators": ["block_model", "nested_model", "pareto_activities"],
    "ensemble": ["sweep"],
    "base.errors": ["InputError", "InputWarning", "ConvergenceError"],
}
_MODULES = ["examples", "plot"]
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names}

if _typing.TYPE_CHECKING:  # the same names, for type checkers and editors
    from . import examples as examples
    from . import plot as plot
    from .base.graph import SignedGraph as SignedGraph
    from .io.reading import read as read
    from .io.writing import write as write
    from .detection.detect import detect as detect
    from .detection.bisect import bisect as bisect
    from .detection.multiway import multiway as multiway
    from .detection.structure import Structure as Structure
    from .detection.significance import significance as significance
    from .detection.significance import Significance as Significance
    from .imbalance.index import frustration as frustration
    from .imbalance.index import Frustration as Frustration
    from .imbalance.clusterability import clusterability as clusterability
    from .imbalance.clusterability import Clusterability as Clusterability
    from .imbalance.cores import cores as cores
    from .imbalance.cores import Cores as Cores
    from .imbalance.measures import triangle_counts as triangle_counts
    from .imbalance.measures import smallest_signed_eigenvalue as smallest_signed_eigenvalue
    from .imbalance.measures import walk_balance as walk_balance
    from .imbalance.measures import symmetric_edge_connectivity as symmetric_edge_connectivity
    from .estimator import GrembanClustering as GrembanClustering
    from .estimator import GrembanEmbedding as GrembanEmbedding
    from .theory.expansion import expand as expand
    from .theory.expansion import project as project
    from .theory.switching import switch as switch
    from .theory.balance import is_balanced as is_balanced
    from .theory.laplacians import adjacency as adjacency
    from .theory.laplacians import laplacian as laplacian
    from .theory.spectrum import spectrum as spectrum
    from .theory.spectrum import Spectrum as Spectrum
    from .theory.walks import walk_counts as walk_counts
    from .theory.generating import resolvent as resolvent
    from .theory.generating import communicability as communicability
    from .theory.dynamics import diffuse as diffuse
    from .theory.dynamics import random_walk as random_walk
    from .theory.dynamics import Trajectory as Trajectory
    from .base.digraph import SignedDigraph as SignedDigraph
    from .theory.ranking import pagerank as pagerank
    from .theory.centrality import centrality as centrality
    from .theory.synchrony import synchronize as synchronize
    from .theory.synchrony import Oscillation as Oscillation
    from .theory.covers import cover as cover
    from .detection.describe import describe as describe
    from .detection.comparison import Comparison as Comparison
    from .detection.contrast import contrast as contrast
    from .detection.contrast import Contrast as Contrast
    from .imbalance.triads import triangles as triangles
    from .imbalance.triads import triad_census as triad_census
    from .detection.prediction import predict_signs as predict_signs
    from .temporal.timeline import track as track
    from .temporal.timeline import Timeline as Timeline
    from .generators import block_model as block_model
    from .generators import nested_model as nested_model
    from .generators import pareto_activities as pareto_activities
    from .ensemble import sweep as sweep
    from .base.errors import InputError as InputError
    from .base.errors import InputWarning as InputWarning
    from .base.errors import ConvergenceError as ConvergenceError
else:
    __all__ = [*_HOME_OF, *_MODULES]

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return _importlib.import_module(f".{name}", __name__)
        if name not in _HOME_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(_importlib.import_module(f".{_HOME_OF[name]}", __name__), name)

    def __dir__() -> list[str]:
        return __all__
