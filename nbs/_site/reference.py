"""A page for each public name, made from the rows of the tables in api.ipynb."""

import json
import re
import shutil
from pathlib import Path
from pydoc import locate
from typing import Any

from citations import works_cited
from contents import prose_of
from sphinx.util.nodes import make_refnode

ROW = re.compile(r"^\| `([\w.]+)` \| .* \| \[.*\]\((.*)\.ipynb\) \|$", re.MULTILINE)
# The methods that these classes hand down are described by scikit-learn.
FOREIGN = "BaseEstimator, TransformerMixin, _MetadataRequester, _SetOutputMixin"


def _tables(notebook: dict[str, Any]) -> list[dict[str, Any]]:
    """The outputs that hold tables of names."""
    outputs = (output for cell in notebook["cells"] for output in cell.get("outputs", []))
    return [output["data"] for output in outputs if "text/markdown" in output.get("data", {})]


def _citations(page: str) -> list[str]:
    """A link to each work that a page cites."""
    return [f":ref:`{work.authors} <{work.label}>`" for work in works_cited(prose_of(page))]


def _page(name: str, chapter: str) -> str:
    thing = locate(f"gremban_nb.{name}")
    entry = f".. autofunction:: gremban_nb.{name}"
    if isinstance(thing, type):
        entry = f".. autoclass:: gremban_nb.{name}"
        if not issubclass(thing, tuple | Exception):
            entry += f"\n   :members:\n   :inherited-members: {FOREIGN}"
    source = thing.__module__.removeprefix("gremban_nb.").replace(".", "/")
    where = f"Source: :doc:`/{source}`. Back to :doc:`all names </api>`."
    if chapter != source:
        where = f"Explained in :doc:`/{chapter}`. {where}"
    cited = "; ".join(_citations(chapter))
    where += f"\n\nIts chapter cites: {cited}." if cited else ""
    return f":orphan:\n\n{name}\n{'=' * len(name)}\n\n{where}\n\n{entry}\n"


def write_pages(app: Any) -> None:
    """Write the pages into nbs/reference, which is not under version control."""
    folder = Path(app.srcdir, "reference")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for data in _tables(json.loads(Path(app.srcdir, "api.ipynb").read_text("utf-8"))):
        for name, chapter in ROW.findall("".join(data["text/markdown"])):
            (folder / f"{_file(name)}.rst").write_text(_page(name, chapter), "utf-8")


def _file(name: str) -> str:
    """A file name that tells `Spectrum` from `spectrum` where case does not count."""
    return name if name.islower() else f"{name}-class"


def link_names(app: Any, page: str, source: list[str]) -> None:
    """Make the tables part of the text of the page, with each name a link."""
    if page != "api":
        return
    notebook = json.loads(source[0])
    text = "\n\n".join("".join(data["text/markdown"]) for data in _tables(notebook))
    text = re.sub(
        r"^\| `([\w.]+)`",
        lambda row: f"| [`{row[1]}`](reference/{_file(row[1])}.rst)",
        text,
        flags=re.MULTILINE,
    )
    tables = {"cell_type": "markdown", "id": "names", "metadata": {}, "source": text}
    notebook["cells"] = [notebook["cells"][0], tables]
    source[0] = json.dumps(notebook)


def by_last_name(app: Any, env: Any, node: Any, text: Any) -> Any:
    """Resolve a name under See Also that belongs to another module."""
    for name, entry in sorted(env.domains["py"].objects.items(), key=lambda item: len(item[0])):
        if node["refdomain"] == "py" and name.endswith("." + node["reftarget"]):
            return make_refnode(app.builder, node["refdoc"], entry.docname, entry.node_id, text)
    return None


def setup(app: Any) -> None:
    app.connect("builder-inited", write_pages)
    app.connect("source-read", link_names)
    app.connect("missing-reference", by_last_name)
