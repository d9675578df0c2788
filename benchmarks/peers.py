"""Each method under comparison, as a function from a graph to labels.

SPONGE is told the number of groups, and the other spectral peers that there are two.
"""

from collections.abc import Callable

import numpy as np
import scipy.sparse as sp
from scipy.linalg import eigh
from scipy.sparse.linalg import eigsh, lobpcg
from sklearn.cluster import KMeans
from sklearn.manifold import spectral_embedding

import gremban_nb as gb
from gremban_nb.linalg.sparse import edge_arrays
from gremban_nb.utils.arrays import Array, Sparse


def baseline(G: gb.SignedGraph) -> Array:
    """Build the expansion, and call eigsh on its normalised adjacency matrix."""
    M = gb.adjacency(G, "gremban")
    scale = np.maximum(M.sum(axis=1), 1e-300) ** -0.5
    M.data *= np.repeat(scale, np.diff(M.indptr)) * scale[M.indices]
    start = np.random.default_rng(0).random(M.shape[0]) - 0.5
    return eigsh(M, 2, which="LA", tol=1e-6, v0=start)[1][: G.n_nodes, 0] > 0


def scikit_learn(G: gb.SignedGraph) -> Array:
    """The spectral embedding of the expansion. LOBPCG is its fastest solver that needs no extra."""
    M = sp.csr_matrix(gb.adjacency(G, "gremban"))
    mode = spectral_embedding(M, n_components=1, eigen_solver="lobpcg", random_state=0)
    return mode[: G.n_nodes, 0] > 0


DENSE = 1500  # nodes up to which SPONGE's eigenproblem is solved exactly


def _normalised(A: Sparse) -> Sparse:
    scale = sp.diags_array(np.maximum(A.sum(axis=1), 1e-12) ** -0.5)
    return scale @ A @ scale


def sponge(G: gb.SignedGraph, k: int) -> Array:
    """Symmetric SPONGE (Cucuringu, Davies, Glielmo and Tyagi 2019), with both regularisers at 1.

    k-means on the `k` lowest generalised eigenvectors of (L+ + I, L- + I), where both Laplacians
    are normalised. Each is divided by its eigenvalue, which scored best of the variants we tried.
    """
    twice = 2 * sp.eye_array(G.n_nodes)
    top, bottom = (twice - _normalised((sign * G.adjacency).maximum(0)) for sign in (1, -1))
    if G.n_nodes <= DENSE:
        values, modes = eigh(top.toarray(), bottom.toarray(), subset_by_index=(0, k - 1))
    else:
        start = np.random.default_rng(0).normal(size=(G.n_nodes, k))
        values, modes = lobpcg(top, start, bottom, largest=False, tol=1e-6, maxiter=500)
    return np.asarray(KMeans(k, n_init=10, random_state=0).fit_predict(modes / values))


def leiden(G: gb.SignedGraph) -> Array:
    """Modularity of the positive layer less that of the negative, as leidenalg's manual advises."""
    import igraph
    import leidenalg

    (u, v, w), layers = edge_arrays(G.adjacency), []
    for chosen in w > 0, w < 0:
        layer = igraph.Graph(G.n_nodes, np.column_stack([u[chosen], v[chosen]]))
        layers.append(
            leidenalg.RBConfigurationVertexPartition(layer, weights=abs(w[chosen]).tolist())
        )
    optimiser = leidenalg.Optimiser()
    optimiser.set_rng_seed(0)
    optimiser.optimise_partition_multiplex(layers, layer_weights=[1, -1])
    return np.array(layers[0].membership)


def unsigned_leiden(G: gb.SignedGraph) -> Callable[[], Array]:
    """igraph's Leiden on the ties without their signs, ready to run: the graph is built here."""
    import igraph

    graph = igraph.Graph(G.n_nodes, np.column_stack(edge_arrays(G.adjacency)[:2]))
    return lambda: np.array(graph.community_leiden("modularity", n_iterations=2).membership)


def correlation_clustering(G: gb.SignedGraph) -> Array:
    """Multilevel correlation clustering. It truncates weights, so fractions are scaled up first."""
    import chszlablib

    A = G.adjacency
    weights = A.data * (1000 / abs(A.data).max() if (A.data % 1).any() else 1)
    weights = (np.sign(weights) * np.maximum(abs(weights).round(), 1)).astype(np.int64)
    graph = chszlablib.Graph.from_csr(
        A.indptr.astype(np.int64), A.indices.copy(), edge_weights=weights
    )
    return np.asarray(chszlablib.Decomposition.correlation_clustering(graph, seed=0).assignment)


METHODS: dict[str, Callable[[gb.SignedGraph], Array]] = {
    "bisect": lambda G: gb.bisect(G).labels,
    "eigsh": baseline,
    "scikit-learn": scikit_learn,
    "detect": lambda G: gb.detect(G).labels,
    "Leiden": leiden,
    "correlation clustering": correlation_clustering,
}
