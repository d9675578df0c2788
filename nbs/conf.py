"""Sphinx settings for the site. Pages show their stored outputs; nothing is run."""

import sys
from importlib import metadata
from pathlib import Path

from numpydoc.xref import DEFAULT_LINKS

import gremban_nb

sys.path.insert(0, str(Path(__file__).parent / "_site"))

project, release = "gremban_nb", metadata.version("gremban_nb")
copyright = "2026, the gremban_nb developers"
extensions = ["myst_nb", "sphinx.ext.autodoc", "numpydoc", "sphinx-mathjax-offline"]
extensions += ["sphinx.ext.extlinks"]
extensions += ["pages", "reference", "downloads"]  # ours, in _site
exclude_patterns = ["**/.ipynb_checkpoints"]
default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
numpydoc_show_class_members = False
# Types in docstrings are links: ours to their pages, and the others to their own manuals.
numpydoc_xref_param_type, numpydoc_xref_ignore = True, "all"
OUR_TYPES = [name for name in gremban_nb.__all__ if name[0].isupper()]
MANUALS = {
    "DataFrame": "pandas.pydata.org/docs/reference/api/pandas.DataFrame.html",
    "Series": "pandas.pydata.org/docs/reference/api/pandas.Series.html",
    "Generator": "numpy.org/doc/stable/reference/random/generator.html",
    "array": "numpy.org/doc/stable/reference/generated/numpy.ndarray.html",
    "Axes": "matplotlib.org/stable/api/axes_api.html",
}
numpydoc_xref_aliases = {name: f":emphasis:`{name}`" for name in DEFAULT_LINKS}  # need a network
numpydoc_xref_aliases |= {name: f":class:`~gremban_nb.{name}`" for name in OUR_TYPES}
numpydoc_xref_aliases |= {name: f":manual:`{name} <{page}>`" for name, page in MANUALS.items()}
extlinks = {"manual": ("https://%s", None)}
toc_object_entries_show_parents = "hide"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 2
nb_execution_mode = "off"
nb_render_markdown_format = "myst"

html_theme, html_title = "pydata_sphinx_theme", project
templates_path = html_static_path = ["_theme"]
html_css_files = ["site.css"]
html_sidebars = {"**": ["contents.html"]}
html_context = {"default_mode": "auto"}
html_search_scorer = str(Path(__file__).parent / "_site" / "scorer.js")
html_copy_source = False
html_theme_options = {
    "navbar_center": [],
    "navbar_end": ["theme-switcher"],
    "secondary_sidebar_items": ["page-toc"],
    "footer_start": ["copyright"],
    "footer_end": [],
}
