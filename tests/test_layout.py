"""The shape of the project: imports, public names and stored outputs."""

import ast
import json
import re
from importlib import import_module

import networkx as nx
import pytest

import gremban_nb as gb

LAYERS = [
    {"exceptions", "storage"},
    {"utils"},
    {"linalg", "tables"},
    {"inference", "similarity"},
    {"graph"},
    {"examples", "generators"},
    {"theory", "drawing", "io"},
    {"ranking", "plot"},
    {"balance"},
    {"structure"},
    {"detection", "prediction"},
    {"differential", "estimator"},
    {"temporal"},
    {"cli"},
]


@pytest.fixture(scope="module")
def modules(root):
    paths = (p for p in (root / "gremban_nb").rglob("*.py") if not p.name.startswith("_"))
    return {".".join(p.relative_to(root / "gremban_nb").with_suffix("").parts): p for p in paths}


def test_imports_point_down_and_form_no_cycle(modules):
    imports = nx.DiGraph()
    for name, path in modules.items():
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert not node.level and not re.match("nbdev|fastcore", node.module)
                if node.module == "gremban_nb":
                    imports.add_edges_from((name, alias.name) for alias in node.names)
                elif node.module.startswith("gremban_nb."):
                    imports.add_edge(name, node.module.removeprefix("gremban_nb."))
    height = {name: i for i, layer in enumerate(LAYERS) for name in layer}
    upward = [(a, b) for a, b in imports.edges if height[a.split(".")[0]] < height[b.split(".")[0]]]
    assert not upward and nx.is_directed_acyclic_graph(imports)


def test_nothing_is_public_by_accident(modules, root):
    for name in modules:
        module = import_module(f"gremban_nb.{name}")
        assert all(getattr(module, public).__doc__ for public in module.__all__)
        if not name.startswith(("theory.", "plot", "examples")):
            assert set(module.__all__) <= set(gb.__all__)
    typed = re.findall(
        r"import (\w+) as \1\b", (root / "gremban_nb/__init__.pyi").read_text("utf-8")
    )
    assert not set(modules) & set(typed) - {"plot", "examples"}  # it would hide the function
    assert sorted(typed) == sorted(gb.__all__) and all(getattr(gb, name) for name in typed)


def test_the_map_of_the_paper_names_real_functions(modules, root):
    public = {n for name in modules for n in import_module(f"gremban_nb.{name}").__all__}
    text = "".join(
        json.loads((root / "nbs/paper/results.ipynb").read_text("utf-8"))["cells"][0]["source"]
    )
    rows = [line.split("|") for line in text.splitlines() if line.count("|") == 4]
    named = {name for row in rows for name in re.findall(r"`(\w+)`", row[2])}
    assert len(named) > 30 and named <= public


def test_stored_outputs_are_clean(root):
    for path in (root / "nbs").rglob("*.ipynb"):
        cells = json.loads(path.read_text("utf-8"))["cells"]
        for output in (output for cell in cells for output in cell.get("outputs", [])):
            assert output["output_type"] != "error" and output.get("name") != "stderr", path
        assert path.stat().st_size < 400_000, path


def test_the_readme_shows_real_output(root, capsys):
    code, shown = re.search(
        r"```python\n(.*?)```\s*```text\n(.*?)```", (root / "README.md").read_text("utf-8"), re.S
    ).groups()
    exec(code, {})
    assert capsys.readouterr().out == shown


def test_figures_have_captions_and_exercises_answers(root):
    for path in set((root / "nbs").rglob("*.ipynb")) - {root / "nbs/index.ipynb"}:
        cells = json.loads(path.read_text("utf-8"))["cells"]
        texts = ["".join(cell["source"]) for cell in cells] + [""]
        for i, cell in enumerate(cells):
            if any("image/png" in output.get("data", {}) for output in cell.get("outputs", [])):
                assert texts[i + 1].startswith("**Figure.** "), path
            if texts[i].startswith("#| code-fold"):
                assert "*Answer.* " in texts[i - 1], path
